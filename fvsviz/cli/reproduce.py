"""`fvsviz reproduce`: the paper's table and figures, as a report."""

import argparse
import json
from contextlib import suppress
from pathlib import Path
from typing import Any

from fvsviz.cli.common import add_json_argument, comma_list, print_json, print_problem, printable
from fvsviz.cli.studying import add_study_arguments, print_table, study_progress
from fvsviz.datasets.catalogue.entries import CATALOGUE
from fvsviz.errors import InputError
from fvsviz.studies.plan import SEEDS
from fvsviz.theory.cliques import PAPER_VERTICES

FULL: dict[str, Any] = {"networks": list(CATALOGUE), "seeds": SEEDS, "refine": 10.0, "ensemble_size": PAPER_VERTICES}
QUICK: dict[str, Any] = {
    "networks": [name for name, entry in CATALOGUE.items() if entry.edges < 30_000],
    "seeds": 3,
    "refine": 1.0,
    "ensemble_size": 3000,
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--output", type=Path, default=Path("reproduction"), metavar="FOLDER", help="default: %(default)s")
    add("--quick", action="store_true", help="the six small networks, 3 seeds, 1 s of refinement and small instances")
    add("--networks", type=Path, metavar="FOLDER", help="look here first (default: the setting FVSVIZ_NETWORKS)")
    add("--offline", action="store_true", help="download nothing (default: the setting FVSVIZ_OFFLINE)")
    add("--only", type=comma_list, action="extend", metavar="A,B", help=", ".join(CATALOGUE))
    add("--refine", type=float, metavar="SECONDS", help="for each network; 0 for none (default: 10)")
    add("--ensemble-size", type=int, metavar="N", help=f"vertices an instance; 0 for none (default: {PAPER_VERTICES})")
    add_study_arguments(parser)
    add_json_argument(parser)


def run(args: argparse.Namespace) -> int:
    from fvsviz.datasets.catalogue.fetching import Shelf
    from fvsviz.files.spreadsheet import csv_bytes
    from fvsviz.files.writing.atomic import write_atomically
    from fvsviz.studies import agreement
    from fvsviz.studies.journal import Journal
    from fvsviz.studies.reproduction import Scope, reproduce
    from fvsviz.studies.sheets import write_sheets
    from fvsviz.studies.workers import open_workers
    from fvsviz.views.report import report

    flags = {"networks": args.only, "seeds": args.seeds, "refine": args.refine, "ensemble_size": args.ensemble_size}
    given = {name: value for name, value in flags.items() if value is not None}
    scope = Scope(**(QUICK if args.quick else FULL) | given)
    if args.networks and not args.networks.expanduser().is_dir():
        raise InputError(f"There is no folder {str(args.networks)!r}. Give --networks the one that holds the files.")
    shelf = Shelf.from_settings(args.networks, args.offline)
    with open_workers(args.workers, args.scheduler) as workers, study_progress() as show:
        done = reproduce(scope, shelf, Journal(args.output / "runs"), workers, show)
    record, points = done.record, done.record["ensemble"]
    write_sheets(args.output, done.tables)
    if points:
        write_atomically(args.output / "ensemble.csv", csv_bytes(list(points[0]), (point.values() for point in points)))
    write_atomically(args.output / "report.json", json.dumps(record))
    write_atomically(args.output / "report.html", report(record))
    with suppress(BrokenPipeError):  # `| head` must not hide the errors
        if args.json:
            print_json(record)
        else:
            _print_medians(record)
            print(*agreement.statements(record), sep="\n", end="\n\n")
            print(printable(f"The report is {args.output / 'report.html'}"))
    for problem in (*record["missing"].values(), *record["errors"]):
        print_problem(problem)
    return 1 if record["errors"] else 0


def _print_medians(record: dict[str, Any]) -> None:
    from fvsviz.studies import agreement

    header, lines = agreement.table(record)
    rows = []
    for (name, *_), *cells in lines:
        paper = CATALOGUE[name].paper
        rows.append(
            [name, *(f"{cell[0]} ({theirs:,})" for cell, theirs in zip(cells, (*paper, min(paper)), strict=False))]
        )
    if rows:
        print("Vertices removed: our median, with the paper's figure (for Refined, its best) in brackets.\n")
        print_table(header, rows)
