"""Adjacency lists and bare matrices as programs write them."""

import networkx as nx
import pandas as pd
import pytest

from tests.files.helpers import assert_is, edge_set, load

GRAPHS = {"small": nx.karate_club_graph(), "beyond the sample": nx.connected_watts_strogatz_graph(900, 4, 0.5, seed=1)}
ROWS = {
    "plain": "{v} {blanks}",
    "colon": "{v}: {blanks}",
    "degree": "{v} {degree} {blanks}",
    "ended": "{v}: {blanks} -1",
    "degree, ended": "{v} {degree} {blanks} -1",
    "tab, commas": "{v}\t{commas}",
    "pipe, blanks": "{v}|{blanks}",
    "quoted": '{v},"{commas}"',
}


def written(graph, row):
    def line(v):
        named = list(map(str, graph[v]))
        return row.format(v=v, degree=len(named), blanks=" ".join(named), commas=",".join(named))

    return "".join(f"{line(v)}\n" for v in graph)


def assert_gives(network, graph):
    assert edge_set(network) == {frozenset(map(str, edge)) for edge in graph.edges}
    assert set(network.labels) == set(map(str, graph))


@pytest.mark.parametrize("row", ROWS)
@pytest.mark.parametrize("name", GRAPHS)
def test_a_list_gives_its_network_with_or_without_a_count_above(name, row):
    graph = GRAPHS[name]
    network, report = load(written(graph, ROWS[row]))
    assert_gives(network, graph)
    assert report.warnings == []
    network, report = load(f"{len(graph)}\n{written(graph, ROWS[row])}")
    assert_gives(network, graph)
    assert [(each["lines"], each["reason"][:9]) for each in report.to_json()["skipped"]] == [([1], "it counts")]


@pytest.mark.parametrize("counts", ["34 78", "34 156", "34\n78"])
def test_the_edges_may_be_counted_too(counts):
    network, report = load(f"{counts}\n{written(GRAPHS['small'], ROWS['plain'])}")
    assert_gives(network, GRAPHS["small"])
    assert "--no-header" in report.warnings[0]


@pytest.mark.parametrize(("first", "options"), [("34 5", {}), ("34 78", {"header": False})])
def test_a_first_row_that_counts_nothing_is_a_vertex(first, options):
    network, _ = load(f"{first}\n{written(GRAPHS['small'], ROWS['plain'])}", **options)
    assert frozenset(first.split()) in edge_set(network)


def test_a_hub_that_ends_every_row_is_kept():
    graph = nx.Graph([*nx.relabel_nodes(GRAPHS["small"], lambda v: v + 1).edges, *((v, 0) for v in range(1, 35))])
    assert_gives(load(written(graph, ROWS["colon"]))[0], graph)


@pytest.mark.parametrize("name", GRAPHS)
def test_a_column_of_python_lists(name):
    graph = nx.relabel_nodes(GRAPHS[name], "Person {}".format)
    network, report = load(
        pd.DataFrame({"who": list(graph), "friends": [list(graph[v]) for v in graph]}).to_csv(index=False)
    )
    assert_gives(network, graph)
    assert report.warnings == [] and report.header_line == 1


def test_a_title_above_lists_in_cells():
    network, report = load(f"Our club\n\nmember,friends\n{written(GRAPHS['small'], ROWS['quoted'])}")
    assert_gives(network, GRAPHS["small"])
    assert report.warnings == [] and report.header_line == 3


def test_names_of_several_words_are_no_lists():
    text = "child,parent\nAnn,Bo\nBo,Cy\nCy,Ann Bo Cy\nDi,Ann Bo\nAnn Bo,Di\nEd,Bo\n"
    assert_is(load(text)[0], "Ann-Bo Bo-Cy Cy-Ann_Bo_Cy Di-Ann_Bo Ed-Bo")


@pytest.mark.parametrize("top", ["{n}", "{n} {n}", "{n} {m}", "Our network"])
@pytest.mark.parametrize("n", [12, 150])
def test_a_bare_matrix_under_its_size_or_a_title(n, top):
    graph = nx.relabel_nodes(nx.gnm_random_graph(n, 3 * n, seed=n), lambda v: v + 1)
    rows = (" ".join(str(int(graph.has_edge(u, v))) for v in graph) for u in graph)
    network, report = load("\n".join([top.format(n=n, m=3 * n), *rows]))
    assert_gives(network, graph)
    assert len(report.warnings) == 1 and "Line 1 skipped" in report.warnings[0]
