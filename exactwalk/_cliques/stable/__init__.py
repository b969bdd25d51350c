"""Cliques of a graph with few non-edges, which are the stable sets of a sparse graph."""
