"""What the chapters share: the parts of a screen, the samples' covers and runs, and removing vertices by hand."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from streamlit.delta_generator import DeltaGenerator

from fvsviz.datasets.samples import SAMPLES
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.ui.choices import Choice
from fvsviz.ui.widgets import synced, text
from fvsviz.ui.widgets.picture import picture
from fvsviz.ui.work import jobs, waiting
from fvsviz.views.layout import layout

if TYPE_CHECKING:
    from fvsviz.dismantling.result import Dismantling
    from fvsviz.graph.factor_graph import FactorGraph

HEIGHT = 575


@dataclass(frozen=True)
class Slide:
    words: DeltaGenerator  # the text, the controls and what they did
    status: DeltaGenerator  # progress, above the stage
    stage: DeltaGenerator

    def cover(self, sample: str, **changes: Any) -> "FactorGraph | None":
        """A sample's factor graph, or None while it is being built."""
        with self.status:
            return waiting.wait(jobs.cover(SAMPLES[sample].load(), _options(sample, changes)), "Building the cover")

    def picture(self, graph: "Network | FactorGraph", name: str, compact: bool = True, **more: Any) -> None:
        positions = layout(graph if isinstance(graph, Network) else graph.network)
        with self.stage:
            picture(graph, positions, key=f"learn.{name}.picture", height=HEIGHT, compact=compact, **more)

    def runs(self, sample: str, *algorithms: str, **changes: Any) -> "list[Dismantling]":
        """A run of each algorithm on a sample, or none until all are there."""
        network, options = SAMPLES[sample].load(), _options(sample, changes)
        asked = [jobs.run(network, replace(options, algorithm=algorithm)) for algorithm in algorithms]
        with self.status:
            done = waiting.wait_all(asked, "Running the algorithms")
            for error in dict.fromkeys(job.error for job in asked if job.error):
                text.error(error)
        results = [job.result for job in asked if job.result is not None]
        return results if done and len(results) == len(asked) else []


@dataclass(frozen=True)
class Hand:
    """The vertices that the visitor has removed, by clicking or from a list. A link holds their labels."""

    choice: Choice[list[str]]
    network: Network

    def choose(self) -> list[int]:
        labels = synced.multiselect(
            "Removed vertices",
            self.choice,
            self.network.labels,
            placeholder="Click vertices, or choose them here",
            label_visibility="collapsed",
        )
        vertices: list[int] = self.network.vertices(labels).tolist()
        self.set(vertices)  # without whatever a link got wrong, so that `toggle` can trust it
        return vertices

    def set(self, vertices: list[int]) -> None:
        self.choice.set([self.network.labels[v] for v in vertices])

    def toggle(self, vertex: int) -> None:
        removed = self.network.vertices(self.choice.get()).tolist()
        self.set([v for v in removed if v != vertex] if vertex in removed else [*removed, vertex])


def _options(sample: str, changes: dict[str, Any]) -> Options:
    return replace(Options(cover=SAMPLES[sample].cover, cap=SAMPLES[sample].cap), **changes)
