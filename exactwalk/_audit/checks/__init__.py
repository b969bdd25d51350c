"""Every check, in the order of the paper."""

from exactwalk._audit.checks import (
    certificates,
    decision,
    enclosures,
    outside,
    reductions,
    remarks,
    stopping,
    theta,
    walks,
)
from exactwalk._audit.claim import Example, GraphClaim

SECTIONS: dict[str, list[GraphClaim | Example]] = {
    "From deciding cliques to colouring": [
        reductions.algorithm_1,
        reductions.lemma_1,
        reductions.lemma_2,
        reductions.proposition_3,
        reductions.proposition_4,
        reductions.inner_loop,
    ],
    "Walks and certificates": [
        walks.figure_1,
        walks.lemma_6,
        walks.lemma_7,
        walks.lemma_8,
        certificates.sound,
        certificates.complete,
        certificates.p_star,
    ],
    "The decision algorithm": [
        walks.algorithm_4,
        decision.lemma_9,
        decision.lemma_10,
        decision.theorem_11,
        decision.enough_rounds,
        decision.theorem_12,
        decision.rounding,
    ],
    "Stopping early": [stopping.early_stop, stopping.needs_witness, stopping.end_to_end],
    "The theta numbers": [theta.sandwich, theta.dual, enclosures.closed_forms],
    "Outside the hypotheses": [outside.beyond_theta, outside.imperfect],
    "Remarks on the text": [remarks.bit_growth, remarks.positive_epsilon, remarks.oracle_range],
}
