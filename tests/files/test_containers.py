"""Archives and workbooks, and the limits."""

import gzip
import tracemalloc
from dataclasses import replace
from pathlib import Path

import pytest

from fvsviz.errors import InputError
from fvsviz.files.reading.limits import LIMITS
from tests.files.helpers import assert_is, load
from tests.files.packing import EDGES, PACKINGS, workbook, zipped
from tests.files.specimens import SPECIMENS


@pytest.mark.parametrize("packing", PACKINGS)
def test_packed_files(packing):
    data = PACKINGS[packing](EDGES)
    network, report = load(data)
    assert_is(network, "a-b b-c")
    assert report.facts["Format"] == f"Edge list in {packing}"
    with pytest.raises(InputError, match="damaged"):
        load(data[: len(data) * 2 // 3])


def test_an_archive_of_several_networks_asks():
    data = zipped({"x/one_edges.csv": EDGES, "x/two_edges.csv": b"p,q\n"})
    with pytest.raises(InputError, match=r"one_edges.*two_edges.*--member"):
        load(data)
    assert_is(load(data, member="two_edges.csv")[0], "p-q")


def test_a_member_is_chosen_in_whichever_layer_holds_it():
    outer = zipped({"one.zip": zipped({"x.csv": EDGES}), "two.zip": zipped({"y.csv": b"p,q\n"})})
    network, report = load(outer, member="two.zip")
    assert_is(network, "p-q")
    assert report.members == ["one.zip", "two.zip"]
    inner = zipped({"all.zip": zipped({"x.csv": EDGES, "y.csv": b"p,q\n"})})
    assert_is(load(inner, member="y.csv")[0], "p-q")
    for data in (outer, inner, zipped({"x.csv": EDGES})):
        with pytest.raises(InputError, match=r"no single member 'z\.csv'"):
            load(data, member="z.csv")


def test_a_table_of_vertices_beside_the_edges_is_joined():
    edges, nodes = (
        [["Source", "Target"], ["a", "b"]],
        [["Id", "Age", "x", "y"], ["b", 7, 0, 1], ["a", 9, 2, 3], ["c", None, 4, 5]],
    )
    as_csv = lambda rows: "\n".join(",".join("" if x is None else str(x) for x in row) for row in rows)  # noqa: E731
    for data in (zipped({"nodes.csv": as_csv(nodes), "edges.csv": as_csv(edges)}), workbook(Nodes=nodes, Edges=edges)):
        network, report = load(data)
        assert (network.labels, network.attributes, report.warnings) == (("a", "b", "c"), {"Age": (9, 7, None)}, [])
        assert network.positions.tolist() == [[2, 3], [0, 1], [4, 5]]


@pytest.mark.parametrize("encoding", ["cp1250", "utf-8"])
def test_the_chosen_encoding_settles_the_table_of_vertices_too(encoding):
    edges, nodes = "from,to\nŁódź,a\na,b\n", "id,size\nŁódź,1\na,2\nb,3\n"
    data = zipped({"edges.csv": edges.encode("cp1250"), "nodes.csv": nodes.encode(encoding)})
    network, report = load(data, encoding="cp1250")
    assert (network.labels, network.attributes, report.warnings) == (("Łódź", "a", "b"), {"size": (1, 2, 3)}, [])


def test_a_table_of_vertices_is_not_guessed_at_or_left_out_in_silence():
    _, report = load(zipped({"edges.csv": EDGES, "nodes.csv": "id,town\na,Orléans\nb,Metz\n".encode("cp1252")}))
    assert "'nodes.csv': The file is not UTF-8" in report.warnings[0]
    _, report = load(zipped({"edges.csv": EDGES, "nodes.npy": b"\x93NUMPY\1\0v\0{"}))
    assert (report.changes, report.warnings) == (["'nodes.npy' was not used: it cannot be read as text."], [])


def test_workbooks():
    rows = [["Our ties"], [], [None, "FROM", "To"], [None, 1.0, " 007 "], [None, "007", 'say "x", y']]
    assert_is(load(workbook(Data=rows))[0], '1-007 007-say_"x",_y')
    assert_is(load(workbook(Data=[[None, "a", "b"], ["a", 0, 1], ["b", 1, 0]]))[0], "a-b")
    assert_is(load(workbook(Data=[["a,b"], ["b,c"]]))[0], "a-b b-c")
    assert_is(load((Path(__file__).parent / "awkward" / "old-excel.xls").read_bytes())[0], "1-007 007-Café")
    assert_is(load(workbook(About=[["Our ties"]], Data=[["a", "b"]]))[0], "a-b")
    two = workbook(One=[["a", "b"]], Two=[["p", "q"]])
    assert "only the first was read" in load(two)[1].warnings[0]
    assert_is(load(two, sheet="Two")[0], "p-q")


def _nested(layers):
    return gzip.compress(_nested(layers - 1)) if layers else EDGES


HUGE = 4_000_000_000
BOMB = '<!DOCTYPE graphml [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml><graph><node id="&b;"/></graph></graphml>'


@pytest.mark.parametrize(
    ("content", "name", "message"),
    [
        (f"*Vertices {HUGE}\n*Edges\n1 2\n", "x", "4,000,000,000 vertices"),
        (f"%%MatrixMarket matrix coordinate pattern general\n{HUGE} {HUGE} 1\n1 2\n", "x", "4,000,000,000 vertices"),
        (f"%%MatrixMarket matrix coordinate pattern general\n9 9 {HUGE}\n1 2\n", "x", "4,000,000,000 edges"),
        ("%%MatrixMarket matrix array real general\n9000000 9000000\n1\n", "x", "ends before"),
        (f"p edge {HUGE} 1\ne 1 2\n", "x", "4,000,000,000 vertices"),
        (f"dl n={HUGE}\ndata:\n0\n", "x", "4,000,000,000 vertices"),
        ("dl n=9000000\ndata:\n0\n", "x", "ends before"),
        (f"{HUGE} 1\n2\n1 3\n", "x.graph", "4,000,000,000 vertices"),
        (BOMB, "x", "XML entities"),
        ("<graphml>" + "<graph>" * 5000, "x", "nesting"),
        ("[" * 100_000, "x", "nesting"),
        ("graph [ " + "a [ " * 5000, "x", "nesting"),
        ("graph " + "{" * 5000, "x", "nesting"),
        (_nested(6), "x", "layers"),
    ],
    ids=lambda value: str(value)[:20] if isinstance(value, str) else "bytes",
)
def test_what_is_past_a_limit_is_refused_before_it_takes_memory(content, name, message):
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=message):
            load(content, name)
        assert tracemalloc.get_traced_memory()[1] < 30e6
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("packing", PACKINGS)
def test_an_archive_that_unpacks_too_far_is_refused(packing):
    with pytest.raises(InputError, match="unpacks to more"):
        load(PACKINGS[packing](b"0" * 1_000_000), limits=replace(LIMITS, ratio_from_bytes=100_000, ratio=20))


def test_edges_that_multiply_are_counted_first():
    side = "{" + " ".join(map(str, range(1000))) + "}"
    with pytest.raises(InputError, match="1,000,000 edges"):
        load(f"graph {{ {side} -- {side} }}", limits=replace(LIMITS, edges=10))


@pytest.mark.parametrize("name", SPECIMENS)
def test_every_format_keeps_to_the_limits(name):
    for limit in ({"vertices": 3}, {"edges": 2}, {"file_bytes": 9}):
        with pytest.raises(InputError, match="over the limit"):
            load(SPECIMENS[name][1], name, replace(LIMITS, **limit))
