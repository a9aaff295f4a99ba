"""Our GraphML and GEXF, held to the rules of their schemas and to what Cytoscape and Gephi do with them."""

import io
from dataclasses import replace

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from lxml import etree
from scipy.spatial import KDTree

import fvsviz
from fvsviz.datasets.samples import SAMPLES
from fvsviz.exports import Subject, export
from fvsviz.graph.network import Network
from tests.files.helpers import load
from tests.files.test_writing import labels, networks

TOKEN = etree.XMLSchema(
    etree.XML('<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="t" type="NMTOKEN"/></schema>')
)


def _is_token(text):
    element = etree.Element("t")
    element.text = text
    return TOKEN.validate(element) and text == text.strip(" \t\r\n")


def _graphml(thing, kind="graphml"):
    return etree.XML(export(Subject.of(thing), kind))


@given(networks(rich=True), st.sampled_from(["graphml", "factor-graph"]))
@example(
    Network.from_edges(["a b", "a_b", "Zoë", "😀", "ǅ", "·", ""], [0], [1], attributes={"--": (1,) * 7}), "graphml"
)
def test_ids_and_names_are_distinct_tokens(network, kind):
    root = _graphml(fvsviz.cover(network, "edges"), kind)
    assert all(map(_is_token, root.xpath("//@id | //@source | //@target | //@key | //@attr.name")))
    ids = [node.get("id") for node in root.iter("{*}node")]
    assert len(set(ids)) == len(ids) and set(root.xpath("//@source | //@target")) <= set(ids)
    assert all(label == identifier for label, identifier in zip(network.labels, ids, strict=False) if _is_token(label))


def test_cytoscape_finds_names_and_no_desc_before_the_graph():
    graph = nx.Graph([("Mr. Hi", "a"), ("a", "<b>")], name="My club")
    nx.set_node_attributes(graph, "mine", "Cluster")
    nx.set_node_attributes(graph, 2**70, "serial")
    root = _graphml(fvsviz.dismantle(graph, cap=1))
    assert {etree.QName(desc.getparent()).localname for desc in root.iter("{*}desc")} == {"graph", "node"}
    assert root.findtext("{*}graph/{*}desc") == "My club"
    assert [node.findtext("{*}desc", node.get("id")) for node in root.iter("{*}node")] == list(graph)
    types = {key.get("attr.name").lower(): key.get("attr.type") for key in root.iter("{*}key")}
    assert len(types) == len(root.findall("{*}key")) and types["serial"] == "string"


def _in_gephi(data):
    """The positions and the radius after its import, which scales equal sizes to 4, and the positions with them."""
    nodes = list(etree.XML(data).iter("{*}node"))
    rows = [
        [*(node.find("{*}position").get(axis) for axis in "xy"), node.find("{*}size").get("value")]
        if node.find("{*}position") is not None
        else [node.findtext(f"{{*}}data[@key='{key}']") for key in ("x", "y", "size")]
        for node in nodes
    ]
    values = np.array(rows, float)
    (size,) = set(values[:, 2])
    return values[:, :2], values[:, :2] * 4 / size


@pytest.mark.parametrize("kind", ["graphml", "gexf"])
@pytest.mark.parametrize("name", SAMPLES)
def test_gephi_draws_the_vertices_apart(name, kind):
    network = SAMPLES[name].load()
    written, scaled = _in_gephi(export(Subject(network), kind))
    for positions, radius in ((written, 10), (scaled, 4)):
        assert np.median(KDTree(positions).query(positions, 2)[0][:, 1]) > 2 * radius


@pytest.mark.parametrize("kind", ["graphml", "gexf"])
def test_a_map_keeps_its_coordinates(kind):
    town = np.array([(x, y) for x in range(5) for y in range(5)]) / 1000 + (8.5, 47.4)
    network = replace(fvsviz.as_network(nx.grid_2d_graph(5, 5)), positions=town)
    written, scaled = _in_gephi(export(Subject(network), kind))
    assert np.array_equal(written, town) and 20 < np.ptp(scaled[:, 0]) / 4 < 100


@settings(max_examples=25)
@given(
    st.dictionaries(labels, st.lists(labels | st.none(), min_size=3, max_size=3), max_size=2),
    st.sampled_from(["weight", "Value"]),
    st.sampled_from(["graphml", "gexf"]),
)
def test_the_edges_keep_their_attributes(columns, weight, kind):
    frame = pd.DataFrame({"source": [0, 0, 1], "target": [1, 2, 2], weight: [2, 1e300, 0.5]})
    for name, values in columns.items():
        frame[f"{name} note"] = pd.Series(values, dtype=object)
    network = fvsviz.as_network(frame)
    data = export(Subject(network), kind)
    given_values = {name: list(values) for name, values in network.edge_attributes.items() if set(values) != {None}}
    assert (
        given_values.items() <= {name: list(values) for name, values in load(data)[0].edge_attributes.items()}.items()
    )
    graph = getattr(nx, f"read_{kind}")(io.BytesIO(data))
    assert [value for *_, value in graph.edges(data="weight" if kind == "gexf" else weight)] == [2, 1e300, 0.5]


@pytest.mark.parametrize("extension", [".csv", ".tsv"])
def test_a_table_keeps_the_edges_attributes(extension):
    graph = nx.Graph([("=a", "b", {"target": "=1+1", "weight": -2.5}), ("b", "c", {"@note": "x,\ty", "weight": 3})])
    graph.add_node("alone")
    data = export(Subject.of(fvsviz.as_network(graph)), "edges", extension)
    table = pd.read_csv(io.BytesIO(data), sep="," if extension == ".csv" else "\t", encoding="utf-8-sig")
    assert list(table.columns) == ["source", "target", "weight", "target (file)", "'@note"]
    assert table.astype(object).fillna("").to_numpy().tolist()[0] == ["'=a", "b", -2.5, "'=1+1", ""]
    again, _ = load(data, f"x{extension}")
    assert (again.labels, again.n_edges) == (tuple(graph), 2)


@pytest.mark.parametrize("kind", ["graphml", "gexf"])
def test_groups_keep_their_names(kind):
    clubs, _ = load("Chess --> go: a, b, c\nChoir: c, d\n", format="groups")
    again, _ = load(export(Subject(clubs), kind))
    assert (again.cluster_names, fvsviz.cover(again).cover) == (("Chess --> go", "Choir"), "own")


def test_the_first_release_s_files_are_still_known():
    old = """<graphml><desc>Written by fvsviz. The ids are the labels.</desc>
    <key id="d0" for="node" attr.name="name" attr.type="string"/>
    <graph><node id="n0"><data key="d0">Ann</data></node></graph></graphml>"""
    assert load(old)[0].labels == ("n0",)


@pytest.mark.parametrize("note", ["[1]", '{"scale": 0}', '{"scale": "a"}', '{"names": 3}', '{"labels": [1]}', "{"])
def test_a_damaged_note_is_passed_over(note):
    text = f'<graphml><!--Written by fvsviz. {note}--><graph><edge source="a" target="b"/></graph></graphml>'
    assert load(text)[0].labels == ("a", "b")
