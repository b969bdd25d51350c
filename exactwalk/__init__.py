"""Cliques, colourings and theta numbers of graphs, with exact certificates for an independent checker.

The names in `__all__` and the package `exactwalk.paper` are public. Everything else is private.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from exactwalk._errors import InputError
from exactwalk._version import __version__

if TYPE_CHECKING:
    from exactwalk._api.cliques import decide, max_clique, max_stable_set
    from exactwalk._api.colorings import clique_cover, color
    from exactwalk._api.graphs import is_perfect, read_graph
    from exactwalk._api.loading import load, load_all
    from exactwalk._api.theta import theta
    from exactwalk._api.walk_graph import WalkGraph
    from exactwalk._proofs.certificate import Certificate
    from exactwalk._proofs.walk_proof import WalkProof
    from exactwalk._result import Result

__all__ = [
    "Certificate",
    "InputError",
    "Result",
    "WalkGraph",
    "WalkProof",
    "__version__",
    "clique_cover",
    "color",
    "decide",
    "is_perfect",
    "load",
    "load_all",
    "max_clique",
    "max_stable_set",
    "read_graph",
    "theta",
]

_HOMES = {
    "Certificate": "_proofs.certificate",
    "Result": "_result",
    "WalkGraph": "_api.walk_graph",
    "WalkProof": "_proofs.walk_proof",
    "clique_cover": "_api.colorings",
    "color": "_api.colorings",
    "decide": "_api.cliques",
    "is_perfect": "_api.graphs",
    "load": "_api.loading",
    "load_all": "_api.loading",
    "max_clique": "_api.cliques",
    "max_stable_set": "_api.cliques",
    "read_graph": "_api.graphs",
    "theta": "_api.theta",
}

if not TYPE_CHECKING:
    # Loading on first use keeps the command line quick to start.
    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'exactwalk' has no attribute {name!r}")
        return getattr(import_module(f"exactwalk.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
