"""What weights, a filter and each format cost to read: one network of a million edges, against its bare edge list.

Each reading is in a fresh process. Times are processor seconds, and memory is the peak above that of the imports.
"""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from benchmarks.common import print_header, print_row
from benchmarks.reading import EDGES_A_VERTEX, MILLION, peak_megabytes


def write_files(folder: Path) -> None:
    from tests.files.packing import graph_tool, parquet

    random, n = np.random.default_rng(0), MILLION // EDGES_A_VERTEX
    u, v = np.repeat(np.arange(n), EDGES_A_VERTEX), random.integers(n, size=MILLION)
    weights = random.random(MILLION).round(4)
    rows = "".join(map("{},{},{}\n".format, u.tolist(), v.tolist(), weights.tolist()))
    (folder / "bare.csv").write_text("source,target\n" + "".join(map("{},{}\n".format, u.tolist(), v.tolist())))
    (folder / "edges.csv").write_text("source,target,weight\n" + rows)
    (folder / "edges.gdf").write_text("edgedef>node1,node2,weight DOUBLE\n" + rows)
    (folder / "edges.tntp").write_text("<END OF METADATA>\n~ from to weight\n" + rows.replace(",", " "))
    (folder / "edges.parquet").write_bytes(parquet({"source": u, "target": v, "weight": weights}))
    (folder / "edges.gt").write_bytes(graph_tool(v.reshape(n, -1).tolist(), [(2, "weight", 4, weights.tolist())]))


def read_here(path: str, keywords: str) -> None:
    from fvsviz.files import read

    memory, began = peak_megabytes(), time.process_time()
    network = read(path, **json.loads(keywords))
    print(json.dumps([network.n_edges, time.process_time() - began, peak_megabytes() - memory]))


def main() -> None:
    if sys.argv[1:2] == ["--child"]:
        return read_here(*sys.argv[2:])
    cases = {
        "CSV, no weights": ("bare.csv", {}),
        "CSV": ("edges.csv", {}),
        "CSV, `--min-weight 0.5`": ("edges.csv", {"min_weight": 0.5}),
        **{title: (f"edges.{title.lower()}", {}) for title in ("gt", "Parquet", "TNTP", "GDF")},
    }
    with tempfile.TemporaryDirectory() as folder:
        write_files(Path(folder))
        print_header(["File", "Edges", "Seconds", "Times the first", "MB"])
        times = []
        for title, (name, keywords) in cases.items():
            command = [sys.executable, "-m", "benchmarks.weights", "--child", f"{folder}/{name}", json.dumps(keywords)]
            edges, seconds, memory = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)
            times.append(seconds)
            print_row([title, f"{edges:,}", f"{seconds:.2f}", f"{seconds / times[0]:.1f}", f"{memory:.0f}"])


if __name__ == "__main__":
    main()
