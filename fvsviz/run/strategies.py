"""Every cover and algorithm, declared once for the app, the command line and the contract tests.

This module imports nothing heavy: a strategy names its function, which is loaded when it is needed.
"""

from collections.abc import Callable
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import Any

from fvsviz.errors import InputError

CLIQUE_SIZES = range(3, 9)


@dataclass(frozen=True, kw_only=True)
class Strategy:
    name: str
    title: str
    summary: str
    function: str  # "module:function", below the package

    def load(self) -> Callable[..., Any]:
        return resolve_name(f"fvsviz.{self.function}")


@dataclass(frozen=True, kw_only=True)
class Cover(Strategy):
    """Its function takes a Task, then the text after the colon if `argument` is set, and returns Rows."""

    argument: str = ""  # what follows the colon, as the help shows it
    uses_seed: bool = True
    uses_cap: bool = False  # also depends on costs and protection
    needs_clusters: bool = False  # works only on a network that brings them


@dataclass(frozen=True, kw_only=True)
class Algorithm(Strategy):
    """Its function takes a Task and a FactorGraph, and returns a Trace."""

    uses_cover: bool  # otherwise it works on the network itself, which is the cover `edges`
    score: str  # what Trace.scores holds: "log-odds", "factors", "degree" or "none"
    beta: float | None = None  # the default, for those that pass messages
    baseline: bool = False  # removes until the cap is met, not until no loop is left; nothing is put back


COVERS = {
    cover.name: cover
    for cover in (
        Cover(
            name="edges",
            title="Edges",
            summary="Every edge is a factor, so every loop counts as a long loop.",
            function="covers.edges:edge_cover",
            uses_seed=False,
        ),
        Cover(
            name="cliques",
            title="Cliques up to a size",
            summary="Takes random cliques, largest first, so that no two share an edge.",
            function="covers.cliques:edge_disjoint_cliques",
            argument="N",
        ),
        Cover(
            name="cliques:max",
            title="Cliques of any size",
            summary="Takes the largest clique left, again and again, so that no two share an edge.",
            function="covers.largest:largest_cliques_first",
        ),
        Cover(
            name="maximal",
            title="Maximal cliques",
            summary="Every clique that no vertex can be added to. Two that share an edge form a loop of four nodes, "
            "which is counted although it is short in truth.",
            function="covers.maximal:maximal_cliques",
            uses_seed=False,
        ),
        Cover(
            name="communities",
            title="Communities",
            summary="Communities no larger than the cap, with cliques up to 4 on the edges between them.",
            function="covers.communities:capped_communities",
            uses_cap=True,
        ),
        Cover(
            name="optimised",
            title="Optimised",
            summary="The pieces left by a short search for a good dismantling. It owes its quality to that search.",
            function="covers.optimised:optimised_cover",
            uses_cap=True,
        ),
        Cover(
            name="own",
            title="Own clusters",
            summary="The clusters from your file, or those that a generator planted. Other edges are factors of two.",
            function="covers.own:own_clusters",
            uses_seed=False,
            needs_clusters=True,
        ),
        Cover(
            name="attribute",
            title="By vertex attribute",
            summary="Vertices with the same value form a cluster. Other edges are factors of two.",
            function="covers.own:attribute_clusters",
            argument="NAME",
            uses_seed=False,
            needs_clusters=True,
        ),
    )
}

ALGORITHMS = {
    algorithm.name: algorithm
    for algorithm in (
        Algorithm(
            name="fbpd",
            title="FBPD",
            summary="Passes messages on the factor graph and removes the vertices most likely to be needed.",
            function="solvers.decimation:fbpd",
            uses_cover=True,
            score="log-odds",
            beta=7.0,
        ),
        Algorithm(
            name="fcorehd",
            title="FCoreHD",
            summary="Removes a vertex with the most factors in the factor graph's 2-core.",
            function="solvers.corehd:highest_core_degree",
            uses_cover=True,
            score="factors",
        ),
        Algorithm(
            name="bpd",
            title="BPD",
            summary="Passes messages on the network itself and breaks every loop, short or long.",
            function="solvers.decimation:bpd",
            uses_cover=False,
            score="log-odds",
            beta=12.0,
        ),
        Algorithm(
            name="corehd",
            title="CoreHD",
            summary="Removes a vertex with the most neighbours in the network's 2-core.",
            function="solvers.corehd:highest_core_degree",
            uses_cover=False,
            score="degree",
        ),
        Algorithm(
            name="exact",
            title="Exact",
            summary="A smallest long-loop feedback set by integer programming, within a time limit.",
            function="solvers.exact:minimum_feedback_set",
            uses_cover=True,
            score="none",
        ),
        Algorithm(
            name="degree",
            title="Highest degree",
            summary="A baseline: removes a vertex with the most neighbours left, until the cap is met.",
            function="solvers.baselines:adaptive_degree",
            uses_cover=False,
            score="degree",
            baseline=True,
        ),
        Algorithm(
            name="random",
            title="Random",
            summary="A baseline: removes vertices at random, until the cap is met.",
            function="solvers.baselines:random_removal",
            uses_cover=False,
            score="none",
            baseline=True,
        ),
    )
}

# The columns of the paper's table, as (algorithm, cover).
PAPER_RUNS = (
    ("bpd", "edges"),
    ("fbpd", "cliques:3"),
    ("fbpd", "cliques:4"),
    ("corehd", "edges"),
    ("fcorehd", "cliques:3"),
    ("fcorehd", "cliques:4"),
)


def cover_forms() -> list[str]:
    """Each cover as it is written."""
    return [f"{name}:{cover.argument}" if cover.argument else name for name, cover in COVERS.items()]


def parse_cover(text: str) -> tuple[Cover, str]:
    """The strategy that `text` names, and its argument."""
    if text in COVERS and not COVERS[text].argument:
        return COVERS[text], ""
    name, _, argument = text.partition(":")
    if name == "cliques" and argument not in map(str, CLIQUE_SIZES):
        raise InputError(f"The cover {text!r} needs a clique size from 3 to 8, as in cliques:4, or cliques:max.")
    if name not in COVERS or not COVERS[name].argument or not argument:
        raise InputError(f"There is no cover {text!r}. Choose from {', '.join(cover_forms())}.")
    return COVERS[name], argument


def parse_algorithm(text: str) -> Algorithm:
    if text not in ALGORITHMS:
        raise InputError(f"There is no algorithm {text!r}. Choose from {', '.join(ALGORITHMS)}.")
    return ALGORITHMS[text]
