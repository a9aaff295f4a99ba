"""A budget, the whole curve and a given order, from Python, the command line and a comparison."""

import json

import networkx as nx
import pytest

import fvsviz
from fvsviz import pipeline
from fvsviz.cli import main
from fvsviz.files.reading.options import ReadOptions
from fvsviz.files.saved.analysis import Analysis, dump, parse
from fvsviz.files.writing.recipes import command_recipe
from tests.judges import assert_dismantles, largest_component, without

GRAPH = nx.relabel_nodes(nx.connected_caveman_graph(8, 6), str)
PATH = nx.path_graph("abcdefg")
QUICK = {"refine_moves": 30_000}


@pytest.fixture
def command(tmp_path, capsys):
    nx.write_edgelist(GRAPH, tmp_path / "caves.txt", data=False)

    def run(name, *flags):
        code, printed = main([name, str(tmp_path / "caves.txt"), *map(str, flags)]), capsys.readouterr()
        return printed.err if code else json.loads(printed.out) if "--json" in flags else printed.out

    return run


@pytest.mark.parametrize(("budget", "largest"), [(0, 48), (1, 47), (2, 23), (4, 11), (48, 1)])
def test_a_budget_leaves_the_smallest_largest_component(budget, largest):
    result = fvsviz.dismantle(GRAPH, budget=budget)
    assert len(result.removed) <= budget
    assert largest_component(without(GRAPH, result.removed)) == result.largest_component <= largest


def test_a_budget_is_a_cost_and_spares_a_protected_group_over_the_usual_cap():
    costs = dict.fromkeys("abcdefg", 1) | {"d": 5}
    assert fvsviz.dismantle(PATH, budget=4, cost=costs, **QUICK).largest_component == 1
    assert fvsviz.dismantle(PATH, budget=1, cost=costs, **QUICK).largest_component == 4
    assert fvsviz.dismantle(PATH, budget=7, protected=list("cde"), **QUICK).largest_component == 3


def test_the_area_objective_lowers_r_and_is_played_in_its_own_order():
    plain, best = fvsviz.dismantle(GRAPH, "degree", cap=3), fvsviz.dismantle(GRAPH, "degree", cap=3, objective="area")
    assert_dismantles(GRAPH, best)
    assert best.area == best.robustness < 0.9 * plain.robustness
    assert best.played.feedback_set == best.removed and plain.played is plain
    (saved,) = parse(dump(Analysis(best.network, runs=[best]))).runs
    assert saved.played.feedback_set == best.removed


def test_the_area_runs_over_the_cost_spent():
    costs = dict(zip("abcdefg", [1, 2, 1, 6, 1, 2, 1], strict=True))
    result = fvsviz.dismantle(PATH, order=list("dbf"), cap=1, cost=costs)
    assert result.area == pytest.approx((6 * 3 + 2 * 3 + 2 * 1) / 2 / 49)
    assert result.robustness == pytest.approx((3 + 3 + 1) / 49)


def test_the_best_for_each_cap_is_no_worse_than_the_curve_of_the_run():
    result = fvsviz.dismantle(GRAPH, "random", cap=3, **QUICK)
    points = pipeline.frontier(result)
    assert len(points) > 5 and points[-1].cap == 3
    for point in points:
        assert_dismantles(GRAPH, point)
        assert point.cost <= (result.curve > point.cap).sum()


def test_an_order_is_played_up_to_the_cap_or_as_far_as_it_goes():
    whole, short = fvsviz.dismantle(PATH, order=list("adbfg"), cap=2), fvsviz.dismantle(PATH, order=["a"], cap=2)
    assert (whole.removed, whole.meets_cap) == (list("adbf"), True)
    assert (short.removed, short.meets_cap, short.curve.tolist()) == (["a"], False, [7, 6])
    assert fvsviz.dismantle(PATH, order=list("dbf"), cap=3).removed == ["d"]
    refined = fvsviz.dismantle(PATH, order=["a"], cap=2, **QUICK)
    assert refined.meets_cap and len(refined.removed) == 2


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"budget": 2, "cap": 0.01}, "budget and a cap"),
        ({"budget": -1}, "budget -1"),
        ({"budget": 2, "objective": "area"}, "two questions"),
        ({"objective": "volume"}, "count, area"),
        ({"order": ["a", "x"]}, "no vertex 'x'"),
        ({"order": list("abcb")}, "twice: 'b'"),
        ({"order": ["a"], "protected": "a"}, "'a' is protected"),
        ({"order": {"a", "b"}}, "set"),
        ({"order": ["a"], "algorithm": "bpd"}, "place of an algorithm"),
    ],
)
def test_refusals_name_the_cause(arguments, message):
    with pytest.raises(fvsviz.InputError, match=message):
        fvsviz.dismantle(PATH, **arguments)


def test_the_command_line_asks_each_question(command, tmp_path):
    assert command("dismantle", "--budget", 4, "--json")["largest_component"] <= 11
    assert "two questions" in command("dismantle", "--budget", 4, "--cap", 0.01)
    plain = command("dismantle", "--algorithm", "degree", "--cap", 3, "--json")
    assert "--refine" in plain["notes"][-1] and "cap is large" in plain["notes"][0]
    best = command("dismantle", "--algorithm", "degree", "--cap", 3, "--objective", "area", "--json")
    assert best["robustness"] < plain["robustness"] and "may remove more" in best["notes"][-1]
    (tmp_path / "order.txt").write_text("0\n24\n")
    given = command("dismantle", "--order", tmp_path / "order.txt", "--cap", 6, "--json")
    assert (given["removed"], given["meets_cap"]) == (["0", "24"], False)
    assert "stops short" in command("dismantle", "--order", tmp_path / "order.txt", "--cap", 6)
    assert "Your order stops short" in command("compare", "--order", tmp_path / "order.txt", "--seeds", 1)
    assert "The cap is 1" in command("dismantle")


def test_a_comparison_ranks_by_the_question():
    few = {"algorithms": ["random", "fbpd"], "covers": "edges", "seeds": 1, "refine_moves": 1}
    assert " R " in fvsviz.compare(GRAPH, objective="area", cap=3, **few).attrs["verdict"]
    assert "component" in fvsviz.compare(GRAPH, budget=4, **few).attrs["verdict"]
    table = fvsviz.compare(PATH, "fbpd", "edges", order=list("abcd"), cap=3, seeds=1)
    assert table["removed"].to_dict() == {"FBPD(edges)": 1, "Your order": 4}


def test_the_shown_command_repeats_a_budget(command):
    result = fvsviz.dismantle(GRAPH, budget=4, **QUICK)
    flags = command_recipe("caves.txt", ReadOptions(), result.network, result.options).split()[3:]
    assert "--budget" in flags and len(command("dismantle", *flags, "--json")["removed"]) == 4
