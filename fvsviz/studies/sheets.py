"""Comparison tables as CSV."""

from collections.abc import Mapping, Sequence
from dataclasses import astuple, fields
from pathlib import Path

from fvsviz.files.spreadsheet import csv_bytes
from fvsviz.files.writing.atomic import write_atomically
from fvsviz.studies.measures import Measures
from fvsviz.studies.table import KEYS, Row

Tables = Mapping[str, Sequence[Row]]  # by the name of the network


def table_csv(tables: Tables) -> bytes:
    """A line for each algorithm and cover, with the medians over the seeds."""
    lines = ([name, *map(row.record.get, KEYS)] for name, rows in tables.items() for row in rows)
    return csv_bytes(["network", *KEYS], lines)


def runs_csv(tables: Tables) -> bytes:
    """A line for each run."""
    lines = ([name, *astuple(run)] for name, rows in tables.items() for row in rows for run in row.runs)
    return csv_bytes(["network", *(field.name for field in fields(Measures))], lines)


def write_sheets(folder: Path, tables: Tables) -> None:
    write_atomically(folder / "table.csv", table_csv(tables))
    write_atomically(folder / "runs.csv", runs_csv(tables))
