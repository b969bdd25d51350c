"""What the stages of a walk proof on n blocks cost, in rough microseconds. Fitted to times from 30 to 1,000 blocks."""


def step_work(n: int) -> int:
    """One step of the search."""
    return 300 + n**2 // 12 + n**3 // 8000


def enclosure_work(n: int) -> int:
    """The exact counts that turn its weights into a proof."""
    return 3000 + 2 * n**2 + n**3 // 80


def check_work(n: int) -> int:
    """The checker's two routes."""
    return 6000 + 8 * n**2 + n**3 // 25


def weights_percent(total: int, k: int) -> int:
    """The exact counts and their check under vertex weights, in percent of their work without.

    Both the number of squarings and their precision grow with the length of k times the total weight.
    """
    return max(100, 100 * ((k * total).bit_length() + 2) ** 2 // 16**2)


def leaf_work(n: int) -> int:
    """The branching that is worth replacing by a walk leaf."""
    return 20 * step_work(n) + enclosure_work(n)


def eigen_work(n: int) -> int:
    """The work of one eigendecomposition and a dozen passes over the matrix, in rough microseconds."""
    return 60 + n * n // 12 + n**3 // 8000
