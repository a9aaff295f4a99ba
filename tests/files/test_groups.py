import io
import json
import random
from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fvsviz
from fvsviz.errors import InputError
from fvsviz.files.reading.limits import LIMITS
from tests.files.fuzzing import SMALL_LIMITS, damaged
from tests.files.helpers import assert_is, edge_set, load

# Three papers, of which q lies within p.
PAPERS = {"p": "abc", "q": "ab", "r": "cd"}
LINKS = [(paper, author) for paper, authors in PAPERS.items() for author in authors]
JOINED, KEPT = "a-b a-c b-c c-d", {"p": set("abc"), "r": set("cd")}
MATRIX = "1 1 1 0\n1 1 0 0\n0 0 1 1\n"


def hif(groups, **parts):
    incidences = [{"edge": name, "node": node} for name, members in groups.items() for node in members]
    return json.dumps({**parts, "incidences": incidences})


def groups_of(network):
    return {name: set(network.named(row)) for name, row in zip(network.cluster_names, network.clusters, strict=True)}


def by_networkx(write, mark=None):
    graph = nx.Graph((author, paper) if i % 2 else (paper, author) for i, (paper, author) in enumerate(LINKS))
    if mark:
        nx.set_node_attributes(graph, {node: mark(node not in PAPERS) for node in graph}, "bipartite")
    write(graph, file := io.BytesIO())
    return file.getvalue().decode()


# The papers are on the first side of each.
TWO_MODE = {
    "table.csv": "paper,author\n" + "".join(f"{paper},{author}\n" for paper, author in LINKS),
    "matrix.csv": ",a,b,c,d\np,1,1,1,0\nq,1,1,0,0\nr,0,0,1,1\n",
    "lists.txt": "p: a, b, c\nq: a, b\nr: c, d\n",
    "pajek.net": '*Vertices 7 3\n1 "p"\n2 "q"\n3 "r"\n4 "a"\n5 "b"\n6 "c"\n7 "d"\n*Matrix\n' + MATRIX,
    "ucinet.dl": "DL NR=3 NC=4\nROW LABELS:\np,q,r\nCOLUMN LABELS:\na,b,c,d\nDATA:\n" + MATRIX,
    "marked.graphml": by_networkx(nx.write_graphml, bool),
    "marked.gml": by_networkx(nx.write_gml, int),
    "marked.gexf": by_networkx(nx.write_gexf, int),
}
NUMBERED_LINKS = "1 1\n1 2\n1 3\n2 1\n2 2\n3 3\n3 4\n"
NUMBERED = {
    "plain.txt": NUMBERED_LINKS,
    "out.konect": "% bip unweighted\n" + NUMBERED_LINKS,
    "sparse.mtx": "%%MatrixMarket matrix coordinate pattern general\n3 4 7\n" + NUMBERED_LINKS,
    "lists.dl": "DL NR=3 NC=4 FORMAT=EDGELIST2\nDATA:\n" + NUMBERED_LINKS,
    "lists.txt": "1: 1 2 3\n2: 1 2\n3: 3 4\n",
}
LISTED = {
    "papers.hif.json": hif(PAPERS),
    "old.json": json.dumps({"node-data": {"a": {}}, "edge-dict": {name: list(of) for name, of in PAPERS.items()}}),
    "papers.groups": "# Papers\np: a, b, c\nq: a, b\nr: c, d\n",
    "sets.gmt": "p\tthe first, of three\ta\tb\tc\nq\t\ta\tb\nr\tna\tc\td\n",
}


@pytest.mark.parametrize("name", TWO_MODE)
def test_either_side_of_two_mode_data_can_hold_the_groups(name):
    network, report = load(TWO_MODE[name], name, groups="first")
    assert_is(network, JOINED)
    assert (groups_of(network), network.attributes.keys() - {"label"}) == (KEPT, set())
    assert report.to_json()["groups"] == {"read": 3, "kept": 2, "folded": 1, "too_small": 0}
    assert report.warnings == []
    turned, _ = load(TWO_MODE[name], name, groups="second")
    assert_is(turned, "p-q p-r")
    assert sorted(map(sorted, groups_of(turned).values())) == [["p", "q"], ["p", "r"]]


@pytest.mark.parametrize("name", TWO_MODE)
def test_without_the_choice_both_sides_are_vertices_and_the_report_tells_of_them(name):
    network, report = load(TWO_MODE[name], name)
    assert edge_set(network) == set(map(frozenset, LINKS))
    assert (network.clusters, "groups" in report.to_json()) == (None, False)
    assert report.sides[0].endswith("p, q, r") and report.sides[1].endswith("a, b, c …")


