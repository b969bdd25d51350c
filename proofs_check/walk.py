"""Section 5.2: the conditions of the walk rule."""

import os
from functools import partial
from operator import mul
from typing import TypeAlias

from gmpy2 import mpq

from . import values
from .blocks import Blocks, read_blocks
from .graph import Graph
from .refusals import Malformed, Rational, Refusal, Rejected, decimal, show
from .settings import Settings
from .shares import Share, share_out
from .walk_prices import count_walk

Entry: TypeAlias = tuple[Rational, Rational]  # a stored ratio's two ends

PARALLEL_FROM = 180  # blocks; from here a process for each route pays, though it must import its library anew


def check_walk(
    H: Graph, P: set[int], k: Rational, value: object, place: str, settings: Settings, variant: str | None = None
) -> None:
    """Return only if every clique in P weighs less than k or, given a variant, only if that theta is less than k."""
    values.tag(value, place, "rule", ["walk"])
    walk = values.fields(value, place, ["rule", "epsilon_hat", "T_hat", "p", "walk_ratios"], ["precision"])
    epsilon = values.rational(walk["epsilon_hat"], f"{place}.epsilon_hat", settings)
    T = values.integer(walk["T_hat"], f"{place}.T_hat", settings)
    precision = values.integer(walk["precision"], f"{place}.precision", settings) if "precision" in walk else None
    stored = [
        _entry(entry, f"{place}.walk_ratios[{c}]", settings)
        for c, entry in enumerate(values.items(walk["walk_ratios"], f"{place}.walk_ratios"))
    ]
    bits = max(epsilon.numerator.bit_length(), epsilon.denominator.bit_length())
    settings.limit("denominator-bits", bits, f"the bit length of {place}.epsilon_hat")
    settings.limit("length-bits", T.bit_length(), f"the bit length of {place}.T_hat")
    settings.limit("precision", precision or 0, f"{place}.precision")
    if variant is not None and not (P and k > 0):
        raise Rejected(f"{place}: a walk needs a vertex and a positive bound", "k-range")
    if variant is None and not 2 <= k <= H.weight(P):
        raise Rejected(f"{place}: k = {show(k)} is not between 2 and n = {show(H.weight(P))}", "k-range")
    blocks = read_blocks(H, sorted(P), walk["p"], f"{place}.p", settings, variant)
    try:
        _parameters(blocks, k, epsilon, T, settings)
        theta = (1 - epsilon) * (mpq(blocks.p0, blocks.q) * k + 1)
        settings.say(f"threshold: theta = (1 - epsilon_hat)(p0 k + 1) = {show(theta)} = {decimal(theta)}")
        _shape(blocks, T, precision, len(stored))
        count_walk(blocks, k, T, precision, theta, settings)
        routes = partial(_routes, blocks, T, precision, stored, theta, settings.jobs)
        share_out(routes, len(blocks.sizes) >= PARALLEL_FROM, settings, most=2)
    except Refusal as refusal:
        raise refusal.at(place) from None


def _entry(value: object, place: str, settings: Settings) -> Entry:
    ends = value if isinstance(value, list) else [value, value]
    if len(ends) != 2:
        raise Malformed(f"{place} must be a rational or a list of two")
    return values.rational(ends[0], place, settings), values.rational(ends[1], place, settings)


def _parameters(blocks: Blocks, k: Rational, epsilon: Rational, T: int, settings: Settings) -> None:
    sizes, p = blocks.sizes, blocks.p
    n = sum(sizes)
    ordered_pairs = sum(size * (sum(map(mul, map(abs, p[c]), sizes)) - p[c][c]) for c, size in enumerate(sizes))
    total = mpq(2 * blocks.p0 + ordered_pairs, 2 * blocks.q)
    if total != 1:
        raise Rejected(f"the weights in p sum to {show(total)}, not 1", "p-sum")
    settings.say(f"k-range: k = {show(k)} and n = {show(n)}, in {len(sizes)} blocks")
    settings.say(f"p-sum: p0 = {show(mpq(blocks.p0, blocks.q))} and the absolute values of the other weights sum to 1")
    if not 0 < epsilon < 1:
        raise Rejected(f"epsilon_hat = {show(epsilon)} is not strictly between 0 and 1", "epsilon")
    if settings.version == 1 and epsilon > (largest := mpq(1, (k + 1) * ((k - 1) * n * (n - 1) + 2))):
        raise Rejected(f"epsilon_hat = {show(epsilon)} is not in (0, {show(largest)}]", "epsilon")
    settings.say(
        f"epsilon: 0 < epsilon_hat = {show(epsilon)} {f'<= {show(largest)}' if settings.version == 1 else '< 1'}"
    )
    logarithm = log_above(mpq(2 * n, epsilon))
    needed = f"ln(2n / epsilon_hat) = {decimal(logarithm)}"
    if T * epsilon < logarithm:
        raise Rejected(f"T_hat * epsilon_hat = {decimal(T * epsilon)} is below {needed}", "T-hat")
    settings.say(f"T-hat: T_hat = {show(T)}, and T_hat * epsilon_hat = {decimal(T * epsilon)} >= {needed}")


