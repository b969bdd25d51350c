"""Compiled loops on arrays. Nothing trusts them, and each returns after a given amount of work.

Its modules load Numba, so they are imported only inside a prover that has waited `KERNEL_DELAY`. The exception is
`transport`, which also runs as plain Python.
"""

# In rough microseconds. Loading Numba and its cached code takes about three times as long, so the provers written in
# plain Python get this much work first, and small questions never load it.
KERNEL_DELAY = 200_000
