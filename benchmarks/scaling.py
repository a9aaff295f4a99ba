"""How FBPD(4) grows with the network, and how near a sweep comes to the limit that memory sets."""

import time
import tracemalloc
from collections.abc import Callable

import numpy as np

import fvsviz
from benchmarks.common import check_answer, print_header, print_row
from fvsviz.datasets.ensemble import random_clique_network
from fvsviz.kernels.arrays import FloatArray
from fvsviz.kernels.kernel import kernel
from fvsviz.solvers.decimation import DAMPING, core_messages
from fvsviz.solvers.messages import fbpd_sweep
from fvsviz.warmup import warm_up

TENFOLD = [(15_000, 150_000), (100_002, 1_000_020)]  # with 10 triangles a vertex, the last has ten million edges


def report(*real: fvsviz.Network) -> None:
    warm_up()
    networks = []
    print_header(["Vertices", "Edges", "Seconds", "Growth", "Working memory, MB", "Growth", "Removed"])
    for sizes in TENFOLD:
        before = None
        for n in sizes:
            networks.append(network := random_clique_network(n, 3, 10))
            seconds, megabytes, removed = _costs(network)
            growth = (f"×{seconds / before[0]:.1f}", f"×{megabytes / before[1]:.1f}") if before else ("", "")
            figures = [f"{seconds:.2f}", growth[0], f"{megabytes:.0f}", growth[1], f"{removed:,}"]
            print_row([f"{n:,}", f"{network.n_edges:,}", *figures])
            before = seconds, megabytes

    print_header(["Network", "Links", "Link updates, million/s", "Plain gather, million/s", "Share of the limit"])
    for network in [*real, *networks]:
        links, sweep, gather = _rates(network)
        name = network.name if network in real else f"{network.n_vertices:,} vertices"
        print_row([name, f"{links:,}", f"{sweep:.0f}", f"{gather:.0f}", f"{sweep / gather:.0%}"])

    network = random_clique_network(100_002, 3, 10)
    tracemalloc.start()
    result = fvsviz.dismantle(network, cover="own")
    print(
        f"\nN = 100002, triangles, K = 10: FBPD's feedback set is {len(result.trace.order) / 100_002:.4f} N, "
        f"in {result.seconds:.1f} s and {tracemalloc.get_traced_memory()[1] / 2**20:.0f} MB of working memory."
    )
    tracemalloc.stop()


def _costs(network: fvsviz.Network) -> tuple[float, float, int]:
    """The best time of three runs, the peak memory in MB, and the vertices removed."""
    seconds = min(fvsviz.dismantle(network).seconds for _ in range(3))
    tracemalloc.start()  # counts the arrays of numpy and numba; the interpreter's own memory would hide growth
    result = fvsviz.dismantle(network)
    megabytes = tracemalloc.get_traced_memory()[1] / 2**20
    tracemalloc.stop()
    return seconds, megabytes, check_answer(network, result.order, result.cap)


def _rates(network: fvsviz.Network) -> tuple[int, float, float]:
    n = network.n_vertices
    messages, _ = core_messages(fvsviz.cover(network).core_after(), np.full(n, np.exp(-7.0)), np.zeros(n), 1)
    links = len(messages.slots)
    sweep = _fastest(lambda: fbpd_sweep(messages, len(messages.vertices), DAMPING, False))
    gather = _fastest(lambda: _gather(messages.totals, messages.slots, messages.values))
    return links, links / sweep / 1e6, links / gather / 1e6


def _fastest(work: Callable[[], object]) -> float:
    times = []
    for _ in range(7):
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return min(times)


@kernel
def _gather(totals: FloatArray, slots: np.ndarray, values: np.ndarray) -> None:
    for link in range(len(slots)):
        values[link] = totals[slots[link]]


if __name__ == "__main__":
    report()
