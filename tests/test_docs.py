import doctest
import inspect
import re
import shlex
import shutil
from importlib import import_module
from pathlib import Path

import pytest

import fvsviz
from fvsviz.cli import COMMANDS, main

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
WITH_EXAMPLES = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for path in sorted((ROOT / "fvsviz").rglob("*.py"))
    if ">>> " in path.read_text(encoding="utf-8")
]


def test_the_python_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False, encoding="utf-8")
    assert result.attempted and not result.failed


@pytest.mark.parametrize("module", WITH_EXAMPLES)
def test_the_examples_in_docstrings_run(module):
    result = doctest.testmod(import_module(module))
    assert result.attempted and not result.failed


def test_the_public_api_is_documented():
    page = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    assert all(getattr(fvsviz, name) and f"`{name}" in page for name in fvsviz.__all__)


@pytest.mark.parametrize("name", [name for name in fvsviz.__all__ if name.islower()])
def test_arguments_are_documented_by_their_own_names(name):
    page = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    heading = re.search(rf"`{name}\((.*?)\)`", page)[1]
    named = re.findall(r"(?:^|, )\**(\w+)", heading)
    if heading.endswith("..."):
        table = page.split(heading)[1].split("```")[0]
        named = [
            word for cell in re.findall(r"^\| (`.*?) \|", table, re.MULTILINE) for word in re.findall(r"\w+", cell)
        ]
    assert named == list(inspect.signature(getattr(fvsviz, name)).parameters)


@pytest.mark.parametrize("command", COMMANDS)
def test_every_flag_is_in_the_manual(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    flags = re.compile(r"--\w[\w-]*\w")
    usage = capsys.readouterr().out.split("\n\n")[0]
    manual = "\n".join(page.read_text(encoding="utf-8") for page in PAGES)
    assert set(flags.findall(usage)) - set(flags.findall(manual)) == set()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)#]+)[^)]*\)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_command_line_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    script = re.search(r"```sh\n(.*?)```", (ROOT / "docs/cli.md").read_text(encoding="utf-8"), re.DOTALL)[1]
    assert [line for line in script.splitlines() if main(shlex.split(line)[1:]) != 0] == []
    assert (tmp_path / "handout.html").exists()


def test_the_tutorial_runs_and_says_what_comes_out(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "sample_networks", "sample_networks")
    page = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
    commands = "".join(re.findall(r"```sh\n(.*?)```", page, re.DOTALL)).splitlines()
    assert [main(shlex.split(line)[1:]) for line in commands] == [0] * 4
    printed = capsys.readouterr().out
    assert "77 vertices, 254 edges" in printed and "77 vertices and 254 edges" in page
    assert "12 removed, which is the minimum" in printed and "these 12 of the 77" in page
    assert all((tmp_path / name).stat().st_size for name in ("order.csv", "people.gexf", "handout.html"))
