import math
from importlib import import_module
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import fvsviz
from fvsviz import refinement
from fvsviz.graph.network import Network
from fvsviz.refinement import shore
from fvsviz.refinement.budget import Budget
from fvsviz.refinement.problem import Problem
from fvsviz.refinement.stock import Stock
from fvsviz.run.options import Options
from fvsviz.run.task import Task
from tests.judges import largest_component, without
from tests.refinement.test_refinement import all_free, tasks

search = import_module("fvsviz.refinement.search")


def moves(count):
    return Budget(count, math.inf, lambda: False)


def problem_of(graph, **options):
    task = Task(Network.from_networkx(graph), Options(**options))
    return Problem.of(task, all_free(task))


@pytest.mark.parametrize("seed", range(6))
def test_cutting_off_finds_the_cheapest_answer_and_spares_the_protected(seed):
    graph, random = nx.random_regular_graph(3, 14, seed=seed), np.random.default_rng(seed)
    graph = nx.convert_node_labels_to_integers(graph)
    prices = random.integers(1, 4, 14)
    nx.set_node_attributes(graph, dict(enumerate(prices.tolist())), "price")
    problem = problem_of(graph, cap=8, cost="attribute:price", protected=("0",))
    answers = [shore.cut_off(problem, None, 0.45, moves(20_000), random) for _ in range(3)]
    sets = (s for k in range(7) for s in combinations(range(1, 14), k))
    least = min(prices[list(s)].sum() for s in sets if largest_component(without(graph, s)) <= 8)
    assert all(largest_component(without(graph, problem.vertices[absent])) <= 8 for absent in answers)
    assert min(map(problem.cost, answers)) == least


def test_it_suits_only_one_component_of_up_to_two_caps():
    ring, two_rings = nx.cycle_graph(20), nx.disjoint_union(nx.cycle_graph(20), nx.cycle_graph(15))
    assert [shore.suits(problem_of(ring, cap=cap)) for cap in (9, 10, 19, 20)] == [False, True, True, False]
    assert [shore.suits(problem_of(two_rings, cap=cap)) for cap in (14, 15)] == [False, True]


def test_at_a_large_cap_refinement_gains_from_cutting_off(monkeypatch):
    graph = nx.random_regular_graph(4, 1500, seed=0)
    found = len(fvsviz.dismantle(graph, cap=1200, refine_moves=1_000_000).removed)
    monkeypatch.setattr(shore, "suits", lambda problem: False)
    assert found < len(fvsviz.dismantle(graph, cap=1200, refine_moves=1_000_000).removed)


@given(tasks(most=9, moves=0), st.randoms(use_true_random=False))
def test_assembling_makes_the_best_answer_of_the_stocked_blocks(case, random):
    graph, task = case
    problem = Problem.of(task, all_free(task))
    assume(problem.cost(problem.first) > 0)
    inner = nx.relabel_nodes(graph.subgraph(problem.vertices), {v: i for i, v in enumerate(problem.vertices)})
    parents = [problem.within_cap(problem.first & [random.random() < 0.4 for _ in inner]) for _ in range(4)]
    stock, blocks = Stock(problem), set()
    for absent in parents:
        stock.note(absent)
        blocks |= set(map(frozenset, nx.connected_components(without(inner, np.flatnonzero(absent)))))
    sets = (list(s) for k in range(len(inner) + 1) for s in combinations(inner, k))
    made = (s for s in sets if blocks.issuperset(map(frozenset, nx.connected_components(without(inner, s)))))
    child = stock.assemble(parents[0], moves(1))
    assert largest_component(without(graph, problem.vertices[child])) <= task.cap
    assert problem.cost(child) <= min(problem.true_costs[s].sum() for s in made) + 1e-4 * problem.cost(problem.first)


def test_a_long_search_assembles_and_repeats_on_any_number_of_cores(monkeypatch):
    graph, assemble, calls, answers = nx.grid_2d_graph(9, 9), Stock.assemble, [], []
    monkeypatch.setattr(Stock, "assemble", lambda *args: calls.append(1) or assemble(*args))
    monkeypatch.setattr(search, "SHORT_ROUNDS", 4)
    for cores in (1, 3):
        monkeypatch.setattr(refinement, "usable_cores", lambda cores=cores: cores)
        answers.append(fvsviz.dismantle(graph, cap=4, refine_moves=1_500_000).removed)
    assert calls and answers[0] == answers[1]
