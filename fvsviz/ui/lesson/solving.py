"""The second half of the lesson: messages, decimation, and the way from a feedback set to a dismantling."""

import math

import streamlit as st

from fvsviz.basics.words import counted
from fvsviz.run.strategies import ALGORITHMS
from fvsviz.ui import choices
from fvsviz.ui.lesson.slide import HEIGHT, Slide
from fvsviz.ui.widgets import synced
from fvsviz.ui.widgets.chart import chart
from fvsviz.ui.widgets.picture import picture
from fvsviz.ui.widgets.player import player
from fvsviz.ui.work import jobs, waiting
from fvsviz.views import colouring
from fvsviz.views.layout import layout
from fvsviz.views.lesson import settling_figure, sweep_by_sweep

_TOWN = "florentine"
_TOP = 0.7  # the least top of the scale: a scale that stays put shows what moving β does


def messages(slide: Slide) -> None:
    with slide.words:
        st.markdown(
            "With many loops, who should go? Take these marriages between Florentine families. Along every link "
            "goes a **message**: how much the rest of the network needs this vertex gone. Each vertex listens, "
            "and passes word on.\n\n**Try it.** Play the sweeps. Then raise β, the price of a removal."
        )
        beta = synced.slider("β", choices.learn.BETA, step=0.5, format="%.1f")
    if not (cover := slide.cover(_TOWN)):
        return
    with slide.status:
        job = jobs.submit(("lesson", "sweeps", beta), lambda progress: sweep_by_sweep(cover, beta))
        if not (found := waiting.wait(job, "Passing messages")):
            return
    network, (rows, settled) = cover.network, found
    sweeps, likeliest = len(rows) - 1, int(rows[-1].argmax())
    slide.words.info(
        f"{'Settled' if settled else 'Still moving'} after {counted(sweeps, 'sweep')}. "
        f"**{network.labels[likeliest]}** is likeliest to go, at {rows[-1, likeliest]:.0%}. "
        f"The probabilities add up to **{rows[-1].sum():.1f}** removals."
    )
    names = [f"Sweep {sweep} of {sweeps}" for sweep in range(len(rows))]
    top = max(_TOP, math.ceil(10 * rows.max()) / 10)
    left, right = slide.stage.columns([1.7, 1])
    with left:
        picture(
            cover,
            layout(network),
            key="learn.messages.picture",
            panes=("factors",),
            colours=[colouring.by_value("Removal probability", rows, (0.0, top), names)],
            height=HEIGHT,
            compact=True,
        )
    with right:
        chart(settling_figure(rows, network.labels, top), "learn.messages.chart", height=HEIGHT, name="sweeps")


def decimation(slide: Slide) -> None:
    with slide.words:
        st.markdown(
            "Remove the likeliest vertex, prune to the 2-core, and let the messages settle again. Repeat until the "
            "2-core is empty. That is **decimation**; guided by messages on a factor graph, it is **FBPD**.\n\n"
            "**Try it** on a karate club. Before each step, guess who goes next."
        )
        algorithm = synced.segments(
            "Algorithm", choices.learn.ALGORITHM, ["fbpd", "fcorehd"], format_func=lambda name: ALGORITHMS[name].title
        )
    if not (runs := slide.runs("karate", algorithm)):
        return
    cover = runs[0].factor_graph
    slide.words.info(
        f"**{len(runs[0].trace.order)}** removals break all {cover.cycle_rank} independent long loops "
        f"in a 2-core of {cover.core_size} vertices."
    )
    with slide.stage:
        colour = "probability" if ALGORITHMS[algorithm].beta else "state"
        player(runs, layout(cover.network), key=f"learn.{algorithm}.player", colour=colour, height=HEIGHT, compact=True)


def reinsertion(slide: Slide) -> None:
    with slide.words:
        st.markdown(
            "The loops are broken, but pieces may still be too large. **Tree breaking** cuts each at its best "
            "vertex. Then **reinsertion** puts back every vertex that fits under the cap.\n\n"
            "**Try it.** Step on to the end, then change the cap."
        )
        cap = synced.slider("Cap", choices.learn.CAP)
    if not (runs := slide.runs("ring", "bpd", "fbpd", cap=cap)):
        return
    slide.words.info(
        "  \n".join(
            f"{ALGORITHMS[run.options.algorithm].title}: {len(run.trace.order)} for loops + {len(run.tree_cuts)} "
            f"for trees − {len(run.reinserted)} back = **{len(run.order)}**"
            for run in runs
        )
    )
    with slide.stage:
        player(
            runs,
            layout(runs[0].network),
            key=f"learn.reinsertion.{cap}.player",
            sides=(0, 1),
            phase="trees",
            colour="component",
            height=HEIGHT,
            compact=True,
        )
