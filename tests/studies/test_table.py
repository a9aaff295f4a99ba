from collections import Counter
from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import ttest_ind

import fvsviz
from fvsviz.run.options import Options
from fvsviz.run.strategies import PAPER_RUNS
from fvsviz.studies.measures import measure
from fvsviz.studies.plan import planned_runs
from fvsviz.studies.table import KEYS, shown_columns, table_rows
from fvsviz.studies.verdict import clearly_lower, verdict
from tests.judges import AWKWARD_GRAPHS, bipartite, cycle_rank, graphs


@pytest.fixture(scope="module")
def rows_of():
    """Makes a table from what each run removed, seed by seed."""
    run = measure(fvsviz.dismantle(nx.karate_club_graph(), cap=4))
    return lambda **removed: table_rows(
        replace(run, run=name, cover=f"attribute:{name}", seed=seed, removed=count, cost=float(count))
        for name, counts in removed.items()
        for seed, count in enumerate(counts)
    )


def test_the_default_is_the_papers_six_runs_for_each_seed():
    runs = planned_runs(Options(seed=7), seeds=2)
    assert [(run.algorithm, run.cover, run.seed) for run in runs] == [(*run, s) for s in (7, 8) for run in PAPER_RUNS]


@given(graph=graphs(), cover=st.sampled_from(["edges", "cliques:3", "cliques:5", "maximal"]), cap=st.integers(1, 6))
def test_measures_agree_with_networkx(graph, cover, cap):
    result = fvsviz.dismantle(graph, "fcorehd", cover, cap=cap)
    factors, removed, found = result.factor_graph.factors, set(result.removed), measure(result)
    clusters = [factor for factor in factors if len(factor) > 2]
    sizes = Counter(min(len(factor), 5) for factor in factors)
    assert [found.factors_of_2, found.factors_of_3, found.factors_of_4, found.factors_larger] == [
        sizes[n] for n in (2, 3, 4, 5)
    ]
    assert found.edges_absorbed == len({frozenset(pair) for factor in clusters for pair in combinations(factor, 2)})
    assert found.long_loops == cycle_rank(bipartite(graph, factors))
    assert found.clusters_whole == sum(removed.isdisjoint(factor) for factor in clusters)
    assert found.removed == len(removed) and found.lower_bound <= found.feedback_set


@pytest.mark.parametrize("name", AWKWARD_GRAPHS)
def test_awkward_networks_and_baselines_fill_every_column(name):
    runs = [measure(fvsviz.dismantle(AWKWARD_GRAPHS[name], algorithm, cap=2)) for algorithm in ("fbpd", "random")]
    rows = table_rows(runs)
    assert [row.record["feedback_set"] is None for row in rows] == [False, True]
    assert all(column.text(row.record) for row in rows for column in shown_columns(rows))


def test_a_cluster_of_two_strangers_absorbs_nothing():
    assert measure(fvsviz.dismantle(nx.path_graph(6), cover=[[0, 5], [1, 2, 3]], cap=2)).edges_absorbed == 2


def test_a_row_holds_the_median_and_the_range(rows_of):
    (row,) = rows_of(A=[5, 9, 6, 30])
    assert [row.record[key] for key in ("seeds", "removed", "removed_least", "removed_most")] == [4, 7.5, 5, 30]
    assert tuple(row.record) == KEYS


@pytest.mark.parametrize(
    ("removed", "winner", "words"),
    [
        (
            {"A": [100, 103, 101], "B": [90, 91, 89], "C": [99, 98, 97]},
            "B",
            "B wins: it removes fewest (90), 8.2% below C",
        ),
        ({"A": [5, 5, 5], "B": [4, 4, 4]}, "B", "beyond the noise"),
        (
            {"A": [100, 110, 90], "B": [99, 108, 92], "C": [200, 201, 202]},
            None,
            "A is within the noise. It is clearly ahead of C.",
        ),
        ({"A": [5, 6, 5], "B": [5, 5, 5]}, None, "B removes fewest (5, as does A)"),
        ({"A": [5, 5], "B": [5, 5]}, None, "every run removes 5"),
        ({"A": [500], "B": [5]}, None, "one seed cannot tell"),
        ({"A": [5, 6]}, None, "only run"),
        ({}, None, "No run"),
    ],
)
def test_verdicts(rows_of, removed, winner, words):
    found = verdict(rows_of(**removed))
    assert found.winner == winner and words in found.sentence


def test_a_cover_wins_when_only_its_own_runs_are_close(rows_of):
    one, other, last = rows_of(A=[21, 22, 23], B=[22, 23, 24], C=[30, 31, 32])
    assert verdict([one, other, last]).cover is None
    twin = replace(other, runs=tuple(replace(run, cover="attribute:A") for run in other.runs))
    found = verdict([one, twin, last])
    assert (found.winner, found.cover) == (None, "attribute:A")
    assert found.sentence.startswith("The cover attribute:A wins: A removes fewest (22), 29.0% below C")


samples = st.lists(st.integers(0, 40), min_size=2, max_size=8, unique=True)


@given(one=samples, other=samples)
def test_the_test_is_welchs(one, other):
    truth = ttest_ind(one, other, equal_var=False)
    assert clearly_lower(one, other) == (truth.statistic < 0 and truth.pvalue < 0.05)
