"""A result as a fragment of HTML for a notebook. The checker is not run, so it gives no verdict."""

from __future__ import annotations

from typing import TYPE_CHECKING

from exactwalk._pages import render
from exactwalk._report.contents import Contents
from exactwalk._report.drawing import draw
from exactwalk._report.listing import listing
from exactwalk._report.text import clipped
from exactwalk._report.witness import read_witness

if TYPE_CHECKING:
    from exactwalk._result import Result


def notebook_html(result: Result) -> str:
    """The answer, a small drawing and the witness. Its styles are all inline."""
    contents, drawing, rows, more_classes = None, None, None, 0
    if (certificate := result.certificate) is not None:
        contents = Contents(certificate._graph, certificate._claim, certificate._proof)
        witness = read_witness(contents, [])
        drawing = draw(contents, witness, most=60) if contents.graph.n else None
        rows, more_classes = listing(contents, witness, most_names=40, most_classes=10)
    return render(
        "exactwalk._report",
        "notebook.html",
        result=result,
        clipped=clipped,
        contents=contents,
        drawing=drawing,
        rows=rows,
        more_classes=more_classes,
    )
