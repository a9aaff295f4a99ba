"""The controls that pages share. Each shows and changes one of `state.options()`."""

from collections.abc import Callable

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from fvsviz.basics.words import counted
from fvsviz.errors import InputError
from fvsviz.graph.network import Network
from fvsviz.run.options import Options, cap_count
from fvsviz.run.strategies import ALGORITHMS, GIVEN_ORDER, cover_title, covers_for, parse_algorithm, parse_cover
from fvsviz.ui.panels import constraints
from fvsviz.ui.session import hand_covers, portable, state
from fvsviz.ui.widgets import text
from fvsviz.ui.widgets.synced import bind, selectbox


def toolbar(key: str | None = None) -> DeltaGenerator:
    """A row of controls. `key` names it for the style sheet."""
    return st.container(key=key, horizontal=True, vertical_alignment="bottom")


def cover_choices(network: Network) -> list[str]:
    """Every cover on offer for this network, with those that the visitor made by hand."""
    return [*covers_for(network), *hand_covers.named()]


def cover() -> None:
    chosen = state.options().cover
    selectbox(
        "Cover",
        "option.cover",
        list(dict.fromkeys([*cover_choices(state.network()), chosen])),
        chosen,
        lambda cover: state.set_options(cover=cover),
        format_func=cover_title,
        help=f"{text.term('cover')}\n\n**{text.plain(cover_title(chosen))}**: {parse_cover(chosen)[0].summary}",
        width=190,
    )


def algorithm() -> None:
    selectbox(
        "Algorithm",
        "option.algorithm",
        list(
            dict.fromkeys([*ALGORITHMS, *[GIVEN_ORDER.name] * bool(state.options().order), state.options().algorithm])
        ),
        state.options().algorithm,
        lambda algorithm: state.set_options(algorithm=algorithm),
        format_func=lambda name: parse_algorithm(name).title,
        help="\n\n".join(f"**{each.title}**: {each.summary}" for each in ALGORITHMS.values()),
        width=150,
    )


def cap() -> None:
    """Takes a count or a percentage, and shows the count that holds."""
    value = state.options().cap
    vertices = counted(cap_count(value, state.network().n_vertices), "vertex", "vertices")
    st.text_input(
        f"Cap: {vertices}",
        cap_text(value),
        help=f"{text.term('cap')} A percentage, such as 1%, works too.",
        width=150,
        **bind("option.cap", cap_text(value), lambda typed: state.set_options(cap=parse_cap(typed))),
    )


def cap_text(cap: float) -> str:
    return str(int(cap)) if cap >= 1 else f"{cap * 100:.10g}%"


def parse_cap(typed: str) -> float:
    typed = typed.strip()
    try:
        value = round(float(typed[:-1].replace(",", ".")) / 100, 14) if typed.endswith("%") else float(typed)
        if value < 1 or not typed.endswith("%"):
            Options(cap=value)
            return int(value) if value >= 1 else value
    except ValueError:
        pass
    raise InputError(f"{typed[:40]!r} is no cap. Give a number of vertices, such as 50, or a share under 100%.")


def advanced(page_options: Callable[[], None] = lambda: None) -> None:
    """All the other options, behind one button that says how many of them are set."""
    options = state.options()
    changed = portable.option_values(options, unless=Options()).keys() & {
        "seed", "beta", "share", "time_limit", "protected", "cost",
    }  # fmt: skip
    label = f"More options ({len(changed)} set)" if changed else "More options"
    with st.popover(label, icon=":material/tune:", key="option.more"):
        solver, removal, clusters = st.tabs(["Algorithm", "Protection and costs", "Own clusters or order"], width=460)
        with solver:
            _solver_options(options)
            page_options()
        with removal:
            constraints.protected()
            constraints.costs()
        with clusters:
            constraints.clusters()
            constraints.order()


def _solver_options(options: Options) -> None:
    left, right = st.columns(2)
    defaults = ", ".join(f"{each.title} {each.beta:g}" for each in ALGORITHMS.values() if each.beta)
    with left:
        bound = bind("option.seed", options.seed, lambda seed: state.set_options(seed=seed))
        st.number_input("Seed", 0, portable.MOST_SEED, options.seed, help=text.term("seed"), **bound)
        percent = float(f"{options.share * 100:.10g}")
        st.number_input(
            "Share removed a round, %",
            min(0.01, percent),
            100.0,
            percent,
            step=0.5,
            format="%g",
            help="FBPD and BPD remove this share of the 2-core between rounds of messages. Less is slower and finer.",
            **bind("option.share", percent, lambda percent: state.set_options(share=round(percent / 100, 14))),
        )
    with right:
        beta = "" if options.beta is None else f"{options.beta:.10g}"
        st.text_input(
            "β",
            beta,
            placeholder=defaults,
            help=f"{text.term('β')} Leave it empty for each algorithm's own default.",
            **bind("option.beta", beta, lambda typed: state.set_options(beta=_parse_beta(typed))),
        )
        limit = float(options.time_limit)
        st.number_input(
            "Time limit of Exact, s",
            min(1.0, limit),
            max(float(portable.MOST_SECONDS), limit),
            limit,
            step=10.0,
            format="%g",
            help="After this long, Exact gives its best answer and a lower bound instead of a proof.",
            **bind("option.time_limit", limit, lambda limit: state.set_options(time_limit=limit)),
        )


def _parse_beta(typed: str) -> float | None:
    try:
        return float(typed.replace(",", ".")) if typed.strip() else None
    except ValueError:
        raise InputError(f"β cannot be {typed[:40]!r}. Give a number from 0 to 60, or nothing.") from None
