"""Provers of cliques and of their absence. `provers` lists them."""
