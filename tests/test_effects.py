"""Each option and each stage does something. Nothing here pins a result, so an improvement cannot fail it."""

import copy
import pickle
from dataclasses import fields
from importlib import import_module

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fvsviz
from fvsviz import pipeline
from fvsviz.dismantling.reinsertion import reinsert
from fvsviz.dismantling.trees import break_trees
from fvsviz.graph.factor_graph import NOBODY
from fvsviz.kernels.heap import drop_top, replace_top, sorted_heap
from fvsviz.run.options import Options
from fvsviz.run.strategies import ALGORITHMS, COVERS
from fvsviz.run.strategies.algorithms import OWN_OPTIONS
from fvsviz.run.task import Task
from fvsviz.solvers import decimation
from tests.judges import assert_covers, graphs, largest_component, without

CLUSTERED = fvsviz.Network.from_networkx(nx.powerlaw_cluster_graph(300, 3, 0.5, seed=0))
PASSING = [name for name, algorithm in ALGORITHMS.items() if algorithm.beta]
# A value for each option that must change the answer. The time limits have their tests with the solvers.
CHANGES = {
    "algorithm": "corehd", "cover": "edges", "cap": 30, "seed": 1, "beta": 1.0, "share": 0.3, "refine": 0.3,
    "refine_moves": 100_000, "protected": ("0",), "cost": "degree", "start": (299, 298, 297), "objective": "area",
    "budget": 10,
}  # fmt: skip


def task_on(graph, costs, cap):
    network = fvsviz.Network.from_networkx(graph).with_attribute("price", [costs[v] for v in graph])
    return Task(network, Options(cap=cap, cost="attribute:price"))


def test_no_option_is_left_out_here():
    assert {field.name for field in fields(Options)} - CHANGES.keys() == {"time_limit", "order", "prove"}


@pytest.mark.parametrize("name", CHANGES)
def test_each_option_changes_the_run(name):
    usual, changed = pipeline.run(CLUSTERED, Options()), pipeline.run(CLUSTERED, Options(**{name: CHANGES[name]}))
    assert (changed.removed, changed.feedback_set) != (usual.removed, usual.feedback_set)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_an_algorithm_keeps_just_the_options_that_it_declares(algorithm):
    values = {"cover": "maximal", "beta": 1.0, "share": 0.3, "time_limit": 1.0, "order": (1,)}
    options = Options(algorithm=algorithm, **values).canonical()
    assert {name for name in OWN_OPTIONS if getattr(options, name) == values[name]} == {*ALGORITHMS[algorithm].options}


@pytest.mark.parametrize("algorithm", PASSING)
def test_a_higher_beta_makes_removal_less_likely(algorithm):
    cheap, dear = (fvsviz.dismantle(nx.cycle_graph(9), algorithm, beta=beta).trace.scores[0] for beta in (0.5, 4))
    assert dear < cheap - 0.5


@pytest.mark.parametrize("algorithm", PASSING)
@pytest.mark.parametrize("share", [0.02, 0.1])
def test_a_round_removes_its_share_of_the_core(algorithm, share):
    trace = pipeline.run(CLUSTERED, Options(algorithm=algorithm, share=share), keep_beliefs=True).trace
    assert trace.beliefs.steps[1] == int(share * trace.core_sizes[0])


def test_restarts_free_the_messages_from_a_choice_that_has_become_wrong(monkeypatch):
    graph = nx.disjoint_union_all([nx.complete_bipartite_graph(n, n + 6) for n in range(4, 16)])
    fresh = [fvsviz.dismantle(graph, name, "edges", seed=seed).trace for name in PASSING for seed in range(3)]
    monkeypatch.setattr(decimation, "RESTART_AT", 0.0)
    stale = [fvsviz.dismantle(graph, name, "edges", seed=seed).trace for name in PASSING for seed in range(3)]
    assert [trace.order.tolist() for trace in fresh] != [trace.order.tolist() for trace in stale]


