"""Choosing among a table's readings, and saying so where the choice is close."""

import csv
import json
import shlex
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

from fvsviz import cli, files
from tests.files.helpers import assert_is, edge_set, load
from tests.files.table_writing import written

TABLES = Path(__file__).parent / "tables"
EXPECTED = json.loads((TABLES / "expected.json").read_text())


@pytest.mark.parametrize("name", EXPECTED)
def test_tiny_tables(name):
    expected, (network, report) = EXPECTED[name], files.load(TABLES / name)
    assert (network.n_vertices, network.n_edges) == (expected["vertices"], expected["edges"])
    assert sorted(network.labels) == expected.get("labels", sorted(network.labels))
    if expected.get("must_warn"):
        assert "--min-weight" in report.warnings[0]
    elif not expected.get("warning_is_enough"):
        assert report.warnings == []


def test_real_tables(shared):
    with (shared / "tables" / "real" / "expected.tsv").open(encoding="utf-8") as table:
        for row in csv.DictReader(table, delimiter="\t"):
            network, _ = files.load(shared / "tables" / "real" / row["file"])
            assert (network.n_vertices, network.n_edges) == (int(row["vertices"]), int(row["edges"])), row["file"]


def test_a_table_gives_its_network_or_a_warning():
    """Warning of everything would pass, so nine in ten must be right without a word, and all with customary names."""
    seeds, quiet = range(300), 0
    for seed in seeds:
        text, edges, customary = written(seed)
        network, report = load(text)
        right = edge_set(network) == edges
        assert right or report.warnings, f"seed {seed} is misread in silence:\n{text[:300]}"
        assert not customary or (right and not report.warnings), f"seed {seed}: {report.warnings}"
        quiet += right and not report.warnings
    assert quiet >= 0.9 * len(seeds)


@pytest.mark.parametrize(
    ("text", "other"),
    [
        ("90 1 2\n90 2 3\n91 3 1\n92 1 4\n92 4 2\n", "90-1 90-2 91-3 92-1 92-4"),
        ("Boss,Minion\na,b\nb,c\nc,a\n", "a-b b-c a-c"),
        ("a b c\nb c\nc d\n", "a-b b-c c-d"),
        ("director,actor,film\nAl,Bo,Up\nAl,Cy,Jaws\nDi,Bo,Heat\nEd,Fay,Heat\n", "Al-Up Al-Jaws Di-Heat Ed-Heat"),
    ],
)
def test_the_runner_up_is_named_with_flags_that_choose_it(text, other, tmp_path, capsys):
    rival = load(text)[1].runner_up
    network, report = load(text, **rival.options.given())
    assert_is(network, other)
    assert report.runner_up is None
    (path := tmp_path / "table").write_text(text)
    cli.main(["info", str(path), "--json", *shlex.split(rival.warning.rpartition("(")[2].removesuffix(")."))])
    assert json.loads(capsys.readouterr().out)["edges"] == network.n_edges


def test_the_sample_is_not_just_the_top():
    """Its first thousand rows have one source, which could be any constant."""
    edges = [(0, v) for v in range(1, 1000)] + list(nx.gnm_random_graph(1000, 3000, seed=1).edges)
    network, report = load("".join(f"{u} {v} {1 + (u * v + v) % 997}\n" for u, v in edges))
    assert edge_set(network) == {frozenset(map(str, edge)) for edge in edges}
    assert report.warnings == []


def test_names_beside_ids_are_no_other_network():
    rows = [f"{u},{v},Name {u},Name {v}\n" for u, v in nx.karate_club_graph().edges]
    network, report = load("id1,id2,name1,name2\n" + "".join(rows))
    assert (network.n_edges, report.warnings) == (78, [])


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("".join(f"{u},{v},0.{u}{v}\n" for u, v in combinations(range(1, 8), 2)), "is complete.*--min-weight"),
        ("0,1\n1,0\n1,1\n" * 400, "1,200 rows gave only 2 vertices"),
        ("".join(f"{i},{i}\n" for i in range(30)) + "1,2\n", "30 of 31 rows join a vertex to itself"),
        ("u,v,weight\n" + "".join(f"{i},{i + 1},{i % 2}\n" for i in range(20)), "Many rows have 0 in 'weight'"),
    ],
)
def test_unlikely_results_are_said(text, warning, tmp_path):
    (path := tmp_path / "table").write_text(text)
    with pytest.warns(UserWarning, match=warning):
        files.read(path, columns=(1, 2))


