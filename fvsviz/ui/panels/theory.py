"""The three views of the Theory page. Each adds its controls to the page's toolbar."""

from collections.abc import Sequence
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from fvsviz.basics.words import counted
from fvsviz.datasets.ensemble import nearest_size
from fvsviz.errors import InputError
from fvsviz.studies.instances import FIGURE_SIZES, Point, figure_instances, solve
from fvsviz.theory.cliques import PAPER_CASE, PAPER_FBPD, PAPER_VERTICES, CliqueTheory, State, paper_difference
from fvsviz.theory.estimate import Estimate, estimate
from fvsviz.ui import choices, navigation
from fvsviz.ui.session import state
from fvsviz.ui.widgets import controls, synced, text
from fvsviz.ui.widgets.chart import chart
from fvsviz.ui.work import jobs, waiting
from fvsviz.views.theory import density_figure, entropy_figure, minimum_figure

HEIGHT = 400
INSTANCE_SIZES = (300, 1000, 3000, 10_000, 30_000, PAPER_VERTICES)
GENERATED_VERTICES = 1000


def against_beta(toolbar: DeltaGenerator) -> None:
    with toolbar:
        size = synced.number("Clique size", choices.theory.CLIQUE_SIZE, help=text.term("clique"), width=130)
        k = synced.number("K", choices.theory.K, help=text.term("K"), width=130)
        theory = CliqueTheory(size, k)
        generate = st.button("Generate such a network")
        st.space("stretch")
        _figure("ρ_min", theory.rho_min, "ρ_min")
        _figure("Counting bound", theory.counting_bound, "counting bound")
    with st.container():
        if generate:
            _generate(size, k)
        where = (
            f"The entropy reaches 0 at β = {theory.critical.beta:.3f}: past it no sets are left, so ρ there is ρ_min."
            if theory.critical
            else "The entropy never falls below 0, so ρ_min is the limit of ρ, which is the counting bound."
        )
        st.markdown(text.plain(f"Each vertex is in {counted(k, 'random clique')} of {size} vertices. {where}"))
    _curves(theory.curve(), theory.critical, ("Counting bound", theory.counting_bound))
    st.markdown(text.plain(paper_difference()))


def against_k(toolbar: DeltaGenerator) -> None:
    with toolbar:
        size = synced.select(
            "Vertices in each network",
            choices.theory.VERTICES,
            INSTANCE_SIZES,
            format_func="{:,}".format,
            help=f"The nearest possible size is taken. The paper's is {PAPER_VERTICES:,}, which takes minutes.",
            width=200,
        )
        seed = synced.number("Seed", choices.theory.SEED, help=text.term("seed"), width=130)
    runs = [jobs.submit(("instance", each), partial(solve, each), bulk=True) for each in figure_instances(size, seed)]

    def draw() -> None:
        points = [point for run in runs for point in run.result or ()]
        for column, (clique_size, name) in zip(st.columns(2), FIGURE_SIZES.items(), strict=True):
            with column:
                chart(minimum_figure(clique_size, points), f"theory.{name}", height=HEIGHT, name=name.lower())
        st.markdown(text.plain(_beside_the_paper(points)))

    st.markdown("The paper's second figure, for triangles and tetrahedra. Each point is a run on a generated network.")
    waiting.wait_all(runs, "Solving generated networks", live=draw)
    for error in dict.fromkeys(run.error for run in runs if run.error):
        text.error(error)


def own_network(toolbar: DeltaGenerator) -> None:
    with toolbar:
        controls.cover()
        controls.cap()
        controls.advanced()
    network, options = state.network(), state.options()
    st.markdown(
        f"The same curves for **{text.plain(network.name[:80] or 'your network')}**, by passing messages on its factor "
        "graph. They are exact only on a forest: short loops between factors make them an estimate."
    )
    factor_graph = waiting.wait(jobs.cover(network, options), "Building the cover")
    if factor_graph is None:
        return
    job = jobs.submit(("estimate", network.key, options.for_cover()), partial(estimate, factor_graph))

    def draw() -> None:
        found = job.result or job.progress.partial
        if isinstance(found, Estimate) and found.states:
            _curves(found.states, found.critical, ("Lower bound", found.lower_bound), found.converged)
            st.markdown(text.plain(_account(found, network.n_vertices)))

    if waiting.wait_all([job], "Raising β", live=draw) and job.error:
        text.error(job.error)


def _curves(
    states: Sequence[State], critical: State | None, floor: tuple[str, float], converged: Sequence[bool] = ()
) -> None:
    left, right = st.columns([3, 2])
    with left:
        chart(density_figure(states, critical, floor, converged), "theory.density", height=HEIGHT, name="density")
    with right:
        chart(entropy_figure(states, critical, converged), "theory.entropy", height=HEIGHT, name="entropy")
    terms = ("β", "ρ", "free energy", "entropy")
    st.caption(" ".join(f"**{term}**: {text.plain(text.term(term))}" for term in terms))


def _figure(label: str, value: float, term: str) -> None:
    st.metric(text.plain(label), f"{value:.4f}", help=text.term(term), width="content")


def _generate(size: int, k: int) -> None:
    shape = {"vertices": nearest_size(GENERATED_VERTICES, size, k), "clique_size": size, "cliques_per_vertex": k}
    try:
        with st.spinner("Generating the network"):
            state.open_generated("cliques", shape)
    except InputError as error:
        text.error(error)
    else:
        choices.network.SOURCE.set("generate")
        choices.network.GENERATOR.set("cliques")
        navigation.go("network")


def _beside_the_paper(points: Sequence[Point]) -> str:
    ours = [point for point in points if point.instance[1:3] == PAPER_CASE and point.algorithm == "fbpd"]
    here = f", and {ours[0].rho:.4f} here at N = {ours[0].instance.n_vertices:,}" if ours else ""
    return f"{paper_difference()} FBPD reaches {PAPER_FBPD:.4f} in the paper at N = {PAPER_VERTICES:,}{here}."


def _account(found: Estimate, n_vertices: int) -> str:
    """What the curves say of the smallest feedback set, and how far to trust them."""
    stretches = [f"{first:g}" if first == last else f"{first:g} to {last:g}" for first, last in found.unsettled]
    trust = (
        f"The messages did not converge at β = {', '.join(stretches)}: do not rely on the points marked ×."
        if stretches
        else "The messages converged at every β."
    )
    sound = [state for state, converged in zip(found.states, found.converged, strict=True) if converged]
    if found.critical:
        at, lead = found.critical, "The entropy reaches 0 at β = {:.2f}, which puts the smallest feedback set near"
    elif sound:
        at, lead = sound[-1], "The entropy was not seen to reach 0. At β = {:g} a typical feedback set has"
    else:
        return trust
    if at.rho < found.lower_bound:
        least = counted(round(found.lower_bound * n_vertices), "vertex", "vertices")
        return (
            f"{trust} ρ falls under the lower bound of {least}, so the estimate fails at high β: messages miss a loop "
            "that stands alone, and misjudge short ones."
        )
    return f"{trust} {lead.format(at.beta)} ρ = {at.rho:.4f}, or {at.rho * n_vertices:,.0f} vertices."
