"""Groups as the default cover, their names in exports, and covers as HIF."""

import csv
import json

import networkx as nx
import pytest
import xgi

import fvsviz
from fvsviz.cli import main
from fvsviz.covers.groups import factor_names
from fvsviz.datasets.generators import GENERATORS
from fvsviz.datasets.samples import SAMPLES
from fvsviz.files import read_clusters
from tests.files.helpers import load

CLUBS = "Chess: a, b, c, d, e\n=Choir <b>: e, f\nDrama: f, g, a\n"
NAMED = {"Chess": set("abcde"), "=Choir <b>": set("ef"), "Drama": set("afg")}


@pytest.fixture
def clubs():
    return load(CLUBS, format="groups")[0]


def test_groups_are_the_default_cover_and_clusters_that_were_added_are_not(clubs):
    assert (fvsviz.cover(clubs).cover, fvsviz.cover(clubs).cycle_rank) == ("own", 1)
    assert len(fvsviz.dismantle(clubs, cap=5).feedback_set) == 1
    assert fvsviz.cover(clubs, "cliques:4").cover == "cliques:4"
    assert fvsviz.cover(clubs.with_clusters([["a", "b"]])).cover == "cliques:4"
    assert fvsviz.cover(GENERATORS["teams"].generate(GENERATORS["teams"].resolve({}))).cover == "cliques:4"


@pytest.mark.parametrize("command", ["cover", "dismantle"])
def test_the_command_line_takes_groups_as_the_cover(command, tmp_path, capsys):
    (path := tmp_path / "clubs.csv").write_text("pupil,club\n" + "".join(f"{v},{c}\n" for c in NAMED for v in NAMED[c]))
    for flags, expected in ((["--groups", "second"], "own"), ([], "cliques:4")):
        assert main([command, str(path), "--json", *flags]) == 0
        assert json.loads(capsys.readouterr().out)["cover"] == expected


def test_a_factor_of_any_cover_bears_the_name_of_the_group_with_its_members(clubs):
    graph = fvsviz.cover(clubs, "cliques:3")
    named = {name: set(members) for name, members in zip(factor_names(graph), graph.factors, strict=True) if name}
    assert named == {name: NAMED[name] for name in ("=Choir <b>", "Drama")}
    assert factor_names(fvsviz.cover(nx.cycle_graph(3))) is None


def test_exports_keep_the_names(clubs, tmp_path):
    graph = fvsviz.cover(clubs)
    for name, kind in (("a.csv", None), ("a.json", None), ("a.graphml", "factor-graph"), ("b.graphml", None)):
        fvsviz.write(graph, tmp_path / name, kind)
    rows = list(csv.DictReader((tmp_path / "a.csv").read_text("utf-8-sig").splitlines()))
    assert {row["vertex"] for row in rows if row["name"] == "Drama"} == NAMED["Drama"]
    assert not any(row["name"].startswith("=") for row in rows)
    record = json.loads((tmp_path / "a.json").read_text())
    assert dict(zip(record["names"], map(set, record["factors"]), strict=True)) == NAMED
    assert set(nx.read_graphml(tmp_path / "a.graphml")["Chess"]) == NAMED["Chess"]
    assert nx.read_graphml(tmp_path / "b.graphml").nodes["g"]["group"] == "Drama"


@pytest.mark.parametrize("name", ["a.hif", "a.hif.json", "a.fvsviz"])
def test_groups_come_back_whole(clubs, name, tmp_path):
    network = clubs.with_attribute("name", "ABCDEFG")
    fvsviz.write(fvsviz.cover(network), tmp_path / name)
    back = fvsviz.read(tmp_path / name)
    assert (back.labels, back.shape_key, back.attributes) == (network.labels, network.shape_key, network.attributes)
    assert back.cluster_names == tuple(NAMED)


@pytest.mark.parametrize("cover", ["edges", "cliques:4", "maximal", "communities"])
def test_xgi_reads_any_cover_back(cover, tmp_path):
    graph = nx.relabel_nodes(nx.karate_club_graph(), {0: "007", 1: 'é "x"'})
    graph.add_node("alone", node=1, score=float("inf"))
    run = fvsviz.dismantle(graph, cover=cover, cap=5)
    fvsviz.write(run, path := tmp_path / "cover.hif")
    hypergraph = xgi.read_hif(path)
    assert set(hypergraph.nodes) == set(map(str, graph))
    assert hypergraph.edges.members() == [set(map(str, members)) for members in run.factor_graph.factors]
    assert hypergraph.nodes["007"]["club"] == "Mr. Hi"
    assert {node for node in hypergraph.nodes if hypergraph.nodes[node]["removed"]} == set(map(str, run.removed))


@pytest.mark.parametrize("name", ["a.hif", "a.csv"])
def test_an_exported_cover_serves_as_clusters(clubs, name, tmp_path):
    fvsviz.write(fvsviz.cover(clubs), tmp_path / name)
    assert list(map(set, read_clusters(tmp_path / name, clubs))) == list(NAMED.values())


def test_xgi_reads_the_names_even_where_two_are_alike(tmp_path):
    fvsviz.write(load("A: a b\nA: b c\nB: c d\n", format="groups")[0], path := tmp_path / "a.hif")
    hypergraph = xgi.read_hif(path)
    assert [hypergraph.edges[edge].get("name", edge) for edge in hypergraph.edges] == ["A", "A", "B"]
    assert fvsviz.read(path).cluster_names == ("A", "A", "B")


def test_what_xgi_writes_is_read(tmp_path):
    hypergraph = xgi.read_hif(SAMPLES["languages"].path)
    xgi.write_hif(hypergraph, path := tmp_path / "a.json")
    assert nx.utils.edges_equal(fvsviz.read(path).to_networkx().edges, xgi.to_graph(hypergraph).edges)
