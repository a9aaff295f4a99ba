"""What commands share: printing and progress. Nothing heavy is imported here."""

import argparse
import json
import sys
import time
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from fvsviz.basics.progress import Progress
from fvsviz.basics.words import counted
from fvsviz.errors import InputError

if TYPE_CHECKING:
    from fvsviz.graph.network import Network

_DIRECTION_OVERRIDES = "\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"


def add_json_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def comma_list(text: str) -> list[str]:
    return text.split(",")


def refuse_to_replace(file: str, output: Path) -> None:
    if output.exists() and Path(file).exists() and output.samefile(file):
        raise InputError(f"Writing {str(output)!r} would replace the input. Choose another name.")


def print_json(record: Mapping[str, object]) -> None:
    print(json.dumps(record, allow_nan=False))


def printable(text: object) -> str:
    """Text with its control characters written out, so that a label or a file name cannot steer the terminal."""
    return "".join(
        ascii(letter)[1:-1]
        if unicodedata.category(letter) in ("Cc", "Cs", "Zl", "Zp") or letter in _DIRECTION_OVERRIDES
        else letter
        for letter in str(text)
    )


def print_problem(text: str) -> None:
    print(f"fvsviz: {printable(text)}", file=sys.stderr)


def vertices(count: int) -> str:
    return counted(count, "vertex", "vertices")


def size_of(network: "Network") -> str:
    return f"{vertices(network.n_vertices)}, {counted(network.n_edges, 'edge')}"


def print_facts(facts: Sequence[tuple[str, object]]) -> None:
    """Names and values in two columns."""
    width = max(len(name) for name, _ in facts)
    for name, value in facts:
        print(f"{name:<{width}}  {printable(value)}")


@contextmanager
def terminal_progress() -> Iterator[Progress]:
    """A Progress that is shown on one line of standard error, if that is a terminal and the work is slow."""
    next_time, shown = time.monotonic() + 0.5, False

    def show(progress: Progress) -> None:
        nonlocal next_time, shown
        if time.monotonic() >= next_time:
            next_time, shown = time.monotonic() + 0.1, True
            best = getattr(progress.partial, "cost", None)
            line = f"{progress.stage} {progress.fraction:.0%}" + ("" if best is None else f", best so far {best:,.10g}")
            print(f"\r\x1b[K{printable(line)}", end="", file=sys.stderr, flush=True)

    try:
        yield Progress(show if sys.stderr.isatty() else None)
    finally:
        if shown:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
