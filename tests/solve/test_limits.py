"""What the command writes by default, the checker accepts by default."""

import networkx as nx
import pytest

import exactwalk
import proofs_check
from exactwalk import _limits
from exactwalk._proofs.certificate import within
from proofs_check.settings import limits_with


def test_the_producer_knows_the_checkers_limits():
    known = {
        "bytes": _limits.CERTIFICATE_BYTES,
        "values": _limits.VALUES,
        "denominator-bits": _limits.DENOMINATOR_BITS,
        "length-bits": _limits.LENGTH_BITS,
        "precision": _limits.PRECISION,
        "blocks": _limits.BLOCKS,
        "enclosed-work": _limits.ENCLOSED_WORK,
    }
    assert known.items() <= limits_with({}).items()


@pytest.mark.parametrize("graph", [nx.florentine_families_graph(), nx.cycle_graph(5), nx.empty_graph(0)])
@pytest.mark.parametrize("solve", [exactwalk.max_clique, exactwalk.color])
def test_both_sides_count_values_alike(graph, solve, monkeypatch):
    certificate = solve(graph).certificate
    data = certificate.to_bytes()
    least = next(n for n in range(1, 1000) if proofs_check.check(data, limits={"values": n}))
    monkeypatch.setattr(_limits, "VALUES", least)
    assert within(certificate, _limits.CERTIFICATE_BYTES) == data
    monkeypatch.setattr(_limits, "VALUES", least - 1)
    with pytest.raises(exactwalk.InputError, match=f"holds {least} JSON values"):
        within(certificate, _limits.CERTIFICATE_BYTES)
    assert within(certificate, _limits.CERTIFICATE_BYTES + 1) == data
