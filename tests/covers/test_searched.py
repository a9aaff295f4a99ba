"""The covers that search for larger clusters: cliques of any size, communities and the optimised one."""

from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fvsviz
from fvsviz import pipeline
from fvsviz.basics.progress import Progress, Stopped
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from tests.judges import assert_covers, graphs

SEARCHED = ["cliques:max", "communities", "optimised"]


def factors_of(graph, cover, progress=None, **options):
    return pipeline.build_cover(Network.from_networkx(graph), Options(cover=cover, **options), progress).factors


@given(graphs(), st.integers(0, 99))
def test_each_factor_is_a_largest_clique_of_the_edges_left(graph, seed):
    left = graph.copy()
    for members in factors_of(graph, "cliques:max", seed=seed):
        assert len(members) == max(map(len, nx.find_cliques(left)))
        for u, v in combinations(members, 2):
            left.remove_edge(u, v)
    assert left.number_of_edges() == 0


def test_a_clique_of_any_size_is_one_factor():
    assert [len(members) for members in factors_of(nx.complete_graph(300), "cliques:max")] == [300]


@pytest.mark.parametrize("cover", ["communities", "optimised"])
@given(graph=graphs(), cap=st.integers(1, 9))
def test_a_factor_is_a_small_clique_or_a_connected_cluster_within_the_cap(cover, graph, cap):
    factors = factors_of(graph, cover, cap=cap)
    assert_covers(graph, factors)
    for members in factors:
        inside = graph.subgraph(members)
        assert nx.is_connected(inside)
        assert len(members) <= cap or (len(members) <= 4 and nx.density(inside) == 1)


def test_planted_communities_are_found():
    graph = nx.planted_partition_graph(8, 20, 0.6, 0.01, seed=0)
    large = {frozenset(members) for members in factors_of(graph, "communities", cap=20) if len(members) > 4}
    assert large == set(map(frozenset, graph.graph["partition"]))


def test_the_optimised_cover_dismantles_better_than_cliques():
    graph = nx.planted_partition_graph(12, 20, 0.35, 0.003, seed=0)
    plain, optimised = (len(fvsviz.dismantle(graph, cover=c, cap=20).removed) for c in ("cliques:4", "optimised"))
    assert optimised < 0.9 * plain


@pytest.mark.parametrize("cover", SEARCHED)
def test_the_seed_fixes_the_factors(cover):
    graph = nx.powerlaw_cluster_graph(120, 4, 0.5, seed=0)
    first, again, other = (factors_of(graph, cover, cap=12, seed=seed) for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize("cover", SEARCHED)
def test_the_search_can_be_stopped(cover):
    progress = Progress(lambda progress: progress.stage != "Building the cover" and progress.stop())
    with pytest.raises(Stopped):
        factors_of(nx.karate_club_graph(), cover, progress, cap=5)
    assert not progress.stage.startswith("Finding cliques of")
