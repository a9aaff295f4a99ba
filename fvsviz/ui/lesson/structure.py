"""The first half of the lesson, on the ring of cliques: loops, long loops, factors and the 2-core."""

import numpy as np
import streamlit as st

from fvsviz.basics.words import counted
from fvsviz.datasets.samples import SAMPLES
from fvsviz.graph.components import component_labels
from fvsviz.graph.long_loops import folded_loops, shortest_loops
from fvsviz.ui import choices
from fvsviz.ui.lesson.slide import Hand, Slide
from fvsviz.ui.widgets import synced
from fvsviz.views import colouring
from fvsviz.views.lesson import pruning_rounds
from fvsviz.views.palette import LIGHT

_SHOWN = {"loops": "The loops", "all": "Break them all", "long": "Break the long one"}
_COVERS = {"edges": "Edges", "cliques:3": "Up to 3", "cliques:4": "Up to 4", "maximal": "Maximal"}


def loops(slide: Slide) -> None:
    network = SAMPLES["ring"].load()
    hand, goal = Hand(choices.learn.CUT, network), network.n_vertices // 2
    with slide.words:
        st.markdown(
            "To stop an epidemic or a rumour, we **dismantle** a network: remove a few vertices, so that only small "
            "pieces are left. A loop stands in the way, since it offers a second way round.\n\n"
            f"**Try it.** Click vertices until no piece has more than {goal}. Start on the ring in the middle."
        )
        removed = hand.choose()
        pieces = component_labels(network, np.array(removed, np.int32))
        count, largest = int(pieces.max()) + 1, int((pieces == 0).sum())
        outcome = f"{len(removed)} removed: {counted(count, 'piece')}, the largest of **{largest}**."
        if largest <= goal:
            st.success(f"{outcome} With its loops broken a network falls apart easily. So: break the loops first.")
        elif removed and count == 1:
            st.info(f"{outcome} Nothing came off: there was another way round. Is there still?")
        else:
            st.info(outcome if removed else f"Nothing is removed: all **{largest}** vertices are in one piece.")
    slide.picture(
        network, "loops", colours=[colouring.by_component()], removed=removed, pick="click", on_pick=hand.toggle
    )


def short_and_long(slide: Slide) -> None:
    with slide.words:
        st.markdown(
            "Real networks are full of cliques, and cliques are full of **short loops**. Those need no breaking: a "
            "clique is a small piece already.\n\nWhat holds the network together is the **long loop**, which runs "
            "from clique to clique."
        )
        shown = synced.segments("Show", choices.learn.SHOW, list(_SHOWN), format_func=_SHOWN.get)
    if not (runs := slide.runs("ring", "bpd", "fbpd")):
        return
    every, long = (run.trace for run in runs)
    cover = long.factor_graph
    triangles = [loop for loop in folded_loops(cover, 100) if loop.length == 3]
    loop = shortest_loops(cover, 1)[0]
    removed = {"loops": [], "all": every.order.tolist(), "long": long.order.tolist()}[shown]
    outcomes = {
        "loops": f"Of {every.factor_graph.cycle_rank} independent loops only **{cover.cycle_rank}** is long. "
        "It is highlighted, and the triangles are dotted.",
        "all": f"Breaking every loop takes **{len(removed)}** vertices. It guts the cliques.",
        "long": f"A feedback set of just **{len(removed)}** breaks the long loop, and leaves a tree of cliques.",
    }
    slide.words.info(outcomes[shown])
    slide.picture(
        cover,
        "long-loops",
        colours=[colouring.by_cluster()],
        loop=loop if shown == "loops" else None,
        folded=[triangle for triangle in triangles if not set(triangle.vertices) & set(removed)],
        removed=removed,
    )


def factors(slide: Slide) -> None:
    with slide.words:
        st.markdown(
            "Replace each clique's edges by one square, a **factor**, linked to its members. A lone edge is a clique "
            "of two. The loops inside a clique vanish; those of this **factor graph** are the long loops.\n\n"
            "**Try it.** Allow smaller cliques only, and see the loops come back."
        )
        name = synced.segments("Cliques", choices.learn.COVER, list(_COVERS), format_func=_COVERS.get)
    if not (cover := slide.cover("ring", cover=name)):
        return
    slide.words.info(
        f"{cover.network.n_edges} edges become {cover.n_factors} factors, "
        f"with **{counted(cover.cycle_rank, 'loop')}** left."
    )
    slide.picture(cover, "factors", panes=("network", "factors"), colours=[colouring.by_cluster()])


def core(slide: Slide) -> None:
    slide.words.markdown(
        "A circle or a square with one link cannot be on a loop, so set it aside. That may leave its neighbour with "
        "one link. Go on until nothing is loose: what stays is the **2-core**, and only there need we look.\n\n"
        "**Try it.** Prune round by round."
    )
    if not (cover := slide.cover("ring")):
        return
    network = cover.network
    rounds, hand = pruning_rounds(cover), Hand(choices.learn.CORE, network)
    with slide.words:
        done = synced.slider("Rounds of pruning", choices.learn.ROUND, (0, int(rounds.max())))
        held, loose = (rounds == 0) | (rounds > done), rounds == done + 1
        pruning = bool(loose.any())
        removed = [] if pruning else hand.choose()
        size = int(cover.core_after(np.array(removed, np.int32)).size[0])
        if pruning:
            st.info(f"Vertices left: **{held.sum()}**. Loose among them: **{loose.sum()}**.")
        elif size:
            st.info(f"Nothing is loose. The 2-core has **{size}** vertices. Now click one of them.")
        else:
            st.success("The whole 2-core unravels. An empty 2-core means that no long loop is left.")
    states = ["Loose" if loose[v] else "Held" if held[v] else None for v in range(network.n_vertices)]
    peeled = colouring.by_category("Pruning", states, {"Held": LIGHT.blue, "Loose": LIGHT.orange}, missing="Pruned")
    slide.picture(
        cover,
        "core",
        panes=("factors",),
        colours=[peeled if pruning else colouring.by_state()],
        removed=removed,
        pick=None if pruning else "click",
        on_pick=hand.toggle,
    )
