"""The files in examples/ run as they are, and prove what they say."""

import runpy
from pathlib import Path

import pytest

FOLDER = Path(__file__).parents[2] / "examples"


SCRIPTS = {
    "ramsey": ["(n = 17, m = 68) has no clique of size 4"] * 2,
    "codes": ["(n = 256, m = 28032) has clique number 20"],
    "keller": ["(n = 256, m = 21888) has clique number 12"],
    "mycielski": ["(n = 47, m = 236) has no clique of size 3", "(n = 47, m = 236) has chromatic number 6"],
    "pentagon": ["(n = 5, m = 5) has Lovasz theta at least", "(n = 25, m = 100) has stability number 5"],
    "timetable": ["(n = 14, m = 66) has chromatic number 9"],
}


@pytest.mark.parametrize("name", SCRIPTS)
def test_a_script_proves_its_known_result(name, capsys):
    runpy.run_path(str(FOLDER / f"{name}.py"), run_name="__main__")
    out = capsys.readouterr().out
    verdicts = [line for line in out.splitlines() if line.startswith("VERIFIED")]
    assert all(
        line.startswith(f"VERIFIED: the graph {claim}") for line, claim in zip(verdicts, SCRIPTS[name], strict=True)
    )
    assert "False" not in out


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
