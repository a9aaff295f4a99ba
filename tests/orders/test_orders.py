import math
from dataclasses import replace
from itertools import combinations, permutations

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from fvsviz import pipeline
from fvsviz.basics.progress import Progress
from fvsviz.graph.network import Network
from fvsviz.orders import best_by_cap, default_moves, effort, least_area, true_area, within_budget
from fvsviz.run.options import Options
from fvsviz.run.task import Task
from tests.judges import AWKWARD_GRAPHS, graphs, largest_component, without

CLUSTERED = nx.convert_node_labels_to_integers(nx.planted_partition_graph(12, 20, 0.35, 0.005, seed=0))


@st.composite
def tasks(draw, most, moves):
    graph, cap = draw(graphs(most)), draw(st.integers(1, 4))
    prices = st.sampled_from(draw(st.sampled_from([[1], [0, 1, 2, 5], [0.5, 1.5]])))
    nx.set_node_attributes(graph, {v: draw(prices) for v in graph}, "price")
    protected = [v for v in graph if draw(st.integers(0, 5)) == 5]
    assume(graph and largest_component(graph.subgraph(protected)) <= cap)
    return graph, task_on(
        graph, cap=cap, cost="attribute:price", protected=tuple(map(str, protected)), refine_moves=moves
    )


def task_on(graph, progress=None, **options):
    return Task(Network.from_networkx(graph), Options(**options), progress or Progress())


def first_order(task):
    return pipeline.run(task.network, task.options.unrefined()).order


def free(task):
    return [v for v, cost in enumerate(task.costs) if cost < math.inf]


def left(graph, removed):
    return largest_component(graph.subgraph(set(graph) - set(removed)))


def replayed(graph, task, order):
    """R by networkx, as far as the cap."""
    mean = np.mean(task.costs[free(task)]) if task.costs[free(task)].any() else 1
    rest, area = graph.copy(), 0.0
    for v in order:
        if largest_component(rest) <= task.cap:
            break
        rest.remove_node(v)
        area += task.costs[v] / mean * largest_component(rest)
    assert largest_component(rest) <= task.cap
    return area / max(1, len(graph)) ** 2


def assert_sound(task, removed):
    assert removed.dtype == np.int32
    assert len(set(removed)) == len(removed)
    assert set(removed) <= set(free(task))


@given(tasks(most=24, moves=3_000))
def test_the_order_ends_at_the_cap_and_its_area_is_never_larger(case):
    graph, task = case
    given_order = first_order(task)
    order = least_area(task, given_order)
    assert_sound(task, order)
    assert replayed(graph, task, order) == pytest.approx(true_area(task, order))
    assert true_area(task, order) == task.progress.partial.cost <= true_area(task, given_order)


@given(tasks(most=5, moves=20_000))
def test_it_finds_the_least_area_on_tiny_networks(case):
    graph, task = case
    least = min(replayed(graph, task, order) for order in permutations(free(task)))
    assert replayed(graph, task, least_area(task, np.array(free(task), np.int32))) == pytest.approx(least)


def test_an_order_that_stops_short_is_completed():
    task = task_on(CLUSTERED, cap=10, refine_moves=10_000)
    assert left(CLUSTERED, least_area(task, np.array([3, 1], np.int32))) <= 10


def test_communities_are_parted_before_they_are_broken():
    """Eight cliques in a ring, each pair joined through one vertex of low degree."""
    graph = nx.disjoint_union_all([nx.complete_graph(12)] * 8)
    graph.add_edges_from((96 + c, (12 * c + shift) % 96) for c in range(8) for shift in (0, 1, 14, 15))
    task = task_on(graph, cap=2, algorithm="degree", refine_moves=300_000)
    assert left(graph, first_order(task)[:8]) > 12
    assert left(graph, least_area(task, first_order(task))[:8]) == 12


@given(tasks(most=8, moves=20_000), st.sampled_from([0, 1, 2, 3.5, 100]))
def test_a_budget_leaves_the_least_on_tiny_networks(case, budget):
    graph, task = case
    sets = (list(chosen) for k in range(len(graph) + 1) for chosen in combinations(free(task), k))
    least = min(left(graph, chosen) for chosen in sets if task.costs[chosen].sum() <= budget)
    removed = within_budget(task, first_order(task), budget)
    assert_sound(task, removed)
    assert task.costs[removed].sum() <= budget
    assert left(graph, removed) == least == task.progress.partial.cost


def test_a_budget_does_better_than_the_start_of_the_order():
    task = task_on(CLUSTERED, refine_moves=300_000)
    order = first_order(task)
    removed = within_budget(task, order, 40)
    assert len(removed) <= 40
    assert left(CLUSTERED, removed) < left(CLUSTERED, order[:40])


@given(tasks(most=24, moves=3_000))
def test_each_cap_is_met_at_no_more_than_the_order_pays(case):
    graph, task = case
    order = first_order(task)
    caps, answers = zip(*best_by_cap(task, order), strict=True)
    assert list(caps) == sorted(set(caps), reverse=True) and caps[-1] == task.cap
    costs = [task.costs[removed].sum() for removed in answers]
    assert costs == sorted(costs)
    for cap, removed, cost in zip(caps, answers, costs, strict=True):
        assert_sound(task, removed)
        assert left(graph, removed) <= cap
        assert cost <= next(task.costs[order[:k]].sum() for k in range(len(order) + 1) if left(graph, order[:k]) <= cap)


def test_large_caps_gain_over_the_order():
    task = task_on(CLUSTERED, refine_moves=300_000)
    order, half = first_order(task), len(CLUSTERED) // 2
    assert left(CLUSTERED, order[: len(dict(best_by_cap(task, order))[half])]) > half


@pytest.mark.parametrize("name", AWKWARD_GRAPHS)
def test_awkward_networks(name):
    graph = AWKWARD_GRAPHS[name]
    task = task_on(graph, refine_moves=5_000)
    order = first_order(task)
    assert largest_component(without(graph, least_area(task, order))) <= task.cap
    assert all(left(graph, removed) <= cap for cap, removed in best_by_cap(task, order))
    assert len(within_budget(task, order, 0)) == 0
    assert len(within_budget(task, order, 2)) <= 2
    assert left(graph, within_budget(task, order, len(graph))) == 0
    assert default_moves(task.network) > 0


SEARCHES = {
    "area": least_area,
    "budget": lambda task, order: within_budget(task, order, 40),
    "caps": lambda task, order: np.concatenate([removed for _, removed in best_by_cap(task, order)]),
}


@pytest.mark.parametrize("name", SEARCHES)
def test_moves_give_the_same_answer_on_any_number_of_cores(name, monkeypatch):
    task, answers = task_on(CLUSTERED, refine_moves=100_000), []
    for cores in (1, 5):
        monkeypatch.setattr(effort, "usable_cores", lambda cores=cores: cores)
        answers.append(SEARCHES[name](replace(task), first_order(task)).tolist())
    assert answers[0] == answers[1]


@pytest.mark.parametrize("name", ["area", "budget"])
def test_a_stop_keeps_the_best(name):
    def stop_at_a_gain(progress):
        if progress.partial and len(progress.partial.history) > 1:
            progress.stop()

    task = task_on(CLUSTERED, Progress(stop_at_a_gain), refine_moves=10**12)
    removed = SEARCHES[name](task, first_order(task))
    best = task.progress.partial
    assert removed.tolist() == best.removed.tolist()
    assert best.cost < best.history[0][1]
