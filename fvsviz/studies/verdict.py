"""Whether one run is better than the others by more than the seeds can explain."""

import math
from collections.abc import Sequence
from statistics import fmean, median, variance
from typing import NamedTuple

from fvsviz.studies.table import Row, figure, has_costs

LEVEL = 0.05
NAMED = 3  # rivals named in a sentence
_REMOVES, _COSTS = ("removes", "removes fewest"), ("costs", "costs least")
_FEATS = {
    "area": ("has an R of", "has the least R"),
    "feedback_set": ("has a feedback set of", "has the smallest feedback set"),
    "largest_component": ("leaves a component of", "leaves the smallest largest component"),
}


class Verdict(NamedTuple):
    winner: str | None
    sentence: str  # plain text
    cover: str | None = None  # the winner's, or the one shared by all runs within the noise of the best


def verdict(rows: Sequence[Row]) -> Verdict:
    """The row with the lowest median wins if Welch's two-sided test tells it from every other row."""
    if short := [row for row in rows if not row.meets_cap]:
        rest = verdict([row for row in rows if row.meets_cap]) if len(short) < len(rows) else Verdict(None, "")
        return rest._replace(
            sentence=f"{rest.sentence} {_listed(short)} stops short of the cap, and is not ranked.".strip()
        )
    if not rows:
        return Verdict(None, "No run has finished.")
    best, *others = sorted(rows, key=lambda row: (median(row.costs), fmean(row.costs)))
    lowest = median(best.costs)
    has, has_least = _FEATS.get(best.runs[0].ranked_by, _COSTS if has_costs(rows) else _REMOVES)
    if not others:
        return Verdict(None, f"{best.title} is the only run. Add a cover or an algorithm to compare it with.")
    if len({cost for row in rows for cost in row.costs}) == 1:
        return Verdict(None, f"No winner: every run {has} {figure(lowest)}.")
    level = ", as does " + others[0].title if median(others[0].costs) == lowest else ""
    feat = f"{has_least} ({figure(lowest)}{level})"
    lead = f"{best.title} {feat}"
    if any(len(row.runs) < 2 for row in rows):
        return Verdict(None, f"{lead}, but one seed cannot tell a real difference from noise. Run more seeds.")
    close = [row for row in others if not clearly_lower(best.costs, row.costs)]
    behind = [row for row in others if row not in close]
    cover = best.options.cover
    rivals = [row for row in others if row.options.cover != cover]
    if not close:
        winning_cover = cover if rivals else None
        return Verdict(best.title, f"{best.title} wins: it {feat}, {_margin(best, others[0])}.", winning_cover)
    if rivals and all(row in behind for row in rivals):
        sentence = (
            f"The cover {cover} wins: {lead}, {_margin(best, rivals[0])}. "
            f"Its difference from {_listed(close)} is within the noise."
        )
        return Verdict(None, sentence, cover)
    ahead = f" It is clearly ahead of {_listed(behind)}." if behind else ""
    return Verdict(
        None, f"No clear winner: {lead}, but its difference from {_listed(close)} is within the noise.{ahead}"
    )


def clearly_lower(one: Sequence[float], other: Sequence[float]) -> bool:
    """Welch's test. A few seeds that happen to agree prove no lack of spread, so counts get that of rounding."""
    from scipy.special import stdtr

    floor = 1 / 12 if all(value == round(value) for value in (*one, *other)) else 1e-18 * max(other) ** 2
    a, b = (max(variance(values), floor, 1e-100) / len(values) for values in (one, other))
    freedom = (a + b) ** 2 / (a**2 / (len(one) - 1) + b**2 / (len(other) - 1))
    return bool(2 * stdtr(freedom, (fmean(one) - fmean(other)) / math.sqrt(a + b)) < LEVEL)


def _margin(best: Row, rival: Row) -> str:
    lowest, next_lowest = median(best.costs), median(rival.costs)
    gap = f"{1 - lowest / next_lowest:.1%}" if next_lowest > lowest else "on average"
    return f"{gap} below {rival.title} and beyond the noise"


def _listed(rows: Sequence[Row]) -> str:
    names = [row.title for row in rows]
    if len(names) > NAMED + 1:
        names[NAMED:] = [f"{len(names) - NAMED} others"]
    return names[0] if len(names) == 1 else f"{', '.join(names[:-1])} and {names[-1]}"