def log_above(x: Rational) -> Rational:
    """An upper bound on ln x, for x ≥ 1, within 2^-60. With x = 2^e y, ln x = 2e atanh(1/3) + 2 atanh((y-1)/(y+1))."""
    e = int(x.numerator // x.denominator).bit_length() - 1
    y = mpq(x, 2**e)
    bits = 80 + e.bit_length()

    def atanh_above(z: Rational) -> Rational:
        """The series in units of 2^-bits, each term rounded up. As z ≤ 1/3, its tail is below twice the next power."""
        total, square = 0, z * z
        power = -(-(z.numerator << bits) // z.denominator)
        for odd in range(1, bits, 2):
            total += -(-power // odd)
            power = -(-power * square.numerator // square.denominator)
        return mpq(total + 2 * power, 1 << bits)

    return 2 * e * atanh_above(mpq(1, 3)) + 2 * atanh_above(mpq(y - 1, y + 1))


def _shape(blocks: Blocks, T: int, b: int | None, entries: int) -> None:
    B, t = len(blocks.sizes), T.bit_length() - 1
    if entries not in (1, B):
        raise Rejected(f"walk_ratios has {entries} entries for {B} blocks", "ratio-count")
    if b is not None and (T.bit_count() != 1 or b < t + 8):
        found = f"T_hat = {show(T)} and precision = {show(b)}"
        raise Rejected(f"{found}, but an enclosure takes T_hat = 2^t and precision >= t + 8", "precision")


def _routes(
    blocks: Blocks,
    T: int,
    b: int | None,
    stored: list[Entry],
    theta: Rational,
    jobs: int,
    share: Share,
    settings: Settings,
) -> None:
    if share.takes(1):
        if len(share.loads) > 1:  # this is a process of its own, so the caller's FLINT is left as it was
            from flint import ctx

            ctx.threads = min(jobs, os.cpu_count() or 1)
        _walk_route(blocks, T, b, stored, theta, settings)
    if share.takes(1):
        _eigenvalue_route(blocks, theta, settings)


def _walk_route(
    blocks: Blocks, T: int, b: int | None, stored: list[Entry], theta: Rational, settings: Settings
) -> None:
    from .ratios import ratios_enclosed, ratios_in_full  # only now, as FLINT is slow to import

    own = ratios_in_full(blocks, T) if b is None else ratios_enclosed(blocks, T.bit_length() - 1, b, settings)
    for c, (lo, hi, scale) in enumerate(own):
        least, most = stored[c if len(stored) > 1 else 0]
        if hi >= theta * scale:
            raise Rejected(f"{_in_words(c, lo, hi, scale)} is not below theta = {decimal(theta)}", "inequality")
        if lo < least * scale or most * scale < hi:
            entry = f"[{decimal(least)}, {decimal(most)}]"
            raise Rejected(f"{_in_words(c, lo, hi, scale)} is not within the stored {entry}", "ratio")
        if most >= theta:
            found = f"is stored as [{decimal(least)}, {decimal(most)}], which is not below theta = {decimal(theta)}"
            raise Rejected(f"{_in_words(c, lo, hi, scale)} {found}", "inequality")
        if settings.explain is not None:
            found = f"is within the stored [{decimal(least)}, {decimal(most)}], which is below theta"
            settings.say(f"ratio, inequality: {_in_words(c, lo, hi, scale)} {found}")


def _in_words(c: int, lo: Rational, hi: Rational, scale: Rational) -> str:
    return f"block {c}'s walk ratio, in [{decimal(lo, scale)}, {decimal(hi, scale)}],"


def _eigenvalue_route(blocks: Blocks, theta: Rational, settings: Settings) -> None:
    from .eigenvalue import check_eigenvalues  # only now, as SymPy is slow to import

    settings.tell("proving the eigenvalue bounds")
    bits = check_eigenvalues(blocks, theta, settings)
    settings.say(f"eigenvalue: 0 <= every eigenvalue of A < theta, by a {bits}-bit factor and one exact product")
