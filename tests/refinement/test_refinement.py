import math
from importlib import import_module
from itertools import combinations, product

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import fvsviz
from fvsviz import pipeline, refinement
from fvsviz.basics.progress import Progress
from fvsviz.graph.network import Network
from fvsviz.refinement import Best, refine
from fvsviz.refinement.crossover import crossover
from fvsviz.refinement.problem import Problem
from fvsviz.run.options import Options
from fvsviz.run.task import Task
from tests.judges import AWKWARD_GRAPHS, assert_dismantles, graphs, largest_component, without

CLUSTERED = Network.from_networkx(nx.planted_partition_graph(15, 20, 0.35, 0.004, seed=0))


@st.composite
def tasks(draw, most, moves):
    graph, cap = draw(graphs(most)), draw(st.integers(1, 6))
    prices = st.sampled_from(draw(st.sampled_from([[1], [0, 1, 2, 5], [0.5, 1.5], [1e-9, 1, 1e12]])))
    nx.set_node_attributes(graph, {v: draw(prices) for v in graph}, "price")
    protected = [v for v in graph if draw(st.integers(0, 4)) == 0]
    assume(graph and largest_component(graph.subgraph(protected)) <= cap)
    options = Options(cap=cap, cost="attribute:price", protected=tuple(map(str, protected)), refine_moves=moves)
    return graph, Task(Network.from_networkx(graph), options)


def all_free(task):
    return np.flatnonzero(np.isfinite(task.costs)).astype(np.int32)


@given(tasks(most=24, moves=2_000))
def test_the_answer_meets_the_cap_spares_the_protected_and_is_never_worse(case):
    graph, task = case
    result = pipeline.run(task.network, Options(**{**vars(task.options), "refine_moves": 0}))
    removed = refine(task, result.order)
    assert len(set(removed)) == len(removed)
    assert largest_component(without(graph, removed)) <= task.cap
    assert task.costs[removed].sum() <= result.cost < math.inf


@given(tasks(most=8, moves=20_000))
def test_it_finds_the_minimum_on_tiny_networks(case):
    graph, task = case
    sets = sorted((task.costs[list(s)].sum(), s) for k in range(len(graph) + 1) for s in combinations(graph, k))
    minimum = next(cost for cost, chosen in sets if largest_component(without(graph, chosen)) <= task.cap)
    assert task.costs[refine(task, all_free(task))].sum() <= minimum + 1e-5 * task.costs[all_free(task)].sum()


@given(tasks(most=9, moves=0), st.randoms(use_true_random=False))
def test_crossover_makes_the_best_answer_of_whole_blocks(case, random):
    graph, task = case
    problem = Problem.of(task, all_free(task))
    assume(problem.cost(problem.first) > 0)
    inner = nx.relabel_nodes(graph.subgraph(problem.vertices), {v: i for i, v in enumerate(problem.vertices)})
    parents = [problem.within_cap(problem.first & [random.random() < 0.4 for _ in inner]) for _ in range(2)]
    blocks = [block for absent in parents for block in nx.connected_components(without(inner, np.flatnonzero(absent)))]
    blocks, costs = set(map(frozenset, blocks)), []
    for picks in product([False, True], repeat=len(blocks)):
        picked = [block for block, pick in zip(blocks, picks, strict=True) if pick]
        if not any(a & b or nx.cut_size(inner, a, b) for a, b in combinations(picked, 2)):
            costs.append(sum(problem.true_costs[v] for v in inner if not any(v in block for block in picked)))
    child = crossover(problem, *parents)
    assert largest_component(without(graph, problem.vertices[child])) <= task.cap
    assert problem.cost(child) <= min(costs) + 1e-5 * problem.cost(problem.first)


@pytest.mark.parametrize("name", AWKWARD_GRAPHS)
@pytest.mark.parametrize("cap", [1, 4, 1000])
def test_awkward_networks(name, cap):
    assert_dismantles(AWKWARD_GRAPHS[name], fvsviz.dismantle(AWKWARD_GRAPHS[name], cap=cap, refine_moves=3_000))


def test_it_finds_the_planted_separator_from_a_random_answer():
    graph = nx.disjoint_union_all([nx.random_regular_graph(5, 20, seed=seed) for seed in range(10)])
    random = np.random.default_rng(0)
    graph.add_edges_from((hub, int(v)) for hub in range(200, 212) for v in random.choice(200, 4, replace=False))
    assert len(fvsviz.dismantle(graph, "random", cap=20, refine_moves=300_000).removed) <= 12


def test_moves_give_the_same_answer_on_any_number_of_cores(monkeypatch):
    answers = []
    for cores in (1, 2, 7):
        monkeypatch.setattr(refinement, "usable_cores", lambda cores=cores: cores)
        answers.append(fvsviz.dismantle(CLUSTERED, cap=20, refine_moves=400_000).removed)
    assert answers[0] == answers[1] == answers[2]
    assert len(answers[0]) < len(fvsviz.dismantle(CLUSTERED, cap=20).removed)


def test_a_budget_in_seconds_ends():
    assert_dismantles(CLUSTERED.to_networkx(), fvsviz.dismantle(CLUSTERED, cap=20, refine=0.05))


def test_a_stop_keeps_the_best_answer_shown():
    shown = []

    def stop_at_first_gain(progress):
        if isinstance(progress.partial, Best) and len(progress.partial.history) > 1:
            shown.append(progress.partial)
            progress.stop()

    result = pipeline.run(CLUSTERED, Options(cap=20, refine=1e8), Progress(stop_at_first_gain))
    graph, costs = CLUSTERED.to_networkx(), [cost for _, cost in shown[-1].history]
    assert_dismantles(graph, result)
    assert all(largest_component(without(graph, CLUSTERED.named(best.removed))) <= 20 for best in shown)
    assert costs == sorted(set(costs), reverse=True)
    assert result.cost == costs[-1] == shown[-1].cost <= shown[0].cost


def test_an_interrupt_does_not_wait_for_the_budget():
    def interrupt(progress):
        if progress.stage == "Refining" and progress.fraction > 0:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        pipeline.run(CLUSTERED, Options(cap=20, refine=1e8), Progress(interrupt))


def test_a_leaf_is_folded_into_its_neighbour_only_if_that_costs_no_more():
    network = Network.from_networkx(nx.star_graph(3)).with_attribute("price", [5, 1, 5, 9])
    task = Task(network, Options(cap=3, cost="attribute:price", refine_moves=2_000))
    assert Problem.of(task, all_free(task)).vertices.tolist() == [0, 1]
    assert refine(task, np.zeros(1, np.int32)).tolist() == [1]


def test_some_attempts_start_afresh_and_some_from_the_best_answer(monkeypatch):
    module, starts = import_module("fvsviz.refinement.search"), []
    attempt = module.attempt

    def watched(problem, start, *rest, **named):
        starts.append(start is None)
        return attempt(problem, start, *rest, **named)

    monkeypatch.setattr(module, "attempt", watched)
    fvsviz.dismantle(CLUSTERED, cap=20, refine_moves=50_000)
    assert set(starts) == {True, False}
