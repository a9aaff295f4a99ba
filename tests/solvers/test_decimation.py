import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import fvsviz
from fvsviz import pipeline
from fvsviz.run.options import Options
from fvsviz.solvers import beliefs
from fvsviz.solvers.decimation import DEGREE_LEAD
from tests.judges import assert_dismantles, bipartite, graphs, without


@pytest.mark.parametrize("algorithm", ["fbpd", "bpd"])
def test_hubs_are_told_apart(algorithm):
    """Both probabilities round to 1 and both products overflow; the larger hub must still go first."""
    graph = nx.disjoint_union(nx.wheel_graph(3000), nx.wheel_graph(5000))
    result = fvsviz.dismantle(graph, algorithm, "edges", cap=9000)
    assert result.feedback_set[:2] == [3000, 0]
    assert np.isfinite(result.trace.scores).all()


@pytest.mark.parametrize("algorithm", ["fbpd", "bpd"])
@pytest.mark.parametrize("seed", range(5))
def test_a_tie_goes_to_the_vertex_that_holds_more_of_the_network(algorithm, seed):
    graph = nx.cycle_graph(6)
    graph.add_edges_from((4, leaf) for leaf in range(6, 26))
    assert fvsviz.dismantle(graph, algorithm, cap=5, seed=seed).feedback_set == [4]


@pytest.mark.parametrize("algorithm", ["fbpd", "bpd"])
@pytest.mark.parametrize(("beta", "share"), [(0, 1), (60, 0.0001), (60, 1)])
def test_extreme_settings_still_break_every_loop(algorithm, beta, share):
    graph = nx.powerlaw_cluster_graph(200, 3, 0.5, seed=0)
    result = fvsviz.dismantle(graph, algorithm, beta=beta, share=share)
    assert nx.is_forest(without(bipartite(graph, result.factor_graph.factors), result.feedback_set))
    assert_dismantles(graph, result)


@pytest.mark.parametrize(("guided", "greedy"), [("fbpd", "fcorehd"), ("bpd", "corehd")])
def test_messages_beat_degrees_on_a_random_regular_network(guided, greedy):
    graph = nx.random_regular_graph(8, 3000, seed=0)
    assert len(fvsviz.dismantle(graph, guided).feedback_set) < 0.98 * len(fvsviz.dismantle(graph, greedy).feedback_set)


@given(graphs())
def test_fcorehd_takes_a_vertex_with_the_most_factors_in_the_core(graph):
    result = fvsviz.dismantle(graph, "fcorehd", "cliques:3")
    links = bipartite(graph, result.factor_graph.factors)
    for v, score in zip(result.feedback_set, result.trace.scores, strict=True):
        core = nx.k_core(links, 2)
        assert score == core.degree[v] == max(core.degree[u] for u in graph if u in core)
        links.remove_node(v)


@given(graphs())
def test_the_degree_baseline_takes_a_highest_degree(graph):
    for v in fvsviz.dismantle(graph.copy(), "degree", cap=2).removed:
        assert graph.degree[v] == max(degree for _, degree in graph.degree)
        graph.remove_node(v)


@pytest.mark.parametrize("room", [beliefs.MOST_VALUES, 3000])
def test_beliefs_match_the_scores_and_change_nothing(room, monkeypatch):
    monkeypatch.setattr(beliefs, "MOST_VALUES", room)
    network = fvsviz.Network.from_networkx(nx.powerlaw_cluster_graph(300, 3, 0.5, seed=0))
    trace = pipeline.run(network, Options(), keep_beliefs=True).trace
    assert trace.order.tolist() == pipeline.run(network, Options()).trace.order.tolist()
    kept = trace.beliefs
    assert len(kept.steps) > 3 and len(kept.values) <= room
    for s, step in enumerate(kept.steps):
        in_core = np.flatnonzero(trace.vertex_exit > step)
        values = dict(zip(in_core, kept.values[kept.starts[s] : kept.starts[s + 1]], strict=True))
        chosen, score = trace.order[step], trace.scores[step]
        assert values[chosen] == round(255 / (1 + np.exp(-score)))
        for v, value in values.items():  # none is likelier, but for the lead that a higher degree gives
            lead = DEGREE_LEAD * np.log(network.degrees[chosen] / network.degrees[v])
            assert value <= round(255 / (1 + np.exp(-score - lead)))
