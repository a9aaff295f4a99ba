"""The choices that, with a network, fix a run."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from numbers import Integral, Real
from typing import Any, Self

from fvsviz.errors import InputError
from fvsviz.run.strategies import NO_COVER, parse_algorithm, parse_cover
from fvsviz.run.strategies.algorithms import OWN_OPTIONS

OBJECTIVES = ("count", "area", "feedback")


@dataclass(frozen=True, kw_only=True)
class Options:
    """Plain values only, so that options serve as a cache key and can be saved as JSON."""

    algorithm: str = "fbpd"
    cover: str = "cliques:4"
    cap: float = 0.01  # under 1 a fraction of the vertices, otherwise a count
    seed: int = 0
    beta: float | None = None  # None: the algorithm's own default
    share: float = 0.005  # of the 2-core, removed in each round of message passing
    refine: float = 0.0  # seconds spent on improving the answer
    refine_moves: int = 0  # the same as a budget in moves, which is repeatable
    time_limit: float = 30.0  # seconds, for a solver that would otherwise go on
    protected: tuple[str, ...] = ()  # labels that may not be removed
    cost: str | None = None  # "degree" or "attribute:NAME"
    start: tuple[int, ...] = ()  # vertex numbers that are removed first, in this order, whatever the algorithm thinks
    objective: str = "count"  # what refinement lowers: the vertices removed, the area R, or the feedback set
    budget: float | None = None  # instead of a cap: so many vertices, or so much cost, may go
    order: tuple[int, ...] = ()  # vertex numbers, for the algorithm that plays a given order
    prove: float = 0.0  # seconds spent on a bound that no dismantling can beat

    def __post_init__(self) -> None:
        parse_algorithm(self.algorithm)
        parse_cover(str(self.cover))
        _require(
            _within(self.cap, 0, 2**53) and self.cap > 0 and (self.cap < 1 or self.cap == int(self.cap)),
            f"The cap {self.cap} is neither a fraction between 0 and 1 nor a whole count. Try 0.01 or 50.",
        )
        _require(
            isinstance(self.seed, Integral) and 0 <= self.seed < 2**63,
            f"The seed {self.seed} is out of range. Give a whole number, 0 or more.",
        )
        _require(self.beta is None or _within(self.beta, 0, 60), f"β = {self.beta} is out of range. Give 0 to 60.")
        _require(
            _within(self.share, 0, 1) and self.share > 0,
            f"The share {self.share} is out of range. Give a fraction above 0 and up to 1, such as 0.01.",
        )
        _require(_within(self.refine, 0, 1e9), f"Cannot refine for {self.refine} seconds. Give 0 or more.")
        _require(_within(self.prove, 0, 1e9), f"Cannot prove for {self.prove} seconds. Give 0 or more.")
        _require(
            isinstance(self.refine_moves, Integral) and 0 <= self.refine_moves < 2**62,
            f"Cannot refine for {self.refine_moves} moves. Give a whole number, 0 or more.",
        )
        _require(
            _within(self.time_limit, 0, 1e9) and self.time_limit > 0,
            f"The time limit {self.time_limit} is out of range. Give a number of seconds above 0.",
        )
        _require(
            self.cost in (None, "degree") or str(self.cost).startswith("attribute:"),
            f"There is no cost {self.cost!r}. Choose degree or attribute:NAME.",
        )
        _require(
            self.objective in OBJECTIVES,
            f"There is no objective {self.objective!r}. Choose from {', '.join(OBJECTIVES)}.",
        )
        _require(
            self.budget is None or _within(self.budget, 0, 1e300),
            f"The budget {self.budget} is out of range. Give a number of vertices, or a cost, of 0 or more.",
        )
        _require(
            self.budget is None or self.objective == Options.objective,
            f"A budget and the objective {self.objective!r} are two questions. Leave out one of them.",
        )

    def canonical(self) -> Self:
        """The same run with all that its algorithm ignores reset, so that equal runs have equal options."""
        algorithm = parse_algorithm(self.algorithm)
        unread: dict[str, Any] = {name: getattr(Options, name) for name in OWN_OPTIONS if name not in algorithm.options}
        beta = None if self.beta == algorithm.beta else self.beta
        plain = {
            "cover": self.cover if algorithm.uses_cover else NO_COVER,
            "protected": tuple(sorted(set(self.protected))),
        }
        cap = self.cap if self.budget is None else Options.cap
        return replace(self, **{"beta": beta, "cap": cap, **unread, **plain})

    @property
    def refined(self) -> bool:
        """Whether a search follows the algorithm."""
        return bool(self.refine or self.refine_moves) or self.seeks_order or self.seeks_feedback_set

    @property
    def seeks_order(self) -> bool:
        """Whether the question is about the curve, not about the cap. Such a search runs unasked."""
        return self.budget is not None or self.objective == "area"

    @property
    def seeks_feedback_set(self) -> bool:
        """Whether the search shrinks the feedback set, from which the answer then follows. It too runs unasked."""
        return self.objective == "feedback"

    def unrefined(self) -> Self:
        """The run that a search or a proof starts from."""
        return replace(self, refine=0.0, refine_moves=0, objective=Options.objective, budget=None, prove=0.0)

    def for_cover(self) -> "Options":
        """Only what the cover depends on: equal for all runs that have the same factors."""
        cover, _ = parse_cover(self.cover)
        options = Options(cover=self.cover, seed=self.seed if cover.uses_seed else 0)
        return replace(options, cap=self.cap, protected=self.protected, cost=self.cost) if cover.uses_cap else options

    @property
    def title(self) -> str:
        """The run's name in the paper's style: BPD, FBPD(4), FCoreHD(maximal)."""
        algorithm, (cover, argument) = parse_algorithm(self.algorithm), parse_cover(self.cover)
        tag = cover.tag.format(cover.parse(argument)) or self.cover
        return f"{algorithm.title}({tag})" if algorithm.uses_cover else algorithm.title


def given_cap(cap: float | None, budget: float | None) -> float:
    """The cap, where None says that the user gave none."""
    _require(cap is None or budget is None, "A budget and a cap are two questions. Give one of them, not both.")
    return Options.cap if cap is None else cap


def cap_count(cap: float, n_vertices: int) -> int:
    """The largest component allowed, in vertices."""
    # Through the decimal text, since 0.29 * 100 is just under 29 in binary.
    return int(cap) if cap >= 1 else max(1, math.floor(Fraction(str(cap)) * n_vertices))


def _within(value: object, low: float, high: float) -> bool:
    return isinstance(value, Real) and low <= float(value) <= high


def _require(condition: bool, message: str) -> None:
    if not condition:
        raise InputError(message)
