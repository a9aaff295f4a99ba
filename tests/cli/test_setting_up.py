"""What a newcomer meets first: an old Python, the first compilation, and Windows."""

import os
import shutil
import socket
import subprocess
import sys
from pathlib import Path

import pytest

from fvsviz.basics import compiling
from fvsviz.cli import app, main
from fvsviz.files.writing import recipes

ROOT = Path(__file__).resolve().parents[2]


@pytest.mark.skipif(not shutil.which("make"), reason="make is not installed")
def test_an_old_python_is_named_and_leaves_nothing_behind(tmp_path):
    old = tmp_path / "python3.9"
    old.write_text('#!/bin/sh\n[ "$1" = --version ] && echo Python 3.9.6 || exit 1\n')
    old.chmod(0o755)
    words = ["make", "run", f"PYTHON={old}", f"VENV={tmp_path / 'venv'}"]
    done = subprocess.run(words, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode and "3.11 or later" in done.stdout and "Python 3.9.6" in done.stdout
    assert not (tmp_path / "venv").exists()


def test_only_the_first_command_says_that_it_compiles(tmp_path):
    (tmp_path / "net.txt").write_text("a b\nb c\nc a\n")
    words = [sys.executable, "-m", "fvsviz", "cover", tmp_path / "net.txt", "--cover", "edges"]
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    said = [subprocess.run(words, env=environment, capture_output=True, text=True, check=True).stderr for _ in "12"]
    assert said == [f"{compiling.NOTE}\n", ""]


def test_a_pattern_that_the_shell_left_is_expanded(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name in ("first", "second"):
        Path(f"{name}.txt").write_text("a b\nb c\nc a\n")
    assert main(["compare", "*.txt", "--cap", "1"]) == 0
    printed = capsys.readouterr().out
    assert "first" in printed and "second" in printed


def test_a_port_that_windows_reserves_is_passed_over(monkeypatch):
    class Reserving(socket.socket):
        def bind(self, address):
            if address[1] == 8501:
                error = PermissionError(13, "forbidden")
                error.winerror = app.RESERVED_PORT
                raise error

    monkeypatch.setattr(socket, "socket", Reserving)
    assert app.claim("127.0.0.1", None) == ("127.0.0.1", 8502)


@pytest.mark.parametrize(
    ("word", "written"), [("net.txt", "net.txt"), ("my net.txt", '"my net.txt"'), ("a&b", '"a&b"')]
)
def test_words_are_quoted_for_windows(word, written):
    assert recipes._windows_word(word) == written
