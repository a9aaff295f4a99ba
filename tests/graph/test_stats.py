import networkx as nx
import pytest
from hypothesis import given

from fvsviz.graph import stats
from fvsviz.graph.network import Network
from tests.judges import graphs


def assert_matches_networkx(graph):
    summary = stats.summarise(Network.from_networkx(graph))
    pieces = [len(piece) for piece in nx.connected_components(graph)]
    assert summary.triangles == sum(nx.triangles(graph).values()) // 3
    assert summary.clustering == pytest.approx(nx.average_clustering(graph) if graph else 0)
    assert (summary.components, summary.largest_component) == (len(pieces), max(pieces, default=0))
    assert summary.core_size == len(nx.k_core(graph, 2))
    assert summary.cycle_rank == len(nx.cycle_basis(graph))


@given(graphs())
def test_figures_match_networkx(graph):
    assert_matches_networkx(graph)


@pytest.mark.parametrize("graph", [nx.Graph(), nx.empty_graph(3), nx.path_graph(9), nx.lollipop_graph(5, 7)])
def test_networks_with_little_in_them(graph):
    assert_matches_networkx(graph)


def test_triangles_counted_in_many_batches(monkeypatch):
    monkeypatch.setattr(stats, "PATHS_AT_A_TIME", 100)
    assert_matches_networkx(nx.powerlaw_cluster_graph(200, 5, 0.6, seed=1))
