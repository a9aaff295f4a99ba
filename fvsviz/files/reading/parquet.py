"""Parquet. Its table is turned into tab-separated text, and then read like any other."""

import io
from contextlib import suppress
from dataclasses import replace
from typing import Any

from fvsviz.errors import InputError, name_some
from fvsviz.files.reading.archives import check_room
from fvsviz.files.reading.limits import Limits
from fvsviz.files.reading.report import ImportReport
from fvsviz.files.reading.source import Source
from fvsviz.files.spreadsheet import quoted

MAGIC = b"PAR1"
VALUES_AT_ONCE = 1 << 18
UNNAMED_INDEX = "__index_level_"  # as pandas calls it


def is_parquet(data: bytes) -> bool:
    """PAR1 is a gene too, but text has no zero byte."""
    return data.startswith(MAGIC) and b"\0" in data[:4096]


def parquet_source(data: bytes, name: str, limits: Limits, report: ImportReport) -> Source:
    try:
        text = _text(data, limits, report)
    except InputError:
        raise
    except Exception as error:  # pyarrow has many errors for a damaged file, and lets others through
        cause = "".join(filter(str.isprintable, str(error)[:80]))
        raise InputError(f"This Parquet file is damaged, cut short or locked ({cause}). Save it again.") from None
    header = report.options.header is not False
    options = replace(report.options, separator="tab", header=header, comments="none")
    return Source(text, name, options, limits, report)


def _text(data: bytes, limits: Limits, report: ImportReport) -> bytes:
    import pyarrow as pa
    from pyarrow import csv, parquet

    file, room = parquet.ParquetFile(pa.BufferReader(data)), limits.room_to_unpack(len(data))
    about, names = file.metadata, _columns(file.schema_arrow, report)
    limits.check_edges(about.num_rows)
    limits.check(len(names), limits.members, "columns")
    groups = map(about.row_group, range(about.num_row_groups))
    chunks = [chunk for group in groups for chunk in map(group.column, range(group.num_columns))]
    chunks = [chunk for chunk in chunks if chunk.path_in_schema in set(names)]
    check_room(sum(chunk.total_uncompressed_size for chunk in chunks), room)
    # One long text may stand for every row. As a dictionary it can be measured before it is spelt out; where the
    # encoding allows none, so few rows are taken at once that they fit however long each is.
    direct = [c for c in chunks if c.physical_type == "FIXED_LEN_BYTE_ARRAY" or "DELTA" in "".join(c.encodings)]
    longest = max((c.total_uncompressed_size for c in direct if c.physical_type.endswith("ARRAY")), default=0)
    rows = max(1, min(VALUES_AT_ONCE // len(names), room // max(1, longest * len(names))))
    coded = list(set(names) - {chunk.path_in_schema for chunk in direct})
    file = parquet.ParquetFile(pa.BufferReader(data), metadata=about, read_dictionary=coded)
    text = io.BytesIO()
    titles = ("" if name.startswith(UNNAMED_INDEX) else quoted(name) for name in names)
    text.write("\t".join(titles).encode() + b"\n")
    for batch in file.iter_batches(rows, columns=names, use_threads=False):
        batch.validate(full=True)
        check_room(text.tell() + sum(map(_size, batch.columns)), room)
        table = pa.table({name: _plain(batch.column(name)) for name in names})
        csv.write_csv(table, text, csv.WriteOptions(include_header=False, delimiter="\t"))
    if b"\0" in (written := text.getvalue()):
        raise InputError("A value in this Parquet file holds a code that is no character. Leave its column out.")
    return written


def _columns(schema: Any, report: ImportReport) -> list[str]:
    """Those that hold plain values. An index of pandas comes first, as it does in a CSV."""
    from pyarrow import types

    plain = [field.name for field in schema if not types.is_nested(field.type) and not _is_blob(field)]
    if left_out := [name for name in schema.names if name not in set(plain)]:
        report.note(f"Columns of lists, records or shapes were not read: {name_some(left_out)}.")
    if not plain or len(set(plain)) < len(plain):
        raise InputError("This Parquet file needs columns of plain values, each with a name of its own. Save it so.")
    index = (schema.pandas_metadata or {}).get("index_columns", [])
    return sorted(plain, key=lambda name: name not in index)


def _is_blob(field: Any) -> bool:
    """Some writers store text as bytes, so bytes are taken for text unless they are known not to be."""
    kind = str(field.type)
    return kind.startswith(("extension", "fixed_size_binary")) or ("binary" in kind and "geom" in field.name.lower())


def _size(column: Any) -> int:
    from pyarrow import compute, types

    if types.is_dictionary(column.type) and any(word in str(column.type.value_type) for word in ("string", "binary")):
        return compute.sum(compute.binary_length(column.dictionary).take(column.indices)).as_py() or 0
    return column.nbytes


def _plain(column: Any) -> Any:
    from pyarrow import compute, types

    column = column.dictionary_decode() if types.is_dictionary(column.type) else column
    if types.is_floating(column.type):  # pandas makes floats of ids when one is missing; 1e+10 must not stand for one
        column = compute.if_else(compute.is_nan(column), None, column)
        with suppress(ValueError, NotImplementedError):
            return column.cast("int64")
    return column
