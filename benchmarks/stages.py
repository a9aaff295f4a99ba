"""One run in a process of its own: prints the time of each stage and the peak memory as JSON. Linux only."""

import gzip
import io
import json
import re
import statistics
import sys
import time
from pathlib import Path

SEEDS = 5  # the first is timed; the vertices removed are the median of all


def main(file: str, algorithm: str, *extras: str) -> None:
    began = time.perf_counter()
    import fvsviz
    from fvsviz.run.options import Options
    from fvsviz.warmup import warm_up_for

    fvsviz.read(io.BytesIO(gzip.compress(b"1 2\n2 3\n")))  # imports the readers
    warm_up_for(Options(algorithm=algorithm))
    loaded = time.perf_counter()
    network = fvsviz.read(file)
    record = {"start-up": loaded - began, "read": time.perf_counter() - loaded}
    result = fvsviz.dismantle(network, algorithm)
    record |= result.stage_seconds
    peak = re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]

    from benchmarks.common import check_answer

    record |= {"seconds": result.seconds, "megabytes": int(peak) / 1024}
    answers = [result.order, *(fvsviz.dismantle(network, algorithm, seed=seed).order for seed in range(1, SEEDS))]
    record |= {"removed": statistics.median(check_answer(network, answer, result.cap) for answer in answers)}
    if "layout" in extras:
        import networkx as nx

        from fvsviz.views.layout import layout

        layout(fvsviz.Network.from_networkx(nx.barabasi_albert_graph(1500, 2, seed=0)))
        began = time.perf_counter()
        layout(network)
        record["lay out"] = time.perf_counter() - began
    print(json.dumps(record))


if __name__ == "__main__":
    main(*sys.argv[1:])
