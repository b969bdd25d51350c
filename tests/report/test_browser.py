"""The page and the notebook's fragment in Chromium."""

import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import networkx as nx
import pytest

import exactwalk
from tests.checker import builder
from tests.report.support import AWKWARD_NAMES, page_of

SHOWN_NAMES = [*AWKWARD_NAMES[:2], r"a\x1b[31m\x00\n", r"\u202eevil\ud800", AWKWARD_NAMES[4]]
SWITCHED_OFF = ["gpu", "quic", "background-networking", "component-update", "sync"]


@pytest.fixture(scope="module")
def tab() -> Iterator[Any]:
    playwright = pytest.importorskip("playwright.sync_api")
    path = shutil.which("chromium") or pytest.skip(
        "Chromium is not installed, so the report is not tested in a browser"
    )
    flags = ["--no-first-run", *(f"--disable-{feature}" for feature in SWITCHED_OFF)]
    with playwright.sync_playwright() as driver, driver.chromium.launch(executable_path=path, args=flags) as browser:
        yield browser.new_page()


def visit(tab: Any, html: str, folder: Path, width: int) -> None:
    """Open a page, which must ask for nothing more, complain of nothing, and fit the window."""
    path, requests, messages = folder / "page.html", [], []
    path.write_text(html, "utf-8")
    tab.on("request", lambda request: requests.append(request.url))
    tab.on("console", lambda message: messages.append(message.text))
    tab.set_viewport_size({"width": width, "height": 800})
    tab.goto(path.as_uri())
    tab.evaluate("document.querySelectorAll('details').forEach(part => part.open = true)")
    assert [url for url in requests if not url.startswith("data:")] == [path.as_uri()] and not messages
    assert tab.evaluate("document.documentElement.scrollWidth") <= width
    assert tab.locator("script, img").count() == 0


@pytest.mark.parametrize("width", [1100, 360])
def test_every_figure_is_drawn_and_names_stay_text(tab: Any, tmp_path: Path, width: int) -> None:
    certificate = builder.examples()["clique"]
    certificate["graph"] = {"n": 5, "names": AWKWARD_NAMES, "graph6": "Dhc"}
    visit(tab, page_of(certificate), tmp_path, width)
    assert tab.title() == "Verified: the graph (n = 5, m = 5) has clique number 2"
    assert tab.locator("#drawing circle title").all_text_contents() == SHOWN_NAMES
    assert tab.locator("#witness bdi").all_inner_texts() == SHOWN_NAMES[:2]
    assert tab.evaluate("document.body.textContent").replace("\n", "").isprintable()
    for figure in "drawing", "adjacency", "shape", "heat", "ratios":
        box = tab.locator(f"#{figure} svg").bounding_box()
        assert box["width"] > 300 and box["height"] > 20
    decoded = """Promise.all([...document.querySelectorAll('image')].map(async source => {
        const picture = Object.assign(new Image(), {src: source.href.baseVal});
        await picture.decode();
        return picture.width;
    }))"""
    assert tab.evaluate(decoded) == [5, 4]


@pytest.mark.parametrize(("name", "figure"), [("pentagon-theta", "dual"), ("wheel-join", "drawing")])
def test_theta_and_colouring_steps_fit_a_phone(tab: Any, tmp_path: Path, name: str, figure: str) -> None:
    visit(tab, page_of((Path(__file__).parents[2] / "certificates" / f"{name}.json").read_bytes()), tmp_path, 360)
    assert tab.locator(f"#{figure} svg").bounding_box()["width"] > 300


def test_a_rejection_is_the_first_thing_on_a_phone(tab: Any, tmp_path: Path) -> None:
    visit(tab, page_of(builder.changed(builder.examples()["colouring"], "proof.classes", "aabbc")), tmp_path, 360)
    assert tab.inner_text("#verdict").startswith("REJECTED The condition stable fails")
    assert tab.locator("#verdict").bounding_box()["y"] < 400
    assert tab.locator("#witness dt").first.inner_text().startswith("Claimed clique")


def test_the_fragment_leaves_its_notebook_alone(tab: Any, tmp_path: Path) -> None:
    result = exactwalk.max_clique(nx.complete_graph(AWKWARD_NAMES))
    visit(tab, f'<!DOCTYPE html><meta charset="utf-8">{result._repr_html_()}<p>next cell</p>', tmp_path, 360)
    assert sorted(tab.locator("bdi").all_inner_texts()) == sorted(SHOWN_NAMES)
    assert tab.evaluate("document.styleSheets.length") == 0
    assert tab.locator("body > *").count() == 2 and tab.locator("svg").bounding_box()["width"] > 200
