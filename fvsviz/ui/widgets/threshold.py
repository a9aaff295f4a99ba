"""Choosing the least weight on a histogram: by a slider under its bars, or by typing it."""

import math
from bisect import bisect_right

import streamlit as st

from fvsviz.basics.words import counted
from fvsviz.files.reading.filters import written
from fvsviz.ui.choices import Memo
from fvsviz.views.histogram import Histogram
from fvsviz.views.palette import LIGHT

TICKS = 8
STYLE = f"""<style>
.fv-bars {{ display: flex; align-items: end; height: 150px; padding: 0 6px 20px; }}
.fv-bars div {{ flex: 1; position: relative; border-inline: 1px solid transparent; background: #8886 padding-box; }}
.fv-bars .kept {{ background-color: {LIGHT.sky}; }}
.fv-bars span {{ position: absolute; top: 100%; left: -1px; padding-left: 3px; border-left: 1px solid #8888;
  font-size: 0.75rem; opacity: 0.7; }}
.st-key-threshold {{ filter: grayscale(1); }} /* Streamlit colours the part below the handle, which is left out */
</style>"""


def threshold(bars: Histogram, given: float | None, key: str) -> float | None:
    """The threshold, or None for all edges. The slider stops at the start of each bar, and at the end of the last."""
    steps, typed, slider = bars.steps, Memo(f"{key}.typed", given), Memo(f"{key}.slider", 0)
    stops = [*steps, float(f"{steps[-1] + (steps[-1] - steps[-2] if len(steps) > 1 else 1):.15g}")]
    typed.set(value := typed.get())
    slider.set(0 if value is None else max(0, bisect_right(stops, value) - 1))
    st.html(STYLE + _bars(bars, value))
    st.container(key="threshold").select_slider(
        "Threshold",
        range(len(stops)),
        format_func=lambda stop: _shown(stops, stop),
        key=slider.key,
        on_change=lambda: typed.set(stops[slider.get()] if slider.get() else None),
        label_visibility="collapsed",
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.number_input(
            "Least weight",
            value=None,
            step=stops[1] - stops[0] or 1.0,
            format="%g",
            placeholder="Any",
            key=typed.key,
            width=180,
            help="An edge that is listed several times, or both ways, stays if any of its rows weighs this much.",
        )
        st.caption("The bars count edges by weight" + ("." if bars.even else ", in steps that are not even."))
    return value


def _shown(stops: list[float], stop: int) -> str:
    """Streamlit tells the stops apart by their text."""
    short = [f"{step:,.6g}" for step in stops]
    return short[stop] if len(set(short)) == len(short) else written(stops[stop])


def _bars(bars: Histogram, least: float | None) -> str:
    tallest, every = int(bars.counts.max()), math.ceil(len(bars.steps) / TICKS)
    anchor = min(range(len(bars.steps)), key=lambda i: len(f"{bars.steps[i]:g}"))  # the roundest step gets a label
    cells = (
        f'<div class="{"kept" * (least is None or step >= least)}" title="From {step:,.6g}: {counted(count, "edge")}" '
        f'style="height: max({2 * bool(count)}px, {100 * count / tallest:.1f}%)">'
        + f"<span>{step:,.6g}</span>" * ((i - anchor) % every == 0)
        + "</div>"
        for i, (step, count) in enumerate(zip(bars.steps, bars.counts.tolist(), strict=True))
    )
    return f'<div class="fv-bars" role="img" aria-label="Histogram of the weights">{"".join(cells)}</div>'
