from itertools import combinations

import numpy as np
import pytest

from fvsviz.run.options import Options
from fvsviz.run.strategies import ALGORITHMS
from fvsviz.views.palette import DARK, DARK_SCALE, LIGHT, LIGHT_SCALE, run_style, run_symbol


def luminance(colour):
    channels = np.array(list(bytes.fromhex(colour[1:]))) / 255
    return np.where(channels <= 0.04045, channels / 12.92, ((channels + 0.055) / 1.055) ** 2.4) @ [
        0.2126,
        0.7152,
        0.0722,
    ]


@pytest.mark.parametrize("palette", [LIGHT, DARK])
def test_text_has_the_contrast_that_accessibility_guidelines_ask(palette):
    for ink in (palette.text, palette.muted):
        for ground in (palette.background, palette.panel):
            low, high = sorted([luminance(ink), luminance(ground)])
            assert (high + 0.05) / (low + 0.05) >= 4.5


def test_scales_are_ordered_by_lightness_alone():
    assert (np.diff([luminance(colour) for colour in LIGHT_SCALE]) < 0).all()
    assert (np.diff([luminance(colour) for colour in DARK_SCALE]) > 0).all()


def test_runs_differ_without_colour():
    covers = ["edges", "cliques:3", "cliques:4", "cliques:max", "maximal", "communities", "optimised"]
    runs = {Options(algorithm=name, cover=cover).canonical() for name in ALGORITHMS for cover in covers}
    for one, other in combinations(runs, 2):
        assert (run_style(one)[1], run_symbol(one)) != (run_style(other)[1], run_symbol(other))
