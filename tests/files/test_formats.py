import csv
import io
import json
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import scipy.io

from fvsviz import files
from fvsviz.errors import InputError
from fvsviz.files.reading.formats import FORMATS
from tests.files.helpers import assert_is, edge_set, load
from tests.files.specimens import SPECIMENS

AWKWARD = Path(__file__).parent / "awkward"
EXPECTED = json.loads((AWKWARD / "expected.json").read_text(encoding="utf-8"))
SAVED_AS = {
    "as it is": lambda text: text.encode(),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 unmarked": lambda text: text.encode("utf-16-be"),
    "old Mac": lambda text: text.replace("\n", "\r").encode(),
    "CR CR LF": lambda text: text.replace("\n", "\r\r\n").encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "padded": lambda text: ("\n" + text.replace("\n", "  \n") + "\n\n").encode(),
    "fenced": lambda text: f"```text\n{text}```\n".encode(),
}


def test_every_format_has_a_specimen():
    assert {name for name, _, _ in SPECIMENS.values()} == set(FORMATS) - {"groups", "gt"}  # tested apart


@pytest.mark.parametrize("name", SPECIMENS)
def test_a_format_is_known_by_content_however_it_was_saved(name):
    expected_format, text, expected = SPECIMENS[name]
    for how, save in SAVED_AS.items():
        for called in (name, "download", "wrong.csv"):
            network, report = load(save(text), called)
            assert (report.format, report.warnings) == (expected_format, []), (how, called)
            assert_is(network, expected)


@pytest.mark.parametrize("name", SPECIMENS)
def test_lines_can_be_skipped_in_every_format(name):
    text = SPECIMENS[name][1]
    assert load(f"Exported in May\nby <me>\n{text}", name, skip_lines=2)[0].key == load(text, name)[0].key


def test_skipped_lines_are_counted_in_a_message():
    with pytest.raises(InputError, match="Line 3 is not valid JSON"):
        load('A title\n{"nodes": [\n{"id": 1},]}', skip_lines=1)


@pytest.mark.parametrize(
    ("text", "weighted"),
    [
        ("[[0, 2, 0], [2, 0, 1], [0, 1, 0]]", True),
        ("[[0, 1, 0], [1, 0, 1], [0, 1, 0]]", False),
        ('{"a": {"b": {"weight": 2}}, "b": {}}', True),
        ('{"a": {"b": 0.5}, "b": {}}', True),
        ('{"a": {"b": {}}, "b": {}}', False),
    ],
)
def test_weights_in_json_are_reported(text, weighted):
    assert load(text)[1].weights_ignored is weighted


@pytest.mark.parametrize("name", EXPECTED)
def test_awkward_files(name):
    expected = EXPECTED[name]
    if "message" in expected:
        with pytest.raises(InputError) as error:
            files.load(AWKWARD / name)
        assert str(error.value) == expected["message"]
    else:
        network, _ = files.load(AWKWARD / name)
        assert list(network.labels) == expected["vertices"]
        assert edge_set(network) == set(map(frozenset, expected["edges"]))


