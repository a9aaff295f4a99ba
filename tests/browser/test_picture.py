import io

import networkx as nx
import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from fvsviz.graph.long_loops import folded_loops, shortest_loops
from fvsviz.graph.network import Network
from fvsviz.views import assets, colouring, drawing
from fvsviz.views.curves import curves
from fvsviz.views.drawing import Marks
from fvsviz.views.palette import DARK, LIGHT, LIGHT_SCALE
from tests.browser.stage import Stage, case, downloaded, pixels, point, run_of

LABELS = ["東京", "Αθήνα", "القاهرة", "😀 <b>x</b>", "007", "7"]
RING = Network.from_networkx(nx.cycle_graph(LABELS))
CIRCLE = np.array(list(nx.circular_layout(LABELS).values()))


@pytest.mark.parametrize("name", ["small", "large"])
def test_it_fits_after_a_hidden_start_then_rests_and_survives_a_rerun(page, name):
    _, network, positions = case(name)
    stage = Stage(page, hidden=True).picture(network, positions)
    page.evaluate("document.querySelector('main').hidden = false")
    expect(stage.root).to_have_attribute("data-ready", "true")
    frame = stage.settle().root.locator(".fv-surface").bounding_box()
    top, bottom = (point(stage.root, v)[1] - frame["y"] for v in (positions[:, 1].argmax(), positions[:, 1].argmin()))
    assert 0 < top < 40 and 0 < frame["height"] - bottom < 40
    assert stage.root.get_by_role("progressbar").count() == 0

    page.mouse.move(300, 300)
    page.mouse.down()
    page.mouse.move(360, 320, steps=3)
    page.mouse.up()
    stage.press("Zoom in")
    place, before, fetched = point(stage.root, 3), pixels(stage.root), len(stage.fetched)
    stage.picture(network, positions.copy())
    assert (point(stage.root, 3), pixels(stage.root), len(stage.fetched)) == (place, before, fetched)
    stage.find(network.labels[3])
    assert stage.colour_at(3) == LIGHT.blue
    stage.picture(network, positions, dark=True)
    assert stage.colour_at(3) == DARK.blue


def test_the_factor_graph_stands_beside_the_network_with_its_loops(page):
    positions, factor_graph = case("small")[2], run_of("small").factor_graph
    show = {"panes": ("network", "factors"), "colours": [colouring.by_cluster(), colouring.by_state()]}
    stage = Stage(page).picture(factor_graph, positions, **show)
    left, right = stage.root.locator(".fv-pane").all()
    sizes = factor_graph.members.sizes
    expect(right).to_have_attribute("data-nodes", str(77 + len(sizes)))
    expect(right).to_have_attribute("data-lines", str(sizes.sum()))
    assert stage.pane("place(20)", 0) == pytest.approx(stage.pane("place(20)", 1), abs=1)

    largest = int(sizes.argmax())
    x, y = stage.pane(f"place({77 + largest})", 1)
    right.locator(".fv-surface").click(position={"x": x, "y": y})
    assert stage.facts()["Members"].split(", ") == factor_graph.factors[largest]
    page.keyboard.press("Escape")

    for marks in (Marks(loop=shortest_loops(factor_graph, 1)[0]), Marks(folded=folded_loops(factor_graph, 5))):
        before = pixels(left), pixels(right)
        stage.picture(factor_graph, positions, marks=marks, **show)
        assert pixels(left) != before[0] and pixels(right) != before[1]
    stage.press("Appearance")
    stage.root.get_by_label("Pairs as lines").check()
    expect(right).to_have_attribute("data-nodes", str(77 + (sizes > 2).sum()))
    expect(right).to_have_attribute("data-lines", str(sizes.sum() - (sizes == 2).sum()))

    image = Image.open(io.BytesIO(downloaded(page, stage.root.get_by_role("button", name="PNG"))))
    assert image.width > 2400 and len(image.convert("RGB").crop((0, 100, 1200, 900)).getcolors(10**6)) > 500


def test_states_and_pieces_follow_the_removed_vertices(page):
    graph, network, positions = case("small")
    gone = ["Valjean", "Gavroche", "Marius"]
    rest = graph.subgraph(set(graph) - set(gone))
    colours = [colouring.by_state(), colouring.by_component()]
    stage = Stage(page).picture(network, positions, colours=colours, marks=Marks(removed=network.vertices(gone)))
    in_core = len(nx.k_core(rest, 2))
    assert stage.legend() == {"In the 2-core": in_core, "Pruned": 74 - in_core, "Removed": 3}
    stage.root.get_by_label("Colour").select_option("Component")
    sizes = sorted(map(len, nx.connected_components(rest)))
    expect(stage.root.locator(".fv-legend")).to_contain_text(f"{len(sizes)} pieces, the largest of {sizes[-1]}")


