import json

import networkx as nx
import pytest

import fvsviz
from fvsviz.cli import main
from fvsviz.graph import loop_lengths


@pytest.fixture
def file(tmp_path):
    """A triangle, a square and a heptagon, joined in a row by single edges."""
    graph = nx.disjoint_union_all([nx.cycle_graph(3), nx.cycle_graph(4), nx.cycle_graph(7)])
    graph.add_edges_from([(2, 3), (6, 7)])
    nx.write_edgelist(graph, tmp_path / "rings.txt", data=False)
    return str(tmp_path / "rings.txt")


def answer(capsys, *words):
    assert main(["loops", *words, "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_each_flag_changes_the_answer(capsys, file):
    def sizes(*flags):
        return [len(loop) for loop in answer(capsys, file, *flags)["loops"]]

    record = answer(capsys, file, "--cover", "edges")
    assert record["lengths"] == {"3": 6, "4": 8, "7": 14}
    assert (record["links"], record["sampled"], record["long_loops"]) == (32, False, 3)
    assert sizes("--cover", "edges") == [3, 4, 7] and sizes() == [4, 7] and sizes("--longest") == [7, 4]
    assert sizes("--longest", "--limit", "1") == [7] and sizes("--through", "9") == [7]
    (square,) = answer(capsys, file, "--longest", "--through", "4")["loops"]
    assert square in (["4", "5", "6", "3"], ["4", "3", "6", "5"])


def test_python_lists_the_same(capsys, file):
    loops = fvsviz.long_loops(fvsviz.cover(fvsviz.read(file)), longest=True)
    assert loops == answer(capsys, file, "--longest")["loops"] and len(loops[0]) == 7


def test_the_text_says_what_is_counted(capsys, file, monkeypatch):
    assert main(["loops", file, "--through", "0"]) == 0
    printed = capsys.readouterr().out
    assert "2 independent" in printed and "All the 24 links" in printed and "No long loop passes through 0" in printed
    monkeypatch.setitem(loop_lengths.loop_lengths.__kwdefaults__, "most", 10)
    assert main(["loops", file]) == 0
    assert "A sample of 10 of the 24 links" in capsys.readouterr().out
    assert answer(capsys, file)["sampled"]


@pytest.mark.parametrize(
    ("flags", "cause"), [(["--limit", "-1"], "0 or more"), (["--through", "x"], "no vertex"), (["--cover", "y"], "'y'")]
)
def test_bad_flags(capsys, file, flags, cause):
    assert main(["loops", file, *flags]) == 1
    assert cause in capsys.readouterr().err
