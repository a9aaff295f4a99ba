"""What benchmarks share: the folder of networks, an independent check of answers, and Markdown tables."""

import argparse
import csv
import math
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import IntArray


def parser_with_folder(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, help="holds NAME.txt.gz for each network, and table.tsv")
    parser.add_argument("--networks", nargs="+", metavar="NAME", help="only these")
    return parser


def paper_table(args: argparse.Namespace) -> dict[str, dict[str, int]]:
    """The rows of table.tsv whose network is in the folder and was asked for."""
    with (args.folder / "table.tsv").open() as file:
        rows = {row.pop("name"): row for row in csv.DictReader(file, delimiter="\t")}
    return {
        name: {column: int(value) for column, value in row.items() if value}
        for name, row in rows.items()
        if (args.folder / f"{name}.txt.gz").exists() and name in (args.networks or rows)
    }


def check_answer(network: Network, removed: IntArray, cap: int) -> int:
    """The size of an answer, after scipy has confirmed that it meets the cap."""
    present = np.ones(network.n_vertices, bool)
    present[removed] = False
    u, v = network.edges[present[network.edges].all(axis=1)].T
    _, labels = connected_components(coo_array((np.ones(len(u)), (u, v)), shape=(len(present),) * 2), directed=False)
    largest = np.bincount(labels[present]).max()
    if largest > cap:
        raise SystemExit(f"{network.name}: a component of {largest} is left, over the cap of {cap}")
    return int((~present).sum())


def geometric_mean(numbers: Iterable[float]) -> float:
    logs = [math.log(number) for number in numbers]
    return math.exp(sum(logs) / len(logs))


def print_header(cells: Sequence[str]) -> None:
    print()
    print_row(cells)
    print_row(["---", *["---:"] * (len(cells) - 1)])


def print_row(cells: Iterable[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
