import csv
import io
import os
import shlex

import networkx as nx
import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import fvsviz
from fvsviz import exports, files
from fvsviz.cli import main
from fvsviz.errors import InputError
from fvsviz.exports import Subject, export
from fvsviz.files.spreadsheet import csv_bytes
from fvsviz.files.writing.atomic import write_atomically
from fvsviz.files.writing.kinds import KINDS
from fvsviz.files.writing.recipes import command_recipe, python_recipe
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import Rows
from tests.files.helpers import edge_set, load

AWKWARD = [
    *("", " ", " a", "a b", "007", "7", "1", "2", "1.0", "-1", "+1", "=1+1", "'=1", "@x", "\tx"),
    *("'", '"', '""', "\\", '\\"'),
    *("a,b", "a;b", "a\nb", "a\r\nb", "\r", "#x", "# x", "%", "//", "source", "target", "vertex", "Total", "NA", "n0"),
    *("<b>&amp;", "]]>", "東", "\xa0", "\ufeff", "{}", "(1, 2)", "*Vertices 3", "graph [", "```", "factor 1", "\u2028"),
]
labels = st.sampled_from(AWKWARD) | st.text(st.characters(exclude_categories=("Cs", "Cc", "Cn")), max_size=5)
values = st.sampled_from([st.booleans(), st.integers(-(2**62), 2**62), st.floats(allow_nan=False), labels])


@st.composite
def networks(draw, rich=False):
    names = draw(st.lists(labels, unique=True, max_size=7))
    n = len(names)
    ends = draw(st.lists(st.tuples(st.integers(0, n - 1), st.integers(0, n - 1)), max_size=12)) if n else []
    extras = {}
    if rich and n:
        columns = {
            name: draw(st.lists(draw(values) | st.none(), min_size=n, max_size=n))
            for name in draw(st.sets(labels | st.sampled_from(["label", "name"]), max_size=2))
        }
        extras["attributes"] = {
            name: tuple(column) for name, column in columns.items() if set(column) != {None} and name not in ("x", "y")
        }
        extras["positions"] = draw(st.none() | st.just(np.arange(2.0 * n).reshape(n, 2) / 7))
        extras["clusters"] = draw(st.none() | st.just(Rows.from_lists([range(n), [n - 1]])))
    return Network.from_edges(names, [u for u, _ in ends], [v for _, v in ends], name="network", **extras)


@given(networks(), st.sampled_from([".csv", ".tsv", ".txt"]))
@example(Network.from_edges(["a", "source", "target"], [0, 1], [1, 2]), ".csv")
@example(Network.from_edges(["", " "], [0], [1]), ".tsv")
@example(Network.from_edges(["a", "b", "Total", "1 2"], [0], [1]), ".csv")
def test_an_edge_list_reads_back_the_same(network, extension):
    again, _ = load(export(Subject(network), "edges", extension), f"x{extension}")
    assert (set(again.labels), edge_set(again)) == (set(network.labels), edge_set(network))


def test_an_edge_list_keeps_the_order_of_vertices_that_came_from_one():
    graph = nx.gnm_random_graph(200, 300, seed=3)
    network, _ = load("".join(f"{u} {v}\n" for u, v in graph.edges))
    assert load(export(Subject(network), "edges", ".txt"))[0].key == network.key


@given(networks(rich=True), st.sampled_from(["graphml", "gexf", "analysis"]))
def test_a_network_reads_back_whole(network, kind):
    again, _ = load(export(Subject(network), kind))
    assert (again.labels, again.shape_key, dict(again.attributes)) == (
        network.labels,
        network.shape_key,
        dict(network.attributes),
    )
    assert np.array_equal(again.positions, network.positions)
    assert [row.tolist() for row in again.clusters or ()] == [row.tolist() for row in network.clusters or ()]


@given(networks(rich=True), st.sampled_from(["graphml", "gexf"]))
def test_networkx_reads_our_xml(network, kind):
    graph = getattr(nx, f"read_{kind}")(io.BytesIO(export(Subject(network), kind)))
    graph = _by_label(graph, "label_" if kind == "graphml" and "label" in network.attributes else "label", network)
    assert (tuple(graph), set(map(frozenset, graph.edges))) == (network.labels, edge_set(network))


def _by_label(graph, attribute, network):
    """Where a label cannot be an id, an attribute holds it."""
    changed = [node for node in graph if node not in network.labels]
    return nx.relabel_nodes(graph, {node: graph.nodes[node][attribute] for node in changed})


