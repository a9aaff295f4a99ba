"""The algorithms: what each reads, which phases it has, and how the player tells of it."""

from dataclasses import dataclass
from typing import Literal

from fvsviz.errors import InputError
from fvsviz.run.strategies.strategy import Strategy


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


OWN_OPTIONS = ("cover", "beta", "share", "time_limit")  # the options that only some algorithms read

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
            summary="A smallest long-loop feedback set by integer programming, within a time limit.",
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


def parse_algorithm(text: str) -> Algorithm:
    if text not in ALGORITHMS:
        raise InputError(f"There is no algorithm {text!r}. Choose from {', '.join(ALGORITHMS)}.")
    return ALGORITHMS[text]
