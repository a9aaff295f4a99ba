"""Every kind of export, declared once for the app and the command line. Nothing heavy is imported here."""

import os
from dataclasses import dataclass
from pathlib import Path

from fvsviz.errors import InputError

SUBJECTS = ("network", "cover", "run")  # each holds those before it


@dataclass(frozen=True)
class Kind:
    name: str
    title: str
    summary: str
    needs: str  # one of SUBJECTS
    extensions: tuple[str, ...]  # the first is the usual one


# Where kinds share an extension, the earlier is meant.
KINDS = {
    kind.name: kind
    for kind in (
        Kind("order", "Removal order", "The answer in order, with the largest component left.", "run", (".csv",)),
        Kind("curves", "Curves", "The 2-cores, loops and largest component at each step.", "run", (".csv",)),
        Kind("cover", "Cover", "A row for each member of each factor.", "cover", (".csv",)),
        Kind("cover-json", "Cover", "The factors as lists of labels.", "cover", (".json",)),
        Kind(
            "edges",
            "Edge list",
            "One edge a line, in a table with its attributes.",
            "network",
            (".csv", ".tsv", ".txt", ".edges", ".edgelist"),
        ),
        Kind("graphml", "Network", "With each vertex's cluster, removal step and component.", "network", (".graphml",)),
        Kind("gexf", "Network", "The same in Gephi's own format.", "network", (".gexf",)),
        Kind(
            "factor-graph",
            "Factor graph",
            "Vertices and factors as a bipartite network.",
            "cover",
            (".graphml", ".gexf"),
        ),
        Kind("hif", "Hypergraph", "The factors as HIF, for xgi and HyperNetX.", "network", (".hif", ".hif.json")),
        Kind("handout", "Handout", "The player and the curves in one page that works offline.", "run", (".html",)),
        Kind("analysis", "Saved analysis", "Reopens in the app without computing again.", "network", (".fvsviz",)),
    )
}


def extension_of(path: str | os.PathLike[str]) -> str:
    name = Path(path).name.lower().removesuffix(".gz")
    return ".hif.json" if name.endswith(".hif.json") else Path(name).suffix


def kind_for(path: str | os.PathLike[str], subject: str, name: str | None = None) -> Kind:
    """The export of a network, a cover or a run that this file name asks for, unless `name` says which."""
    kinds = {key: kind for key, kind in KINDS.items() if SUBJECTS.index(kind.needs) <= SUBJECTS.index(subject)}
    if name is not None:
        if name not in kinds:
            raise InputError(f"A {subject} has no export {name!r}. Choose from {', '.join(kinds)}.")
        return kinds[name]
    for kind in kinds.values():
        if extension_of(path) in kind.extensions:
            if kind.name == "edges" and subject != "network":  # the result would be lost
                break
            return kind
    usable = (kind for kind in kinds.values() if kind.name != "edges" or subject == "network")
    extensions = dict.fromkeys(extension for kind in usable for extension in kind.extensions)
    raise InputError(f"Cannot tell what to write to {Path(path).name!r}. End its name with {', '.join(extensions)}.")
