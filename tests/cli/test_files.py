"""`fvsviz info` and `fvsviz convert`."""

import json
import subprocess
import sys

import networkx as nx
import pytest

from fvsviz import files
from fvsviz.cli import main
from fvsviz.files.saved.analysis import parse
from tests.files.test_analysis import SAVED


def test_info_reports_what_was_read_and_changed(tmp_path, capsys):
    path = tmp_path / "x.csv"
    path.write_text("from,to,\x1b[2Jkind\na,b,x\nb,a,x\nc,c,x\nd,\n")
    assert main(["info", str(path), "--json"]) == 0
    record = json.loads(capsys.readouterr().out)
    assert (record["vertices"], record["edges"], record["self_loops"], record["directions_merged"]) == (4, 1, 1, 1)
    assert main(["info", str(path)]) == 0
    text = capsys.readouterr().out
    assert "1 self-loop dropped" in text and "Line 5: a row without a target" in text and "\x1b" not in text


def test_flags_overrule_the_guess(tmp_path, capsys):
    path = tmp_path / "x.txt"
    path.write_text("junk\np;q;r\n1;a;1\n1;b;2\n")
    flags = ["--skip-lines", "1", "--separator", "semicolon", "--header", "--columns", "p", "3", "--bipartite"]
    assert main(["info", str(path), "--json", *flags]) == 0
    record = json.loads(capsys.readouterr().out)
    assert (record["vertices"], record["edges"], record["columns"]) == (3, 2, [1, 3])


def test_doubts_and_errors_go_to_standard_error(tmp_path, capsys):
    path = tmp_path / "x.csv"
    path.write_text("from,to\na,b\nc,\n")
    assert main(["convert", str(path), str(tmp_path / "y.csv")]) == 0
    assert "Warning: x.csv: Line 3" in capsys.readouterr().err
    for words in (["info", str(tmp_path)], ["convert", str(path), "y.png"], ["convert", str(path), f"{path}/y.csv"]):
        assert main(words) == 1
        printed = capsys.readouterr()
        assert printed.out == "" and "fvsviz: Cannot" in printed.err


@pytest.mark.parametrize("words", [["convert"], ["cover", "--output"], ["dismantle", "--output"]])
def test_an_output_never_replaces_the_input(words, tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path, text = tmp_path / "x.csv", "from,to,weight\na,b,2\n"
    path.write_text(text)
    assert main([words[0], str(path), *words[1:], "x.csv"]) == 1
    assert "another name" in capsys.readouterr().err and path.read_text() == text


def test_convert_keeps_the_network_through_every_format(tmp_path):
    graph = nx.florentine_families_graph()
    nx.write_gml(graph, last := tmp_path / "x.gml")
    for name in ("a.gexf", "b.fvsviz", "c.tsv.gz", "d.txt", "e.csv", "f.graphml"):
        assert main(["convert", str(last), str(last := tmp_path / name)]) == 0
    assert nx.utils.edges_equal(nx.read_graphml(last).edges, graph.edges)


def test_convert_exports_from_a_saved_analysis(tmp_path):
    assert main(["convert", str(SAVED / "version-1.fvsviz"), str(tmp_path / "x.csv"), "--export", "order"]) == 0
    assert files.read_labels(tmp_path / "x.csv") == parse((SAVED / "version-1.fvsviz").read_bytes()).runs[-1].removed


def test_an_analysis_written_with_gz_opens_whole(tmp_path, capsys):
    club, saved = tmp_path / "club.txt", tmp_path / "x.fvsviz.gz"
    nx.write_edgelist(nx.karate_club_graph(), club, data=False)
    assert main(["dismantle", str(club), "--json", "--output", str(saved)]) == 0
    removed = json.loads(capsys.readouterr().out)["removed"]
    export = ["convert", str(saved), str(tmp_path / "x.csv"), "--export", "order"]
    assert main(export) == 0
    assert files.read_labels(tmp_path / "x.csv") == removed
    saved.write_bytes(saved.read_bytes()[:-40])
    assert main(export) == 1


def test_an_edge_list_is_read_from_a_pipe_without_heavy_imports():
    code = "import sys; from fvsviz.cli import main; main(['info', '-', '--json']); print(*sys.modules)"
    output = subprocess.run([sys.executable, "-c", code], input="1 2\n2 3\n", capture_output=True, text=True).stdout
    record, modules = output.splitlines()
    assert json.loads(record)["edges"] == 2
    assert not {"numba", "pandas", "networkx", "openpyxl", "scipy", "streamlit"} & set(modules.split())
