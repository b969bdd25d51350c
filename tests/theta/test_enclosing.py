"""The provers of theta one by one, runs that are cut short, and the arguments."""

import networkx as nx
import pytest
from gmpy2 import mpq

from exactwalk import InputError, _limits
from exactwalk._api.theta import theta
from exactwalk._budget import Budget, Stopped
from exactwalk._cliques.bounds import Problem
from exactwalk._formats import as_graph
from exactwalk._questions.answers import answer
from exactwalk._questions.asked import Question
from exactwalk._run.context import Run
from exactwalk._theta.enclosure import ThetaBounds
from exactwalk._theta.estimates import Estimates
from exactwalk._theta.interior_point import interior_point
from exactwalk._theta.searches import by_boundary_points
from tests.theta.support import VARIANTS, verified

RANDOM = nx.gnp_random_graph(30, 0.5, 1)


@pytest.mark.parametrize("variant", VARIANTS)
def test_the_two_solvers_agree(variant):
    ends = []
    for solver in (interior_point, lambda estimates: by_boundary_points(estimates, Run())):
        estimates = Estimates(Problem(as_graph(RANDOM)).piece(range(30)), ThetaBounds(30, variant, mpq(1, 10**6)))
        assert any(estimates.close for _ in solver(estimates))
        ends += [estimates.lower, estimates.upper]
    assert max(ends) < min(ends) * (1 + 2e-6)


@pytest.mark.parametrize("seed", range(8))
def test_small_graphs_keep_the_variants_in_order(seed):
    graph = nx.gnp_random_graph(10 + 2 * seed, 0.2 + seed % 4 / 5, seed)
    low, middle, high = results = [verified(graph, variant=name, tolerance=1e-6) for name in VARIANTS]
    assert all(results)
    assert max(map(len, nx.find_cliques(nx.complement(graph)))) <= low.upper
    assert low.lower <= middle.upper
    assert middle.lower <= high.upper


@pytest.mark.parametrize("method", ["auto", "walk"])
@pytest.mark.parametrize(
    ("graph", "value"),
    [(nx.Graph(), 0), (nx.empty_graph(1), 1), (nx.empty_graph(4), 4), (nx.complete_graph(4), 1), (nx.path_graph(5), 3)],
)
def test_trivial_graphs(graph, value, method):
    result = verified(graph, method=method, tolerance=0 if method == "auto" else 1e-3)
    assert (result.status, result.lower) == ("optimal", value)


@pytest.mark.parametrize("variant", VARIANTS)
def test_the_walk_search_alone(variant):
    result = verified(nx.cycle_graph(5), variant=variant, method="walk")
    assert result.status == "optimal"
    assert result.lower**2 <= 5 <= result.upper**2


def test_a_tolerance_beyond_reach_still_gives_many_digits():
    result = verified(nx.cycle_graph(5), tolerance=0)
    assert (result.status, result.reason) == ("undecided", "the searches came no closer")
    assert 5 - mpq(1, 10**9) < result.lower**2 <= 5 <= result.upper**2 < 5 + mpq(1, 10**9)


def test_the_summary_has_the_bounds_in_few_decimals():
    result = theta(nx.cycle_graph(5), tolerance=1e-3, variant="szegedy", complement=True)
    *words, lower, _, upper = result.summary.split()
    assert " ".join(words) == "Szegedy's theta of the complement is from"
    assert (mpq(lower), mpq(upper)) == (result.lower, result.upper)
    assert max(len(lower), len(upper)) <= 6


def test_a_run_that_is_stopped_while_counting_walks_keeps_its_lower_end():
    def progress(stage, done, total):
        if stage == "counting walks":
            raise Stopped("interrupted")

    result = answer(as_graph(nx.cycle_graph(5)), Question("theta"), Run(Budget(progress=progress)))
    assert (result.status, result.reason, result.upper) == ("undecided", "interrupted", 3)
    assert result.lower > 2.23


def test_the_last_of_the_time_goes_to_a_certificate():
    class Dwindling(Budget):
        left = iter([100.0])

        def remaining(self):
            return next(self.left, 1.0)

    result = answer(as_graph(RANDOM), Question("theta", tolerance=1e-9), Run(Dwindling()))
    assert "no room" in result.reason
    assert result.upper < theta(RANDOM, time_limit=0).upper


def test_no_time_gives_verified_bounds():
    assert verified(RANDOM, time_limit=0).reason == "the time limit passed"


@pytest.mark.parametrize(("complement", "ends"), [(False, (512, 513)), (True, (2, 3))])
def test_a_large_graph_gets_a_clique_a_colouring_and_a_reason(complement, ends):
    result = verified(nx.cycle_graph(_limits.BLOCKS + 1), complement=complement)
    assert (result.status, result.lower, result.upper) == ("undecided", *ends)
    assert "1,024 vertices" in result.reason
    assert verified(nx.grid_graph([40, 40]), complement=complement).status == "optimal"


def test_the_bytes_do_not_depend_on_the_jobs():
    assert theta(RANDOM).certificate.to_bytes() == theta(RANDOM, jobs=2).certificate.to_bytes()


@pytest.mark.parametrize(
    "options",
    [{"variant": "Lovász"}, {"method": "paper"}, *({"tolerance": x} for x in (-1, float("nan"), float("inf"), "1e-4"))],
)
def test_bad_arguments(options):
    with pytest.raises(InputError):
        theta(RANDOM, **options)
