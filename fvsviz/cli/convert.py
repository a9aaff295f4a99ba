"""`fvsviz convert`: a network in another format, or an export from a saved analysis."""

import argparse
from pathlib import Path

from fvsviz.cli.common import printable, refuse_to_replace, size_of
from fvsviz.cli.reading import add_reading_arguments, load_network, read_options
from fvsviz.errors import InputError
from fvsviz.files.writing.kinds import KINDS, extension_of, kind_for


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="a network or a saved analysis; - is standard input")
    add("output", type=Path, metavar="OUTPUT", help=".csv, .tsv, .txt, .graphml, .gexf or .fvsviz; .gz may follow")
    add("--export", choices=KINDS, metavar="KIND", help=f"of a saved analysis's last run: {', '.join(KINDS)}")
    add_reading_arguments(parser)


def run(args: argparse.Namespace) -> int:
    from fvsviz.exports import Subject, write
    from fvsviz.files.reading.archives import analysis_in
    from fvsviz.files.reading.loading import read_bytes

    refuse_to_replace(args.file, args.output)
    whole, options = args.export is not None or extension_of(args.output) in (".html", ".fvsviz"), read_options(args)
    if (
        whole
        and options == options.unshaped()
        and Path(args.file).is_file()
        and (saved := analysis_in(read_bytes(args.file)))
    ):
        from fvsviz.files.saved.analysis import parse

        analysis = parse(saved)
        if kind_for(args.output, "run", args.export).name == "analysis":
            raise InputError("The file is a saved analysis already. Copy it, or choose another kind of output.")
        runs = analysis.runs[::-1]
        subject = Subject(analysis.network, runs[0].factor_graph if runs else None, runs, analysis.positions)
    else:
        kind_for(args.output, "network", args.export)  # a typo should not wait for the file
        subject = Subject(load_network(args.file, args))
    write(subject, args.output, args.export)
    network = subject.network
    print(printable(f"Wrote {args.output}: {size_of(network)}."))
    described = network.attributes or network.positions is not None or network.clusters is not None
    if described and kind_for(args.output, subject.level, args.export).name == "edges":
        print("An edge list holds no attributes, positions or clusters; .graphml and .gexf keep them.")
    return 0
