"""What the three modes of the Cover page share: its parts, the picture, and the work that each asks for."""

from dataclasses import dataclass, replace
from typing import Any

from streamlit.delta_generator import DeltaGenerator

from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.loop_lengths import LoopLengths, loop_lengths
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import FloatArray
from fvsviz.run.options import Options
from fvsviz.run.strategies import parse_algorithm
from fvsviz.ui.session import state
from fvsviz.ui.widgets.picture import picture
from fvsviz.ui.work import jobs
from fvsviz.ui.work.scheduler import Job
from fvsviz.views import colouring

HEIGHT = 520


@dataclass(frozen=True)
class Screen:
    status: DeltaGenerator  # a sentence, or progress, above the picture
    stage: DeltaGenerator
    side: DeltaGenerator
    below: DeltaGenerator
    positions: FloatArray | None
    laid_out: bool

    def picture(self, graph: Network | FactorGraph, **more: Any) -> None:
        """One picture serves every mode, so that the zoom holds."""
        usual = {"panes": ("network", "factors"), "colours": [colouring.by_cluster(), colouring.by_state()]}
        if self.laid_out:
            with self.stage:
                settings = more if isinstance(graph, Network) else usual | more
                picture(graph, self.positions, key="cover.picture", height=HEIGHT, **settings)


def key_of(graph: FactorGraph) -> object:
    """Names one of this page's covers in the key of a job."""
    return jobs.cover_key(graph.network, options_for(graph.cover))


def options_for(cover: str) -> Options:
    """The chosen run on this cover, unrefined. If the chosen algorithm takes no cover, the default one stands in."""
    options = replace(state.options().unrefined(), cover=cover)
    if parse_algorithm(options.algorithm).uses_cover:
        return options
    return replace(options, algorithm=Options.algorithm, beta=None)


def lengths_job(graph: FactorGraph) -> Job[LoopLengths]:
    return jobs.submit(("loop lengths", key_of(graph)), lambda progress: loop_lengths(graph, progress=progress))
