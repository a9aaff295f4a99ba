"""The algorithms: what each reads, which phases it has, and how the player tells of it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal

from fvsviz.errors import InputError
from fvsviz.run.strategies.strategy import Strategy

if TYPE_CHECKING:
    from fvsviz.graph.network import Network

EXACT_PATHS = 5 * 10**9  # vertices squared times edges, up to which counting every path at every step takes seconds


@dataclass(frozen=True, kw_only=True)
class Algorithm(Strategy):
    """Its function takes a Task and a FactorGraph, and returns a Trace.

    `reason` ends the player's sentence "It removes vertex 7: ...". It may name {score}, which is the Trace's;
    {probability}, if that score is log-odds; {neighbours} left; {ties} in the 2-core; {priced}, which reads
    " for its cost" where there are costs; and {rival}, which reads "vertex" or "unprotected vertex".
    """

    until: Literal["forest", "cap"]  # it removes until no long loop is left, or until the cap is met
    reason: str
    code: str  # its line of the pseudo-code
    options: tuple[str, ...] = ()  # those of OWN_OPTIONS that it reads
    reinserts: bool = True  # otherwise its own order is the answer
    beta: float | None = None  # the default, for those that pass messages; their scores are log-odds
    reason_if_unsure: str = ""  # instead of `reason`, at a low probability
    caveat: Callable[["Network"], str] = lambda network: ""  # told beside its answer
    colour: str = "olive"  # of its curves: a name in the palette
    marker: str = "cross"  # plotly's, for where colours cannot be told apart

    @property
    def uses_cover(self) -> bool:
        """Otherwise it works on the network itself."""
        return "cover" in self.options

    @property
    def finds_feedback_set(self) -> bool:
        return self.until == "forest"

    @property
    def phases(self) -> tuple[str, ...]:
        """Those that lead to its answer, as the player names them."""
        return ("decimation", *["trees"] * self.finds_feedback_set, *["reinsertion"] * self.reinserts)


OWN_OPTIONS = ("cover", "beta", "share", "time_limit", "order")  # the options that only some algorithms read


def samples_paths(network: "Network") -> bool:
    """Whether the network is too large for exact betweenness."""
    return network.n_vertices**2 * network.n_edges > EXACT_PATHS


_SAMPLED = "The network is large, so betweenness was estimated from a sample of paths, and several went at a time."
_LIKELIEST = "its removal probability, {probability}, is among the highest"
_UNSURE = f"no vertex stands out, and {_LIKELIEST}"
_BY_MESSAGES = "pass messages, remove the likeliest"
_MOST_TIES = "it has {ties} in the core, and no {rival} has more{priced}"

ALGORITHMS = {
    algorithm.name: algorithm
    for algorithm in (
        Algorithm(
            name="fbpd",
            title="FBPD",
            summary="Passes messages on the factor graph and removes the vertices most likely to be needed.",
            function="solvers.decimation:fbpd",
            options=("cover", "beta", "share"),
            beta=7.0,
            until="forest",
            reason=_LIKELIEST,
            reason_if_unsure=_UNSURE,
            code=_BY_MESSAGES,
            colour="blue",
            marker="circle",
        ),
        Algorithm(
            name="fcorehd",
            title="FCoreHD",
            summary="Removes a vertex with the most factors in the factor graph's 2-core.",
            function="solvers.corehd:highest_core_degree",
            options=("cover",),
            until="forest",
            reason=_MOST_TIES,
            code="remove the one in most factors",
            colour="green",
            marker="square",
        ),
        Algorithm(
            name="bpd",
            title="BPD",
            summary="Passes messages on the network itself and breaks every loop, short or long.",
            function="solvers.decimation:bpd",
            options=("beta", "share"),
            beta=12.0,
            until="forest",
            reason=_LIKELIEST,
            reason_if_unsure=_UNSURE,
            code=_BY_MESSAGES,
            colour="vermilion",
            marker="diamond",
        ),
        Algorithm(
            name="corehd",
            title="CoreHD",
            summary="Removes a vertex with the most neighbours in the network's 2-core.",
            function="solvers.corehd:highest_core_degree",
            until="forest",
            reason=_MOST_TIES,
            code="remove the one of highest degree",
            colour="orange",
            marker="triangle-up",
        ),
        Algorithm(
            name="exact",
            title="Exact",
            summary="A smallest long-loop feedback set by reduction rules and branch and cut, within a time limit.",
            function="solvers.exact:minimum_feedback_set",
            options=("cover", "time_limit"),
            until="forest",
            reason="it is a member of the best set that the search found",
            code="remove one of the best set",
            colour="indigo",
            marker="star",
        ),
        Algorithm(
            name="degree",
            title="Highest degree",
            summary="A baseline: removes a vertex with the most neighbours left, until the cap is met.",
            function="solvers.baselines:adaptive_degree",
            until="cap",
            reinserts=False,
            reason="it has {neighbours} left, and no {rival} has more{priced}",
            code="remove the one with most neighbours",
            colour="purple",
            marker="triangle-down",
        ),
        Algorithm(
            name="random",
            title="Random",
            summary="A baseline: removes vertices at random, until the cap is met.",
            function="solvers.baselines:random_removal",
            until="cap",
            reinserts=False,
            reason="it was picked at random",
            code="remove a vertex at random",
            colour="muted",
            marker="x",
        ),
        Algorithm(
            name="betweenness",
            title="Betweenness",
            summary="Removes the vertex on the most shortest paths, and counts again. Large networks are sampled.",
            function="solvers.betweenness:highest_betweenness",
            until="cap",
            reinserts=False,
            reason="about {score} shortest paths pass through it, the most in any piece over the cap{priced}",
            code="count paths, remove the one on most",
            caveat=lambda network: _SAMPLED if samples_paths(network) else "",
            colour="sky",
            marker="hexagon",
        ),
        Algorithm(
            name="ci",
            title="CI",
            summary="Collective influence: removes the hub with the most links two steps away, and reinserts.",
            function="solvers.influence:highest_influence",
            until="cap",
            reason="its collective influence, from its own links and those two steps away, is {score}, and no "
            "{rival} has more{priced}",
            code="remove the one of most influence",
            marker="pentagon",
        ),
        Algorithm(
            name="gnd",
            title="GND",
            summary="Halves the largest component by a spectral cut, covers the edges across, and reinserts.",
            function="solvers.spectral:spectral_cuts",
            until="cap",
            reason="a spectral cut halves its piece, and it holds {score} of the edges across",
            code="halve the largest; remove a cover of the cut",
            colour="edge",
            marker="bowtie",
        ),
    )
}

# These play `Options.order`, and so are in no menu: one that the user brings, and one that a search has found.
GIVEN_ORDER = Algorithm(
    name="order",
    title="Your order",
    summary="The order of removal from your file.",
    function="solvers.replay:replay",
    options=("order",),
    until="cap",
    reinserts=False,
    reason="it is next in the list",
    code="remove the next in the order",
    colour="indigo",
    marker="square-open",
)
FOUND_ORDER = replace(
    GIVEN_ORDER,
    name="searched",
    title="Best order",
    summary="The order of removal that a search found.",
    reason="it is next in the order that the search found",
    colour="purple",
    marker="star-diamond",
)
FOUND_SET = replace(
    ALGORITHMS["exact"],
    name="shrunk",
    title="Smaller set",
    summary="The feedback set that a local search found.",
    colour="purple",
    marker="star-diamond",
)

# The columns of the paper's table, as (algorithm, cover).
PAPER_RUNS = (
    ("bpd", "edges"),
    ("fbpd", "cliques:3"),
    ("fbpd", "cliques:4"),
    ("corehd", "edges"),
    ("fcorehd", "cliques:3"),
    ("fcorehd", "cliques:4"),
)


def parse_algorithm(text: str) -> Algorithm:
    for algorithm in (*ALGORITHMS.values(), GIVEN_ORDER, FOUND_ORDER, FOUND_SET):
        if algorithm.name == text:
            return algorithm
    raise InputError(f"There is no algorithm {text!r}. Choose from {', '.join(ALGORITHMS)}.")
