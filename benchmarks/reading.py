"""Reading edge lists: against networkx at a million edges, and how time and memory grow to ten million.

Each reading is the better of two in fresh processes. Times are processor seconds after the imports, and memory is the
peak above theirs.
"""

import argparse
import json
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

EDGES_A_VERTEX = 10
REPEATS = 2
MILLION = 1_000_000


def write_edges(path: Path, edges: int, line: str) -> None:
    random = np.random.default_rng(0)
    with path.open("w") as file:
        for start in range(0, edges, 100_000):
            pairs = random.integers(edges // EDGES_A_VERTEX, size=(min(100_000, edges - start), 2))
            file.write("".join([line.format(u, v) for u, v in pairs.tolist()]))


def peak_megabytes() -> float:
    status = Path("/proc/self/status")
    if status.exists():  # on Linux, getrusage would give the parent's peak
        return int(status.read_text().split("VmHWM:")[1].split()[0]) / 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


def read_here(reader: str, path: str) -> None:
    import networkx as nx

    from fvsviz.files.reading.loading import load

    memory, began = peak_megabytes(), time.process_time()
    if reader == "fvsviz":
        network, _ = load(path)
        seconds, counts = time.process_time() - began, [network.n_vertices, network.n_edges]
    else:
        graph = nx.read_edgelist(path, delimiter="," if path.endswith(".csv") else None)
        seconds, counts = time.process_time() - began, [len(graph), graph.size() - nx.number_of_selfloops(graph)]
    print(json.dumps({"seconds": seconds, "memory": peak_megabytes() - memory, "counts": counts}))


def measure(reader: str, path: Path) -> dict:
    command = [sys.executable, "-m", "benchmarks.reading", "--child", reader, str(path)]
    outputs = [subprocess.run(command, check=True, capture_output=True).stdout for _ in range(REPEATS)]
    return min(map(json.loads, outputs), key=lambda run: run["seconds"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", help="not needed: the files are generated")
    parser.add_argument("--millions", type=int, nargs="+", default=[1, 3, 10], help="the sizes for growth")
    parser.add_argument("--child", nargs=2, help=argparse.SUPPRESS)
    args = parser.parse_args()
    if args.child:
        return read_here(*args.child)

    from benchmarks.common import print_header, print_row

    with tempfile.TemporaryDirectory() as folder:
        print_header(["A million edges", "fvsviz, s", "networkx, s", "Times faster", "fvsviz, MB", "networkx, MB"])
        kinds = {"Numbers, spaces": ("txt", "{} {}\n"), "Long names, commas": ("csv", "person_{},person_{}\n")}
        for title, (extension, line) in kinds.items():
            write_edges(path := Path(folder, f"edges.{extension}"), MILLION, line)
            ours, theirs = measure("fvsviz", path), measure("networkx", path)
            if ours["counts"] != theirs["counts"]:
                raise SystemExit(f"The readers disagree: {ours['counts']} and {theirs['counts']}")
            times = [f"{run['seconds']:.2f}" for run in (ours, theirs)]
            memories = [f"{run['memory']:.0f}" for run in (ours, theirs)]
            print_row([title, *times, f"{theirs['seconds'] / ours['seconds']:.1f}", *memories])
        print_header(["Edges", "Vertices", "Seconds", "Seconds a million", "MB", "MB a million"])
        for millions in args.millions:
            write_edges(path := Path(folder, "edges.txt"), millions * MILLION, "{} {}\n")
            run = measure("fvsviz", path)
            seconds, memory, (vertices, edges) = run["seconds"], run["memory"], run["counts"]
            figures = [f"{seconds:.2f}", f"{seconds / millions:.2f}", f"{memory:.0f}", f"{memory / millions:.0f}"]
            print_row([f"{edges:,}", f"{vertices:,}", *figures])


if __name__ == "__main__":
    main()
