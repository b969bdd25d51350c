"""Section 6.1: permutations that keep a goal, and their orbits."""

from typing import TypeAlias

from .graph import Graph
from .refusals import Rejected
from .settings import Settings
from .values import Numbers
from .work import BYTE, MEMBER, VISIT

Permutation: TypeAlias = dict[int, int]  # the images of the listed vertices; it fixes the rest


def read_permutation(text: str, P: set[int], numbers: Numbers) -> Permutation:
    numbers.distinct(text.replace("/", ","), P, "orbit")
    images: Permutation = {}
    for listed in text.split("/"):
        cycle = numbers.listed(listed)
        images.update(zip(cycle, cycle[1:] + cycle[:1], strict=True))
    return images


def check_symmetries(H: Graph, P: set[int], permutations: list[Permutation], settings: Settings) -> None:
    """Each permutation keeps the weights and the edges inside P. A graph and its complement have the same ones."""
    by_sets = 3 * MEMBER * sum(min(len(P), len(H.stored[u])) for images in permutations for u in images)
    by_matrix = len(P) ** 2 * (MEMBER + BYTE * len(permutations))
    settings.spend(min(by_sets, by_matrix))
    order = sorted(P) if by_matrix < by_sets else []
    rows, position = H.rows(order), {v: i for i, v in enumerate(order)}
    for number, images in enumerate(permutations, 1):
        permuted = b"".join(rows[position[images.get(v, v)]] for v in order)
        for u, image in images.items():
            if order:  # the image's column of the permuted rows says which v have π(v) adjacent to π(u)
                kept = permuted[position[image] :: len(order)] == rows[position[u]]
            else:
                kept = {images.get(v, v) for v in P & H.stored[u]} == P & H.stored[image]
            if not kept or H.weight_of(u) != H.weight_of(image):
                what = "weight" if kept else "neighbours in the goal"
                raise Rejected(f"permutation {number} sends {u} to {image}, but does not keep its {what}", "orbit")


def orbit(v: int, permutations: list[Permutation], settings: Settings) -> set[int]:
    reached, pending = {v}, [v]
    while pending:
        u = pending.pop()
        settings.spend(VISIT * len(permutations))
        new = {images.get(u, u) for images in permutations} - reached
        reached |= new
        pending += new
    return reached
