"""The files in examples/ run as they are, and prove what they say."""

from pathlib import Path

import pytest

FOLDER = Path(__file__).parents[2] / "examples"


def printed(notebook):
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    return "".join(output.get("text") or output["data"]["text/plain"] for output in outputs)


def test_the_notebook_runs_in_a_kernel_and_shows_what_it_stores(tmp_path):
    nbformat, nbclient = pytest.importorskip("nbformat"), pytest.importorskip("nbclient")
    notebook = nbformat.read(FOLDER / "figure1.ipynb", as_version=4)
    stored = printed(notebook)
    nbclient.NotebookClient(notebook, timeout=300, resources={"metadata": {"path": str(tmp_path)}}).execute()
    assert printed(notebook) == stored
    assert (
        "[6/5, 1/5,   0,   0, 1/5]" in stored and "VERIFIED: the graph (n = 5, m = 6) has no clique of size 4" in stored
    )
    assert "<svg" in notebook.cells[1].outputs[0]["data"]["text/html"]
