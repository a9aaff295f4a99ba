import json
import signal
import subprocess
import sys

import networkx as nx
import pytest

from fvsviz.basics.progress import Progress
from fvsviz.cli import COMMANDS, main
from tests.judges import bipartite, cycle_rank, largest_component, without


@pytest.fixture
def graph():
    return nx.relabel_nodes(nx.karate_club_graph(), lambda v: f"{v:03}")


@pytest.fixture
def file(graph, tmp_path):
    nx.write_edgelist(graph, tmp_path / "club.txt", data=False)
    return str(tmp_path / "club.txt")


@pytest.fixture
def ask(capsys):
    def ask(*words):
        assert main([*map(str, words), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return ask


def test_cover_and_dismantle_agree(ask, file, graph):
    factors = ask("cover", file, "--cover", "cliques:3", "--seed", 4)["factors"]
    answer = ask("dismantle", file, "--cover", "cliques:3", "--seed", 4, "--cap", 0.2)
    assert (answer["vertices"], answer["edges"], answer["cap"]) == (34, 78, 6)
    assert cycle_rank(without(bipartite(graph, factors), answer["feedback_set"])) == 0
    assert largest_component(without(graph, answer["removed"])) == answer["largest_component"] <= 6
    assert answer["seconds"] > 0


def test_clusters_protection_and_costs_from_files(ask, file, graph, tmp_path):
    (tmp_path / "clusters.txt").write_text("000 001 002 003\n032 033 030\n")
    (tmp_path / "keep.txt").write_text("033\n")
    (tmp_path / "costs.csv").write_text("".join(f"{v},{1 + int(v) % 3}\n" for v in graph))
    factors = ask("cover", file, "--clusters", tmp_path / "clusters.txt")["factors"]
    assert sorted(factors[0]) == ["000", "001", "002", "003"]
    flags = ["--protect", "000", "--protect-file", tmp_path / "keep.txt", "--cost-file", tmp_path / "costs.csv"]
    answer = ask("dismantle", file, "--cap", 8, "--refine-moves", 2000, *flags)
    assert not {"000", "033"} & set(answer["removed"])
    assert largest_component(without(graph, answer["removed"])) <= 8
    assert answer["cost"] == sum(1 + int(v) % 3 for v in answer["removed"])


def test_ctrl_c_ends_a_refinement_with_the_best_so_far(ask, file, graph, monkeypatch):
    def interrupt(progress):
        if hasattr(progress.partial, "cost"):
            signal.raise_signal(signal.SIGINT)

    plain, handler = ask("dismantle", file, "--cap", 4), signal.getsignal(signal.SIGINT)
    monkeypatch.setattr("fvsviz.cli.common.Progress", lambda _: Progress(interrupt))
    answer = ask("dismantle", file, "--cap", 4, "--refine", 10**6)
    assert largest_component(without(graph, answer["removed"])) <= 4 and answer["cost"] <= plain["cost"]
    assert signal.getsignal(signal.SIGINT) == handler


def test_one_vertex_is_singular(file, capsys):
    assert main(["dismantle", file, "--cap", "33"]) == 0
    assert " 1 vertex (2.9%)" in capsys.readouterr().out


@pytest.mark.parametrize("command", ["cover", "dismantle"])
def test_labels_cannot_steer_the_terminal(command, tmp_path, capsys):
    (tmp_path / "star.csv").write_text("source,target\n" + "".join(f"h\x1b[2Jub,{leaf}\n" for leaf in "abc"))
    assert main([command, str(tmp_path / "star.csv")]) == 0
    out = capsys.readouterr().out
    assert "\x1b" not in out and r"h\x1b[2Jub" in out


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--cover", "cliques:9"], "from 3 to 8"),
        (["--algorithm", "best"], "Choose from fbpd"),
        (["--cap", "2.5"], "Try 0.01"),
        (["--protect", "nobody"], "'nobody'"),
        (["--protect", "000", "--protect", "001"], "raise the cap"),
        (["--clusters", "absent.txt"], "absent.txt"),
    ],
)
def test_bad_input_gets_a_short_message(file, flags, message, capsys):
    assert main(["dismantle", file, *flags]) == 1
    out, err = capsys.readouterr()
    assert out == "" and message in err and err.count("\n") == 1


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_help_imports_nothing_heavy(command):
    words = [sys.executable, "-X", "importtime", "-m", "fvsviz", *command.split(), "--help"]
    done = subprocess.run(words, capture_output=True, text=True, check=True)
    assert "usage: fvsviz" in done.stdout
    assert not {"numba", "streamlit", "pandas"} & {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
