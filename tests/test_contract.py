"""What every cover and every algorithm promises, judged by networkx."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fvsviz
from fvsviz import pipeline
from fvsviz.basics.progress import Progress, Stopped
from fvsviz.run.options import Options
from fvsviz.run.strategies import ALGORITHMS, COVERS
from tests.judges import (
    AWKWARD_GRAPHS,
    assert_covers,
    assert_dismantles,
    bipartite,
    cycle_rank,
    graphs,
    largest_component,
    without,
)

ARGUMENTS = {"": [""], "N": [":3", ":4", ":8"], "NAME": [":team"], "EDITS": [":Mine/cliques:3"]}
ALL_COVERS = [name + argument for name, cover in COVERS.items() for argument in ARGUMENTS[cover.argument]]
HEURISTICS = [name for name in ALGORITHMS if "time_limit" not in ALGORITHMS[name].options]
SEEDS = st.integers(0, 1000)


def equipped(graph):
    """The graph with an attribute and overlapping clusters, so that every cover applies."""
    network = fvsviz.Network.from_networkx(graph)
    nodes = list(graph)
    network = network.with_attribute("team", [v % 4 or None for v in range(len(nodes))])
    return network.with_clusters(nodes[i : i + 4] for i in range(0, len(nodes), 3))


@pytest.mark.parametrize("cover", ALL_COVERS)
@settings(max_examples=25)
@given(graphs(), SEEDS)
def test_cover_covers_and_knows_its_loops(cover, graph, seed):
    factor_graph = fvsviz.cover(equipped(graph), cover, seed=seed, cap=4)
    assert_covers(graph, factor_graph.factors)
    links = bipartite(graph, factor_graph.factors)
    assert factor_graph.cycle_rank == cycle_rank(links)
    assert factor_graph.core_size == len(set(nx.k_core(links, 2)) & set(graph))
    result = fvsviz.dismantle(equipped(graph), "fcorehd", cover, seed=seed, cap=4)
    assert result.factor_graph.factors == factor_graph.factors
    assert_dismantles(graph, result)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@settings(max_examples=30)
@given(graphs(16), st.sampled_from(["edges", "cliques:3", "cliques:5", "maximal", "own"]), st.integers(1, 9), SEEDS)
def test_every_curve_is_true_at_every_step(algorithm, graph, cover, cap, seed):
    result = fvsviz.dismantle(equipped(graph), algorithm, cover, cap=cap, seed=seed)
    trace, links = result.trace, bipartite(graph, result.factor_graph.factors)
    for step in range(len(trace.order) + 1):
        rest, rest_links = without(graph, result.feedback_set[:step]), without(links, result.feedback_set[:step])
        core = set(nx.k_core(rest_links, 2))
        vertices = set(np.flatnonzero(trace.vertex_exit > step).tolist())
        assert vertices | {("factor", a) for a in np.flatnonzero(trace.factor_exit > step).tolist()} == core
        assert trace.core_sizes[step] == len(vertices)
        assert trace.network_core_sizes[step] == len(nx.k_core(rest, 2))
        assert trace.loops_left[step] == cycle_rank(rest_links)
        assert trace.largest_components[step] == largest_component(rest)
    assert_dismantles(graph, result)
    curve = [largest_component(without(graph, result.removed[:k])) for k in range(len(result.removed) + 1)]
    assert result.curve.tolist() == curve
    assert result.robustness == pytest.approx(sum(curve[1:]) / max(1, len(graph)) ** 2)
    assert result.lower_bound <= len(result.feedback_set)
    if ALGORITHMS[algorithm].finds_feedback_set:
        assert cycle_rank(without(links, result.feedback_set)) == 0
    if ALGORITHMS[algorithm].reinserts:
        for v in result.removed:
            assert largest_component(without(graph, set(result.removed) - {v})) > cap


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("name", AWKWARD_GRAPHS)
def test_awkward_networks(algorithm, name):
    graph = AWKWARD_GRAPHS[name]
    for cover, cap in [("cliques:4", 0.01), ("maximal", 5), ("edges", 10**12)]:
        assert_dismantles(graph, fvsviz.dismantle(graph, algorithm, cover, cap=cap, time_limit=0.5))


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@settings(max_examples=30)
@given(graphs(16), st.integers(1, 6), st.randoms(use_true_random=False))
def test_protection_and_costs_are_honoured(algorithm, graph, cap, random):
    protected = [v for v in graph if random.random() < 0.3]
    costs = {v: random.choice([0, 0.5, 1, 7, 1e6]) for v in graph}
    if largest_component(graph.subgraph(protected)) > cap:
        with pytest.raises(fvsviz.InputError, match="protected vertices '"):
            fvsviz.dismantle(graph, algorithm, cap=cap, protected=protected, cost=costs)
        return
    result = fvsviz.dismantle(graph, algorithm, cap=cap, protected=protected, cost=costs)
    assert_dismantles(graph, result)
    assert not set(protected) & {*result.removed, *result.feedback_set}
    assert result.cost == pytest.approx(sum(costs[v] for v in result.removed))


@pytest.mark.parametrize("algorithm", [name for name in ALGORITHMS if name != "random"])
def test_costs_steer_the_choice(algorithm):
    graph = nx.powerlaw_cluster_graph(60, 2, 0.5, seed=1)
    costs = {v: 50 if graph.degree[v] > 6 else 1 for v in graph}
    blind = fvsviz.dismantle(graph, algorithm, cap=15)
    assert fvsviz.dismantle(graph, algorithm, cap=15, cost=costs).cost < sum(costs[v] for v in blind.removed)


@pytest.mark.parametrize("algorithm", HEURISTICS)
def test_the_seed_fixes_the_run(algorithm):
    graph = nx.powerlaw_cluster_graph(400, 3, 0.6, seed=2)
    first, again, other = (fvsviz.dismantle(graph, algorithm, seed=seed) for seed in (5, 5, 6))
    assert (first.feedback_set, first.removed) == (again.feedback_set, again.removed)
    assert first.feedback_set != other.feedback_set


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_run_goes_on_from_the_users_removals(algorithm):
    graph = nx.karate_club_graph()
    result = fvsviz.dismantle(graph, algorithm, cap=4, remove_first=[11, 20, 3])
    assert result.feedback_set[:3] == [11, 20, 3]
    assert len(set(result.feedback_set)) == len(result.feedback_set)
    assert_dismantles(graph, result)


@pytest.mark.parametrize("algorithm", ["fbpd", "bpd", "fcorehd"])
def test_a_run_shows_its_steps_so_far_and_stops(algorithm):
    network, seen = fvsviz.Network.from_networkx(nx.powerlaw_cluster_graph(500, 4, 0.5, seed=0)), []
    result = pipeline.run(network, Options(algorithm=algorithm), Progress(lambda now: seen.append(now.partial)))
    partials = [partial.order.tolist() for partial in seen if partial is not None]
    assert partials and all(order == result.trace.order[: len(order)].tolist() for order in partials)
    with pytest.raises(Stopped):
        pipeline.run(network, Options(algorithm=algorithm), Progress(lambda now: now.partial and now.stop()))
