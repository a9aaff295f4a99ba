"""What benchmarks share: the folder of networks, an independent check of answers, and Markdown tables."""

import argparse
import math
import sys
import tomllib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

import networkx as nx
import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from fvsviz.datasets.catalogue.entries import CATALOGUE
from fvsviz.datasets.catalogue.fetching import Shelf, fetch
from fvsviz.dismantling.result import Dismantling
from fvsviz.errors import InputError
from fvsviz.files import read
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import IntArray

KNOWN = tomllib.loads(Path(__file__).with_name("known.toml").read_text("utf-8"))


def parser_with_folder(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, help="holds the networks; docs/benchmarks.md says where to get them")
    parser.add_argument("--networks", nargs="+", metavar="NAME", help="only these")
    return parser


def find(folder: Path, name: str) -> Path:
    """The file of a network, under its publisher's name or as NAME with any endings. The paper's are downloaded."""
    shelf, paper = Shelf.from_settings(folder), CATALOGUE.get(name)
    if paper and not shelf.copies(paper):
        with suppress(InputError):
            fetch(paper, shelf)
    copies = shelf.copies(paper) if paper else []
    for path in [*copies, *sorted(folder.glob(f"{name}.*")), *sorted(folder.glob(f"*_{name}.*"))]:
        return path
    raise SystemExit(f"There is no file {name}.* in {folder}. docs/benchmarks.md says where to get it.")


def networks(args: argparse.Namespace, names: Iterable[str] = CATALOGUE) -> Iterator[tuple[str, Network]]:
    """Those asked for, or else those of `names`. The paper's are downloaded if need be. Missing ones are named."""
    missing = []
    for name in args.networks or names:
        try:
            paper = CATALOGUE.get(name)
            network = fetch(paper, Shelf.from_settings(args.folder)) if paper else read(find(args.folder, name))
        except (InputError, SystemExit) as error:
            missing.append(name)
            print(error, file=sys.stderr)
        else:
            yield name, network
    if missing == list(args.networks or names):
        raise SystemExit("No network was found.")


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


def check_feedback_set(result: Dismantling) -> int:
    """Its size, after networkx has confirmed that it leaves no long loop."""
    gone = set(result.feedback_set)
    factors = result.factor_graph.factors
    left = nx.Graph((("factor", a), v) for a, members in enumerate(factors) for v in members if v not in gone)
    if left and not nx.is_forest(left):
        raise SystemExit(f"{result.network.name}: a long loop is left")
    return len(gone)
