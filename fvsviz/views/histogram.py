"""The edges' weights as bars, each starting at a round threshold that a slider can stop on."""

import math
from dataclasses import dataclass

import numpy as np

from fvsviz.kernels.arrays import FloatArray, LongArray

MOST_BARS = 60
WIDE = 50  # where the largest weight is this many times the median, even steps would put most edges in one bar
DECADE = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)  # round numbers, about evenly spaced on a logarithmic scale


@dataclass(frozen=True)
class Histogram:
    steps: list[float]  # a bar counts the weights from its step up to the next
    counts: LongArray
    even: bool  # whether the steps are evenly spaced


def histogram(weights: FloatArray) -> Histogram | None:
    """None if no weight is a finite number."""
    finite = weights[np.isfinite(weights)]
    if not len(finite):
        return None
    steps = _steps(np.unique(finite), float(np.median(finite)))
    bars = np.searchsorted(steps, weights[~np.isnan(weights)], "right") - 1
    gaps = np.diff(steps)
    even = bool(np.allclose(gaps, gaps[:1], atol=0))
    return Histogram(steps, np.bincount(np.maximum(bars, 0), minlength=len(steps)), even)


def _steps(distinct: FloatArray, median: float) -> list[float]:
    low, high = float(distinct[0]), float(distinct[-1])
    if low >= 0 and high > WIDE * median and len(distinct) > MOST_BARS:
        powers = range(math.floor(math.log10(distinct[distinct > 0][0])), math.floor(math.log10(high)) + 1)
        steps = [float(f"{digits}e{power}") for power in powers for digits in DECADE]
        steps = [step for step in steps if low < step <= high and (step.is_integer() or (distinct[:9] % 1).any())]
        return [low, *steps[:: len(steps) // MOST_BARS + 1]]
    if len(distinct) <= MOST_BARS / 3 or not 1e-300 < high - low < math.inf:
        return distinct[:: len(distinct) // MOST_BARS + 1].tolist()
    power = math.floor(math.log10((high - low) / MOST_BARS))
    digit = next(digit for digit in (1, 2, 5, 10, 20) if digit * 10.0**power * MOST_BARS >= high - low)
    if power < 0 and not (distinct % 1).any():
        digit, power = 1, 0
    size = digit * 10.0**power
    steps = sorted(
        {float(f"{i * digit}e{power}") for i in range(math.floor(low / size) - 1, math.floor(high / size) + 2)}
    )
    return [max((step for step in steps if step <= low), default=low), *(step for step in steps if low < step <= high)]
