"""How long the lengths of long loops take, beside the 500 shortest loops."""

import time
from collections.abc import Callable
from functools import partial
from typing import TypeVar

import fvsviz
from benchmarks.common import find, parser_with_folder, print_header, print_row
from fvsviz.graph.long_loops import shortest_loops
from fvsviz.graph.loop_lengths import loop_lengths
from fvsviz.warmup import ring_of_triangles

T = TypeVar("T")
NETWORKS = ("grid", "lastfm", "fbk-a", "bk", "com-amazon")


def timed(function: Callable[[], T]) -> tuple[T, str]:
    began = time.perf_counter()
    return function(), f"{time.perf_counter() - began:.2f}"


def main() -> None:
    args = parser_with_folder(__doc__).parse_args()
    tiny = fvsviz.cover(ring_of_triangles())
    loop_lengths(tiny).longest(1)
    shortest_loops(tiny, 2)
    print_header(["Network", "Cover", "Links", "Measured", "Longest", "Lengths, s", "6 longest, s", "500 shortest, s"])
    for name in args.networks or NETWORKS:
        network = fvsviz.read(find(args.folder, name))
        for cover in ("edges", "cliques:4"):
            graph = fvsviz.cover(network, cover)
            found, seconds = timed(partial(loop_lengths, graph))
            others = [timed(work)[1] for work in (partial(found.longest, 6), partial(shortest_loops, graph, 500))]
            print_row([name, cover, found.links, found.measured, max(found.counts, default=0), seconds, *others])


if __name__ == "__main__":
    main()
