"""All that version 2 of the saved analysis added, in the file that stands for that version."""

from dataclasses import replace

import fvsviz
from fvsviz import pipeline
from fvsviz.files import ImportReport
from fvsviz.files.reading.reshaping import refiltered
from fvsviz.files.saved.analysis import Analysis, parse
from fvsviz.run.options import Options
from fvsviz.ui.session import portable, saving
from fvsviz.ui.session.visitor import Visitor
from fvsviz.ui.work.cache import Cache
from fvsviz.ui.work.ledger import Ledger
from fvsviz.ui.work.scheduler import Scheduler
from tests.files.test_analysis import SAVED, make_analysis

HAND = "hand:Mine/edges/+0.1.2.3"
PLACES = {"decimation.player": {"step": 3}}


def make_second_version():
    """saved/version-2.fvsviz was written from this: the ring, after a filter took a vertex that stood apart."""
    first = make_analysis()
    ring = replace(first.network, cluster_names=("Club",))
    whole = fvsviz.Network.from_edges(
        [*ring.labels, "apart"],
        *ring.edges.T,
        attributes={"price": (1.5,) * 21},
        positions=ring.positions[[*range(20), 0]],
        **{name: getattr(ring, name) for name in ("name", "clusters", "cluster_names", "edge_table")},
    )
    network, _ = refiltered(whole, ImportReport(""), {"largest_component": True})
    runs = [pipeline.run(network, run.options, keep_beliefs=True) for run in first.runs]
    runs[0] = replace(runs[0], trace=replace(runs[0].trace, bound=10.0))
    runs += [
        fvsviz.dismantle(network, budget=2, refine_moves=1000),
        fvsviz.dismantle(network, objective="area", refine_moves=1000),
        fvsviz.dismantle(network, order=["007", "東"]),
        fvsviz.dismantle(network, cover=HAND, cap=4),
    ]
    view = {
        "page": "decimation",
        "options": portable.option_values(runs[-1].options),
        "choices": {"decimation.curves": "six", "cover.named": [HAND]},
        "places": PLACES,
        "moved": [[2, 0.25, -0.5]],
        "computed_layout": True,
        "stopped": [portable.option_values(runs[2].options)],
    }
    covers = {
        options: pipeline.build_cover(network, options) for options in (Options(cover="own"), Options(cover=HAND))
    }
    return Analysis(network, first.positions, covers, runs, view)


def test_the_network_has_its_edges_values_its_groups_and_its_filter():
    network = parse((SAVED / "version-2.fvsviz").read_bytes()).network
    assert network.to_networkx()["東"]["007"] == {"weight": 2.5, "layer": "work"}
    assert fvsviz.read(SAVED / "version-2.fvsviz", where="layer=home").n_edges == 1
    assert (network.cluster_names, network.origin.filters) == (("Club",), {"largest_component": True})
    assert refiltered(network, ImportReport(""), {})[0].labels == (*network.labels, "apart")


def test_the_runs_and_the_view_come_back():
    analysis = parse((SAVED / "version-2.fvsviz").read_bytes())
    budget, area, order, hand = analysis.runs[2:]
    assert (budget.options.budget, len(budget.removed), area.options.objective) == (2, 2, "area")
    assert (order.removed[:2], hand.factor_graph.members.sizes.max()) == (["007", "東"], 4)
    visitor = Visitor(Ledger(Scheduler(cores=1), Cache(budget=1 << 24), lambda: True))
    saving.reopen(visitor, analysis)
    assert (visitor.notice, visitor.options.cover, visitor.view["cover.named"]) == ("", HAND, [HAND])
    assert (visitor.places, visitor.moved, visitor.computed_layout) == (PLACES, {2: (0.25, -0.5)}, True)
    assert len(visitor.ledger.cut_short()) == 1
