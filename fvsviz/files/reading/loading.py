"""From a file to a network and its import report."""

import os
import warnings
from dataclasses import replace
from itertools import islice
from pathlib import Path, PurePosixPath
from typing import IO, Any

from fvsviz.errors import InputError
from fvsviz.files.reading import groups
from fvsviz.files.reading.archives import PACKED_SUFFIX, Unpacked, is_analysis, unpack
from fvsviz.files.reading.detect import GRAPH_TOOL, detect
from fvsviz.files.reading.draft import Draft
from fvsviz.files.reading.encodings import to_utf8
from fvsviz.files.reading.filters import filtered
from fvsviz.files.reading.formats import FORMATS
from fvsviz.files.reading.limits import LIMITS, Limits
from fvsviz.files.reading.options import ReadOptions
from fvsviz.files.reading.parquet import is_parquet, parquet_source
from fvsviz.files.reading.report import PREVIEW_LINES, ImportReport, ReadError
from fvsviz.files.reading.source import Source
from fvsviz.files.reading.tabular.reading import read_table
from fvsviz.files.reading.tabular.tidy import without_fence
from fvsviz.files.reading.tabular.unlikely import warn_of_unlikely
from fvsviz.files.reading.vertex_table import join_vertex_table, with_vertex_file
from fvsviz.files.reading.workbooks import is_workbook, workbook_source
from fvsviz.files.spreadsheet import is_guarded
from fvsviz.graph.network import Network

File = bytes | str | os.PathLike[str] | IO[bytes]


def read(file: str | os.PathLike[str] | IO[bytes], **overrides: Any) -> Network:
    """Read a network from a path or an open binary file, in any format that fvsviz knows.

    Where the file is ambiguous, a warning says what was assumed.

    Parameters
    ----------
    file
        A path or an open binary file. Its format is recognised by content.
    **overrides
        These overrule a guess: `format`, `encoding`, `member`, `sheet`, `separator`, `header`, `columns`,
        `skip_lines`, `comments`, `bipartite`, `groups` and `labels`. Others shape the network: `min_weight` keeps the
        edges whose `weight` column is at least that, `where` those with given values, as in `{"layer": "work"}`, and
        `largest_component` only that component. `vertex_file` adds a table of names, attributes and positions.

    >>> import io
    >>> read(io.BytesIO(b"source,target\\n007,7\\n")).labels
    ('007', '7')
    """
    network, report = load(file, options=ReadOptions(**overrides))
    for warning in report.warnings:
        warnings.warn(f"{report.name}: {warning}" if report.name else warning, stacklevel=2)
    return network


def load(
    data: File, name: str | None = None, options: ReadOptions | None = None, limits: Limits = LIMITS
) -> tuple[Network, ImportReport]:
    """Read a file, or its bytes. A failure is a `ReadError`, which carries the report so far."""
    report = ImportReport(file_name(data) if name is None else name, options or ReadOptions())
    try:
        return _load(data, limits, report), report
    except InputError as error:
        raise ReadError(str(error), report) from None


def file_name(file: File) -> str:
    name = file if isinstance(file, str | os.PathLike) else getattr(file, "name", "")
    return Path(name).name.encode(errors="replace").decode() if isinstance(name, str | os.PathLike) else ""


def read_bytes(file: File, limits: Limits = LIMITS) -> bytes:
    if isinstance(file, str | os.PathLike):
        try:
            with open(os.path.expanduser(file), "rb") as stream:
                size = os.fstat(stream.fileno()).st_size  # 0 for a pipe
                limits.check_size(size, limits.file_bytes)
                return stream.read(size) + read_bytes(stream, limits)
        except OSError as error:
            raise InputError(f"Cannot read {os.fspath(file)!r}: {error.strerror or error}. Check the path.") from None
    if isinstance(file, bytes):
        limits.check_size(len(file), limits.file_bytes)
        return file
    if not hasattr(file, "read"):
        raise InputError(f"Cannot read a {type(file).__name__}. Give a path or an open file.")
    pieces, size = [], 0
    while piece := file.read(1 << 24):
        size += len(piece)
        limits.check_size(size, limits.file_bytes)
        pieces.append(piece.encode(errors="replace") if isinstance(piece, str) else piece)
    return b"".join(pieces)


