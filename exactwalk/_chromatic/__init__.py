"""Provers of the chromatic number. `provers` lists them."""
