import numpy as np
import pytest

from fvsviz.views.histogram import MOST_BARS, histogram

RANDOM = np.random.default_rng(0)
WEIGHTS = {
    "correlations": RANDOM.uniform(-1, 1, 500).round(2),
    "counts": RANDOM.zipf(1.5, 5000).astype(float),
    "scores": RANDOM.integers(150, 1000, 500).astype(float),
    "p-values": 10 ** -RANDOM.uniform(0, 200, 500),
    "few": np.array([1.0, 2, 2, 5, np.nan, np.inf]),
    "one": np.array([3.0]),
    "close": 1e15 + np.arange(30) / 8,
    "far": np.linspace(-1, 1, 99) * 1e308,
}


@pytest.mark.parametrize("name", WEIGHTS)
def test_the_bars_from_a_step_on_are_the_edges_that_it_keeps(name):
    weights, bars = WEIGHTS[name], histogram(WEIGHTS[name])
    assert bars.steps == sorted(set(bars.steps)) and len(bars.steps) <= MOST_BARS + 2
    assert [bars.counts[i:].sum() for i in range(len(bars.steps))] == [(weights >= x).sum() for x in bars.steps]
    assert len(weights) < 100 or bars.counts.max() < len(weights) / 2


def test_steps_are_round_and_there_are_no_bars_without_weights():
    assert {-0.35, 0, 0.7} <= set(histogram(WEIGHTS["correlations"]).steps)
    assert histogram(np.array([np.nan])) is None
