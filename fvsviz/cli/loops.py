"""`fvsviz loops`: some long loops of a cover, and its links by the length of the shortest loop through each."""

import argparse
from typing import TYPE_CHECKING

from fvsviz.basics.words import counted
from fvsviz.cli.choices import add_cover_arguments
from fvsviz.cli.common import add_json_argument, print_facts, print_json, printable, size_of, terminal_progress
from fvsviz.cli.cover import cover_line, load_cover
from fvsviz.cli.reading import add_reading_arguments
from fvsviz.errors import InputError

if TYPE_CHECKING:
    from fvsviz.graph.loop_lengths import LoopLengths

LIMIT = 10


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE")
    add("--longest", action="store_true", help="list the longest loops without a short cut, not the shortest")
    add("--through", metavar="LABEL", help="list only loops through this vertex")
    add("--limit", type=int, default=LIMIT, metavar="N", help="the most loops to list (default: %(default)s)")
    add_cover_arguments(parser)
    add_json_argument(parser)
    add_reading_arguments(parser)


def run(args: argparse.Namespace) -> int:
    if args.limit < 0:
        raise InputError(f"Cannot list {args.limit} loops. Give --limit a number, 0 or more.")
    graph = load_cover(args)
    network = graph.network
    through = None if args.through is None else int(network.vertices([args.through])[0])

    from fvsviz.graph.long_loops import shortest_loops
    from fvsviz.graph.loop_lengths import loop_lengths

    with terminal_progress() as progress:
        found = loop_lengths(graph, progress=progress)
        if args.longest:
            among = found if through is None else loop_lengths(graph, progress=progress, through=through)
            listed = among.longest(args.limit, fill=True)
        else:
            listed = shortest_loops(graph, args.limit, through, progress)
    loops = [[network.labels[v] for v in loop.vertices] for loop in listed]
    if args.json:
        about = {"cover": graph.cover, "seed": args.seed, "long_loops": graph.cycle_rank}
        links = {"links": found.links, "measured": found.measured, "sampled": found.sampled}
        print_json({**about, **links, "lengths": found.counts, "loops": loops})
        return 0
    print_facts(
        [
            ("Network", size_of(network)),
            ("Cover", cover_line(graph, args)),
            ("Long loops", f"{graph.cycle_rank:,} independent"),
        ]
    )
    if graph.cycle_rank:
        _print_lengths(found)
    if graph.cycle_rank and args.limit:
        _print_loops(loops, args)
    return 0


def _print_lengths(found: "LoopLengths") -> None:
    which = f"A sample of {found.measured:,} of the" if found.sampled else "All the"
    print(f"\n{which} {found.links:,} links of the 2-core, by the shortest loop through each:")
    print(f"  {'Vertices':>8}  {'Links':>7}")
    for length, count in found.counts.items():
        print(f"  {length:>8,}  {count:>7,}")
    if loose := found.measured - sum(found.counts.values()):
        print(f"  {'no loop':>8}  {loose:>7,}")


def _print_loops(loops: list[list[str]], args: argparse.Namespace) -> None:
    through = "" if args.through is None else f" through {printable(args.through)}"
    if not loops:
        print(f"\nNo long loop passes{through}.")
        return
    kind = "among the longest without a short cut" if args.longest else "shortest first"
    print(f"\n{counted(len(loops), 'loop')}{through}, {kind}:")
    for loop in loops:
        print(f"  {len(loop):>3}  {printable(' - '.join(loop))}")
