"""Weights and attributes of edges, the filters, and the file of vertices."""

import io
import json
import pickle
import random
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
import scipy.io

import fvsviz
from fvsviz.cli import main
from fvsviz.errors import InputError
from fvsviz.files import ReadOptions
from fvsviz.files.reading.edge_values import Texts
from fvsviz.files.reading.limits import LIMITS
from fvsviz.files.reading.reshaping import load_undoable, refiltered, with_vertices
from fvsviz.files.saved.analysis import Analysis, dump, parse
from tests.files.helpers import assert_is, edge_set, load
from tests.files.packing import graph_tool, parquet

LAYERS = (
    "nodedef>name\na\nb\nc\nd\ne\nedgedef>node1,node2,weight DOUBLE,layer VARCHAR,year INT\n"
    "a,b,1,work,2020\nb,a,9,home,2021\nb,c,5,work,2021\nc,c,99,work,2020\nd,e,3,home,2020\nd,e,3,club,\n"
)


def values(network, name):
    pairs = ("-".join(sorted(network.labels[v] for v in edge)) for edge in network.edges.tolist())
    return dict(zip(pairs, network.edge_attributes[name], strict=True))


def written(write, graph):
    write(graph, file := io.BytesIO())
    return file.getvalue()


def matrix(graph):
    return nx.to_numpy_array(graph).tolist()


def rows(graph, form, first=0):
    return "".join(form.format(u + first, v + first, w) for u, v, w in graph.edges(data="weight"))


def as_graph_tool(graph):
    later = [[v for v in graph[u] if v > u] for u in graph]
    return graph_tool(later, [(2, "weight", 4, [graph[u][v]["weight"] for u in graph for v in later[u]])])


WRITERS = {
    "GML": lambda g: written(nx.write_gml, g),
    "GraphML": lambda g: written(nx.write_graphml, g),
    "GEXF": lambda g: written(nx.write_gexf, g),
    "Pajek": lambda g: written(nx.write_pajek, g),
    "Matrix Market": lambda g: written(lambda g, file: scipy.io.mmwrite(file, nx.to_scipy_sparse_array(g)), g),
    "node-link": lambda g: json.dumps(nx.node_link_data(g, edges="links")),
    "adjacency data": lambda g: json.dumps(nx.adjacency_data(g)),
    "cyjs": lambda g: json.dumps(nx.cytoscape_data(g)),
    "dictionaries": lambda g: json.dumps(nx.to_dict_of_dicts(g)),
    "triples": lambda g: json.dumps(list(g.edges(data="weight"))),
    "JSON matrix": lambda g: json.dumps(matrix(g)),
    **{
        f"pandas {orient}": lambda g, orient=orient: nx.to_pandas_edgelist(g).to_json(orient=orient)
        for orient in ("columns", "index", "split", "table", "records")
    },
    "DOT": lambda g: "graph {" + rows(g, "{} -- {} [weight={}]\n") + "}",
    "DL": lambda g: f"dl n {len(g)} format edgelist1\ndata:\n" + rows(g, "{} {} {}\n", 1),
    "DIMACS": lambda g: f"p sp {len(g)} {g.size()}\n" + rows(g, "a {} {} {}\n", 1),
    "METIS": lambda g: (
        f"{len(g)} {g.size()} 1\n" + "".join(" ".join(f"{v + 1} {g[u][v]['weight']}" for v in g[u]) + "\n" for u in g)
    ),
    "GDF": lambda g: "edgedef>node1 INT,node2 INT,weight DOUBLE\n" + rows(g, "{},{},{}\n"),
    "XGMML": lambda g: (
        '<graph xmlns="http://www.cs.rpi.edu/XGMML">'
        + rows(g, '<edge source="{}" target="{}"><att name="weight" type="real" value="{}"/></edge>')
        + "</graph>"
    ),
    "TNTP": lambda g: "<END OF METADATA>\n~ from to weight ;\n" + rows(g, "{} {} {} ;\n", 1),
    "graph-tool": as_graph_tool,
    "CSV": lambda g: "source,target,weight\n" + rows(g, "{},{},{}\n"),
    "Parquet": lambda g: parquet(nx.to_pandas_edgelist(g).to_dict("list")),
}