@given(networks())
def test_orders_and_covers_read_back_the_same(network):
    result = fvsviz.dismantle(network, "fcorehd", cap=1)
    subject = Subject.of(result)
    for known in (network, None):
        assert files.read_labels(export(subject, "order"), known) == result.removed
        for kind in ("cover", "cover-json"):
            assert files.read_clusters(export(subject, kind), known) == result.factor_graph.factors
    bipartite = _by_label(nx.read_graphml(io.BytesIO(export(subject, "factor-graph"))), "label", network)
    factors = [sorted(bipartite[node]) for node, kind in bipartite.nodes(data="kind") if kind == "factor"]
    assert factors == list(map(sorted, result.factor_graph.factors))


@given(st.lists(labels, min_size=1))
def test_no_cell_is_a_formula(texts):
    data = csv_bytes(["label", "number"], [[text, -2.5] for text in texts]).decode("utf-8-sig")
    rows = list(csv.reader(io.StringIO(data, newline="")))[1:]
    for text, (cell, number) in zip(texts, rows, strict=True):
        assert number == "-2.5" and cell in (text, "'" + text)
        assert not cell.lstrip().startswith(("=", "+", "-", "@")) or cell[1:].replace(".", "", 1).isdigit()
        assert not cell.startswith(("\t", "\r"))


@pytest.fixture(scope="module")
def result():
    return fvsviz.dismantle(nx.les_miserables_graph(), cap=8)


def _table(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


def test_replaying_the_exported_order_gives_its_curve(result):
    graph, rows = nx.les_miserables_graph(), _table(export(Subject.of(result), "order"))
    for row in rows:
        graph.remove_node(row["vertex"])
        assert int(row["largest_component"]) == max(map(len, nx.connected_components(graph)))
    assert int(rows[-1]["largest_component"]) <= 8


def test_the_exported_curves_are_true(result):
    graph, rows = nx.les_miserables_graph(), _table(export(Subject.of(result), "curves"))
    for row in rows:
        graph.remove_nodes_from([row["vertex"]])
        assert int(row["network_core_size"]) == len(nx.k_core(graph, 2))
    assert (rows[0]["step"], rows[-1]["core_size"], rows[-1]["loops_left"]) == ("0", "0", "0")


@pytest.mark.parametrize("kind", ["graphml", "gexf"])
def test_the_exported_network_carries_the_result(result, kind):
    graph = getattr(nx, f"read_{kind}")(io.BytesIO(export(Subject.of(result), kind)))
    steps = nx.get_node_attributes(graph, "removal_step")
    assert sorted(steps, key=steps.get) == result.removed
    for node, cluster in nx.get_node_attributes(graph, "cluster").items():
        assert node in result.factor_graph.factors[cluster - 1]
    graph.remove_nodes_from(steps)
    pieces = nx.utils.groups(nx.get_node_attributes(graph, "component")).values()
    assert set(map(frozenset, pieces)) == set(map(frozenset, nx.connected_components(graph)))


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_is_written(result, kind, tmp_path):
    path = tmp_path / f"out{KINDS[kind].extensions[0]}"
    exports.write(result, path, kind)
    if kind == "analysis":
        assert files.read(path).n_edges == 254
    else:
        assert (b"fv-" if kind == "handout" else b"Valjean") in path.read_bytes()


def test_a_label_that_xml_cannot_hold_is_named(tmp_path):
    with pytest.raises(InputError, match=r"'a\\x1b' holds a control character"):
        exports.write(Network.from_edges(["a\x1b"], [], []), tmp_path / "x.graphml")
    assert not list(tmp_path.iterdir())


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    write_atomically(path := tmp_path / "x.csv", "old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        write_atomically(path, "new")
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


@pytest.mark.filterwarnings("ignore:.*Most labels are numbers")
def test_the_recipes_repeat_the_run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    names = {0: "-x", 1: "it's", 33: '$(a) "b"'}
    rows = [["kind", "p", "q"], *(["k", *edge] for edge in nx.relabel_nodes(nx.karate_club_graph(), names).edges)]
    name, reading = "-my file.csv", files.ReadOptions(columns=(2, 3), header=True)
    with open(name, "w", newline="") as file:
        csv.writer(file).writerows(rows)
    network, _ = files.load(tmp_path / name, options=reading)
    choices = {
        "cap": 5,
        "seed": 3,
        "beta": 4.5,
        "cost": "degree",
        "protected": ["-x"],
        "remove_first": ["it's", names[33]],
    }
    result = fvsviz.dismantle(network, cover="cliques:3", **choices)
    exec(python_recipe(name, reading, network, result.options), scope := {})
    assert (scope["result"].options, scope["result"].removed) == (result.options, result.removed)
    assert (
        main([*shlex.split(command_recipe(name, reading, network, result.options))[1:], "--output", "order.csv"]) == 0
    )
    assert files.read_labels("order.csv") == result.removed
