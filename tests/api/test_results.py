import inspect
import re
from statistics import median

import networkx as nx
import pytest

import fvsviz

GRAPH = nx.les_miserables_graph()


@pytest.fixture(scope="module")
def result():
    return fvsviz.dismantle(GRAPH, cap=8, cost="degree", protected="Javert")


def test_the_table_of_vertices_is_true(result):
    table = result.to_frame()
    assert table["degree"].to_dict() == table["cost"].to_dict() == dict(GRAPH.degree)
    assert list(table.index[table["protected"]]) == ["Javert"]
    assert list(table[table["removed"]].sort_values("removal_step").index) == result.removed
    assert list(table["feedback_step"].dropna().sort_values().index) == result.feedback_set
    pieces = nx.connected_components(GRAPH.subgraph(set(GRAPH) - set(result.removed)))
    assert set(map(frozenset, table.groupby("component").groups.values())) == set(map(frozenset, pieces))


def test_the_table_keeps_own_nodes_and_attributes():
    graph = nx.grid_2d_graph(2, 3)
    nx.set_node_attributes(graph, "mine", "removed")
    table = fvsviz.dismantle(graph, cap=2, cost=range(6)).to_frame()
    assert list(table.index) == list(graph) and set(table["removed (file)"]) == {"mine"}
    assert list(table.filter(like="cost").columns) == ["cost"] and list(table["cost"]) == list(range(6))


def test_the_plot_shows_the_curves(result):
    assert [list(line.y) for line in result.plot().data] == [list(result.trace.core_sizes), list(result.curve)]
    assert [list(line.y) for line in result.plot("loops").data] == [list(result.trace.loops_left)]
    assert len(fvsviz.dismantle(GRAPH, "degree").plot().data) == 1
    with pytest.raises(fvsviz.InputError, match="Choose from answer, core"):
        result.plot("size")


def test_compare_gives_the_medians_of_the_single_runs():
    choices, fractions = {"cap": 6, "cost": "degree", "protected": "Valjean"}, []
    clusters = nx.community.louvain_communities(GRAPH, seed=0)
    table = fvsviz.compare(
        GRAPH,
        ["fcorehd", "random"],
        "cliques:3",
        clusters=clusters,
        seeds=3,
        seed=4,
        progress=lambda _, fraction: fractions.append(fraction),
        **choices,
    )
    assert list(table.index) == ["FCoreHD(3)", "FCoreHD(own)", "Random"] and "FCoreHD" in table.attrs["verdict"]
    for row, cover in zip(table.itertuples(), ("cliques:3", clusters, "edges"), strict=True):
        runs = [fvsviz.dismantle(GRAPH, row.algorithm, cover, seed=seed, **choices) for seed in (4, 5, 6)]
        assert (row.cost, row.removed) == (median(run.cost for run in runs), median(len(run.removed) for run in runs))
    assert fractions == sorted(fractions) and (fractions[0], fractions[-1]) == (0, 1)


@pytest.mark.parametrize(
    ("choices", "cause"),
    [
        ({"cover": "edges"}, "Write `covers`"),
        ({"caps": 3}, "no keyword `caps`"),
        ({"covers": [[0, 1]]}, "`clusters=`"),
        ({"algorithms": []}, "nothing to compare"),
        ({"seeds": [1, 2]}, "whole numbers"),
        ({"cost": "attribute:price"}, "no vertex attribute 'price'"),
    ],
    ids=str,
)
def test_compare_names_what_it_cannot_use(choices, cause):
    with pytest.raises(fvsviz.InputError, match=cause):
        fvsviz.compare(nx.path_graph(3), **choices)


def test_a_run_that_fails_costs_only_its_row():
    with pytest.warns(UserWarning, match="needs clusters"):
        assert list(fvsviz.compare(nx.path_graph(3), "fcorehd", ["own", "edges"], seeds=1).index) == ["FCoreHD(edges)"]


def test_progress_is_shown_only_if_asked(capsys):
    fvsviz.dismantle(GRAPH)
    assert capsys.readouterr() == ("", "")
    fvsviz.dismantle(GRAPH, progress=True)
    assert re.fullmatch(r"\rBuilding the cover 0%.*\r +\r", capsys.readouterr().err)
    stages = []
    fvsviz.dismantle(GRAPH, progress=lambda stage, fraction: stages.append(stage))
    assert len(set(stages)) > 2


FUNCTIONS = [getattr(fvsviz, name) for name in fvsviz.__all__ if name.islower()]


@pytest.mark.parametrize(
    "function", [*FUNCTIONS, fvsviz.Dismantling.plot, fvsviz.Network.to_pyvis], ids=lambda f: f.__name__
)
def test_a_docstring_explains_each_argument(function):
    headings = re.findall(r"^([\w*, ]+)\n    \S", inspect.getdoc(function), re.MULTILINE)
    assert re.findall(r"\w+", " ".join(headings)) == [
        name for name in inspect.signature(function).parameters if name != "self"
    ]
