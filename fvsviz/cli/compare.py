"""`fvsviz compare`: the Compare page's table, for one file or many."""

import argparse
import glob
import hashlib
import os
import shutil
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from fvsviz.basics.cache_folder import cache_folder
from fvsviz.cli.choices import (
    add_solver_arguments,
    add_task_arguments,
    checked_early,
    resolve_arguments,
    solver_choices,
)
from fvsviz.cli.common import add_json_argument, comma_list, print_json, print_problem, printable
from fvsviz.cli.reading import add_reading_arguments, load_network
from fvsviz.cli.studying import add_study_arguments, print_table, study_progress
from fvsviz.run.options import Options
from fvsviz.run.strategies import ALGORITHMS, cover_forms
from fvsviz.studies.plan import PAPER_ALGORITHMS, PAPER_COVERS, SEEDS, planned_runs

if TYPE_CHECKING:
    from fvsviz.graph.network import Network
    from fvsviz.studies.bulk import Findings
    from fvsviz.studies.table import Row


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE")
    for flag, choices, default in (
        ("--covers", cover_forms(), PAPER_COVERS),
        ("--algorithms", list(ALGORITHMS), PAPER_ALGORITHMS),
    ):
        words = f"from {', '.join(choices)} (default: {','.join(default)})"
        add(flag, type=comma_list, action="extend", metavar="A,B", help=words)
    add("--seed", type=int, default=Options.seed, metavar="S", help="the first seed (default: %(default)s)")
    add_study_arguments(parser)
    add("--output", type=Path, metavar="FOLDER", help="keep table.csv, runs.csv and each run there, and reuse them")
    add_task_arguments(parser)
    add_solver_arguments(parser)
    add_json_argument(parser)
    add_reading_arguments(parser)


def run(args: argparse.Namespace) -> int:
    covers = args.covers or [*PAPER_COVERS, *(["own"] if args.clusters else [])]
    seeds = SEEDS if args.seeds is None else args.seeds
    plan = partial(planned_runs, covers=covers, algorithms=args.algorithms or PAPER_ALGORITHMS, seeds=seeds)
    choices = {"seed": args.seed, **solver_choices(args)}
    n_runs = len(plan(checked_early(args, **choices))) + seeds * bool(args.order)

    from fvsviz.datasets.catalogue.entries import paper_figures
    from fvsviz.studies.bulk import Subject, run_study
    from fvsviz.studies.journal import Journal
    from fvsviz.studies.sheets import write_sheets
    from fvsviz.studies.table import table_rows
    from fvsviz.studies.workers import open_workers

    paper: dict[str, Mapping[tuple[str, str], int]] = {}

    def prepare(path: str) -> "tuple[Network, list[Options]]":
        unnamed = replace(_load(path, args), name="")  # so that a renamed file keeps its runs
        network, base = resolve_arguments(unnamed, args, cover=Options.cover, **choices)
        paper[path] = paper_figures(network, base)
        grouped = network.cluster_names is not None and not args.covers
        return network, plan(base, covers=[*covers, "own"] if grouped else covers)

    subjects = [Subject(path, n_runs, partial(prepare, path)) for path in _expanded(args.files)]
    with open_workers(args.workers, args.scheduler) as workers, _runs_folder(args) as folder, study_progress() as show:
        findings = run_study(subjects, Journal(folder), workers, show)
    tables = {found.name: table_rows(found.measures, paper.get(found.name)) for found in findings}
    with suppress(BrokenPipeError):  # `| head` must not cost the files, or hide the errors
        if args.json:
            print_json({"networks": [_record(found, tables[found.name]) for found in findings]})
        else:
            for name, rows in tables.items():
                _print(name, rows)
    if args.output:
        write_sheets(args.output, tables)
    errors = [f"{found.name}: {error}" for found in findings for error in found.errors]
    for error in errors:
        print_problem(error)
    return 1 if errors else 0


def _expanded(files: list[str]) -> list[str]:
    """Each once. A shell on Windows leaves *.txt to the program."""
    found = ([file] if Path(file).exists() else sorted(glob.glob(file)) or [file] for file in files)
    return list(dict.fromkeys(path for paths in found for path in paths))


def _load(path: str, args: argparse.Namespace) -> "Network":
    """Files load in a daemon thread. One that holds the lock of `sys.stdin` would turn Ctrl-C into an abort."""
    if path != "-":
        return load_network(path, args)
    with open(0, "rb", buffering=0, closefd=False) as stream:
        return load_network(stream, args)  # type: ignore[arg-type]


@contextmanager
def _runs_folder(args: argparse.Namespace) -> Iterator[Path]:
    """Without --output, runs wait in the cache only until the same command gets to its end."""
    if args.output:
        yield args.output / "runs"
        return
    asked = {name: value for name, value in vars(args).items() if name not in ("run", "workers", "scheduler", "json")}
    request = ascii([os.getcwd(), sorted(asked.items())])
    folder = cache_folder() / "unfinished" / hashlib.sha256(request.encode()).hexdigest()[:32]
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        folder = Path(tempfile.mkdtemp(prefix="fvsviz-"))
    yield folder
    shutil.rmtree(folder, ignore_errors=True)


def _record(found: "Findings", rows: "Sequence[Row]") -> dict[str, object]:
    from fvsviz.studies.verdict import verdict

    winner, sentence, cover = verdict(rows)
    return {
        "file": found.name,
        "table": [row.record for row in rows],
        "winner": winner,
        "winning_cover": cover,
        "verdict": sentence,
        "runs": [asdict(run) for run in found.measures],
        "errors": found.errors,
    }


def _print(name: str, rows: "Sequence[Row]") -> None:
    from fvsviz.studies.table import shown_columns
    from fvsviz.studies.verdict import verdict

    if not rows:
        return
    first, seeds = rows[0].runs[0], max(len(row.runs) for row in rows)
    over = f"medians of {seeds} seeds" if seeds > 1 else f"seed {first.seed}"
    print(
        printable(f"{name}: {first.vertices:,} vertices, {first.edges:,} edges, cap {first.cap:,}; {over}"), end="\n\n"
    )
    columns, records = shown_columns(rows), [row.record for row in rows]
    print_table([column.title for column in columns], [[column.text(each) for column in columns] for each in records])
    print(printable(verdict(rows).sentence), end="\n\n")
