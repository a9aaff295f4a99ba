import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fvsviz
from fvsviz.graph.components import largest_component_curve
from tests.judges import assert_dismantles, graphs, largest_component, without


@given(graphs(), st.integers(1, 10))
def test_each_vertex_put_back_makes_the_smallest_component(graph, cap):
    result = fvsviz.dismantle(graph, cap=cap)
    out = {*result.feedback_set, *result.tree_cuts.tolist()}
    assert largest_component(without(graph, out)) <= cap
    for v in result.reinserted.tolist():
        sizes = {u: len(nx.node_connected_component(without(graph, out - {u}), u)) for u in out}
        assert sizes[v] == min(sizes.values()) <= cap
        out.remove(v)
    assert out == set(result.removed)


@given(graphs(), st.integers(1, 10))
def test_only_components_over_the_cap_are_cut(graph, cap):
    result = fvsviz.dismantle(graph, cap=cap)
    rest = without(graph, result.feedback_set)
    for v in result.tree_cuts.tolist():
        assert len(nx.node_connected_component(rest, v)) > cap
        rest.remove_node(v)


@pytest.mark.parametrize("n", [10, 11, 21, 32, 50, 80])
def test_a_short_path_takes_the_fewest_cuts(n):
    assert len(fvsviz.dismantle(nx.path_graph(n), cap=10).removed) == n // 11


def test_a_hub_that_ties_does_not_shut_out_its_neighbours():
    """All of a star is out, and each vertex would return alone. The hub must be the one that stays out."""
    for order in ([0, 1, 2, 3, 4], [1, 2, 3, 4, 0]):
        assert fvsviz.dismantle(nx.star_graph(4), cap=1, remove_first=order).removed == [0]


def test_a_factor_over_the_cap_loses_members():
    assert len(fvsviz.dismantle(nx.complete_graph(400), cover="maximal", cap=7).removed) == 393


def test_a_protected_hub_loses_its_leaves():
    graph = nx.star_graph(2000)
    result = fvsviz.dismantle(graph, cap=10, protected=[0])
    assert_dismantles(graph, result)
    assert len(result.removed) == 1991


def test_the_final_order_shrinks_the_largest_component_sooner_than_the_order_of_removal():
    result = fvsviz.dismantle(nx.random_geometric_graph(1500, 0.04, seed=0))
    as_removed = np.r_[result.trace.order, result.tree_cuts]
    as_removed = as_removed[np.isin(as_removed, result.order)]
    assert result.curve.sum() < 0.7 * largest_component_curve(result.network, as_removed).sum()
