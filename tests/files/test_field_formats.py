"""graph-tool, XGMML, GDF, Parquet, graph6 and TNTP, and small points of Pajek, DL and JSON."""

import gzip
import io
import json
import lzma
import random
import struct
from dataclasses import replace

import networkx as nx
import pandas as pd
import pyarrow as pa
import pytest

from fvsviz.errors import InputError
from fvsviz.files.reading.limits import LIMITS
from tests.files.helpers import assert_is, edge_set, load
from tests.files.packing import PACKINGS, graph_tool, parquet
from tests.files.specimens import NAMED, SPECIMENS

TRIANGLE_AND_TAIL = [[1, 2], [2], [3], []]


@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize("pack", [bytes, gzip.compress, lzma.compress, PACKINGS["bzip2"], PACKINGS["zstd"]])
def test_graph_tool_with_every_type_of_property(order, pack):
    one_and_a_half = struct.pack("<QQ", 3 << 62, 16383)[:: 1 if order == "<" else -1]
    properties = [
        (0, "about", 13, [["x", "y"]]),
        (1, "pickled", 14, ["cos\nsystem"] * 4),
        (1, "name", 6, "abcd"),
        (1, "_pos", 11, [[v, 1] for v in range(4)]),
        (1, "tags", 9, [[1, 2], [], [3], []]),
        (1, "size", 5, [one_and_a_half] * 4),
        *((2, f"kind {kind}", kind, [1, 0, 1, 1]) for kind in range(5)),
        (2, "id", 3, [2**60 + 1] * 4),
    ]
    network, report = load(pack(graph_tool(TRIANGLE_AND_TAIL, properties, order, directed=True)))
    assert_is(network, NAMED)
    assert network.attributes == {"tags": ("1, 2", None, "3", None), "size": (1.5,) * 4}
    assert [list(values) for values in network.edge_attributes.values()] == [[1, 0, 1, 1]] * 5 + [[2**60 + 1] * 4]
    assert (network.positions[3].tolist(), report.directed, report.warnings) == ([3, -1], True, [])


@pytest.mark.parametrize("n", [255, 256, 65535, 65536])
def test_graph_tool_widens_its_vertex_numbers(n):
    assert edge_set(load(graph_tool([[n - 1], *[[]] * (n - 1)]))[0]) == {frozenset(("0", str(n - 1)))}


def test_a_binary_file_that_is_cut_short_is_refused():
    gt = graph_tool(TRIANGLE_AND_TAIL, [(2, "weight", 4, [1, 2, 3, 4])])
    for data in (gt, PACKINGS["zstd"](gt), parquet({"source": ["a"], "target": ["b"]})):
        for size in range(15, len(data), 7):
            with pytest.raises(InputError, match="cut short"):
                load(data[:size])


def test_binary_formats_keep_to_the_limits():
    for data in (graph_tool(TRIANGLE_AND_TAIL), parquet({"source": list("aabc"), "target": list("bccd")})):
        for limit in ({"vertices": 3}, {"edges": 2}):
            with pytest.raises(InputError, match="over the limit"):
                load(data, limits=replace(LIMITS, **limit))
    long = pa.DictionaryArray.from_arrays([0] * 100_000, ["x" * 100_000])
    for data in (parquet({"source": long, "target": long}, store_schema=False), PACKINGS["zstd"](bytes(10**7))):
        with pytest.raises(InputError, match="unpacks to more"):
            load(data, limits=replace(LIMITS, ratio_from_bytes=10**6))


def test_parquet_as_pandas_writes_it():
    def saved(frame, **options):
        frame.to_parquet(file := io.BytesIO(), **options)
        return file.getvalue()

    labels = ["#1", 'a "b"', "c\td", "007"]
    frame = pd.DataFrame({"source": labels[:3], "target": labels[1:], "tags": [[1], [], [2]]}, index=[5, 9, 7])
    delta = {"use_dictionary": False, "column_encoding": {"source": "DELTA_BYTE_ARRAY"}}
    for data in (saved(frame), saved(frame, **delta), saved(frame.set_index(["source", "target"]), compression="zstd")):
        network, report = load(data)
        assert (network.labels, network.n_edges, report.warnings) == (tuple(labels), 3, [])
    assert_is(load(saved(pd.DataFrame({"u": [1e10, 2], "v": [2, 3]})))[0], "10000000000-2 2-3")
    assert_is(load(saved(nx.to_pandas_adjacency(nx.path_graph("abcd"))))[0], "a-b b-c c-d")
    assert_is(load("PAR1,PAR2\nPAR2,PAR3\n")[0], "PAR1-PAR2 PAR2-PAR3")


