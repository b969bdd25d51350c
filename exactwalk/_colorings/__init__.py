"""Searches for colourings. Nothing trusts them, and none proves a lower bound."""

from exactwalk._colorings.greedy import dsatur
from exactwalk._colorings.palette import Palette
from exactwalk._colorings.portfolio import improve, improve_sparse

__all__ = ["Palette", "dsatur", "improve", "improve_sparse"]