def test_real_files(shared):
    with (shared / "formats" / "expected.tsv").open(encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
    assert rows
    for row in rows:
        data = (shared / "formats" / row["file"]).read_bytes()
        for name in (row["file"], "download"):
            network, report = load(data, name)
            counts = (int(row["vertices"]), int(row["edges"]), [])
            warnings = [warning for warning in report.warnings if "is complete" not in warning]
            assert (network.n_vertices, network.n_edges, warnings) == counts, (row["file"], name)


def _lines(generate):
    return lambda graph: "\n".join(generate(graph))


WRITERS = {
    "edge list": _lines(nx.generate_edgelist),
    "edge list, commas": lambda graph: "\n".join(nx.generate_edgelist(graph, ",", ["weight"])),
    "adjacency list": _lines(nx.generate_adjlist),
    "gml": _lines(nx.generate_gml),
    "graphml": _lines(nx.generate_graphml),
    "gexf": _lines(nx.generate_gexf),
    "pajek": _lines(nx.generate_pajek),
    "node-link": lambda graph: json.dumps(nx.node_link_data(graph, edges="edges")),
    "adjacency data": lambda graph: json.dumps(nx.adjacency_data(graph)),
    "cytoscape": lambda graph: json.dumps(nx.cytoscape_data(graph)),
    "dict of lists": lambda graph: json.dumps(nx.to_dict_of_lists(graph)),
    "pairs": lambda graph: json.dumps(list(graph.edges)),
    "printed pairs": lambda graph: str(list(graph.edges)),
    "pandas edges": lambda graph: nx.to_pandas_edgelist(graph).to_csv(),
    "pandas records": lambda graph: nx.to_pandas_edgelist(graph).to_json(orient="records", lines=True),
    "pandas matrix": lambda graph: nx.to_pandas_adjacency(graph).to_csv(),
    "pandas matrix, no index": lambda graph: nx.to_pandas_adjacency(graph).to_csv(index=False),
    "pandas matrix, printed": lambda graph: nx.to_pandas_adjacency(graph).to_string(),
}


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("make", [nx.karate_club_graph, nx.les_miserables_graph, lambda: nx.wheel_graph(150)])
def test_what_other_programs_write(writer, make):
    graph = make()
    network, _ = load(WRITERS[writer](graph))
    assert edge_set(network) == {frozenset(map(str, edge)) for edge in graph.edges}
    assert network.n_vertices == len(graph)


def test_matrices_from_numpy_and_scipy():
    graph = nx.gnm_random_graph(12, 15, seed=1)
    expected = {frozenset((str(u + 1), str(v + 1))) for u, v in graph.edges}
    for write, matrix in (
        (np.savetxt, nx.to_numpy_array(graph)),
        (scipy.io.mmwrite, nx.to_numpy_array(graph)),
        (scipy.io.mmwrite, np.triu(nx.to_numpy_array(graph))),
        (scipy.io.mmwrite, nx.to_scipy_sparse_array(graph)),
    ):
        write(file := io.BytesIO(), matrix)
        network, _ = load(file.getvalue())
        assert (edge_set(network), network.n_vertices) == (expected, 12)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("dl n=3 format=lowerhalf diagonal=absent\ndata:\n1\n0 1\n", "1-2 2-3"),
        ("dl n=3 format=uh\nlabels embedded\ndata:\na b c\na 0 1 0\nb 0 1\nc 0\n", "a-b b-c"),
        ("dl nr=2, nc=3\nrow labels:\na b\ncolumn labels:\nx y z\ndata:\n1 0 0\n1 1 0\n", "a-x b-x b-y z"),
        ("dl nr=2 nc=2 format=edgelist2\ndata:\n1 1\n2 1\n", "L1-R1 L2-R1 R2"),
        ('DL n=3 nm=2 format=el1\nlabels:\n"a b"\nc\nd\ndata:\n1 2 1\n1 3 0\n!\n2 3 4\n', "a_b-c c-d"),
        ('*vertices 2\n0 "a"\n1 "b"\n*edges\n0 1\n', "a-b"),
        ('*Vertices 2\n1 New York\n2 Rome\n*Arcs :1 "r"\n1 2\n', "New_York-Rome"),
        ('*Vertices 2\n1 "a"\n2 "a"\n*Edges\n1 2\n', "1-2"),
        ("%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2\n", "1-2"),
        ("%%MatrixMarket matrix coordinate real general\n2 3 2\n1 1 1\n2 3 1\n", "L1-R1 L2-R3 R2"),
        ("4 2\n2\n1 4\n\n2\n", "1-2 2-4 3"),
        ("3 3\n2 3\n1 3\n1 2\n", "1-2 2-3 1-3"),
        ("p sp 3 1\na 1 2 7\n", "1-2 3"),
        ('digraph { "a" + "b" -> "say \\"x\\""; 007 -> 7; lone }', 'ab-say_"x" 007-7 lone'),
        ("graph{a,b--c;subgraph s{d e};subgraph s--f}", "a-c b-c d-f e-f"),
        ('{"nodes": [{"id": 1.50}, {"id": 1.5}], "links": [{"source": 1.50, "target": 1.5}]}', "1.50-1.5"),
        ('{"nodes": [{"id": 1}, {"id": 0}, {"id": 2}], "links": [{"source": 0, "target": 2}]}', "0-2 1"),
        ('{"nodes": [{"id": "x"}, {"id": "y"}], "links": [{"source": 0, "target": 1}]}', "x-y"),
        ('{"nodes": [{"name": 1}, {"name": 2}, {"name": 3}], "links": [{"source": 1, "target": 3}]}', "1-3 2"),
        ('{"graph": {"nodes": {"a": {}, "b": {}}, "edges": [{"source": "a", "target": "b"}]}}', "a-b"),
        ('{"nodes": [{"id": 1, "label": "a"}, {"id": 2, "label": "b"}], "edges": [{"from": 1, "to": 2}]}', "1-2"),
        (
            '[{"metaData": []}, {"nodes": [{"@id": 0, "n": "a"}, {"@id": 1, "n": "b"}]},{"edges": [{"s": 0, "t": 1}]}]',
            "a-b",
        ),
        (
            'graph [ node [ id 1 label "AT&T; &amp; \\" ] node [ id 2 label "é" ] edge [ source 1 target 2 ] ]',
            "AT&T;_&_\\-é",
        ),
    ],
)
def test_the_dialects_of_each_format(text, expected):
    network, report = load(text)
    assert_is(network, expected)
    assert report.warnings == []


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("hello\nworld\n", "lists no edge"),
        ('a,b\n"c,d\ne,f\n', "Line 2 opens a quote"),
        ("1 a\n2 b\n#\n1 2\n", "Trivial Graph Format"),
        ("Id,Label\n1,a\n2,b\n", "table of vertices"),
        ("*Vertices 2\n*Edges\n1 3\n", "Line 3 names vertex 3"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n", "announces 2 entries but lists 1"),
        ("dl n=3\ndata:\n0 1 0\n1 0\n", "ends before"),
        ("p cnf 3 1\n1 2 0\n", "not a graph"),
        ("graph [\nnode [ id 1 ]\n", "cut short"),
        ("graph {\na -- b\n", "end of the file"),
        ("<graphml><graph>\n<node id='a'>", "not well-formed"),
        ('{"nodes": [\n{"id": 1},]}', "Line 2 is not valid JSON"),
        ('{"error": "not found"}', "no network"),
        ('{"edges": [["a", "\\ud800"]]}', "no character"),
        ("<!DOCTYPE html>\n<html><body>a b</body></html>", "web page"),
        ('<?xml version="1.0"?><svg/>', "not a known network"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n", "Git LFS"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(text, message):
    with pytest.raises(InputError, match=message):
        load(text)


def test_attributes_and_positions_are_kept():
    network, _ = load(SPECIMENS["pajek.net"][1])
    assert network.positions.tolist() == [[0.1, -0.2], [0.3, -0.2], [0.2, -0.4], [0.2, -0.9]]
    assert load(SPECIMENS["project.paj"][1])[0].attributes == {"kind": (1, 1, 2, 2)}
    assert load(SPECIMENS["graph.graphml"][1])[0].attributes == {"kind": (2, 1, 1, 1)}
    assert load(SPECIMENS["graph.gexf"][1])[0].attributes == {"kind": (2, 1, 1, 1)}
    assert load(SPECIMENS["metis.graph"][1])[0].attributes == {"weight": (5, 5, 5, 6)}
    assert load(SPECIMENS["graph.dot"][1])[0].attributes["cluster"] == ("cluster_0",) * 3 + (None,)
    assert load(SPECIMENS["out.konect"][1])[0].attributes == {"side": (1, 1, 2, 2)}


def test_labels_can_be_taken_from_ids_or_an_attribute():
    text = SPECIMENS["graph.gexf"][1]
    network, _ = load(text, labels="id")
    assert (network.labels, network.attributes["label"]) == (tuple("1234"), tuple("abcd"))
    with pytest.raises(InputError, match="the same 'kind'"):
        load(text, labels="kind")


def test_read_takes_a_path_or_an_open_file_and_warns(tmp_path):
    path = tmp_path / "東 edges.csv"
    path.write_bytes(b"Source,Target\np,q\nr,\n")
    with path.open("rb") as stream:
        for file in (path, str(path), stream):
            with pytest.warns(UserWarning, match="Line 3: a row without a target"):
                assert files.read(file).name == "東 edges"
    with pytest.raises(InputError, match="Cannot read"):
        files.read(tmp_path / "absent.csv")
