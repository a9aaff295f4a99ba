"""Unpacking gzip, bzip2, xz, zstd, zip and tar in memory, within the limits. Nothing is ever extracted to disk."""

import gzip
import io
import re
import zipfile
import zlib
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from pathlib import PurePosixPath
from typing import IO

from fvsviz.errors import InputError, name_some
from fvsviz.files.reading.limits import LIMITS, LimitError, Limits
from fvsviz.files.reading.report import ImportReport

STREAMS = {
    "gzip": (re.compile(rb"\x1f\x8b"), "gzip"),
    "bzip2": (re.compile(rb"BZh[1-9](1AY&SY|\x17rE8P\x90)"), "bz2"),
    "xz": (re.compile(rb"\xfd7zXZ\0"), "lzma"),
    "zstd": (re.compile(rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18"), "pyarrow"),
}
ANALYSIS_INDEX = "fvsviz-analysis.json"
# zipfile inflates the other methods with no bound, whatever size a member claims.
BOUNDED_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
PACKED_SUFFIX = re.compile(r"(\.(gz|gzip|bz2|xz|zstd?|zip|tar|tgz|tbz2?))+$", re.IGNORECASE)
CLUTTER = re.compile(r"(^|/)(__MACOSX/|\.[^/.]|~\$|thumbs\.db$|desktop\.ini$)", re.IGNORECASE)
PROSE = re.compile(
    r"^(read_?me|licen[cs]e|copying|cit(ing|ation)|changelog|notes?\.|meta\.|ent\.|rel\.)"
    r"|\.(md|rst|html?|pdf|docx?|png|jpe?g|gif|svg|bib|py|r|m|ipynb|log|clu|vec|per|nam)$",
    re.IGNORECASE,
)
EDGE_NAMES = re.compile(r"^out\.|_net\.tntp$|edge|link|\bties\b|\barcs\b", re.IGNORECASE)
VERTEX_NAMES = re.compile(r"node|vertex|vertices|attribute", re.IGNORECASE)
GRAPH_NAMES = re.compile(
    r"\.(graphml|gexf|gml|net|paj|mtx|dot|gv|dl|sif|cyjs|adjlist|graph|gr|col|gt|xgmml|gdf|[gsd]6)$", re.IGNORECASE
)
SIDE_NAMES = re.compile(r"feature|target|label|coord|genre|communit", re.IGNORECASE)


@dataclass(frozen=True)
class Unpacked:
    data: bytes
    name: str
    vertex_table: "Unpacked | None" = None  # a member that seems to describe the vertices


def _is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def _zip_holds(data: bytes, member: str) -> bool:
    if not _is_zip(data):
        return False
    try:
        return member in zipfile.ZipFile(io.BytesIO(data)).namelist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError, OSError):
        return False


def is_analysis(data: bytes) -> bool:
    return _zip_holds(data, ANALYSIS_INDEX)


def analysis_in(data: bytes, limits: Limits = LIMITS) -> bytes | None:
    """The saved analysis that a file is, plain or with the `.gz` that may be written round it."""
    # Only a zip is inflated here, and not a large edge list. If it cannot be, reading it as a network says why.
    with suppress(OSError, EOFError, zlib.error, LimitError), gzip.open(io.BytesIO(data)) as inner:
        if _is_zip(inner.read(4)):
            data = _inflate(data, "gzip", limits.room_to_unpack(len(data)), limits)
    return data if is_analysis(data) else None


def is_xlsx(data: bytes) -> bool:
    return _zip_holds(data, "xl/workbook.xml")


def unpack(data: bytes, name: str, limits: Limits, report: ImportReport) -> Unpacked:
    """Peel off every layer of packing. Workbooks and saved analyses are zip files too, and stay whole."""
    room, vertex_table, wanted = limits.room_to_unpack(len(data)), None, report.options.member
    while packing := _packing(data):
        report.packing.append(packing)
        limits.check(len(report.packing), limits.layers, "layers of packing")
        try:
            if packing in STREAMS:
                data = _inflate(data, STREAMS[packing][1], room, limits)
                name = PACKED_SUFFIX.sub("", name)
                continue
            members = (_zip_members if packing == "zip" else _tar_members)(data, room, limits)
            names = list(members)
            if len(names) > 1 or not report.members:  # those of the layer that offers a choice
                report.members = names
            if wanted is not None and (found := _called(names, wanted)):
                name, wanted = found, None
            elif wanted is not None and len(names) > 1:
                raise _no_member(names, wanted)
            else:
                name = _likeliest(names)
            report.member, data = name, members[name]()
            beside = vertex_table_among(names, name)
            vertex_table = Unpacked(members[beside](), beside) if beside else None
        except InputError:
            raise
        except Exception as error:  # each library has errors of its own for damaged data, and lets others through
            raise InputError(
                f"This {packing} file is damaged, cut short or locked ({str(error)[:80]}). Fetch it or pack it again."
            ) from None
    if wanted is not None and report.members:
        raise _no_member(report.members, wanted)
    return Unpacked(data, name, vertex_table)


def _inflate(data: bytes, module: str, room: int, limits: Limits) -> bytes:
    """The ratio holds all along the way, so that a long bomb is stopped as early as a short one."""
    packed = io.BytesIO(data)
    library = import_module(module)
    stream = library.CompressedInputStream(packed, "zstd") if module == "pyarrow" else library.open(packed)
    return _read_bounded(stream, lambda: min(room, limits.room_to_unpack(packed.tell())))


def _read_bounded(stream: IO[bytes], room: Callable[[], int]) -> bytes:
    whole = io.BytesIO()
    while piece := stream.read(1 << 22):
        check_room(whole.tell() + len(piece), room())
        whole.write(piece)
    return whole.getvalue()


def check_room(size: int, room: int) -> None:
    if size > room:
        raise LimitError(
            f"The file unpacks to more than {room / 1e6:,.6g} MB, the limit for an archive of its size. "
            "If it is a real network, unpack it yourself and load what is inside."
        )


def vertex_table_among(names: list[str], chosen: str) -> str | None:
    """The one member or sheet beside the chosen one whose name says that it lists vertices."""
    found = [
        name
        for name in names
        if name != chosen
        and PurePosixPath(name).parent == PurePosixPath(chosen).parent
        and VERTEX_NAMES.search(PurePosixPath(name).name)
        and not EDGE_NAMES.search(PurePosixPath(name).name)
        and not GRAPH_NAMES.search(name)
    ]
    return found[0] if len(found) == 1 else None


def _packing(data: bytes) -> str | None:
    if _is_zip(data):
        return None if is_xlsx(data) or is_analysis(data) else "zip"
    if data[257:263] in (b"ustar\0", b"ustar ") and b"\0" in data[:257]:
        return "tar"
    return next((name for name, (magic, _) in STREAMS.items() if magic.match(data)), None)


def _zip_members(data: bytes, room: int, limits: Limits) -> dict[str, Callable[[], bytes]]:
    archive = zipfile.ZipFile(io.BytesIO(data))
    limits.check(len(archive.infolist()), limits.members, "members")
    if {"content.xml", "xl/workbook.bin", "word/document.xml", "Index/Document.iwa"} & set(archive.namelist()):
        raise InputError("This kind of office document cannot be read. Save the table as .xlsx or CSV.")
    return {
        member.filename: partial(read_zip_member, archive, member.filename, room)
        for member in archive.infolist()
        if not member.is_dir() and member.file_size and not CLUTTER.search(member.filename)
    }


def read_zip_member(archive: zipfile.ZipFile, name: str, room: int) -> bytes:
    member = archive.getinfo(name)
    check_room(member.file_size, room)
    if member.compress_type not in BOUNDED_METHODS:
        raise InputError("This zip file uses an unusual compression. Unpack it yourself and load what is inside.")
    try:
        return _read_bounded(archive.open(member), lambda: room)
    except zlib.error as error:
        raise zipfile.BadZipFile(str(error)) from None


def _tar_members(data: bytes, room: int, limits: Limits) -> dict[str, Callable[[], bytes]]:
    import tarfile

    members: dict[str, Callable[[], bytes]] = {}
    with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
        for count, member in enumerate(archive, 1):
            limits.check(count, limits.members, "members")
            if member.isfile() and not member.issparse() and member.size and not CLUTTER.search(member.name):
                where = slice(member.offset_data, member.offset_data + member.size)
                members[member.name.removeprefix("./")] = partial(bytes, memoryview(data)[where])
    return members


def _called(names: list[str], wanted: str) -> str | None:
    matches = [name for name in names if name == wanted] or [name for name in names if name.endswith(f"/{wanted}")]
    return matches[0] if len(matches) == 1 else None


def _no_member(names: list[str], wanted: str) -> InputError:
    return InputError(f"The archive has no single member {wanted!r}. Choose from {name_some(names)}.")


def _likeliest(names: list[str]) -> str:
    if not names:
        raise InputError("The archive holds no file. Pack it again with the network inside.")
    base = {name: PACKED_SUFFIX.sub("", PurePosixPath(name).name) for name in names}
    likely = [name for name in names if not PROSE.search(base[name])] or names
    main = [name for name in likely if not (VERTEX_NAMES.search(base[name]) or SIDE_NAMES.search(base[name]))]
    named = [name for name in likely if EDGE_NAMES.search(base[name])]
    named += [name for name in main if GRAPH_NAMES.search(base[name]) and name not in named]
    candidates = named or main or likely
    if len(candidates) > 1:
        raise InputError(
            f"The archive holds several files that may be the network: {name_some(candidates)}. Choose one (--member)."
        )
    return candidates[0]
