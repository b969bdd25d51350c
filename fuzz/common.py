"""What the fuzz targets share."""

import zlib
from collections.abc import Callable
from pathlib import Path
from typing import TypeAlias

from tests.formal.side_by_side import PROVED, run

Target: TypeAlias = tuple[Callable[[bytes], None], list[bytes]]
"""A function that raises on a bug, and the inputs to start from."""

# Low enough that no input within them is slow, so that a timeout is a finding.
LIMITS = {"bytes": 2**20, "graph-bytes": 2**20, "vertices": 10**4, "exact-work": 2**22, "blocks": 32, "work": 10**8}
RELEASED = Path(__file__).parent.parent / "tests" / "toolkit" / "released"


def sampled(data: bytes) -> bool:
    """True of one input in eight. Starting the proved checker takes ten times as long as refusing a file in Python."""
    return zlib.crc32(data) % 8 == 0


def proved_code(certificate: bytes, *graph: Path) -> int | None:
    """The proved checker's exit code, or None if it is not built. It must be one of the four verdicts."""
    if not PROVED.exists():
        return None
    done = run("-", *graph, text=certificate)
    if done.returncode not in (0, 1, 2, 3):
        raise AssertionError(f"the proved checker ends with {done.returncode}: {done.stderr!r}")
    return int(done.returncode)
