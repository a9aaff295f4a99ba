"""What a visitor has loaded and chosen. It survives moving between pages."""

from collections.abc import Mapping
from contextlib import nullcontext
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from fvsviz.covers.groups import default_cover
from fvsviz.datasets import drawn
from fvsviz.datasets.generators import GENERATORS
from fvsviz.datasets.samples import SAMPLES, sensible_cap
from fvsviz.errors import InputError
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.ui import choices
from fvsviz.ui.kept.work import name_for
from fvsviz.ui.session import keeping, saving
from fvsviz.ui.session.visitor import current
from fvsviz.ui.work import jobs

if TYPE_CHECKING:
    from fvsviz.files.reading.report import ImportReport
    from fvsviz.files.saved.analysis import Analysis


def network() -> Network:
    return current().network


def report() -> "ImportReport | None":
    """How the network was read, if it came from a file."""
    return current().report


def source() -> dict[str, str]:
    """The address parameters that rebuild the network: empty unless it is a sample or generated."""
    return current().source


def options() -> Options:
    return current().options


def set_options(**changes: Any) -> None:
    visitor = current()
    visitor.options = replace(visitor.options, **changes)


def set_network(network: Network, report: "ImportReport | None" = None) -> None:
    """Move to another network. Choices that named parts of the old one are dropped, and its work is stopped."""
    _open(network, Options(cap=sensible_cap(network.n_vertices), cover=default_cover(network)), {}, report)


def amend_network(network: Network) -> None:
    """Take the same vertices and edges with more clusters or attributes. A link can no longer rebuild it."""
    visitor = current()
    with keeping.turning(visitor) if visitor.source else nullcontext():
        visitor.network, visitor.source, visitor.left_at = network, {}, visitor.places


def open_sample(name: str) -> None:
    if name not in SAMPLES:
        raise InputError(f"There is no sample {name[:60]!r}. Choose from {', '.join(SAMPLES)}.")
    sample = SAMPLES[name]
    _open(sample.load(), Options(cap=sample.cap, cover=sample.cover), {"sample": name})


def open_generated(name: str, values: Mapping[str, Any]) -> None:
    if name not in GENERATORS:
        raise InputError(f"There is no generator {name[:60]!r}. Choose from {', '.join(GENERATORS)}.")
    generator = GENERATORS[name]
    values = generator.resolve(values)
    network = jobs.keep(("generated", name, *values.items()), lambda: generator.generate(values))
    source = {"generator": name, **{f"generator.{key}": str(value) for key, value in values.items()}}
    _open(network, Options(cap=sensible_cap(network.n_vertices), cover=generator.cover), source)


def open_drawn(text: str) -> None:
    network = drawn.decode(text)
    _open(network, Options(cap=sensible_cap(network.n_vertices), cover=drawn.COVER), {"drawn": text})


def restore(analysis: "Analysis") -> None:
    """Return to a saved analysis. Nothing that it holds is computed again."""
    visitor = current()
    with keeping.turning(visitor):
        saving.reopen(visitor, analysis)


def about_the_network() -> dict[str, Any]:
    """The options, and those of the pages' choices that go with the network."""
    chosen = {name: value for name, value in current().view.items() if name in choices.ABOUT_THE_NETWORK}
    return {"options": options(), **chosen}


def _open(network: Network, options: Options, source: dict[str, str], report: "ImportReport | None" = None) -> None:
    """A network that a link can rebuild comes with whatever this browser has done with it before."""
    visitor = current()
    if source and source == visitor.source and not visitor.work.deleted:
        return
    found, notice = None, ""
    try:
        found = keeping.fetch(visitor.browser, name_for(source)) if source else None
    except InputError as error:
        notice = str(error)
    if found and found[1].network.key != network.key:  # as when a release has changed a generator
        found = None
    with keeping.turning(visitor, found, edited=found is None and network.key != visitor.network.key):
        view = {name: value for name, value in visitor.view.items() if name not in choices.ABOUT_THE_NETWORK}
        if found:
            saving.reopen(visitor, found[1])
            view |= {name: value for name, value in visitor.view.items() if name in choices.ABOUT_THE_NETWORK}
        else:
            if network.key != visitor.network.key:
                visitor.ledger.clear()
            visitor.network, visitor.options, visitor.notice = network, options, notice
            visitor.moved, visitor.computed_layout, visitor.places, visitor.left_at = {}, False, {}, {}
        visitor.report, visitor.source, visitor.initial, visitor.next_page = report, source, options, ""
        visitor.view.clear()
        visitor.view.update(view)
