"""Single runs of the Compare page: two laid over the network, or one opened in the player."""

from collections.abc import Sequence

import streamlit as st

from fvsviz.basics.words import counted
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.run.strategies import parse_algorithm
from fvsviz.ui import choices, navigation
from fvsviz.ui.session import state
from fvsviz.ui.widgets import synced, text
from fvsviz.ui.widgets.picture import picture
from fvsviz.ui.work import jobs, waiting
from fvsviz.views.comparison import disagreement
from fvsviz.views.drawing import drawable


def run_name(options: Options) -> str:
    return f"{options.title}, seed {options.seed}"


def _by_code(planned: Sequence[Options]) -> dict[str, Options]:
    """As the address names them, with each row's seeds together."""
    titles = list(dict.fromkeys(options.title for options in planned))
    ordered = sorted(planned, key=lambda options: titles.index(options.title))
    return {f"{options.algorithm}/{options.cover}/{options.seed}": options for options in ordered}


def player_menu(planned: Sequence[Options]) -> None:
    runs = _by_code(planned)
    with st.popover("Open in the player", icon=":material/play_arrow:"):
        code = synced.select(
            "Run", choices.compare.RUN, list(runs), format_func=lambda code: run_name(runs[code]), width=260
        )
        if st.button("Play this run", type="primary"):
            run = runs[code]
            cover = run.cover if parse_algorithm(run.algorithm).uses_cover else state.options().cover
            state.set_options(algorithm=run.algorithm, cover=cover, seed=run.seed, refine=0.0, refine_moves=0, start=())
            navigation.go("decimation")


def choose_pair(planned: Sequence[Options]) -> tuple[Options, Options]:
    """At first the first run beside the last of FBPD, which by default is BPD beside FBPD(4)."""
    runs = _by_code(planned)
    firsts = [code for code, options in runs.items() if options.seed == planned[0].seed]
    rivals = [code for code in firsts[1:] if runs[code].algorithm == Options.algorithm] or firsts[1:] or list(runs)
    one, other = (
        synced.select(
            label,
            choice,
            list(runs),
            default,
            format_func=lambda code: run_name(runs[code]),
            label_visibility="collapsed",
            width=200,
        )
        for label, choice, default in (
            ("First run", choices.compare.FIRST, firsts[0]),
            ("Second run", choices.compare.SECOND, rivals[-1]),
        )
    )
    return runs[one], runs[other]


def show_overlay(network: Network, pair: tuple[Options, Options]) -> None:
    layout = jobs.layout(network) if drawable(network) else None
    with st.container():
        first, second = (
            waiting.wait(jobs.run(network, options), label)
            for options, label in zip(pair, ("The first run", "The second run"), strict=True)
        )
        positions = waiting.wait(layout, "Laying out the network") if layout else None
        if first is None or second is None or (layout and positions is None):
            return
        names = run_name(pair[0]), run_name(pair[1])
        shared = int(((first.components < 0) & (second.components < 0)).sum())
        sentence = (
            f"Both remove {counted(shared, 'vertex', 'vertices')}. {len(first.order) - shared:,} more are removed "
            f"only by {names[0]}, and {len(second.order) - shared:,} only by {names[1]}."
        )
        st.markdown(
            text.plain("Choose two different runs to see where they disagree." if pair[0] == pair[1] else sentence)
        )
    colours = jobs.keep(("disagreement", network.key, pair), lambda: disagreement(first, second, names))
    picture(network, positions, key="compare.picture", colours=[colours], height=460)
