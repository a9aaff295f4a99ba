from itertools import combinations

import networkx as nx
import pytest

import fvsviz
from fvsviz.covers.editing import edited, make
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.views.folding_challenge import best_factors
from fvsviz.views.two_covers import Score, clique_size_figure, loops_gained, run_gained


def test_the_sentence_tells_gains_from_losses():
    assert (
        loops_gained("A", "B", 1200, 68) == "“B” leaves 1,132 fewer independent long loops than “A”: 68 against 1,200."
    )
    assert "leaves 1 more independent long loop than" in loops_gained("A", "B", 3, 4)
    assert "as many independent long loops as “A”: 3." in loops_gained("A", "B", 3, 3)
    words = run_gained("FBPD", Score(0, 200, 7), Score(0, 150, 9))
    assert (
        words
        == "FBPD's feedback set falls from 200 to 150 (25.0%), and the number of vertices removed rises from 7 to 9."
    )
    assert run_gained("FBPD", Score(0, 0, 7), Score(0, 0, 7)).count("stays at") == 2


def test_the_chart_has_all_three_figures_for_each_size():
    figure = clique_size_figure({2: Score(90, 8, 5), 3: Score(40, 6, 4), 12: Score(0, 0, 4)})
    assert {trace.x for trace in figure.data} == {("2", "3", "12")}
    assert [trace.y for trace in figure.data] == [(90, 40, 0), (8, 6, 0), (5, 4, 4)]


@pytest.mark.parametrize("seed", range(3))
def test_no_choice_of_factors_beats_the_best(seed):
    network = fvsviz.Network.from_networkx(nx.connected_watts_strogatz_graph(7, 4, 0.6, seed=seed))
    edges = FactorGraph.of_edges(network)

    def loops(factors):
        return FactorGraph(network, edited(network, edges.members, map(make, factors)), "own").cycle_rank

    sets = [members for size in (3, 4) for members in combinations(range(7), size)]
    best = best_factors(network, 2, 4)
    assert len(best) <= 2 and set(best) <= set(sets)
    assert loops(best) == min(map(loops, combinations(sets, 2)))
