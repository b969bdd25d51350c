import pytest

from exactwalk._chromatic import provers
from exactwalk._run.turns import Entrant


@pytest.fixture
def alone(monkeypatch):
    """Leave the default method nothing but the given provers, and a first colouring that is worth nothing."""

    def choose(*chosen):
        monkeypatch.setattr(provers, "entrants", lambda bounds, run: [Entrant(make(bounds, run)) for make in chosen])
        monkeypatch.setattr(provers, "dsatur", lambda masks: list(range(len(masks))))
        monkeypatch.setattr(provers, "tabu_clique", lambda *_: [])
        monkeypatch.setattr(provers, "DEEPEST", 0)

    return choose
