from fractions import Fraction
from itertools import permutations

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import fvsviz

PATH = nx.path_graph([33, 1, 12, 0, 7])  # not in order, so that positions and names differ
FROM_FILE = fvsviz.Network.from_edges(map(str, PATH), range(4), range(1, 5))
MASK = [False, False, True, False, False]


def _id(value):
    return type(value).__name__


@pytest.mark.parametrize("network", [PATH, FROM_FILE], ids=_id)
@pytest.mark.parametrize(
    "protected",
    [
        *(12, "12", np.int64(12), [12], {12}, np.array([12]), pd.Series([12]), pd.Index([12]), MASK, np.array(MASK)),
        *(np.array([MASK]).T, {12: True, 1: False}, pd.Series({7: False, 12: True, 0: None}, dtype="boolean")),
    ],
    ids=_id,
)
def test_the_forms_of_protected(network, protected):
    assert list(map(int, fvsviz.dismantle(network, cap=2).removed)) == [12]
    result = fvsviz.dismantle(network, cap=2, protected=protected)
    assert result.options.protected == ("12",) and sorted(map(int, result.removed)) == [0, 1]


def test_a_tuple_is_one_vertex_only_where_it_has_to_be():
    assert fvsviz.dismantle(nx.grid_2d_graph(2, 2), cap=2, protected=(0, 1)).options.protected == ("(0, 1)",)
    assert fvsviz.dismantle(PATH, cap=2, protected=(0, 1)).options.protected == ("0", "1")
    assert fvsviz.dismantle(PATH, cap=2, remove_first=33).feedback_set == [33]


@pytest.mark.parametrize("nodes", list(permutations([1, "1", "'1'"])), ids=repr)
def test_nodes_that_print_alike_are_never_confused(nodes):
    graph = nx.path_graph(nodes)
    first, middle, last = nodes
    assert set(fvsviz.dismantle(graph, cap=1, protected=[middle]).removed) == {first, last}
    assert fvsviz.dismantle(graph, cap=1, protected=[first, last]).removed == [middle]
    assert set(fvsviz.dismantle(graph, cap=1, cost={first: 1, middle: 9, last: 1}).removed) == {first, last}
    assert fvsviz.dismantle(graph, cap=1, remove_first=[last]).feedback_set == [last]
    assert [first, last] in fvsviz.cover(graph, [[first, last]]).factors
    assert fvsviz.long_loops(fvsviz.cover(nx.cycle_graph(nodes), "edges"), through=last)[0][0] == last
    table = fvsviz.dismantle(graph, cap=1, protected=[middle]).to_frame()
    assert list(table.index[table["protected"]]) == [middle]


COSTS = {33: 9, 1: 1, 12: 9, 0: 2, 7: 9}


@pytest.mark.parametrize("network", [PATH, FROM_FILE], ids=_id)
@pytest.mark.parametrize(
    "cost",
    [
        *(COSTS, pd.Series(COSTS).sort_index(), list(COSTS.values()), np.array(list(COSTS.values()), np.float32)),
        *(np.array([list(COSTS.values())]), COSTS.items(), {v: Fraction(cost) for v, cost in COSTS.items()}),
    ],
    ids=_id,
)
def test_the_forms_of_cost(network, cost, tmp_path):
    result = fvsviz.dismantle(network, cap=2, cost=cost, refine_moves=2000)
    assert (sorted(map(int, result.removed)), result.cost) == ([0, 1], 3)
    fvsviz.write(result, tmp_path / "saved.fvsviz")


class Clustering(list):
    membership = (0, 0, 0, 1, 1)  # as igraph's, whose own items are indices


@pytest.mark.parametrize("network", [PATH, FROM_FILE], ids=_id)
@pytest.mark.parametrize(
    "cover",
    [
        *([[33, 1, 12], [0, 7]], [{33, 1, 12}], {"A": [33, 1, 12]}, {0: [33, 1, 12], 1: [0, 7]}, Clustering([[0, 1]])),
        *({"33": "A", "1": "A", "12": "A"}, {33: 0, 1: 0, 12: 0, 0: 1, 7: 1}, {33: ["A"], 1: ["A"], 12: ["A", "B"]}),
        *({33: [0], 1: [0], 12: [0], 0: [1], 7: [1]}, [0, 0, 0, 1, 1], ["10", "10", "10", None, None]),
        *(np.array([2, 2, 2, np.nan, np.nan]), pd.Series({7: None, 12: "A", 1: "A", 33: "A"}, dtype="category")),
    ],
    ids=_id,
)
def test_the_forms_of_a_cover(network, cover):
    factors = fvsviz.cover(network, cover).factors
    assert sorted(list(map(int, factor)) for factor in factors) == [[0, 7], [12, 0], [33, 1, 12]]


def test_a_cover_may_be_spelt_or_come_from_an_earlier_call():
    graph = nx.path_graph("abcd")
    spelt = fvsviz.cover(graph, ["abc"])
    assert fvsviz.dismantle(graph, cover=spelt).factor_graph.factors == spelt.factors == [["a", "b", "c"], ["c", "d"]]


@pytest.mark.parametrize(
    ("argument", "value", "cause"),
    [
        ("protected", 34, "no vertex '34'"),
        ("protected", [True, False], "2 values, but the network has 5"),
        ("protected", np.array(MASK, int), "mask or the vertices 0 and 1"),
        ("protected", pd.Series(MASK), "row numbers"),
        ("protected", [[1, 12]], "cannot be a vertex"),
        ("protected", pd.DataFrame({"a": MASK}), "one of its columns"),
        ("cost", 3, "a cost for each vertex"),
        ("cost", len, "a cost for each vertex"),
        ("cost", [1, 2], "2 values"),
        ("cost", {1, 2, 3, 4, 5}, "no order"),
        ("cost", [1, 1, [1], 1, 1], "not a number at '12'"),
        ("cost", pd.Series(COSTS | {12: None}, dtype="Int64"), "not a number at '12'"),
        ("cost", pd.Series([1, 2], [12, 12]), "'12' twice"),
        ("cover", 4, "not a cover"),
        ("cover", [0, 1], "2 values"),
        ("cover", {"99": "A"}, "no vertex '99'"),
        ("cover", [[[1], [12]]], "cannot be a vertex"),
        ("algorithm", [[1, 12]], "`cover=`"),
        ("progress", "yes", "Give True"),
    ],
    ids=_id,
)
def test_what_cannot_be_used_is_named(argument, value, cause):
    with pytest.raises(fvsviz.InputError, match=cause):
        fvsviz.dismantle(PATH, cap=2, **{argument: value})
