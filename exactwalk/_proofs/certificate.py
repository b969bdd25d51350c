"""Certificates: a claim, its graph and its proof (docs/certificate-format.md)."""

from __future__ import annotations

import os
import warnings
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from exactwalk import _limits
from exactwalk._errors import InputError
from exactwalk._files import StrPath, atomic_write
from exactwalk._formats import as_graph, read_one, to_networkx
from exactwalk._graph import Graph
from exactwalk._proofs import values
from exactwalk._proofs.encoding import json_line
from exactwalk._proofs.fields import parse
from exactwalk._proofs.reader import read_certificate
from exactwalk._proofs.statement import Statement
from exactwalk._proofs.steps import WALK
from exactwalk._proofs.walk_proof import WalkProof
from exactwalk._proofs.writer import certificate_fields, claim_fields

if TYPE_CHECKING:
    from collections.abc import Mapping

    import networkx as nx

    from exactwalk._formats.objects import Weights
    from proofs_check import Verdict


class Certificate:
    """A self-contained proof of a claim about a graph. Results carry one, and `exactwalk.load` reads one.

    Examples
    --------
    >>> import exactwalk, networkx as nx
    >>> certificate = exactwalk.max_clique(nx.petersen_graph()).certificate
    >>> certificate.claim
    {'type': 'clique-number', 'lower': 2, 'upper': 2}
    >>> print(certificate.check(nx.petersen_graph()))
    VERIFIED: the graph (n = 10, m = 15) has clique number 2

    References
    ----------
    docs/certificate-format.md defines every claim and rule.
    """

    def __init__(self, graph: Graph, claim: values.Claim, proof: values.Proof) -> None:
        self._graph, self._claim, self._proof = graph, claim, proof
        self._data: bytes | None = None

    @property
    def claim(self) -> dict[str, Any]:
        """What is claimed, such as `{"type": "no-clique", "k": 4}`."""
        return claim_fields(self._claim)

    @property
    def graph(self) -> nx.Graph:
        """The stored graph as a new networkx graph. A claim about weights has them in the node attribute `weight`.

        A loaded certificate's nodes are integers where the graph's were consecutive integers, and otherwise strings.
        """
        return to_networkx(replace(self._graph, weights=Statement(self._graph, self._claim).weights))

    @cached_property
    def walk(self) -> WalkProof | None:
        """The numbers of the proof, if one Theorem 1 certificate is the whole of its upper bound, and otherwise None.

        Raises `InputError` if the numbers do not fit the graph.
        """
        match self._proof:
            case values.Bracket(refutation=proof) | values.ThetaEnclosure(upper=proof) | proof:
                if isinstance(proof, values.Split) and proof.steps == WALK and len(proof.walks) == 1:
                    proof = proof.walks[0]
        return WalkProof(Statement(self._graph, self._claim), proof) if isinstance(proof, values.Walk) else None

    def check(
        self, G: object = None, *, weight: Weights = None, limits: Mapping[str, int] | None = None, jobs: int = 1
    ) -> Verdict:
        """The independent checker's verdict on the certificate's bytes.

        Parameters
        ----------
        G : graph or path, optional
            The certificate must also be about this graph. Nodes are compared by their names as text.
        weight : str, dict or array, optional
            G's weights, for a claim about weights. The default is the node attribute `weight`, or a file's own.
        limits : dict, optional
            Changes to the checker's limits, by name.
        jobs : int
            The processes that share a large proof.

        Returns
        -------
        proofs_check.Verdict
            It is true only if the claim is verified, and its text is one line.

        Raises
        ------
        InputError
            If G is not a graph, or cannot be read.

        Examples
        --------
        >>> import exactwalk, networkx as nx
        >>> certificate = exactwalk.decide(nx.cycle_graph(5), 3).certificate
        >>> certificate.check(nx.cycle_graph(5)).status, certificate.check(nx.path_graph(5)).status
        ('verified', 'rejected')
        """
        import proofs_check

        graphs, guess = None, ""
        if G is not None:
            graph, guess = _to_compare(G, weight, weighted=self._claim.type.endswith("-weight"))
            graphs = [proofs_check.NamedGraph(graph.labels(), graph.edges(), graph.weights)]
        verdict = proofs_check.check(self.to_bytes(), graphs, limits=limits, jobs=jobs)
        if verdict:
            return replace(verdict, claim=verdict.claim + guess)
        return replace(verdict, message=verdict.message + guess)

    def to_bytes(self) -> bytes:
        """The certificate as one line of JSON.

        Returns
        -------
        bytes
            A certificate that was loaded gives the very bytes that were read.

        Examples
        --------
        >>> import exactwalk, json, networkx as nx
        >>> json.loads(exactwalk.decide(nx.cycle_graph(5), 3).certificate.to_bytes())["claim"]
        {'type': 'no-clique', 'k': 3}
        """
        return self._data or json_line(self._fields())

    def _fields(self) -> dict[str, Any]:
        return certificate_fields(self._graph, self._claim, self._proof)

    def save(self, path: StrPath) -> None:
        """Write the certificate to a file, which is replaced whole or not at all.

        Parameters
        ----------
        path : str or path
            The file is gzipped if its name ends in `.gz`.

        Raises
        ------
        OSError
            If the file cannot be written.

        Warns
        -----
        UserWarning
            If it is too large for the checker's default limits. The warning names the limit to raise.

        Examples
        --------
        >>> import tempfile, exactwalk, networkx as nx
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     exactwalk.decide(nx.cycle_graph(5), 3).certificate.save(f"{folder}/no3.json.gz")
        ...     exactwalk.load(f"{folder}/no3.json.gz").claim
        {'type': 'no-clique', 'k': 3}
        """
        data, count = self._measured()
        with atomic_write(path) as stream:
            stream.write(data)
        sizes = ("bytes", len(data), _limits.CERTIFICATE_BYTES), ("values", count, _limits.VALUES)
        if past := [(name, size, limit) for name, size, limit in sizes if size > limit]:
            excess = " and ".join(f"{size:,} {name}, where its limit is {limit:,}" for name, size, limit in past)
            options = " ".join(f"--limit {name}={size}" for name, size, _ in past)
            warnings.warn(
                f"the certificate is too large for the checker: it has {excess}; pass {options}", stacklevel=2
            )

    def _measured(self) -> tuple[bytes, int]:
        """The bytes, and the JSON values in them or 0 if there cannot be too many: each takes at least a byte."""
        fields = None if self._data else self._fields()
        data = self._data or json_line(fields or {})
        return data, _values(fields or parse(data)) if len(data) > _limits.VALUES else 0

    def __repr__(self) -> str:
        return f"<Certificate {self.claim} on {self._graph.n} vertices>"