@pytest.mark.parametrize("write", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
def test_graph6_agrees_with_networkx(write):
    rng = random.Random(0)
    for n in [*range(2, 20), *[2, 4, 8, 16] * 8, 62, 63, 64, 200]:
        graph = nx.gnp_random_graph(n, rng.random() ** 2, rng)
        network, report = load(write(graph, header=rng.random() < 0.5))
        assert (network.n_vertices, report.format, report.self_loops) == (n, "graph6", 0)
        assert network.edges.tolist() == sorted(map(sorted, graph.edges))


def test_graph6_with_directions_several_graphs_or_a_wrong_length():
    assert_is(load("&DI?AO?\n")[0], "0-2 0-4 1-3 3-4")
    assert "only the first" in load("Bw\nCx\n")[1].warnings[0]
    assert load("Bw\nCx\n", sheet="2")[0].n_vertices == 4
    with pytest.raises(InputError, match="wrong length"):
        load("Dh\n", "cut.g6")
    assert_is(load("A|B\nB|C\n")[0], "A-B B-C")


def test_gdf_quotes_and_defaults():
    network, report = load(
        "nodedef> name VARCHAR, Label VARCHAR(32), Modularity Class INTEGER default 7\n"
        "1, 'O'Brien, Pat', 3\n2,\"say \"\"hi\"\"\",\n3,'it\\'s'\n4,007\n"
        "edgedef>directed BOOLEAN,node1,node2\ntrue,1,'2'\n"
    )
    assert network.labels == ("O'Brien, Pat", 'say "hi"', "it's", "007")
    assert (network.attributes, network.n_edges) == ({"Modularity Class": (3, 7, 7, 7)}, 1)
    assert (report.directed, report.warnings) == (True, [])
    assert "quote it" in load("nodedef>name,label\n1,Lee, Ann\n2,Bob\nedgedef>node1,node2\n1,2\n")[1].warnings[0]


def test_xgmml_keeps_attributes_and_forgives_a_bare_ampersand():
    network, _ = load(SPECIMENS["cyto.xgmml"][1].replace('label="c"', 'label="R&D &amp; more"'))
    assert network.labels[2] == "R&D & more"
    assert network.attributes == {"kind": (2, None, None, None), "aka": (None, "p, q", None, None)}


def test_tntp_nodes_and_trips():
    head = "<NUMBER OF NODES> 3\n<END OF METADATA>\n"
    assert_is(load(f"{head}1 2 ;\n")[0], "1-2 3")
    assert_is(load(f"{head}70 80 ;\n80 2 ;\n")[0], "70-80 80-2")
    nodes = io.BytesIO(b"Node\tX\tY\t;\n1\t0\t5\t;\n2\t1\t6\t;\n3\t2\t7\t;\n")
    network, _ = load(f"{head}1 2 ;\n", vertex_file=nodes)
    assert (network.positions[2].tolist(), network.attributes) == ([2, 7], {})
    with pytest.raises(InputError, match="trips between zones"):
        load(f"{head}Origin 1\n 2 : 100.0;\n")


def test_pajek_decodes_characters_and_dl_needs_no_equals_sign():
    assert load('*Vertices 2\n1 "&#201;mile"\n2 "R&D"\n*Edges\n1 2\n')[0].labels == ("Émile", "R&D")
    assert_is(load("dl nr 2, nc 3\ndata:\n1 0 1\n0 1 0\n")[0], "L1-R1 L1-R3 L2-R2")
    assert_is(load("dl n 2\nlabels:\nn 5\ndata:\n0 1\n1 0\n")[0], "n-5")


@pytest.mark.parametrize("first", [0, 1])
def test_json_lists_of_neighbours(first):
    for graph in (nx.petersen_graph(), nx.star_graph(5), nx.complete_graph(4)):
        network, _ = load(json.dumps([[v + first for v in graph[u]] for u in graph]))
        assert edge_set(network) == {frozenset(str(v + first) for v in edge) for edge in graph.edges}