def test_tree_breaking_goes_round_a_dear_vertex():
    for cuts in break_trees(task_on(nx.path_graph(7), [1] * 7, cap=4), NOBODY):
        assert cuts.tolist() == [3]
    for cuts in break_trees(task_on(nx.path_graph(7), [1, 1, 1, 50, 1, 1, 1], cap=4), NOBODY):
        assert cuts.tolist() in ([2], [4])


@pytest.mark.parametrize("hubs_last", [False, True])
@pytest.mark.parametrize("dear", [0, 1])
def test_reinsertion_brings_back_the_dearer_of_two_that_exclude_each_other(dear, hubs_last):
    task = task_on(nx.path_graph(2), {dear: 5, 1 - dear: 1}, cap=1)
    assert reinsert(task, np.arange(2, dtype=np.int32), hubs_last=hubs_last).tolist() == [dear]


def test_the_final_order_takes_the_cheaper_of_two_alike_first():
    graph = nx.disjoint_union(nx.star_graph(5), nx.star_graph(5))
    for cheap, dear in ((0, 6), (6, 0)):
        costs = dict.fromkeys(graph, 9) | {cheap: 1, dear: 2}
        assert fvsviz.dismantle(graph, cap=1, cost=costs).removed == [cheap, dear]


def test_the_search_combines_its_attempts(monkeypatch):
    search = import_module("fvsviz.refinement.search")
    network = fvsviz.Network.from_networkx(nx.random_geometric_graph(1500, 0.045, seed=0))
    combined = fvsviz.dismantle(network, cap=15, refine_moves=300_000)
    monkeypatch.setattr(search, "crossover", lambda problem, old, new: min(new, old, key=problem.cost))
    assert combined.cost < fvsviz.dismantle(network, cap=15, refine_moves=300_000).cost


@pytest.mark.parametrize(("guided", "greedy"), [("fbpd", "fcorehd"), ("bpd", "corehd")])
def test_messages_cope_with_costs_of_very_different_sizes(guided, greedy):
    graph = nx.newman_watts_strogatz_graph(3000, 2, 0.3, seed=0)
    costs = np.random.default_rng(0).lognormal(0, 2, len(graph))
    ours, theirs = (fvsviz.dismantle(graph, algorithm, cost=costs) for algorithm in (guided, greedy))
    assert ours.feedback_cost < theirs.feedback_cost


@pytest.mark.parametrize("algorithm", [name for name in ALGORITHMS if name not in ("exact", "random")])
def test_neither_the_unit_of_cost_nor_a_dear_bystander_matters(algorithm):
    graph = nx.powerlaw_cluster_graph(120, 3, 0.5, seed=0)
    graph.add_node("alone")
    costs = dict(zip(graph, np.random.default_rng(0).lognormal(0, 1, len(graph)), strict=True))
    variants = costs, costs | {"alone": 1e15}, {v: cost * 1024 for v, cost in costs.items()}
    first, *others = (fvsviz.dismantle(graph, algorithm, cap=6, cost=each).removed for each in variants)
    assert others == [first, first]


@pytest.mark.parametrize("cover", [name for name, cover in COVERS.items() if cover.uses_cap])
@pytest.mark.parametrize("loose", [0, 2])
def test_a_cover_is_found_when_every_linked_vertex_is_protected(cover, loose):
    linked = nx.disjoint_union(nx.cycle_graph(4), nx.path_graph(3))
    graph = nx.disjoint_union(linked, nx.empty_graph(loose))
    result = fvsviz.dismantle(graph, cover=cover, cap=4, protected=list(linked), refine_moves=100)
    assert_covers(graph, result.factor_graph.factors)
    assert result.removed == []


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda thing: pickle.loads(pickle.dumps(thing))])
def test_a_result_can_be_copied_whatever_was_asked_of_it(duplicate):
    result = fvsviz.dismantle(nx.karate_club_graph(), cap=5, cost="degree", objective="area", refine_moves=1000)
    for thing in (result, result.trace, result.factor_graph, result.network):
        asked = [repr(thing), *(getattr(thing, name) for name in dir(thing) if not name.startswith("_"))]
        assert repr(duplicate(thing)) == asked[0]
    assert (duplicate(result).removed, duplicate(result).cost) == (result.removed, result.cost)


