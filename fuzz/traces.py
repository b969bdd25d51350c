"""The fuzz target for the reader of traces."""

import re
from contextlib import suppress
from io import BytesIO
from pathlib import Path

from exactwalk import InputError
from exactwalk._budget import Budget, Stopped
from exactwalk.paper._trace import TraceDiffers, replay

from .common import RELEASED, Target


def trace(folder: Path) -> Target:
    """The input is a trace. It is replayed, said to differ, or refused."""

    def run(data: bytes) -> None:
        with suppress(InputError, TraceDiffers, Stopped):
            list(replay(BytesIO(data), Budget(1)))

    return run, [_shortened(path.read_bytes()) for path in sorted(RELEASED.parents[1].rglob("*.trace"))]


def _shortened(data: bytes) -> bytes:
    """The same runs, each stopped after its second round."""
    return re.sub(rb'(?s)\{"round":3,.*?"rounds":\d+', b'{"end":"stopped","rounds":2', data)
