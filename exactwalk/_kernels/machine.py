"""What all kernels share: the way they are compiled, operations on 64-bit words, and a random generator."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.extending import intrinsic
from numpy.typing import NDArray

Function = TypeVar("Function", bound=Callable[..., Any])
Words = NDArray[np.uint64]

ONE = np.uint64(1)


def kernel(function: Function) -> Function:
    """Compile on first use, to run without the interpreter's lock. The code is cached if any folder can take it."""
    options: dict[str, Any] = {"nogil": True, "error_model": "numpy"}
    try:
        return cast("Function", numba.njit(cache=True, **options)(function))
    except RuntimeError:
        return cast("Function", numba.njit(**options)(function))


def inlined(function: Function) -> Function:
    """A part of a kernel that is compiled into its callers, so that passing arrays to it costs nothing."""
    return cast("Function", numba.njit(inline="always", error_model="numpy")(function))


def _counting(instruction: Callable[[Any, Any, Any], Any]) -> Callable[[Any], int]:
    def count(_typing: Any, word: Any) -> Any:
        return numba.int64(numba.uint64), lambda context, builder, _, words: instruction(context, builder, words[0])

    return cast("Callable[[Any], int]", intrinsic(count))


ones = _counting(lambda context, builder, word: builder.ctpop(word))
"""The number of bits that are set in a word."""
lowest = _counting(lambda context, builder, word: builder.cttz(word, context.get_constant(numba.boolean, True)))
"""The place of the lowest bit that is set in a word, which must not be 0."""


@kernel
def below(state: Words, limit: int) -> int:
    """A random number from 0 to `limit` − 1, by Marsaglia's xorshift on `state[0]`, which must not be 0."""
    x = state[0]
    x ^= x << np.uint64(13)
    x ^= x >> np.uint64(7)
    x ^= x << np.uint64(17)
    state[0] = x
    return int(np.int64((x >> np.uint64(32)) * np.uint64(limit) >> np.uint64(32)))
