"""Dragging, sizes, labels, SVG and the phone."""

import io
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect

from fvsviz.views.drawing import Marks, Selection, moved_properties
from tests.browser.stage import Stage, case, downloaded, drag, point
from tests.browser.test_picture import CIRCLE, LABELS, RING

SVG = "{http://www.w3.org/2000/svg}"


def test_a_vertex_or_a_selection_is_dragged_and_a_late_echo_undoes_nothing(page):
    stage = Stage(page).picture(RING, CIRCLE, **moved_properties({}))
    before = stage.places()
    drag(page, point(stage.root, 0), (-40, 30))
    corner = np.add(point(stage.root, 2), (-25, -20))
    page.keyboard.down("Shift")
    drag(page, corner, np.add(point(stage.root, 1), (25, 25)) - corner)
    page.keyboard.up("Shift")
    drag(page, point(stage.root, 1), (10, 50))
    shifts = [(-40, 30), (10, 50), (10, 50), (0, 0), (0, 0), (0, 0)]

    def moved():
        return np.array([place - before[label] for label, place in stage.places().items()])

    assert np.allclose(moved(), shifts, atol=0.1)
    first, second = page.evaluate("events")
    assert first["vertices"] == [0] and second["vertices"] == [0, 1, 2]
    stage.picture(RING, CIRCLE, **moved_properties({0: tuple(first["positions"])}))
    assert np.allclose(moved(), shifts, atol=0.1)
    stage.press("Appearance")
    stage.press("Put dragged vertices back")
    assert np.allclose(moved(), 0) and page.evaluate("events")[-1]["vertices"] == []


def test_a_selection_is_sent_whole_and_python_may_clear_it(page):
    stage = Stage(page).picture(RING, CIRCLE, marks=Marks(selection=Selection()))
    for v in (4, 2, 4, 5):
        page.mouse.click(*point(stage.root, v))
    assert [event["vertices"] for event in page.evaluate("events")] == [[4], [4, 2], [2], [2, 5]]
    for selection in (Selection((2, 5)), Selection()):
        stage.picture(RING, CIRCLE, marks=Marks(selection=selection))
    page.mouse.click(*point(stage.root, 0))
    assert page.evaluate("events")[-1]["vertices"] == [0]


def test_positions_hold_on_every_page_after_a_reload_and_in_an_export(app, tmp_path):
    graph = nx.wheel_graph(6)
    for v, (x, y) in nx.circular_layout(graph, scale=100).items():
        graph.nodes[v]["viz"] = {"position": {"x": float(x), "y": float(y), "z": 0.0}}
    nx.write_gexf(graph, tmp_path / "wheel.gexf")
    app.open().upload(tmp_path / "wheel.gexf")

    def where(v):
        """Relative to vertices 3 and 4, since each page has its own scale."""
        root = app.page.locator(".fv-picture, .fv-player")
        this, one, other = (complex(*point(root, u)) for u in (v, 3, 4))
        return (this - one) / (other - one)

    def exported(v):
        nodes = nx.read_gexf(io.BytesIO(app.download("Network (GEXF)").read_bytes())).nodes
        this, one, other = (complex(p["x"], -p["y"]) for p in (nodes[str(u)]["viz"]["position"] for u in (v, 3, 4)))
        return (this - one) / (other - one), abs(other - one)

    home = where(0)
    drag(app.page, point(app.picture(), 0), (-120, 40))
    dragged = pytest.approx(where(0), abs=0.01)
    assert dragged != home
    app.settle().goto("Cover")
    assert where(0) == dragged
    app.goto("Decimation").page.reload()
    app.settle()
    assert where(0) == dragged and exported(0) == (dragged, pytest.approx(100, abs=0.1))

    app.press("Appearance").page.get_by_label("Positions").select_option("computed")
    app.settle()
    assert abs(where(0) - home) > 0.2 and exported(0)[0] == pytest.approx(where(0), abs=0.01)


def test_vertices_are_sized_and_labelled_by_degree_or_an_attribute(page):
    graph, network, positions = case("small")
    network = network.with_attribute("age", [None, float("nan"), *range(75)])
    network = network.with_attribute("<i>", [f"<{label[:3]}>" for label in network.labels])
    stage = Stage(page).picture(network, positions)
    stage.press("Appearance")

    def choose(menu, option):
        stage.root.get_by_label(menu).select_option(label=option)
        return np.array(stage.settle().pane("paint.radii.join()").split(","), float), set(stage.pane("labels"))

    assert stage.root.get_by_label("Size by").locator("option").all_inner_texts()[3:] == ["age"]
    radii, _ = choose("Size by", "age")
    assert (np.diff(radii[2:]) > 0).all() and radii[0] == radii[1] == radii[2]
    radii, _ = choose("Size by", "Degree")
    assert (np.diff(radii[np.argsort(network.degrees)]) >= 0).all() and radii.max() > 2 * radii.min()
    assert len(set(choose("Size by", "Nothing")[0])) == 1
    assert "36" in choose("Label by", "Degree")[1] <= {str(degree) for _, degree in graph.degree}
    assert "<Myr>" in choose("Label by", "<i>")[1] and not choose("Label by", "Nothing")[1]


def test_a_picture_saves_as_svg_that_a_browser_draws_alike(page):
    stage = Stage(page).picture(RING, CIRCLE)
    svg, places = downloaded(page, stage.root.get_by_role("button", name="SVG")), stage.places()
    root = ElementTree.fromstring(svg)
    assert set(LABELS) <= {text.text for text in root.iter(f"{SVG}text")} and not list(root.iter(f"{SVG}image"))
    page.set_content(f'<body style="margin: 0">{svg.decode()}')
    discs = page.locator('g path[fill="rgb(0,114,178)"]').all()
    boxes = [disc.bounding_box() for disc in discs]
    centres = [(box["x"] + box["width"] / 2 - 12, box["y"] + box["height"] / 2 - 30) for box in boxes]
    assert np.allclose(centres, list(places.values()), atol=0.5)


def test_on_a_phone_the_picture_and_the_buttons_share_the_first_screen(visit):
    app = visit(viewport={"width": 390, "height": 664}, has_touch=True, is_mobile=True)
    root = app.open("decimation", sample="karate").page.locator(".fv-player")
    for part in (".fv-frame", ".fv-narration", ".fv-buttons"):
        expect(root.locator(part)).to_be_in_viewport(ratio=0.99)
    assert root.locator(".fv-frame").bounding_box()["height"] > 250
    assert root.evaluate("(root) => root.scrollWidth") <= 390
    root.get_by_role("button", name="Next step").tap()
    root.get_by_label("View", exact=True).select_option("Pieces")
    expect(root.locator(".fv-legend")).to_contain_text("Removed (1)")
    assert "pieces" in app.settle().parameters()["decimation.panes"]