@pytest.mark.parametrize("name", WRITERS)
def test_weights_are_kept_and_can_be_cut_in_every_format(name):
    graph = nx.karate_club_graph()
    graph.graph.clear()
    data = WRITERS[name](graph)
    for least in (None, 4):
        network, report = load(data, min_weight=least)
        first = min(map(int, network.labels))
        found = {
            (*sorted((int(u) - first, int(v) - first)), w) for u, v, w in network.to_networkx().edges(data="weight")
        }
        assert found == {(*sorted((u, v)), w) for u, v, w in graph.edges(data="weight") if w >= (least or 0)}
        assert (network.n_vertices, network.weight, report.warnings) == (34, "weight", [])
        assert "the algorithms are unweighted" in " ".join(report.changes)


@pytest.mark.parametrize(
    ("text", "name", "expected"),
    [
        ('*Vertices 3\n*Arcs :1 "advice"\n1 2\n*Edges :2\n2 3 4\n', "relation", {"1-2": "advice", "2-3": 2}),
        ("*Vertices 3\n*Edges\n1 2\n2 3 4 c Red\n", "weight", {"1-2": 1, "2-3": 4}),
        ("dl n=3 nm=2 format=el1\nmatrix labels: a, b\ndata:\n1 2\n!\n2 3\n", "relation", {"1-2": "a", "2-3": "b"}),
        (
            "graph { {edge [k=x]; a -- b} b -- {c -- d [k=z]} [k=y]; d -- e }",
            "k",
            {"a-b": "x", "b-c": "y", "b-d": "y", "c-d": "z", "d-e": None},
        ),
        (
            '<graphml><key id="k" for="edge" attr.name="ok" attr.type="boolean"><default>true</default></key><graph>'
            '<edge source="a" target="b"/><edge source="b" target="c"><data key="k">false</data></edge>'
            "</graph></graphml>",
            "ok",
            {"a-b": True, "b-c": False},
        ),
    ],
)
def test_layers_and_defaults_are_kept(text, name, expected):
    assert values(load(text)[0], name) == expected


def test_a_merged_edge_has_the_values_of_its_heaviest_row():
    network, _ = load(LAYERS)
    assert values(network, "weight") == {"a-b": 9, "b-c": 5, "d-e": 3}
    assert values(network, "layer") == {"a-b": "home", "b-c": "work", "d-e": "home"}
    assert pickle.loads(pickle.dumps(load(LAYERS, min_weight=4)[0])).key == load(LAYERS, min_weight=4)[0].key


@pytest.mark.parametrize(
    ("filters", "expected"),
    [
        ({"min_weight": 5}, "a-b b-c d e"),
        ({"where": "layer=work"}, "a-b b-c d e"),
        ({"where": {"layer": "work"}, "min_weight": 2}, "a b-c d e"),  # no one row of a-b has both
        ({"where": {"LAYER": ["club", "work"], "year": 2020.0}}, "a-b c d e"),
        ({"where": ["year="]}, "a b c d-e"),
        ({"weight": "year", "min_weight": 2021}, "a-b b-c d e"),
        ({"largest_component": True}, "a-b b-c"),
        ({"where": "layer=club", "largest_component": True}, "d-e"),
    ],
)
def test_rows_are_filtered_before_they_are_merged(filters, expected):
    saved = dump(Analysis(load(LAYERS)[0]))
    for data in (LAYERS, saved):
        assert_is(load(data, **filters)[0], expected)