@pytest.mark.parametrize("name", NUMBERED)
def test_groups_and_members_may_use_the_same_numbers(name):
    network, _ = load(NUMBERED[name], name, groups="first")
    assert groups_of(network) == {"1": set("123"), "3": set("34")}
    assert_is(network, "1-2 1-3 2-3 3-4")


@pytest.mark.parametrize("text", ["a,b\nb,c\nc,d\nd,a\n", "hub,a\nhub,b\nhub,c\n", "a,b\nc,d\n"])
def test_an_ordinary_network_is_not_taken_for_two_mode(text):
    assert load(text)[1].sides == []


def test_unmarked_sides_are_found_if_the_network_is_connected_and_refused_if_it_has_none():
    assert groups_of(load("graph { p -- a -- q -- b -- p -- c -- r -- d }", groups="first")[0]) == KEPT
    for text in ("graph { a -- b -- c -- a }", "graph { a -- b -- c; d -- e -- f }"):
        with pytest.raises(InputError, match="does not have two sides"):
            load(text, groups="first")


def test_members_keep_their_attributes_and_groups_may_share_a_name():
    nodes = [{"id": i, "data": {"name": "Chess", "what": "club"}} for i in (1, 2)]
    nodes += [{"id": name, "data": {"name": name.title(), "what": "pupil", "age": 9}} for name in ("al", "bo", "cy")]
    edges = [[1, "al"], ["bo", 1], [2, "bo"], [2, "cy"]]
    network, _ = load(json.dumps({"nodes": nodes, "edges": edges}), groups="first")
    assert_is(network, "Al-Bo Bo-Cy")
    assert (network.cluster_names, network.attributes) == (("Chess", "Chess"), {"age": (9, 9, 9)})


def test_filters_choose_among_memberships():
    text = "user,film,weight\nal,Up,5\nbo,Up,4\ncy,Up,1\ncy,It,5\ndi,It,5\n"
    network, report = load(text, groups="second", min_weight=4)
    assert groups_of(network) == {"Up": {"al", "bo"}, "It": {"cy", "di"}}
    assert "The filter kept 4 of 5 memberships." in report.filtered
    assert groups_of(load(text, groups="second", min_weight=4, largest_component=True)[0]) == {"Up": {"al", "bo"}}


@pytest.mark.parametrize("name", LISTED)
def test_formats_that_list_groups(name):
    for saved in (LISTED[name].encode(), LISTED[name].replace("\n", "\r\n").encode("utf-16")):
        network, report = load(saved, name)
        assert_is(network, JOINED)
        assert (groups_of(network), report.warnings) == (KEPT, [])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a b c\n\nc d\ne\n", {"line 1": {"a", "b", "c"}, "line 3": {"c", "d"}}),
        ("Al Fry, Bo Day,Cy\nCy, Di\nEd Roe\n", {"line 1": {"Al Fry", "Bo Day", "Cy"}, "line 2": {"Cy", "Di"}}),
        (
            "Fry, A.; Day, B.\nRoe, E.; Day, B.;;\n",
            {"line 1": {"Fry, A.", "Day, B."}, "line 2": {"Roe, E.", "Day, B."}},
        ),
        ('"Fry, A." b\nb c\n', {"line 1": {"Fry, A.", "b"}, "line 2": {"b", "c"}}),
        ("GO:1\tGO:2\n007\t7\n", {"line 1": {"GO:1", "GO:2"}, "line 2": {"007", "7"}}),
        (
            "Loops: a survey, revised: a b\nEmpty:\nb c\n",
            {"Loops: a survey, revised": {"a", "b"}, "line 3": {"b", "c"}},
        ),
        ('Chess: "Fry: A.", b\nChoir: b, c\n', {"Chess": {"Fry: A.", "b"}, "Choir": {"b", "c"}}),
    ],
)
def test_one_group_a_line(text, expected):
    assert groups_of(load(text, format="groups")[0]) == expected


@pytest.mark.parametrize(("text", "label"), [("a,b,NA\nc,d,NA\ne,f,a\n", "NA"), ("Cléo,Al\nCle\u0301o,Bo\n", "Cléo")])
def test_padding_and_a_second_spelling_get_a_warning(text, label):
    assert label in load(text, format="groups")[1].warnings[0]


def test_hif_gives_labels_attributes_places_and_names():
    nodes = [{"node": i, "attrs": {"name": name, "tags": ["x", "y"], "x": i, "y": 0.5}} for i, name in enumerate("abc")]
    edges = [{"edge": "7", "attrs": {"title": "Seven"}}, {"edge": "empty"}]
    text = hif({"7": [0, 1, 1], 7: [1, 2]}, nodes=nodes, edges=edges, **{"network-type": "directed"})
    network, report = load(text)
    assert groups_of(network) == {"Seven": {"a", "b"}, "7": {"b", "c"}}
    assert (network.attributes, network.positions[2].tolist()) == ({"tags": ("x; y",) * 3}, [2, 0.5])
    assert report.directed and report.groups["too_small"] == 1 and "1 repeated membership dropped." in report.changes


