"""From certificates, and perhaps graphs to compare with, to verdicts."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace

from .claims import in_words, prove, read_certificate
from .comparison import NamedGraph, compare
from .files import Source, documents
from .graph_files import read_graphs
from .refusals import Malformed, PastLimit, Refusal, Rejected, printable
from .settings import Settings, limits_with

# From the worst outcome to the best.
EXIT_CODES = {"rejected": 1, "malformed": 2, "limit": 3, "verified": 0}


@dataclass(frozen=True)
class Verdict:
    """The outcome of `check`. It is true only if verified, and its text is one line.

    Attributes
    ----------
    status : str
        "verified", "rejected", "malformed" or "limit". `exit_code` is then 0, 1, 2 or 3.
    claim : str
        The claim in words. It is empty if the certificate could not be read that far.
    condition : str or None
        The name of the condition that failed, or of the limit.
    message : str
        What did not match, and where.
    """

    status: str
    claim: str = ""
    condition: str | None = None
    message: str = ""

    @property
    def verified(self) -> bool:
        return self.status == "verified"

    @property
    def exit_code(self) -> int:
        return EXIT_CODES[self.status]

    def __bool__(self) -> bool:
        return self.verified

    def __str__(self) -> str:
        if self.verified:
            return f"VERIFIED: {self.claim}"
        if self.status == "rejected":
            return f"REJECTED: not proved that {self.claim}: [{self.condition}] {self.message}"
        return f"{'MALFORMED' if self.status == 'malformed' else 'PAST A LIMIT'}: {self.message}"


def _refused(refusal: Refusal, claim: str = "") -> Verdict:
    return Verdict(refusal.status, claim, refusal.condition, printable(refusal.message))


class Tally:
    """Sums up any number of verdicts in constant memory."""

    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self.first: dict[str, tuple[str, Verdict]] = {}

    def add(self, place: str, verdict: Verdict) -> None:
        self.counts[verdict.status] += 1
        self.first.setdefault(verdict.status, (place, verdict))

    def verdict(self) -> Verdict:
        place, worst = next(self.first[status] for status in EXIT_CODES if status in self.first)
        if self.counts.total() == 1:
            return worst
        claim = f"the claims of all {self.counts.total()} certificates hold"
        message = "" if worst else f"{self.summary()}; {place}: {worst.message}"
        return replace(worst, claim=claim, message=message)

    def summary(self) -> str:
        words = {"limit": "past a limit"}
        return ", ".join(f"{self.counts[s]} {words.get(s, s)}" for s in EXIT_CODES if s in self.counts)


def check(
    certificate: Source,
    graph: str | os.PathLike[str] | Iterable[NamedGraph] | None = None,
    *,
    limits: Mapping[str, int] | None = None,
    jobs: int = 1,
    explain: Callable[[str], object] | None = None,
) -> Verdict:
    """Check that a certificate's proof establishes its claim, by the rules of [1]_.

    Parameters
    ----------
    certificate : path or bytes
        JSON, which may be gzipped. A stream of certificates gets one verdict for the whole.
    graph : path or iterable of NamedGraph, optional
        The graphs that the certificates must be about, one for each. A file is DIMACS, graph6 or an edge list.
    limits : mapping, optional
        New values of limits, by name.
    jobs : int
        The number of processes that share a large proof.
    explain : callable, optional
        Called with a line for each step. The check then takes one process.

    Returns
    -------
    Verdict
        Bad input gives a verdict too, not an exception.

    Raises
    ------
    RuntimeError
        If a worker process is lost.

    Examples
    --------
    The pentagon has no triangle, as vertex 0 is in none and two colours do for the rest.

    >>> certificate = b'''{"format": "exactwalk-certificate", "version": 1, "claim": {"type": "no-clique", "k": 3},
    ...     "graph": {"n": 5, "first": 0, "graph6": "Dhc"},
    ...     "proof": {"rule": "split", "steps": "0 :aa :abab", "walks": []}}'''
    >>> print(check(certificate))
    VERIFIED: the graph (n = 5, m = 5) has no clique of size 3
    >>> check(certificate, [NamedGraph("01234", [(0, 1)])]).status
    'rejected'

    References
    ----------
    .. [1] The certificate format, docs/certificate-format.md.
    """
    try:
        settings = Settings(limits_with(limits or {}), jobs if explain is None else 1, explain)
        if not isinstance(certificate, str | os.PathLike | bytes):
            raise Malformed("a certificate is given as a path or as bytes")
    except Refusal as refusal:
        return _refused(refusal)
    label = "the given graph"
    if isinstance(graph, str | os.PathLike):
        label, graph = str(graph), read_graphs(graph, None, settings)
    elif isinstance(graph, NamedGraph):
        graph = [graph]
    tally = Tally()
    for line, verdict in verdicts(certificate, graph, label, settings):
        tally.add(f"line {line}", verdict)
    return tally.verdict()


def verdicts(
    source: Source, graphs: Iterable[NamedGraph] | None, label: str, settings: Settings
) -> Iterator[tuple[int, Verdict]]:
    """The line and verdict of each certificate in `source`; always at least one. `label` names `graphs`."""
    remaining = None if graphs is None else _lazily(graphs)
    # Each verdict is held back until more is known, since the last certificate must also use up the graphs.
    held: tuple[int, Verdict] | None = None
    line = count = malformed = 0
    claim = ""
    try:
        for line, value in documents(source, settings):
            if held is not None:
                yield held
                held = None
            count += 1
            settings.tell(f"certificate {count:,}")
            with _blaming(label):
                given = None if remaining is None else next(remaining, None)
            held = line, _verdict(value, remaining is not None, given, label, settings)
            malformed = malformed + 1 if held[1].status == "malformed" else 0
            settings.limit("malformed-lines", malformed, "the run of malformed lines")
        if held is not None and held[1] and remaining is not None:
            claim = held[1].claim
            with _blaming(label):
                if next(remaining, None) is not None:
                    raise Rejected(f"there are more graphs than certificates, of which there are {count}", "graph")
    except Refusal as refusal:
        held = line, _refused(refusal, claim)
    except MemoryError:
        held = line, _refused(PastLimit("the memory of this machine ran out", "memory"))
    if held is not None:
        yield held


def _lazily(graphs: Iterable[NamedGraph]) -> Iterator[NamedGraph]:
    for graph in graphs:
        if not isinstance(graph, NamedGraph):
            raise Malformed("a graph is given as a NamedGraph")
        yield graph


@contextmanager
def _blaming(label: str) -> Iterator[None]:
    """Name the graph file in a refusal, and turn another reader's error into one."""
    try:
        yield
    except Refusal as refusal:
        raise refusal.at(label) from None
    except (ValueError, TypeError, OSError) as error:
        fault = Malformed(str(error))
        raise fault if label in fault.message else fault.at(label) from None


def _verdict(value: object, compared: bool, given: NamedGraph | None, label: str, settings: Settings) -> Verdict:
    if isinstance(value, Refusal):
        return _refused(value)
    claim = ""
    try:
        certificate = read_certificate(value, settings)
        claim = in_words(certificate)
        settings.say(f"claim: {claim}")
        if compared:
            with _blaming(label):
                if given is None:
                    raise Rejected("there are more certificates than graphs", "graph")
                compare(certificate.stored, given)
            settings.say(f"graph: the stored graph has the same names and edges as {printable(label)}")
        prove(certificate, settings)
    except Refusal as refusal:
        return _refused(refusal, claim)
    return Verdict("verified", claim)