@pytest.mark.parametrize("seed", range(20))
def test_filters_agree_with_networkx(seed):
    rng, graph = random.Random(seed), nx.MultiDiGraph()
    graph.add_nodes_from((str(v), {"twice": 2 * v}) for v in range(25))
    for _ in range(90):
        graph.add_edge(*(str(rng.randrange(25)) for _ in "uv"), weight=rng.uniform(-1, 1), layer=rng.choice("xyz"))
    kept = nx.Graph()
    kept.add_nodes_from(graph.nodes(data=True))
    for u, v, row in sorted(graph.edges(data=True), key=lambda edge: edge[2]["weight"]):
        if u != v and row["weight"] >= 0.1 and row["layer"] != "z":
            kept.add_edge(u, v, **row)
    kept = kept.subgraph(max(nx.connected_components(kept), key=len)).copy()
    data = dump(Analysis(fvsviz.Network.from_networkx(graph)))
    found = load(data, min_weight=0.1, where={"layer": ["x", "y"]}, largest_component=True)[0].to_networkx()
    assert (dict(found.nodes(data=True)), nx.to_dict_of_dicts(found)) == (
        dict(kept.nodes(data=True)),
        nx.to_dict_of_dicts(kept),
    )


def test_the_largest_component_keeps_positions_and_groups():
    network = fvsviz.Network.from_edges("abcde", [0, 2, 3], [1, 3, 4], positions=np.arange(10.0).reshape(5, 2))
    network = replace(network.with_clusters(["ab", "de"]), cluster_names=("gone", "kept"))
    part, _ = load(dump(Analysis(network)), largest_component=True)
    assert (part.positions[:, 0].tolist(), part.cluster_names) == ([4, 6, 8], ("kept",))
    assert [part.named(cluster) for cluster in part.clusters] == [["d", "e"]]


@pytest.mark.parametrize(
    ("filters", "message"),
    [
        ({"min_weight": 10}, "leaves no edge.*largest weight is 9"),
        ({"where": ["layer=club", "year=2020"]}, "leaves no edge"),
        ({"where": "layer=Work"}, "Choose from 'work', 'home', 'club'"),
        ({"where": "kind=x"}, "no column or attribute 'kind'.*'layer'"),
        ({"where": "layer"}, "COLUMN=VALUE"),
        ({"weight": "layer"}, "cannot be the weights"),
        ({"min_weight": float("nan")}, "Give a number"),
    ],
)
def test_a_filter_that_cannot_be_met_says_why(filters, message):
    with pytest.raises(InputError, match=message):
        load(LAYERS, **filters)


def test_a_threshold_needs_to_know_the_weights():
    with pytest.raises(InputError, match="no weights"):
        load("a,b\nb,c\n", min_weight=1)
    with pytest.raises(InputError, match=r"'p', 'q' \(--weight\)"):
        load("edgedef>node1,node2,p,q\na,b,1,2\n", min_weight=1)
    network, report = load("edgedef>node1,node2,p\na,b,1\nb,c,3\nc,d,many\n", min_weight=2)
    assert (edge_set(network), "'many'" in report.warnings[0]) == ({frozenset("bc")}, True)


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        (["1", "", "NA", "-2e3"], [1, None, None, -2000]),
        (["0,5", "1,200"], [0.5, 1.2]),
        (["1,200", "7"], ["1,200", "7"]),  # perhaps thousands
        (["007", "7"], ["007", "7"]),
        (["9007199254740993", "1"], ["9007199254740993", "1"]),
        (["1", "x", ""], ["1", "x", None]),
        (["1_0", "2"], ["1_0", "2"]),
    ],
)
def test_a_column_of_text_becomes_numbers_only_if_nothing_is_lost(fields, expected):
    texts, block = Texts(), "".join(f"a\t{field}\n" for field in fields[1:]).encode()
    signs = np.flatnonzero(np.frombuffer(block, np.uint8) < 32)
    texts.add(fields[:1])
    texts.add_spans(block, signs[::2] + 1, signs[1::2])
    assert list(texts()) == expected


def test_too_many_values_cost_attributes_and_not_the_network():
    edges = json.dumps([[0, i, {"weight": i, f"note {i}": "x"}] for i in range(1, 9)])
    network, report = load(edges, limits=replace(LIMITS, attribute_values=16), where="note 7=x")
    assert list(network.edge_attributes) == ["weight", "note 7"]
    assert "too many values" in " ".join(report.changes)


