"""`fvsviz cover`: the factors of a cover, and how many loops they fold away."""

import argparse
from collections import Counter
from typing import TYPE_CHECKING

from fvsviz.basics.words import counted
from fvsviz.cli.choices import add_cover_arguments, add_output_arguments, check_outputs, chosen_cover, resolve_arguments
from fvsviz.cli.common import add_json_argument, print_facts, print_json, printable, size_of, terminal_progress
from fvsviz.cli.reading import add_reading_arguments, load_network
from fvsviz.run.options import Options, given_cap
from fvsviz.run.strategies import parse_cover

if TYPE_CHECKING:
    from fvsviz.graph.factor_graph import FactorGraph

FACTORS_SHOWN = 20
MEMBERS_SHOWN = 12


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    add_cover_arguments(parser)
    add_output_arguments(parser)
    add_json_argument(parser)
    add_reading_arguments(parser)


def load_cover(args: argparse.Namespace) -> "FactorGraph":
    """Read the file, and build the cover that the flags choose."""
    cover = chosen_cover(args)
    Options(
        cover=Options.cover if cover is None else cover, cap=given_cap(args.cap, None), seed=args.seed
    )  # a typo should not wait
    network, options = resolve_arguments(load_network(args.file, args), args, cover=cover, seed=args.seed)

    from fvsviz.pipeline import build_cover

    with terminal_progress() as progress:
        return build_cover(network, options, progress)


def cover_line(graph: "FactorGraph", args: argparse.Namespace) -> str:
    return f"{graph.cover}, seed {args.seed}"


def run(args: argparse.Namespace) -> int:
    check_outputs(args, "cover")
    graph = load_cover(args)
    network, cover = graph.network, graph.cover

    from fvsviz import exports
    from fvsviz.graph.factor_graph import FactorGraph

    for path in args.output:
        exports.write(graph, path, args.export)
    factors, loops = graph.factors, FactorGraph.of_edges(network).cycle_rank
    if args.json:
        counts = {"vertices": network.n_vertices, "edges": network.n_edges, "cover": cover, "seed": args.seed}
        sizes = {"network_loops": loops, "long_loops": graph.cycle_rank, "core_size": graph.core_size}
        print_json({**counts, **sizes, "factors": factors})
        return 0
    by_size = sorted(Counter(map(len, factors)).items(), reverse=True)
    print_facts(
        [
            ("Network", f"{size_of(network)}, {counted(loops, 'independent loop')}"),
            ("Cover", cover_line(graph, args)),
            ("Factors", f"{len(factors):,}"),
            ("Sizes", ", ".join(f"{count:,} of {size}" for size, count in by_size) or "none"),
            ("Long loops", f"{graph.cycle_rank:,} independent"),
            ("2-core", f"{graph.core_size:,} vertices"),
        ]
    )
    if caveat := parse_cover(cover)[0].caveat:
        print(caveat)
    print()
    for factor in sorted(factors, key=len, reverse=True)[:FACTORS_SHOWN]:
        print("  " + printable(", ".join(factor[:MEMBERS_SHOWN])) + (", ..." if len(factor) > MEMBERS_SHOWN else ""))
    if len(factors) > FACTORS_SHOWN:
        print(f"  and {len(factors) - FACTORS_SHOWN:,} more; --json lists them all")
    return 0
