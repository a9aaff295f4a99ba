"""Time by stage, memory and vertices removed, beside any peers; then scaling and the speed of a sweep.

A peer is a shell command, run in an empty folder, in which these are filled in:
  {file}    a line "VERTICES EDGES", then one edge a line, with vertices numbered from 1
  {output}  where it writes the vertices that it removes, one a line; other lines are passed over
  {vertices} {edges} {cap}
Its time is the processor time of the whole command; ours is wall-clock time. Each peer is set against some of our
runs: --peer fbpd,bpd:NAME=COMMAND.
"""

import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable
from pathlib import Path

import numpy as np

import fvsviz
from benchmarks import scaling
from benchmarks.common import check_answer, find, geometric_mean, networks, parser_with_folder, print_header, print_row

RUNS = {"fbpd": "FBPD(4)", "bpd": "BPD", "corehd": "CoreHD"}
STAGES = ["start-up", "read", "cover", "decimate", "reinsert", "lay out"]
Record = dict[str, float]

# A child inherits its parent's peak memory, so a peer is started from a process that has next to none.
LAUNCHER = """
import resource, subprocess, sys
subprocess.run(sys.argv[1], shell=True, stdin=subprocess.DEVNULL, capture_output=True)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)
"""


def ours(file: Path, algorithm: str, *extras: str) -> Record:
    command = [sys.executable, "-m", "benchmarks.stages", str(file), algorithm, *extras]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)


def peer(command: str, network: fvsviz.Network) -> Record:
    n, m, cap = network.n_vertices, network.n_edges, network.n_vertices // 100
    with tempfile.TemporaryDirectory() as folder:
        file, output = Path(folder, "network"), Path(folder, "removed")
        np.savetxt(file, network.edges + 1, fmt="%d", header=f"{n} {m}", comments="")
        filled = command.format(file=file, output=output, vertices=n, edges=m, cap=cap)
        done = subprocess.run(
            [sys.executable, "-S", "-c", LAUNCHER, filled], cwd=folder, capture_output=True, check=True
        )
        if not output.exists():
            raise SystemExit(f"The peer wrote no answer: {filled}")
        removed = [int(line) - 1 for line in output.read_text().splitlines() if line.strip().isdigit()]
    seconds, megabytes = map(float, done.stdout.split())
    return {"seconds": seconds, "megabytes": megabytes, "removed": check_answer(network, np.array(removed), cap)}


def print_stages(records: dict[str, dict[str, Record]]) -> None:
    print_header(["Network", *(f"{stage}, s" for stage in STAGES), "peak MB", "removed"])
    for name, runs in records.items():
        run = runs["fbpd"]
        times = (f"{run[stage]:.3f}" if stage in run else "" for stage in STAGES)
        print_row([name, *times, f"{run['megabytes']:.0f}", run["removed"]])


def print_peer(
    title: str, algorithms: list[str], theirs: Iterable[tuple[str, Record]], records: dict[str, dict[str, Record]]
) -> None:
    columns = [f"{RUNS[a]} {what}" for a in algorithms for what in ("with reading, s", "times faster", "removed")]
    print_header(["Network", f"{title}, s", "peak MB", "removed", *columns])
    speed = {a: [] for a in algorithms}
    size = {a: [] for a in algorithms}
    for name, other in theirs:
        cells = [name, f"{other['seconds']:.2f}", f"{other['megabytes']:.0f}", other["removed"]]
        for a in algorithms:
            run = records[name][a]
            seconds = run["read"] + run["seconds"]
            speed[a].append(other["seconds"] / seconds)
            size[a].append(run["removed"] / other["removed"])
            cells += [f"{seconds:.3f}", f"{speed[a][-1]:.1f}", run["removed"]]
        print_row(cells)
    means = [c for a in algorithms for c in ("", f"{geometric_mean(speed[a]):.1f}", f"×{geometric_mean(size[a]):.4f}")]
    print_row(["Geometric mean", "", "", "", *means])


def main() -> None:
    parser = parser_with_folder(__doc__)
    parser.add_argument("--peer", action="append", default=[], metavar="OURS[,OURS]:NAME=COMMAND")
    parser.add_argument("--no-scaling", action="store_true", help="leave out the generated networks")
    args = parser.parse_args()
    names = [name for name, network in networks(args) if network.n_vertices >= 5000]
    files = {name: find(args.folder, name) for name in names}
    began = time.perf_counter()
    for algorithm in RUNS:  # compile
        ours(files[names[0]], algorithm)
    records = {name: {a: ours(files[name], a, *(["layout"] if a == "fbpd" else [])) for a in RUNS} for name in names}
    print_stages(records)
    if not args.no_scaling:
        scaling.report(fvsviz.read(files[names[-1]]))
    for text in args.peer:
        head, command = text.split("=", 1)
        algorithms, title = head.split(":", 1)
        print_peer(
            title, algorithms.split(","), ((name, peer(command, fvsviz.read(files[name]))) for name in names), records
        )
    print(f"\nMeasured in one run of {time.perf_counter() - began:.0f} s.")


if __name__ == "__main__":
    main()