def test_a_filter_on_the_page_is_that_of_the_command_and_can_be_undone_after_saving():
    whole, report = load(LAYERS)
    first = refiltered(whole, report, {"min_weight": 6})
    network, again = refiltered(*first, {"where": ["layer=work"], "largest_component": True})
    direct, said = load(LAYERS, **again.options.given())
    assert (replace(network, origin=None).key, again.changes) == (direct.key, said.changes)
    assert load_undoable(LAYERS.encode(), "network", again.options)[0].key == network.key
    reopened = parse(dump(Analysis(network))).network
    undone, last = refiltered(reopened, again, {})
    assert (reopened.key, undone.key, last) == (network.key, whole.key, report)


EDGES = "Source,Target\n1,2\n2,3\n"
NODES = b"Id,Label,x,y,age\n3,Cleo,0,1,30\n1,Ann,2,3,\n2,Bob,4,5,20\n4,Dan,6,7,40\n"


def test_a_file_of_vertices_gives_names_attributes_and_positions():
    network, report = load(EDGES, vertex_file=io.BytesIO(NODES))
    assert_is(network, "Ann-Bob Bob-Cleo Dan")
    assert network.attributes == {"age": (None, 20, 30, 40), "Id": ("1", "2", "3", "4")}
    assert (network.positions[:, 0].tolist(), report.warnings) == ([2, 4, 0, 6], [])
    assert with_vertices(*load(EDGES), NODES, "nodes.csv", LIMITS)[0].key == network.key
    assert load(EDGES, vertex_file=io.BytesIO(NODES), labels="id")[0].labels == ("1", "2", "3", "4")
    assert load(EDGES, vertex_file=io.BytesIO(NODES), labels="age")[0].labels == ("1", "20", "30", "40")


def test_other_files_of_vertices():
    assert_is(load(EDGES, vertex_file=io.BytesIO(b'1 "Ann"\n2 "Bob"\n3 "Cleo"\n'))[0], "Ann-Bob Bob-Cleo")
    network, _ = load(EDGES, vertex_file=io.BytesIO(b"lat;lon;id\n59;10;1\n60;12;2\n61;14;3\n"))
    np.testing.assert_allclose(network.positions, [[5, 59], [6, 60], [7, 61]])
    network, report = load(EDGES, vertex_file=io.BytesIO(b"id,x,y\n1.0,5,6\n2.0,NA,7\n3.0,8,9\nTotal,13,22\n"))
    assert (network.attributes["y"], "not the positions" in report.warnings[0]) == ((6, 7, 9), True)
    with pytest.raises(InputError, match="No column names this network's vertices"):
        load(EDGES, vertex_file=io.BytesIO(b"id,age\na,50\nb,60\n"))


def test_every_command_that_reads_a_network_shapes_it(tmp_path, capsys):
    (path := tmp_path / "ties.gdf").write_text(LAYERS)
    (nodes := tmp_path / "nodes.csv").write_text("id,name\na,A\nb,B\nc,C\nd,D\ne,E\n")
    flags = ["--weight", "year", "--min-weight", "2021", "--where", "layer=work", "--largest-component"]
    for command in ("info", "cover", "dismantle"):
        assert main([command, str(path), *flags, "--json"]) == 0
        found = json.loads(capsys.readouterr().out)
        found = found.get("network", found) if isinstance(found.get("network"), dict) else found
        assert (found["vertices"], found["edges"]) == (2, 1)
    saved, part = tmp_path / "all.fvsviz", tmp_path / "part.fvsviz"
    assert main(["convert", str(path), str(saved)]) == 0
    assert main(["convert", str(saved), str(part), *flags, "--vertex-file", str(nodes)]) == 0
    assert_is(fvsviz.read(part), "B-C")
    assert ReadOptions(largest_component=False, where=[]).given() == {}
