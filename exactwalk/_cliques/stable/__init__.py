"""Cliques of a graph with few non-edges, which are the stable sets of a sparse graph."""

from exactwalk._cliques.stable.kernelizing import by_reductions

__all__ = ["by_reductions"]
