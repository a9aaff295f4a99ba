"""Standard output whose reader has gone, as under `| head`."""

import os
import subprocess
import sys

import networkx as nx
import pytest

from fvsviz.basics import compiling


def run_unread(folder, *words):
    """Unbuffered, so that the first line printed meets the closed pipe."""
    nx.write_edgelist(nx.karate_club_graph(), folder / "club.txt", data=False)
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as pipe:
        command = [sys.executable, "-u", "-m", "fvsviz", *words]
        return subprocess.run(command, cwd=folder, stdout=pipe, stderr=subprocess.PIPE, text=True)


@pytest.mark.parametrize(("command", "header"), [("dismantle", "step,vertex"), ("cover", "factor,vertex")])
def test_the_output_file_is_written_without_a_word(tmp_path, command, header):
    done = run_unread(tmp_path, command, "club.txt", "--output", "out.csv")
    assert (done.returncode, done.stderr.removeprefix(f"{compiling.NOTE}\n")) == (0, "")
    assert (tmp_path / "out.csv").read_text().startswith(header)


def test_compare_writes_its_tables_and_names_its_failures(tmp_path):
    done = run_unread(tmp_path, "compare", "club.txt", "absent.txt", "--algorithms", "corehd", "--output", "out")
    assert [len((tmp_path / "out" / name).read_text().splitlines()) for name in ("table.csv", "runs.csv")] == [2, 6]
    assert done.returncode == 1 and done.stderr.splitlines()[-1].startswith("fvsviz: absent.txt: Cannot read")