def test_a_minimum_round_a_protected_loop_is_proven_and_a_baseline_proves_nothing():
    graph = nx.disjoint_union(nx.cycle_graph(4), nx.petersen_graph())
    exact = fvsviz.dismantle(graph, "exact", "edges", cap=4, protected=range(4))
    assert (len(exact.feedback_set), exact.lower_bound, exact.proven) == (3, 3, True)
    baseline = fvsviz.dismantle(graph, "degree", cap=14)
    assert (baseline.feedback_set, baseline.lower_bound, baseline.proven) == ([], 0, False)


@given(graphs(), st.integers(1, 6))
def test_of_the_two_endings_the_cheaper_is_kept(graph, cap):
    result = fvsviz.dismantle(graph, cap=cap)
    task, feedback = Task(result.network, result.options), result.trace.order
    for cuts, hubs_last in zip(break_trees(task, feedback), (False, True), strict=True):
        removed = np.concatenate([feedback, cuts])
        assert largest_component(without(graph, removed)) <= cap
        assert result.cost <= len(removed) - len(reinsert(task, removed, hubs_last=hubs_last))


@given(st.lists(st.integers(0, 50), min_size=1), st.lists(st.integers(0, 50)))
def test_the_heap_gives_the_smallest_first(first, later):
    keys, items = sorted_heap(np.array(first, np.float64), np.array(first, np.int32))
    held = sorted(first)
    for key in later:
        replace_top(keys, items, len(held), float(key), np.int32(key))
        held = sorted([*held[1:], key])
    for size, smallest in zip(range(len(held), 0, -1), held, strict=True):
        assert keys[0] == items[0] == smallest
        assert drop_top(keys, items, size) == size - 1


@pytest.mark.parametrize(("cap", "n", "count"), [(0.01, 199, 1), (0.01, 5, 1), (0.29, 100, 29), (0.5, 7, 3), (7, 5, 7)])
def test_a_fraction_is_rounded_down_to_a_cap_of_one_or_more(cap, n, count):
    assert fvsviz.dismantle(nx.empty_graph(n), cap=cap).cap == count


def test_the_cost_degree_is_the_degree():
    graph = nx.karate_club_graph()
    result = fvsviz.dismantle(graph, cap=4, cost="degree")
    assert result.cost == sum(graph.degree[v] for v in result.removed)


def test_a_refined_answer_depends_on_the_seed_and_is_put_in_order():
    graph = nx.random_geometric_graph(500, 0.08, seed=0)
    start = fvsviz.dismantle(graph, cap=10).removed
    one, other = (fvsviz.dismantle(graph, order=start, cap=10, seed=seed, refine_moves=50_000) for seed in (0, 1))
    assert set(one.removed) != set(other.removed)
    assert one.robustness < fvsviz.dismantle(graph, order=sorted(one.removed), cap=10).robustness


def test_the_two_ways_of_tree_breaking_differ_and_a_dense_piece_loses_its_hubs_first():
    sparing, halving = break_trees(Task(fvsviz.Network.from_networkx(nx.path_graph(32)), Options(cap=10)), NOBODY)
    assert len(sparing) < len(halving)
    graph = nx.barabasi_albert_graph(400, 8, seed=0)
    cuts, _ = break_trees(Task(fvsviz.Network.from_networkx(graph), Options(cap=10)), NOBODY)
    assert graph.degree[cuts[0]] == max(degree for _, degree in graph.degree)
