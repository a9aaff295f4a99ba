"""Time by stage, memory and vertices removed, beside any peers; then scaling and the speed of a sweep.

A peer is a shell command, run in an empty folder, in which these are filled in:
  {file}    a line "VERTICES EDGES", then one edge a line, with vertices numbered from 1
  {output}  where it writes the vertices that it removes, one a line; other lines are passed over
  {vertices} {edges} {cap}
Each peer is set against one of our runs: --peer fbpd:NAME=COMMAND. Both sides get the same file, and are timed by the
clock as whole commands. Start-up is the same command's time on a ring of 400 vertices.
"""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import fvsviz
from benchmarks import scaling
from benchmarks.common import check_answer, find, geometric_mean, networks, parser_with_folder, print_header, print_row

RUNS = {"fbpd": "FBPD(4)", "bpd": "BPD", "corehd": "CoreHD"}
STAGES = ["start-up", "read", "cover", "decimate", "reinsert", "lay out"]
LEAST_SECONDS = 0.1  # a time without start-up counts as this at least, since a smaller one is lost in the noise
Record = dict[str, float]


def ours(file: Path, algorithm: str, *extras: str) -> Record:
    command = [sys.executable, "-m", "benchmarks.stages", str(file), algorithm, *extras]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)


def whole(command: str, network: fvsviz.Network) -> Record:
    n, m, cap = network.n_vertices, network.n_edges, network.n_vertices // 100
    with tempfile.TemporaryDirectory() as folder:
        file, output = Path(folder, "network"), Path(folder, "removed")
        np.savetxt(file, network.edges + 1, fmt="%d", header=f"{n} {m}", comments="")
        filled = command.format(file=file, output=output, vertices=n, edges=m, cap=cap)
        began = time.perf_counter()
        subprocess.run(filled, shell=True, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True)
        seconds = time.perf_counter() - began
        if not output.exists():
            raise SystemExit(f"This wrote no answer: {filled}")
        removed = [int(line) - 1 for line in output.read_text().splitlines() if line.strip().isdigit()]
    return {"seconds": seconds, "removed": check_answer(network, np.array(removed), cap)}


def print_stages(records: dict[str, Record]) -> None:
    print_header(["Network", *(f"{stage}, s" for stage in STAGES), "peak MB", "removed"])
    for name, run in records.items():
        times = (f"{run[stage]:.3f}" if stage in run else "" for stage in STAGES)
        print_row([name, *times, f"{run['megabytes']:.0f}", run["removed"]])


def print_peer(title: str, command: str, algorithm: str, files: dict[str, Path]) -> None:
    own = f"{sys.executable} -m fvsviz dismantle {{file}} --skip-lines 1 --cap {{cap}} --algorithm {algorithm}"
    commands = command, f"{own} --output order.csv && cut -d, -f2 order.csv > {{output}}"
    ring = fvsviz.as_network([(v, (v + 1) % 400) for v in range(400)])
    starts = np.array([min(whole(each, ring)["seconds"] for _ in range(3)) for each in commands])
    sides = [f"{side}{what}" for what in (", s", " removed") for side in (title, RUNS[algorithm])]
    print_header(["Network", *sides, "Times faster", "Without start-up"])
    ratios = []
    for name, file in files.items():
        theirs, mine = (whole(each, fvsviz.read(file)) for each in commands)
        seconds = np.array([theirs["seconds"], mine["seconds"]])
        net = np.maximum(seconds - starts, LEAST_SECONDS)
        ratios.append((seconds[0] / seconds[1], net[0] / net[1], mine["removed"] / theirs["removed"]))
        times, gains = (f"{each:.2f}" for each in seconds), (f"{each:.1f}" for each in ratios[-1][:2])
        print_row([name, *times, theirs["removed"], mine["removed"], *gains])
    faster, without, size = map(geometric_mean, zip(*ratios, strict=True))
    print_row(["Start-up", *(f"{each:.2f}" for each in starts), "", "", "", ""])
    print_row(["Geometric mean", "", "", "", f"{size - 1:+.1%}", f"{faster:.1f}", f"{without:.1f}"])


def main() -> None:
    parser = parser_with_folder(__doc__)
    parser.add_argument("--peer", action="append", default=[], metavar="OURS:NAME=COMMAND")
    parser.add_argument("--no-scaling", action="store_true", help="leave out the generated networks")
    args = parser.parse_args()
    names = [name for name, network in networks(args) if network.n_vertices >= 5000]
    files = {name: find(args.folder, name) for name in names}
    began = time.perf_counter()
    ours(files[names[0]], "fbpd")  # compiles
    print_stages({name: ours(file, "fbpd", "layout") for name, file in files.items()})
    if not args.no_scaling:
        scaling.report(fvsviz.read(files[names[-1]]))
    for text in args.peer:
        head, command = text.split("=", 1)
        algorithm, title = head.split(":", 1)
        print_peer(title, command, algorithm, files)
    print(f"\nMeasured in one run of {time.perf_counter() - began:.0f} s.")


if __name__ == "__main__":
    main()