def test_hif_keeps_a_number_and_its_text_apart_and_says_so():
    network, report = load(hif({"p": [1, "1"]}))
    assert network.n_edges == 1 and "both as a number and as text" in report.warnings[0]


def test_a_network_with_an_attribute_called_incidences_is_no_hypergraph():
    network, report = load('{"nodes": [{"id": "a", "incidences": [1]}, {"id": "b"}], "edges": [["a", "b"]]}')
    assert (report.format, network.n_edges, network.clusters) == ("json", 1, None)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"incidences": [{"edge": 1, "node": 1}, {"edge": 1}]}', 'Record 2 of "incidences" lacks an id'),
        ('{"incidences": [], "nodes": {"a": 1}}', '"nodes" is a list'),
        ('{"incidences": [{"edge": "\\ud800", "node": 1}]}', "no character"),
    ],
)
def test_faulty_hif_is_refused_with_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        load(text)


@settings(max_examples=150, deadline=None, derandomize=True)
@given(st.lists(st.frozensets(st.sampled_from("abcdefg"), min_size=1), min_size=1, max_size=12))
def test_members_are_joined_and_just_the_groups_within_others_are_folded(groups):
    network, report = load(hif({str(i): sorted(members) for i, members in enumerate(groups)}))
    assert edge_set(network) == {frozenset(pair) for members in groups for pair in combinations(members, 2)}
    outer = {members for members in groups if len(members) > 1 and not any(members < other for other in groups)}
    assert groups_of(network) == {str(groups.index(members)): members for members in outer}
    assert report.groups["folded"] == sum(len(members) > 1 for members in groups) - len(outer)


def test_too_many_edges_are_refused_before_any_is_made_and_the_largest_group_is_named(monkeypatch):
    monkeypatch.delattr("fvsviz.files.reading.groups.members._shared")
    text = "Pair: 1 2\nEveryone: " + " ".join(map(str, range(20_000)))
    with pytest.raises(
        InputError, match=r"50,000,000\. The largest group is 'Everyone' with 20,000 members, then 'Pair'"
    ):
        load(text, format="groups")


def test_the_limit_counts_an_edge_once_however_many_groups_share_it():
    text = "\n".join(" ".join(group) for group in combinations("abcdefgh", 4))
    assert load(text, format="groups", limits=replace(LIMITS, edges=280))[0].n_edges == 28
    ring = "\n".join(" ".join(str((i + j) % 60) for j in range(12)) for i in range(0, 60, 3))
    edges = load(ring, format="groups")[0].n_edges
    assert load(ring, format="groups", limits=replace(LIMITS, edges=edges))[0].n_edges == edges
    with pytest.raises(InputError, match="The largest group is 'line 1' with 12"):
        load(ring, format="groups", limits=replace(LIMITS, edges=edges - 1))


@pytest.mark.parametrize("name", LISTED)
@pytest.mark.parametrize(("limit", "word"), [({"vertices": 3}, "vertices"), ({"edges": 5}, "memberships")])
def test_the_other_limits_hold(name, limit, word):
    with pytest.raises(InputError, match=f"{word} or more, over the limit"):
        load(LISTED[name], name, replace(LIMITS, **limit))


@pytest.mark.parametrize(
    ("name", "text"), [*LISTED.items(), *TWO_MODE.items(), *NUMBERED.items()], ids=lambda x: x[:12]
)
def test_a_damaged_file_gives_groups_that_hold_every_edge_or_a_message(name, text, rounds=60):
    rng = random.Random(name)
    for _ in range(rounds):
        try:
            network, _ = load(damaged(text.encode(), rng), name, SMALL_LIMITS, groups=rng.choice(["first", "second"]))
        except InputError:
            continue
        assert len(network.numbers) == network.n_vertices and len(network.cluster_names) == len(network.clusters)
        pairs = {pair for row in network.clusters for pair in combinations(row.tolist(), 2)}
        assert pairs == set(map(tuple, network.edges.tolist()))


@pytest.mark.parametrize(
    ("name", "counts"),
    [("publications.hif.json", (1960, 4698, 533, 471, 96, 3092)), ("diseasome.json", (516, 550, 938, 255, 32, 184))],
)
def test_real_hypergraphs(shared, name, counts):
    network, report = load((shared / "groups" / name).read_bytes(), name)
    loops = [fvsviz.cover(network).cycle_rank, fvsviz.cover(network, "edges").cycle_rank]
    assert (network.n_vertices, network.n_edges, report.groups["read"], len(network.clusters), *loops) == counts
