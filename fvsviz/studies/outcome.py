"""One run of a study, as a worker carries it out and as it is kept."""

import threading
import time
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from fvsviz import pipeline
from fvsviz.basics.progress import Progress
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.studies.measures import Measures, measure
from fvsviz.warmup import warm_up_for

CURVE_POINTS = 400
COVERS_KEPT = 8

_warming = threading.Lock()


@dataclass(frozen=True)
class Outcome:
    measures: Measures
    core_curve: list[list[int]]  # two lists: evenly spaced steps, and the size of the 2-core at each
    answer: list[str] = field(default_factory=list)  # the labels removed; only held until they are written


def perform(network: Network, options: Options, progress: Progress | None = None) -> Outcome:
    """The same run as `fvsviz dismantle` makes, except that runs with the same cover share it."""
    progress = progress or Progress()
    with _warming:
        warm_up_for(options)
    factor_graph, seconds = _cover_slot(network.key, options.for_cover()).get(network, options, progress)
    result = pipeline.run(network, options, progress, factor_graph=factor_graph, cover_seconds=seconds)
    progress.update("Measuring", 1.0)  # the best answer at a stop is not this run's answer
    sizes = result.trace.core_sizes
    steps = np.unique(np.linspace(0, len(sizes) - 1, CURVE_POINTS).round().astype(int))
    answer = [network.labels[v] for v in result.order.tolist()]
    return Outcome(measure(result), [steps.tolist(), sizes[steps].tolist()], answer)


class _CoverSlot:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._built: tuple[FactorGraph, float] | None = None

    def get(self, network: Network, options: Options, progress: Progress) -> tuple[FactorGraph, float]:
        with self._lock:
            if self._built is None:
                began = time.perf_counter()
                factor_graph = pipeline.build_cover(network, options, progress)
                progress.update("Building the cover", 1.0)
                self._built = factor_graph, time.perf_counter() - began
            return self._built


@lru_cache(maxsize=COVERS_KEPT)
def _cover_slot(network_key: str, cover: Options) -> _CoverSlot:
    return _CoverSlot()