def no_clique(graph: Graph, k: int, refutation: values.Refutation) -> Certificate:
    return Certificate(graph, values.Claim("no-clique", k), refutation)


def from_bytes(data: bytes) -> Certificate:
    certificate = Certificate(*read_certificate(data))
    certificate._data = data if data.endswith(b"\n") else data + b"\n"
    return certificate


def within(certificate: Certificate, limit: int) -> bytes:
    """The certificate's bytes, unless there are more than `limit`.

    Unless `limit` is above the checker's default, the certificate must also keep to its default for JSON values.
    """
    data, count = certificate._measured()
    if len(data) > limit:
        raise InputError(f"the certificate takes {len(data):,} bytes, and --max-bytes allows {limit:,}")
    if limit <= _limits.CERTIFICATE_BYTES and count > _limits.VALUES:
        raise InputError(
            f"the certificate holds {count:,} JSON values, and the checker's limit `values` is "
            f"{_limits.VALUES:,}; any --max-bytes above {_limits.CERTIFICATE_BYTES} writes it all the same"
        )
    return data


def _values(value: object) -> int:
    """The JSON values and keys, as the checker counts them: an empty list counts twice."""
    if isinstance(value, dict):
        return 1 + len(value) + sum(map(_values, value.values()))
    if isinstance(value, list | tuple):
        return 1 + max(1, sum(map(_values, value)))
    return 1


def _to_compare(G: Any, weight: Weights, *, weighted: bool) -> tuple[Graph, str]:
    """The graph, and for a file whose layout had to be worked out, words for the verdict that say how it was read."""
    if isinstance(G, str | os.PathLike):
        if weight is not None:
            raise InputError("a graph file brings its own weights, so `weight` cannot be given with one")
        loaded = read_one(G, weights=weighted)
        return loaded.graph, loaded.guess
    if weighted and weight is None:
        nodes = G.nodes.values() if hasattr(G, "nodes") else ()
        named = any("weight" in node for node in nodes) or (hasattr(G, "vs") and "weight" in G.vertex_attributes())
        weight = "weight" if named else None
    return as_graph(G, weight if weighted else None), ""
