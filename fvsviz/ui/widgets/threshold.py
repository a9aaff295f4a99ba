"""Choosing the least weight on a histogram: by a slider under its bars, or by typing it."""

from bisect import bisect_right

import streamlit as st

from fvsviz.basics.words import counted
from fvsviz.files.reading.filters import written
from fvsviz.ui.choices import Memo
from fvsviz.views.histogram import Histogram
from fvsviz.views.palette import LIGHT

STYLE = f"""<style>
.fv-bars {{ display: flex; align-items: end; height: 130px; }}
.fv-bars div {{ flex: 1; border-inline: 1px solid transparent; background: #8886 padding-box; }}
.fv-bars .kept {{ background-color: {LIGHT.sky}; }}
</style>"""


def threshold(bars: Histogram, given: float | None, key: str) -> float | None:
    """The threshold, or None for all edges. The slider stops at the start of each bar, and at the end of the last."""
    steps, typed, slider = bars.steps, Memo(f"{key}.typed", given), Memo(f"{key}.slider", 0)
    stops = [*steps, float(f"{steps[-1] + (steps[-1] - steps[-2] if len(steps) > 1 else 1):.15g}")]
    typed.set(value := typed.get())
    slider.set(0 if value is None else max(0, bisect_right(stops, value) - 1))
    st.html(STYLE + _bars(bars, value))
    st.select_slider(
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
    tallest = int(bars.counts.max())
    cells = (
        f'<div class="{"kept" * (least is None or step >= least)}" title="From {step:,.6g}: {counted(count, "edge")}" '
        f'style="height: max({2 * bool(count)}px, {100 * count / tallest:.1f}%)"></div>'
        for step, count in zip(bars.steps, bars.counts.tolist(), strict=True)
    )
    return f'<div class="fv-bars" role="img" aria-label="Histogram of the weights">{"".join(cells)}</div>'
