"""The clique number of the DIMACS graphs, beside MoMC, Cliquer and the Glasgow solver and its proofs."""

from statistics import geometric_mean

from benchmarks.bench import Bench
from benchmarks.product import Question, solve
from benchmarks.race import race, run_peer
from benchmarks.report import Report

NEEDS_CORPUS = True
CAP, PROOF_CAP = 120, 10
# These two peers leave so many graphs open that the full cap would add most of an hour.
SHORT_CAP = 30
PEER_CAPS = {"MoMC": CAP, "Cliquer": SHORT_CAP, "Glasgow": SHORT_CAP}
NEEDED = 57
# Below this size a proof is mostly the graph.
LARGE_PROOF = 10**6


def run(bench: Bench) -> Report:
    report = Report(
        f"{CAP} s for each run, but {SHORT_CAP} s for Cliquer and the Glasgow solver, and {PROOF_CAP} s for its proofs"
    )
    ours = {instance: solve(bench, Question("clique", instance), CAP) for instance in bench.bounded("clique")}
    faults = {instance.name: outcome.fault(each=CAP) for instance, outcome in ours.items()}
    report.target_each(f"ω of {NEEDED} graphs, verified", faults, NEEDED)
    theirs = race(bench, report, "cliques", ours, CAP, PEER_CAPS)

    # Writing a proof only slows the Glasgow solver down, so it is asked for one where it ended without.
    ended = [instance for instance, peer in theirs["Glasgow"].items() if peer.run.seconds < PROOF_CAP]
    ratios = {
        instance.name: peer.proof / ours[instance].size
        for instance, peer in run_peer(bench, "Glasgow, with a proof", ended, PROOF_CAP).items()
        if peer.value is not None and peer.proof > LARGE_PROOF and not ours[instance].unsettled
    }
    if ratios:
        mean, worst = geometric_mean(ratios.values()), min(ratios, key=ratios.__getitem__)
        words = f"proofs 500× smaller than the Glasgow solver's, on the {len(ratios)} graphs where its are over 1 MB"
        report.target(words, mean >= 500, f"{mean:,.0f}× in the geometric mean")
        report.target("none of those less than 28× smaller", ratios[worst] >= 28, f"{ratios[worst]:.0f}× on {worst}")
    return report
