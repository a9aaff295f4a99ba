"""The flags that overrule guesses about a file and shape its network, for every command that reads one."""

import argparse
import os
import sys
from dataclasses import fields
from typing import TYPE_CHECKING, Any

from fvsviz import files
from fvsviz.cli.common import printable
from fvsviz.files.reading.formats import FORMATS
from fvsviz.files.reading.options import SEPARATORS, ReadOptions

if TYPE_CHECKING:
    from fvsviz.graph.network import Network


def add_reading_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group(
        "reading the file", "Each is guessed unless given; `fvsviz info` shows how."
    ).add_argument
    add("--format", choices=FORMATS, metavar="NAME", help=", ".join(FORMATS))
    add("--encoding", metavar="NAME", help="such as utf-8, utf-16 or cp1252")
    add("--member", metavar="NAME", help="the file within an archive")
    add("--sheet", metavar="NAME", help="the sheet of a workbook, or the network of a Pajek project")
    add("--separator", metavar="SIGN", help=f"{', '.join(SEPARATORS)}, or the sign itself")
    add("--header", action=argparse.BooleanOptionalAction, help="whether the first row names the columns")
    add("--columns", nargs=2, metavar=("FROM", "TO"), help="the ends of each edge, by name or by number from 1")
    add("--skip-lines", type=int, metavar="N", help="lines to pass over at the top")
    add("--comments", metavar="SIGNS", help="what a comment line starts with, or none")
    add("--bipartite", action=argparse.BooleanOptionalAction, help="whether each column has vertices of its own")
    add(
        "--groups",
        choices=("first", "second"),
        help="the column or side that holds groups; the other holds their members",
    )
    add("--labels", metavar="NAME", help="the vertex attribute that holds the labels, or id")
    add = parser.add_argument_group("shaping the network", "The algorithms themselves are unweighted.").add_argument
    add("--weight", metavar="COLUMN", help="the column or attribute that holds the edges' weights")
    add("--min-weight", type=float, metavar="X", help="keep the edges that weigh X or more")
    add("--where", action="append", metavar="COLUMN=VALUE", help="keep the edges with this value; may be repeated")
    add("--largest-component", action="store_true", help="keep the largest component of what is left")
    add("--vertex-file", metavar="FILE", help="a table of the vertices' names, attributes and positions")


def read_options(args: argparse.Namespace) -> ReadOptions:
    given: dict[str, Any] = {field.name: getattr(args, field.name, None) for field in fields(ReadOptions)}
    given["columns"] = given["columns"] and tuple(given["columns"])
    return ReadOptions(**given)


def load_with_report(path: str | os.PathLike[str], args: argparse.Namespace) -> "tuple[Network, files.ImportReport]":
    """A dash is standard input."""
    return files.load(sys.stdin.buffer if path == "-" else path, options=read_options(args))


def load_network(path: str | os.PathLike[str], args: argparse.Namespace) -> "Network":
    """Read a network, and put every doubt about it on standard error."""
    network, report = load_with_report(path, args)
    for warning in report.warnings:
        print(printable(f"Warning: {report.name}: {warning}"), file=sys.stderr)
    return network
