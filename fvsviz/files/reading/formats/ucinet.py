"""UCINET's DL: a header of keywords, then matrices, edge lists or node lists. Several relations are merged."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from fvsviz.errors import InputError
from fvsviz.files.reading.draft import Draft
from fvsviz.files.reading.source import Source, decimal, fault, is_whole

WORD = re.compile(r"""\"([^"]*)"|'([^']*)'(?![^\s,])|([^\s,]+)""")
KEYWORD = re.compile(
    r"\"[^\"\n]*\"|\b(?:(?P<count>n|nr|nc|nm)\s*=\s*(?P<number>\d{1,30})|format[\s=]+(?P<format>\w+)"
    r"|diagonal[\s=]+(?P<diagonal>absent|present|no|yes)"
    r"|(?:(?P<axis>row|col|column|level|matrix)\s+)?labels?(?:[\s=:]+(?P<embedded>embedded)\b:?|\s*:))",
    re.IGNORECASE,
)
BARE_COUNT = re.compile(r"\b(n|nr|nc|nm)[ \t]+(?=\d)", re.IGNORECASE)  # with no =; among labels it is a label
DATA = re.compile(r"(?:^|\s)data\s*:|^data$", re.IGNORECASE)
SHORT = {"fm": "fullmatrix", "uh": "upperhalf", "lh": "lowerhalf", "edgelist": "edgelist1", "nodelist": "nodelist1"}
SHORT |= {f"{letter}l{mode}": f"{kind}list{mode}" for letter, kind in (("e", "edge"), ("n", "node")) for mode in "12"}

Lines = Iterator[tuple[int, list[str]]]
Cells = Iterator[tuple[int, int, float, int]]  # the row, the column, the value and the relation


@dataclass
class _Header:
    counts: dict[str, int] = field(default_factory=dict)
    format: str = "fullmatrix"
    diagonal: bool = True
    labels: dict[str, list[str]] = field(default_factory=dict)  # by "row", "col", or "" for both
    embedded: set[str] = field(default_factory=set)


class _Axis:
    """The vertices along the rows or the columns."""

    def __init__(self, size: int, labels: list[str]) -> None:
        if len(set(labels)) < len(labels) or len(labels) > size:
            raise InputError(f"The header should list up to {size:,} different labels, and does not. Mend the list.")
        self.size, self.numbers = size, {label: i for i, label in enumerate(labels)}

    def find(self, word: str, line: int, embedded: bool) -> int:
        if not embedded and is_whole(word):
            if not 1 <= int(word) <= self.size:
                raise fault(line, f"names vertex {word}, but the file declares vertices 1 to {self.size:,}")
            return int(word) - 1
        if word not in self.numbers and len(self.numbers) >= self.size:
            raise fault(line, f"names {word[:40]!r}, one vertex more than the {self.size:,} that the file declares")
        if word not in self.numbers and not embedded:
            raise fault(line, f"has the label {word[:40]!r}", "Add LABELS EMBEDDED to the header, or use numbers.")
        return self.numbers.setdefault(word, len(self.numbers))

    def labels(self) -> list[str]:
        unnamed = (str(i + 1) for i in range(len(self.numbers), self.size))
        return [*self.numbers, *(f"unnamed {name}" if name in self.numbers else name for name in unnamed)]


def read_dl(source: Source) -> Draft:
    lines = source.lines(("#", "%"))
    header, first = _read_header(lines)
    counts = header.counts
    n_rows, n_columns = counts.get("nr", counts.get("n")), counts.get("nc", counts.get("n"))
    if n_rows is None or n_columns is None:
        raise InputError("The DL header does not say how many vertices there are. Add N= with their number.")
    labels = header.labels
    unlike = "row" in labels and "col" in labels and set(labels["row"]) != set(labels["col"])
    two_mode = n_rows != n_columns or header.format.endswith("2") or unlike or bool(source.options.bipartite)
    source.limits.check_vertices(n_rows + n_columns * two_mode)
    rows = _Axis(n_rows, labels.get("row") or labels.get("") or ([] if two_mode else labels.get("col", [])))
    columns = _Axis(n_columns, labels.get("col", [])) if two_mode else rows
    data = ((number, _words(line)) for part in (first, lines) for number, line in part)
    draft = Draft(source)
    if re.fullmatch(r"edgelist[12]|nodelist[12]", header.format):
        cells = _list_cells(data, header, rows, columns)
    elif header.format in ("fullmatrix", "upperhalf", "lowerhalf"):
        cells = _matrix_cells(data, header, rows, columns)
    else:
        raise InputError(
            f"The DL format {header.format[:30]!r} cannot be read. Export as a full matrix or an edge list."
        )
    relations = labels.get("mat") or labels.get("lev") or []
    for i, j, value, k in cells:
        if value:
            if counts.get("nm", 1) > 1:
                draft.edge_values.describe(draft.entries, [("relation", relations[k] if k < len(relations) else k + 1)])
            draft.weighted_edge(i, j + n_rows * two_mode, value)
    if two_mode:
        draft.two_sides(rows.labels(), columns.labels())
    else:
        draft.adopt(rows.labels())
    if any(len(set(axis.labels())) < axis.size for axis in (rows, columns)):
        raise InputError("The file labels some vertices and leaves others with the same names. Label them all.")
    if counts.get("nm", 1) > 1:
        source.report.note(f"The file's {counts['nm']:,} relations were merged: a tie in any of them is an edge.")
    return draft