def test_labels_stay_as_written_and_vertices_are_picked_by_mouse_and_keyboard(page):
    kinds = colouring.by_category("<i>Kind</i>", ["<u>a</u>", "b", "b", None, "b", "b"], {"<u>a</u>": LIGHT.green})
    stage = Stage(page).picture(RING, CIRCLE, colours=[kinds], pick="click")
    assert sorted(stage.pane("labels")) == sorted(LABELS)
    assert stage.legend() == {"<u>a</u>": 1, "b": 4, "Other": 1} and stage.colour_at(0) == LIGHT.green
    page.mouse.move(*point(stage.root, 3))
    expect(stage.root.get_by_role("tooltip")).to_contain_text(LABELS[3])
    page.mouse.click(*point(stage.root, 3))
    for key in ("n", "n", "Enter"):
        page.keyboard.press(key)
    assert page.evaluate("events") == [3, 1]
    for typed, label in [("7", "7"), ("αθηνα", "Αθήνα"), ("東", "東京")]:
        stage.find(typed)
        expect(stage.root.get_by_role("group", name="Details").locator("strong")).to_have_text(label)
    assert stage.facts()["<i>Kind</i>"] == "<u>a</u>"
    stage.root.get_by_label("Find a vertex").fill("nobody")
    expect(stage.root.get_by_role("listbox")).to_contain_text("No vertex has such a label")


def test_frames_of_values_are_stepped_through(page):
    sweeps = colouring.by_value("q", [[0] * 6, [0.5] * 6, [1] * 6], (0, 1), ["Sweep 0", "Sweep 1", "Sweep 2"])
    stage = Stage(page).picture(RING, CIRCLE, colours=[sweeps], compact=True)
    assert stage.colour_at(2) == LIGHT_SCALE[0]
    stage.press("Next frame")
    stage.press("Animate")
    expect(stage.root.locator("output")).to_have_text("Sweep 2")
    assert stage.colour_at(2) == LIGHT_SCALE[-1]


def test_labels_appear_on_zoom(page):
    _, network, positions = case("large")
    stage = Stage(page).picture(network, positions)
    assert stage.pane("labels") == []
    for _ in range(4):
        stage.press("Zoom in")
    assert len(stage.pane("labels")) > 20


def test_past_the_limit_it_shows_regions_and_still_opens_neighbourhoods(page, monkeypatch):
    graph, network, positions = case("large")
    monkeypatch.setattr(drawing, "MAX_VERTICES", 2000)
    stage = Stage(page).picture(network, positions)
    expect(stage.root.locator(".fv-pane")).to_have_attribute("data-view", "regions")
    stage.find("v2400")
    for depth in (1, 2, 4):
        stage.root.get_by_label("Depth").select_option(str(depth))
        near = nx.ego_graph(graph, "v2400", depth)
        expect(stage.root.locator(".fv-banner")).to_contain_text(f" {len(near):,} vertices")
        pane = stage.root.locator(".fv-pane")
        expect(pane).to_have_attribute("data-renderer", "vis-network")
        if len(near) <= 120:
            expect(pane).to_have_attribute("data-lines", str(near.number_of_edges()))
    expect(stage.root.locator(".fv-banner")).to_contain_text("the nearest 120 of")


def test_a_chart_keeps_its_zoom_and_follows_the_theme(page):
    runs = [(run.options, run.trace) for run in (run_of("small"), run_of("small", "bpd"))]
    properties = {"plotly": assets.plotly_js(), "name": "curves"}
    stage = Stage(page).show("chart", {**properties, "figure": curves(runs[:1]).to_json()})
    plot = stage.root.locator(".fv-graph")
    whole = plot.evaluate("(plot) => plot.layout.xaxis.range")
    page.mouse.move(300, 200)
    page.mouse.down()
    page.mouse.move(600, 400, steps=4)
    page.mouse.up()
    page.wait_for_function("document.querySelector('.fv-graph').layout.xaxis.autorange === false")
    zoomed = plot.evaluate("(plot) => plot.layout.xaxis.range")
    stage.show("chart", {**properties, "figure": curves(runs).to_json()}, dark=True)
    expect(plot.locator(".legendtext")).to_have_text(["FBPD(4)", "BPD"])
    assert plot.evaluate("(plot) => plot.layout.xaxis.range") == zoomed != whole
    assert plot.evaluate("(plot) => plot.data[0].line.color") == DARK.blue
