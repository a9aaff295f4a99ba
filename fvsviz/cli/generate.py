"""`fvsviz generate`: a random clique network, with its planted cliques."""

import argparse
import sys
from pathlib import Path

from fvsviz.cli.common import add_json_argument, print_facts, print_json
from fvsviz.cli.theory import add_ensemble_arguments
from fvsviz.errors import InputError

EDGES_AT_A_TIME = 100_000
ROUND_SIZE = 1000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--vertices", type=int, metavar="COUNT", help=f"default: the possible size nearest to {ROUND_SIZE}")
    add_ensemble_arguments(parser)
    add("--seed", type=int, default=0, metavar="S", help="default: %(default)s")
    add(
        "--output",
        type=Path,
        metavar="FILE",
        help="by extension; .graphml, .gexf and .fvsviz keep the cliques (default: the edges, to standard output)",
    )
    add("--cliques", type=Path, metavar="FILE", help="write the planted cliques, as .csv or .json, for --clusters")
    add_json_argument(parser)


def run(args: argparse.Namespace) -> int:
    from fvsviz import exports
    from fvsviz.datasets.ensemble import nearest_size, random_clique_network
    from fvsviz.files.writing.kinds import kind_for
    from fvsviz.graph.factor_graph import FactorGraph
    from fvsviz.theory.cliques import CliqueTheory

    if args.json and not args.output:
        raise InputError("--json and the edges cannot share standard output. Name a file for them with --output.")
    for path, subject in ((args.output, "network"), (args.cliques, "cover")):
        if path:
            kind_for(path, subject, None)
    shape = args.clique_size, args.cliques_per_vertex
    CliqueTheory(*shape)  # checks the two numbers
    size = nearest_size(ROUND_SIZE, *shape) if args.vertices is None else args.vertices
    network = random_clique_network(size, *shape, args.seed)
    assert network.clusters is not None
    if args.cliques:
        exports.write(FactorGraph(network, network.clusters, "own"), args.cliques)
    if not args.output:
        edges = network.edges
        for start in range(0, len(edges), EDGES_AT_A_TIME):
            ends = edges[start : start + EDGES_AT_A_TIME]
            sys.stdout.write("%d %d\n" * len(ends) % tuple(ends.ravel().tolist()))
        return 0
    exports.write(network, args.output)
    counts = {"vertices": network.n_vertices, "edges": network.n_edges, "cliques": len(network.clusters)}
    if args.json:
        print_json(counts)
    else:
        print_facts([*((name.title(), f"{count:,}") for name, count in counts.items()), ("Written to", args.output)])
    return 0