def _words(line: str) -> list[str]:
    return ["".join(parts) for parts in WORD.findall(line)]


def _read_header(lines: Iterator[tuple[int, str]]) -> tuple[_Header, list[tuple[int, str]]]:
    """The header, and whatever follows DATA: on its line."""
    parts = []
    for number, line in lines:
        before, *after = DATA.split(line, maxsplit=1)
        parts.append(before)
        if after:
            return _parse_header("\n".join(parts)), [(number, after[0])]
    raise InputError("This DL file has no line DATA:. Add it between the header and the data.")


def _parse_header(text: str) -> _Header:
    header = _Header()
    labels_start = found.start() if (found := re.search(r"(?i)\blabels?\s*:", text)) else len(text)
    text = BARE_COUNT.sub(r"\1=", text[:labels_start]) + text[labels_start:]
    matches = [match for match in KEYWORD.finditer(text) if not match[0].startswith('"')]
    for match, end in zip(matches, [*(match.start() for match in matches[1:]), len(text)], strict=False):
        axis = (match["axis"] or "").lower()[:3]
        if match["count"]:
            header.counts[match["count"].lower()] = int(match["number"])
        elif match["format"]:
            header.format = SHORT.get(match["format"].lower(), match["format"].lower())
        elif match["diagonal"]:
            header.diagonal = match["diagonal"].lower() in ("present", "yes")
        elif match["embedded"]:
            header.embedded |= {axis} if axis else {"row", "col"}
        else:
            header.labels[axis] = _words(text[match.end() : end])
    return header


def _value(word: str, line: int) -> float:
    value = 0.0 if word in ("0", ".", "NA", "na") else decimal(word)
    if value is None:
        raise fault(line, f"has {word[:40]!r} where a number should be")
    return value


def _list_cells(data: Lines, header: _Header, rows: _Axis, columns: _Axis) -> Cells:
    several, relation = header.format.startswith("node"), 0
    for line, words in data:
        if words == ["!"]:
            relation += 1
        elif words:
            i = rows.find(words[0], line, "row" in header.embedded)
            value = 1.0 if several or len(words) < 3 or decimal(words[2]) is None else _value(words[2], line)
            for word in words[1:] if several else words[1:2]:
                yield i, columns.find(word, line, "col" in header.embedded), value, relation


def _matrix_cells(data: Lines, header: _Header, rows: _Axis, columns: _Axis) -> Cells:
    words = ((word, line) for line, row in data for word in row if word != "!")

    def take() -> tuple[str, int]:
        if (word := next(words, None)) is None:
            raise InputError("The file ends before its matrix is full. Check N= and the data, or fetch it again.")
        return word

    order: Sequence[int] = range(columns.size)
    if "col" in header.labels and columns is rows and set(header.labels["col"]) == set(rows.numbers):
        order = [rows.numbers[label] for label in header.labels["col"]] if len(rows.numbers) == rows.size else order
    for relation in range(header.counts.get("nm", 1) if rows.size > 1 < columns.size else 1):
        if "col" in header.embedded:
            order = [columns.find(*take(), embedded=True) for _ in range(columns.size)]
        for i in range(rows.size):
            u = rows.find(*take(), embedded=True) if "row" in header.embedded else i
            first = i if header.format == "upperhalf" else 0
            for j in range(first, min(i + 1, columns.size) if header.format == "lowerhalf" else columns.size):
                if header.diagonal or i != j:
                    yield u, order[j], _value(*take()), relation
    if extra := next(words, None):
        raise fault(extra[1], "goes past the end of the matrix", "Check N=, NM= and the data.")
