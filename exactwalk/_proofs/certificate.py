"""Certificates: a claim, its graph and its proof (docs/certificate-format.md)."""

from __future__ import annotations

from typing import Any

from exactwalk import _limits
from exactwalk._errors import InputError
from exactwalk._files import StrPath, atomic_write
from exactwalk._graph import Graph
from exactwalk._proofs.encoding import json_line
from exactwalk._proofs.values import Claim, Proof, Refutation
from exactwalk._proofs.writer import certificate_fields, claim_fields


class Certificate:
    """A self-contained proof of a claim about a graph, for `proofs_check` to verify."""

    def __init__(self, graph: Graph, claim: Claim, proof: Proof) -> None:
        self._graph, self._claim, self._proof = graph, claim, proof

    @property
    def claim(self) -> dict[str, Any]:
        """What is claimed, such as `{"type": "no-clique", "k": 4}`."""
        return claim_fields(self._claim)

    def to_bytes(self) -> bytes:
        """The certificate as one line of JSON."""
        return json_line(self._fields())

    def _fields(self) -> dict[str, Any]:
        return certificate_fields(self._graph, self._claim, self._proof)

    def save(self, path: StrPath) -> None:
        """Write the certificate atomically, gzipped if the name ends in `.gz`."""
        with atomic_write(path) as stream:
            stream.write(self.to_bytes())

    def __repr__(self) -> str:
        return f"<Certificate {self.claim} on {self._graph.n} vertices>"


def no_clique(graph: Graph, k: int, refutation: Refutation) -> Certificate:
    return Certificate(graph, Claim("no-clique", k), refutation)


def within(certificate: Certificate, limit: int) -> bytes:
    """The certificate's bytes, unless there are more than `limit`.

    Unless `limit` is above the checker's default, the certificate must also keep to its default for JSON values.
    """
    fields = certificate._fields()
    if len(data := json_line(fields)) > limit:
        raise InputError(f"the certificate takes {len(data):,} bytes, and --max-bytes allows {limit:,}")
    # Each value takes at least a byte, so a short certificate need not be counted.
    must_count = limit <= _limits.CERTIFICATE_BYTES and len(data) > _limits.VALUES
    if must_count and (count := _values(fields)) > _limits.VALUES:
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
