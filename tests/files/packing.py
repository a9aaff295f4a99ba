"""Archives, workbooks and other binary files, made in memory."""

import bz2
import gzip
import io
import lzma
import struct
import tarfile
import zipfile

import openpyxl
import pyarrow as pa
import pyarrow.parquet

EDGES = b"a,b\nb,c\n"


def zipped(members):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return file.getvalue()


def tarred(members):
    with tarfile.open(fileobj=(file := io.BytesIO()), mode="w") as archive:
        for name, data in members.items():
            info = tarfile.TarInfo(name)
            info.size = len(data)
            archive.addfile(info, io.BytesIO(data))
    return file.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def parquet(columns, **options):
    pa.parquet.write_table(pa.table(columns), file := io.BytesIO(), **options)
    return file.getvalue()


def graph_tool(neighbours, properties=(), order="<", directed=False):
    """A property is its owner (graph 0, vertex 1, edge 2), its name, its value type and its values."""

    def listed(items, code):
        return struct.pack(f"{order}Q{len(items)}{code}", len(items), *items)

    def value(kind, item):
        if kind in (6, 14):
            return listed(item.encode(), "B")
        if kind == 13:
            return struct.pack(f"{order}Q", len(item)) + b"".join(value(6, part) for part in item)
        if kind == 5:
            return item
        return struct.pack(order + "?hiqd"[kind], item) if kind < 5 else listed(item, "?hiqd"[kind - 7])

    n = len(neighbours)
    parts = ["⛾ gt".encode(), bytes([1, order == ">"]), value(6, "a comment"), struct.pack(f"{order}?Q", directed, n)]
    parts += (listed(others, "B" if n < 256 else "H" if n < 65536 else "I") for others in neighbours)
    parts.append(struct.pack(f"{order}Q", len(properties)))
    for owner, name, kind, values in properties:
        parts += [bytes([owner]), value(6, name), bytes([kind]), *(value(kind, item) for item in values)]
    return b"".join(parts)


PACKINGS = {
    "gzip": gzip.compress,
    "bzip2": bz2.compress,
    "xz": lzma.compress,
    "zstd": lambda data: pa.compress(data, "zstd", asbytes=True),
    "zip": lambda data: zipped({"README": b"x y", "__MACOSX/._x": b"x y", "data/x": data}),
    "tar in bzip2": lambda data: bz2.compress(tarred({"n/README.n": b"x y", "n/meta.n": b"x y", "n/out.n": data})),
    "gzip in zip": lambda data: zipped({"x.gz": gzip.compress(data)}),
}