def test_a_threshold_ends_the_warning():
    network, report = files.load(TABLES / "correlation.csv", options=files.ReadOptions(min_weight=0.5))
    assert (network.n_edges, report.warnings) == (9, [])


@pytest.mark.parametrize(("no", "yes"), [("0", "1"), ("0.0", "2.5"), ("NA", "3"), ("FALSE", "TRUE"), ("no", "yes")])
def test_where_every_pair_is_listed_zero_is_no_tie(no, yes):
    rows = [f"{u},{v},{yes if u + v in ('ab', 'bc') else no}\n" for u, v in combinations("abcde", 2)]
    network, report = load("ego,alter,knows\n" + "".join(rows))
    assert_is(network, "a-b b-c d e")
    assert report.warnings == []


def test_elsewhere_zero_is_a_weight():
    assert_is(load("from,to,cost\na,b,0\nb,c,2\nc,a,1\n")[0], "a-b b-c a-c")


@pytest.mark.parametrize(
    ("text", "weight", "attributes"),
    [
        ("a b 0.5\nb c 2\n", "weight", ["weight"]),
        ("0.5 a b\n2 b c\n", "weight", ["weight"]),
        ("a b 1500000000\nb c 1500000020\n", None, ["column 3"]),
        (",from,to,year,country,calls\n0,a,b,2020,UK,0.5\n1,b,c,2021,UK,2\n", "calls", ["year", "country", "calls"]),
        ("from,to,x,x\na,b,p,q\nb,c,p,q\n", None, ["x", "x (4)"]),
        (",a,b,c\na,0,0.5,0\nb,0.5,0,2\nc,0,2,0\n", "weight", ["weight"]),
        ("a pp b\nb pd c\n", None, ["interaction"]),
    ],
)
def test_the_other_columns_are_kept(text, weight, attributes):
    _, report = load(text)
    assert (report.weight, report.edge_attributes) == (weight, attributes)
    if weight:
        assert edge_set(load(text, min_weight=1)[0]) == {frozenset("bc")}


def test_a_name_within_a_label_does_not_make_the_header_an_edge():
    rows = "".join(f"The hoard {i},Town {i % 40},{400 + i % 9}\n" for i in range(300))
    assert load("hoard,mint,year\n" + rows)[1].header_line == 1


def test_weights_stay_with_their_edges_in_plain_blocks_and_others():
    lines = [f"{i},{i + 1},{i % 7},kind {i % 3}\n" + "# remark\n" * (i == 20_000) for i in range(40_000)]
    network, _ = load("from,to,cost,kind\n" + "".join(lines), min_weight=6, where="kind=kind 1")
    assert edge_set(network) == {frozenset((str(i), str(i + 1))) for i in range(13, 40_000, 21)}


def test_a_spreadsheet_s_error_is_a_missing_weight(tmp_path):
    (tmp_path / "ties.csv").write_text("source,target,weight\nAnn,Bob,#DIV/0!\nBob,Cleo,2\nCleo,Dan,0.5\n")
    edges = files.read(tmp_path / "ties.csv").to_networkx().edges(data="weight")
    assert [weight for _, _, weight in edges] == [None, 2, 0.5]


@pytest.mark.parametrize(("header", "warns"), [("drug_id,gene_id", True), ("user_id,friend_id", False)])
def test_the_ids_of_two_nouns_may_number_different_things(header, warns):
    _, report = load(header + "\n1,2\n2,3\n3,1\n4,1\n5,2\n3,5\n")
    assert any("--bipartite" in warning for warning in report.warnings) == warns


def test_namesakes_in_a_two_mode_matrix_stay_apart():
    network, report = load(",Chess,Choir,Judo\nAnn,1,0,0\nAnn,0,1,1\nAnn (2),1,1,0\nBob,1,0,1\nCleo,0,0,1\n")
    assert (network.labels[:4], network.n_edges) == (("Ann", "Ann (3)", "Ann (2)", "Bob"), 8)
    assert "'Ann'" in report.warnings[0]