def open_source(data: bytes, name: str, limits: Limits, report: ImportReport) -> Source:
    """The text of an unpacked file, of a workbook's sheet, or of a Parquet table."""
    if is_workbook(data):
        report.packing.append("an Excel workbook")
        return workbook_source(data, name, limits, report)
    if is_parquet(data):
        report.packing.append("a Parquet file")
        return parquet_source(data, name, limits, report)
    text = to_utf8(data, report.options.encoding, report)
    if text.isspace():
        raise InputError("The file is empty. Check that it was saved or downloaded whole.")
    return without_fence(Source(text, name, report.options, limits, report, guarded=is_guarded(data)))


def add_vertex_file(network: Network, file: File, name: str, limits: Limits, report: ImportReport) -> Network:
    """The network with the names, attributes and positions from a table of its vertices."""
    try:
        member = unpack(read_bytes(file, limits), name, limits, ImportReport(name))
        return with_vertex_file(network, _open_vertices(member, limits, report), report)
    except InputError as error:
        raise InputError(f"The file of vertices {name[:60]!r} cannot be used. {error}") from None


def describe_network(network: Network, report: ImportReport) -> None:
    """Say what the network holds, and whether it is an unlikely one."""
    report.attributes, report.positions = list(network.attributes), network.positions is not None
    report.edge_attributes = list(network.edge_table.columns) if network.edge_table else []
    report.weight = network.weight
    report.weights_ignored |= network.weight is not None
    if network.n_vertices and not network.n_edges and report.format != "analysis":
        report.doubt("The network has no edges. If it should, check the format, the separator and the columns.")
    warn_of_unlikely(network, report)


def _load(file: File, limits: Limits, report: ImportReport) -> Network:
    options = report.options
    if options.vertex_file is None:
        network = _network(file, limits, report)
    else:
        report.options = replace(options, labels="id" if options.labels == "id" else None)  # they may be in that file
        network = _network(file, limits, report)
        report.options = options
        network = add_vertex_file(network, options.vertex_file, file_name(options.vertex_file), limits, report)
    network = filtered(network, report)
    describe_network(network, report)
    return network


def _network(file: File, limits: Limits, report: ImportReport) -> Network:
    unpacked = unpack(read_bytes(file, limits), report.name, limits, report)
    if is_analysis(unpacked.data):
        from fvsviz.files.saved.bundle import saved_network

        report.format, report.title = "analysis", "Saved analysis"
        report.note("Only the network was read, without the covers and runs.")
        return saved_network(unpacked.data, limits)
    if unpacked.data.startswith(GRAPH_TOOL):
        source = Source(unpacked.data, unpacked.name, report.options, limits, report)
    else:
        source = open_source(unpacked.data, unpacked.name, limits, report)
    if unpacked.vertex_table:
        source.vertex_table = _open_beside(unpacked.vertex_table, limits, report)
    name, options = _network_name(unpacked.name), report.options
    del unpacked
    draft = _draft(source)
    del source  # the text is as large as the arrays about to be built
    for part, asked, found in (("member", options.member, report.member), ("sheet", options.sheet, report.sheet)):
        if asked is not None and found is None:
            raise InputError(f"This file has no {part}s, so {asked!r} cannot be chosen. Leave that choice out.")
    return groups.finish(draft, name)


def _open_vertices(member: Unpacked, limits: Limits, report: ImportReport) -> Source:
    """A table of vertices, with a report of its own. The chosen encoding counts where it would need a guess."""
    source = open_source(member.data, member.name, limits, ImportReport(member.name))
    if source.report.doubts and report.options.encoding:
        options = ReadOptions(encoding=report.options.encoding)
        source = open_source(member.data, member.name, limits, ImportReport(member.name, options))
    return source


def _open_beside(member: Unpacked, limits: Limits, report: ImportReport) -> Source | None:
    try:
        return _open_vertices(member, limits, report)
    except InputError:
        report.note(f"{member.name!r} was not used: it cannot be read as text.")
        return None


def _draft(source: Source) -> Draft:
    report = source.report
    if source.data.startswith(GRAPH_TOOL):
        report.format, report.title = "gt", FORMATS["gt"].title
        return FORMATS["gt"].load()(source)
    report.preview = [(number, [line[:200]]) for number, line in islice(source.lines(), PREVIEW_LINES)]
    name = source.options.format or detect(source)
    if name is not None and not FORMATS[name].tabular:
        report.format, report.title = name, FORMATS[name].title
        return FORMATS[name].load()(source.without_skipped_lines())
    draft = read_table(source, name)
    if source.vertex_table:
        join_vertex_table(draft, source.vertex_table)
    return draft


def _network_name(name: str) -> str:
    base = PACKED_SUFFIX.sub("", PurePosixPath(name).name)
    return base.removeprefix("out.") if base.startswith("out.") and len(base) > 12 else PurePosixPath(base).stem
