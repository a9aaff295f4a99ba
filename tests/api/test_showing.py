import base64
import io
import re
from pathlib import Path

import nbclient
import nbformat
import networkx as nx
import numpy as np
import pytest
import pyvis.network
from PIL import Image, ImageColor

import fvsviz
from fvsviz.api import showing
from fvsviz.datasets.samples import SAMPLES
from fvsviz.views.palette import LIGHT

ROOT = Path(__file__).resolve().parents[2]
GRAPH = nx.karate_club_graph()


@pytest.fixture(scope="module")
def result():
    return fvsviz.dismantle(GRAPH, cap=5)


def _links(page, **having):
    return {frozenset((edge["from"], edge["to"])) for edge in page.edges if having.items() <= edge.items()}


def test_the_example_runs(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    notebook = nbformat.read(ROOT / "docs/example.ipynb", 4)
    assert not any(cell.get("outputs") for cell in notebook.cells)
    nbclient.execute(notebook, cwd=str(tmp_path), timeout=600)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    shown = [output.get("data", {}) for output in outputs]
    assert sum(data.get("text/html", "").startswith("<iframe") for data in shown) == 3
    assert sum("application/vnd.plotly.v1+json" in data for data in shown) == 1
    assert not [output for output in outputs if output.get("name") == "stderr" or "<progress" in str(output)]
    assert len(nbformat.writes(notebook)) < 1_500_000
    assert nx.read_graphml(tmp_path / "result.graphml").number_of_edges() == 254


def test_a_cell_warns_of_an_order_that_stops_short(result):
    assert "stops short" in fvsviz.dismantle(result.network, order=[0], cap=5)._repr_html_()
    assert "stops short" not in result._repr_html_()


def test_ten_players_of_a_real_network_are_small():
    assert 10 * len(fvsviz.dismantle(SAMPLES["grid"].load(), "fcorehd")._repr_html_()) < 6_000_000


def test_a_cell_leaves_out_the_positions_before_it_gives_up(monkeypatch):
    network = SAMPLES["grid"].load()
    monkeypatch.setattr(showing, "MOST_BYTES", len(network._repr_html_()) - 1000)
    assert network._repr_html_().startswith("<iframe") and len(network._repr_html_()) < showing.MOST_BYTES


def test_what_is_too_large_for_a_cell_is_a_still_picture(result, monkeypatch):
    monkeypatch.setattr(showing, "MOST_BYTES", 1000)
    text = result._repr_html_()
    assert "<iframe" not in text and "too large to explore" in text
    pixels = np.array(Image.open(io.BytesIO(base64.b64decode(re.search('base64,(.*?)"', text)[1]))))
    assert (pixels == ImageColor.getrgb(LIGHT.vermilion)).all(axis=2).sum() == len(result.removed)
    monkeypatch.setattr(showing, "drawable", lambda network: False)
    assert re.fullmatch(r"<p.*34 vertices, 78 edges.*too large to draw.*", result.network._repr_html_())


def test_pyvis_gets_the_network_at_our_positions():
    network = SAMPLES["miserables"].load()
    page = network.to_pyvis()
    assert type(page) is pyvis.network.Network
    assert page.get_nodes() == list(network.labels) and _links(page) == set(map(frozenset, network.to_networkx().edges))
    drawn = np.array([(node["x"], -node["y"]) for node in page.nodes])
    assert np.allclose(drawn / np.ptp(drawn), network.positions / np.ptp(network.positions), atol=0.01)
    page.add_node("new")
    page.add_edge("new", "Valjean")
    assert page.neighbors("new") == {"Valjean"}


def test_pyvis_gets_the_factors_and_the_answer(result):
    page = result.factor_graph.to_pyvis()
    squares = [node for node in page.nodes if node["shape"] == "square"]
    neighbours = page.get_adj_list()
    assert [neighbours[node["id"]] for node in squares] == list(map(set, result.factor_graph.factors))
    assert {node["color"] for node in squares if len(neighbours[node["id"]]) == 2} == {LIGHT.edge}
    assert {node["color"] for node in squares if len(neighbours[node["id"]]) > 2} <= set(LIGHT.categories)
    assert {node["id"] for node in result.to_pyvis().nodes if node["shape"] == "image"} == set(result.removed)


def test_pyvis_highlights_the_loop_that_is_asked_for(result):
    (shortest,), (loop,) = (fvsviz.long_loops(result.factor_graph, 1, longest=each) for each in (False, True))
    for thing in (result.network, result.factor_graph, result):
        assert not _links(thing.to_pyvis(), color=LIGHT.text)
        for asked, vertices in ((True, shortest), (loop, loop)):
            ring = nx.Graph(map(tuple, _links(thing.to_pyvis(asked), color=LIGHT.text)))
            assert nx.is_isomorphic(ring, nx.cycle_graph(len(vertices) * (1 + (thing is result.factor_graph))))
            assert set(ring) & set(GRAPH) == set(vertices)


@pytest.mark.parametrize("loop", [3, [0], [0, 1, 0], [0, 99], [[0, 1, 2]], [0, 1, 33]], ids=str)
def test_what_is_no_loop_is_refused(result, loop):
    with pytest.raises(fvsviz.InputError):
        result.factor_graph.to_pyvis(loop)


def test_pyvis_keeps_labels_apart_and_leaves_no_litter(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = fvsviz.as_network([("007", "7"), ("7", "<b href>東")]).to_pyvis()
    page.show("page.html")
    assert page.num_nodes() == 3 and [path.name for path in tmp_path.iterdir()] == ["page.html"]
    assert (tmp_path / "page.html").read_bytes().isascii()
    page.select_menu = True
    assert "TomSelect" in page.generate_html() and not re.search("<b href|popup.innerHTML", page.html)
