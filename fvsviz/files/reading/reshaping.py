"""Changing the filter on a network that is loaded, or adding a file of vertices, so that either can be undone.

Each gives the network and the report that reading the file with the report's options would.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from fvsviz.files.reading.filters import ODD_WEIGHTS, filtered
from fvsviz.files.reading.limits import Limits
from fvsviz.files.reading.loading import add_vertex_file, describe_network, load
from fvsviz.files.reading.options import FILTERS, ReadOptions
from fvsviz.files.reading.report import ImportReport
from fvsviz.graph.network import Network, Origin

Loaded = tuple[Network, ImportReport]


def unfiltered(network: Network) -> Network:
    return network.origin.network if network.origin else network


def filters_of(network: Network) -> dict[str, Any]:
    return dict(network.origin.filters) if network.origin else {}


def refiltered(network: Network, report: ImportReport, filters: Mapping[str, Any]) -> Loaded:
    """With these filters in place of the present ones."""
    return _filtered(unfiltered(network), _before_filtering(network, report), filters)


def with_vertices(network: Network, report: ImportReport, data: bytes, name: str, limits: Limits) -> Loaded:
    report = _before_filtering(network, report)
    whole = add_vertex_file(unfiltered(network), data, name, limits, report)
    report.options = replace(report.options, vertex_file=name)
    return _filtered(whole, report, filters_of(network))


def load_undoable(data: bytes, name: str, options: ReadOptions) -> Loaded:
    """As `load`, but the network remembers what its filters left out."""
    network, report = load(data, name, options)
    if not options.filters() or report.groups:
        return network, report
    plain = replace(options, min_weight=None, where=None, largest_component=None)
    return refiltered(*load(data, name, plain), options.filters())


def _filtered(whole: Network, report: ImportReport, filters: Mapping[str, Any]) -> Loaded:
    cleared = {"largest_component": None} if report.groups else dict.fromkeys(FILTERS)  # the others chose the members
    report.options = replace(report.options, **{**cleared, **filters})
    network = filtered(whole, report)
    describe_network(network, report)
    return replace(network, origin=Origin(whole, dict(filters))) if filters else whole, report


def _before_filtering(network: Network, report: ImportReport) -> ImportReport:
    """A copy, without what was said of the network as it is now."""
    said = replace(report, doubts=[])
    describe_network(network, said)
    doubts = [doubt for doubt in report.doubts if doubt not in said.doubts and not doubt.startswith(ODD_WEIGHTS)]
    return replace(report, doubts=doubts, notes=list(report.notes), filtered=[])
