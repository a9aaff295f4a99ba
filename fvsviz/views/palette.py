"""The one palette of every picture and curve, after Okabe and Ito's colour-blind-safe set.

Figures are always built with `LIGHT`. In a dark theme the browser swaps each colour for its partner in `DARK`, so
that a change of theme needs no new figure.
"""

import zlib
from typing import NamedTuple

from fvsviz.run.options import Options
from fvsviz.run.strategies import parse_algorithm, parse_cover


class Palette(NamedTuple):
    background: str
    panel: str
    text: str
    muted: str
    grid: str
    faint: str  # what is out of play: pruned vertices, missing values
    edge: str
    blue: str
    vermilion: str
    green: str
    orange: str
    purple: str
    sky: str
    olive: str
    indigo: str

    @property
    def categories(self) -> tuple[str, ...]:
        """Distinct colours, in the order in which to hand them out."""
        return (self.blue, self.orange, self.green, self.purple, self.sky, self.olive, self.indigo, self.vermilion)


LIGHT = Palette(
    background="#ffffff",
    panel="#f4f6f9",
    text="#1c2430",
    muted="#5b6675",
    grid="#e1e5eb",
    faint="#b9c0ca",
    edge="#66758a",
    blue="#0072b2",
    vermilion="#d55e00",
    green="#009e73",
    orange="#e69f00",
    purple="#cc79a7",
    sky="#56b4e9",
    olive="#999933",
    indigo="#5b4bb0",
)
DARK = Palette(
    background="#0e1117",
    panel="#1a1f2a",
    text="#eef1f6",
    muted="#a2adbd",
    grid="#2c3442",
    faint="#566071",
    edge="#93a3b9",
    blue="#3d9be0",
    vermilion="#ff7a33",
    green="#1fc496",
    orange="#f5b82e",
    purple="#e394c0",
    sky="#9adcff",
    olive="#cfcf5a",
    indigo="#a394f5",
)

# Low to high on a scale that stays ordered without colour vision, and stands out from either background.
LIGHT_SCALE = ("#f3d34a", "#f39a3c", "#dd5560", "#9c2a86", "#3b0f78")
DARK_SCALE = ("#5a4bb5", "#b04aa0", "#ec6a6a", "#fba646", "#f8f05a")


def run_style(options: Options) -> tuple[str, str]:
    """The colour and plotly dash of a run. Colour gives the algorithm and dash the cover, on every page."""
    cover, argument = parse_cover(options.canonical().cover)
    dash = cover.dashes.get(argument, f"{5 + zlib.crc32(options.cover.encode()) % 16}px,7px")
    return getattr(LIGHT, parse_algorithm(options.algorithm).colour), dash


def run_symbol(options: Options) -> str:
    """The plotly marker of a run, which gives the algorithm where colours cannot be told apart."""
    return parse_algorithm(options.algorithm).marker
