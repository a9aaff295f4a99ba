"""Pajek networks and projects. A project's partitions and vectors become vertex attributes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from fvsviz.errors import InputError
from fvsviz.files.reading.draft import Draft, typed
from fvsviz.files.reading.formats.entities import unescaped
from fvsviz.files.reading.source import NUMBER, Source, choose_sheet, decimal, fault, is_whole, whole
from fvsviz.graph.network import Value

WORD = re.compile(r'"((?:[^"\\]|\\"(?!\s|$)|\\"(?=.*")|\\)*+)"(?=\s|$)|"(.{0,200}?)"(?=\s|$)|(\S+)')
RELATION = re.compile(r":\s*(\d{1,9})\s*(.*)")  # as in *Arcs :2 "advice"
OWN_RELATION = re.compile(r"(\d{1,9}):\s+(?=\S)")  # before an edge
SHAPES = ("ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman")
EDGE_SECTIONS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
VALUE_SECTIONS = ("partition", "vector")
OTHER_SECTIONS = ("permutation", "cluster", "hierarchy", "description")


@dataclass
class _Section:
    keyword: str
    rest: str
    number: int
    lines: list[tuple[int, str]] = field(default_factory=list)


def read_pajek(source: Source) -> Draft:
    blocks = _blocks(source)
    networks = [block for block in blocks if block[0].keyword == "network"]
    if not networks:
        raise InputError("This Pajek file holds no network, only a partition or the like. Load the .net file.")
    chosen = networks[choose_sheet(source.report, [block[0].rest for block in networks], "networks")]
    reader = _Reader(source)
    for section in chosen[1:]:
        reader.read(section)
    if len(networks) > 1 and len(blocks) > len(networks):
        source.report.note("Partitions and vectors were matched to the network by their length.")
    for head, *parts in blocks:
        values = [line for part in parts for _, line in part.lines]
        if head.keyword in VALUE_SECTIONS and len(values) == len(reader.draft.ids):
            name = unescaped(head.rest) or head.keyword
            reader.draft.attributes[name] = {v: typed(value) for v, value in enumerate(values)}
    return reader.draft


def _blocks(source: Source) -> list[list[_Section]]:
    """The sections, grouped under the network, partition or vector that they belong to."""
    blocks: list[list[_Section]] = []
    source.check_lines()
    for number, line in source.lines(("%", "#", "/*")):
        if line.startswith("*"):
            keyword, rest = [*line[1:].split(None, 1), "", ""][:2]
            keyword = re.sub(r"\W.*", "", keyword.lower())
            if keyword not in ("network", "vertices", *EDGE_SECTIONS, *VALUE_SECTIONS, *OTHER_SECTIONS):
                raise fault(number, f"starts a section that cannot be read, {line[:30]!r}")
            if keyword in ("network", *VALUE_SECTIONS, *OTHER_SECTIONS):
                blocks.append([])
            elif not blocks or (
                keyword == "vertices" and (len(blocks[-1]) > 1 or blocks[-1][0].keyword == "description")
            ):
                blocks.append([_Section("network", "", number)])
            blocks[-1].append(_Section(keyword, rest, number))
        elif blocks and blocks[-1][-1].keyword != "network":
            blocks[-1][-1].lines.append((number, line))
        else:
            source.report.flag(number, "text outside every section", skipped=True)
    return [block for block in blocks if len(block) > 1]


def _words(line: str) -> list[str]:
    if '"' not in line:
        return line.split()
    return [quoted.replace('\\"', '"') or loose or bare for quoted, loose, bare in WORD.findall(line)]


class _Reader:
    def __init__(self, source: Source) -> None:
        self.draft, self.report = Draft(source), source.report
        self.draft.label_attributes = ("label",)
        self.first_side = 0
        self.from_zero = False
        self.by_label: dict[str, int] = {}
        self.relations: dict[str, Value] = {}  # their names, by number
        self.relation: Value = None  # that of the edges being read

    def read(self, section: _Section) -> None:
        if section.keyword == "vertices":
            self._vertices(section)
            return
        if header := RELATION.match(section.rest):
            self.relations[header[1]] = unescaped(header[2].strip('"')) or int(header[1])
        self.relation = self.relations[header[1]] if header else None
        if section.keyword == "matrix":
            self._matrix(section)
            return
        self.report.directed |= section.keyword.startswith("arcs") and bool(section.lines)
        for number, line in section.lines:
            if own := OWN_RELATION.match(line):
                self.relation, line = self.relations.get(own[1], int(own[1])), line[own.end() :]
            self._edges(number, _words(line), section.keyword.endswith("list"))

    def _vertices(self, section: _Section) -> None:
        draft, counts = self.draft, [*section.rest.split(), ""]
        draft.count_from_one(whole(counts[0], section.number, "the number of vertices"))
        if is_whole(counts[1]) and 0 < int(counts[1]) < len(draft.ids):
            self.first_side = int(counts[1])
            draft.mark_sides(self.first_side)
        self.from_zero = any(line.split()[0] == "0" for _, line in section.lines[:1])
        if self.from_zero:
            draft.adopt(["0", *draft.ids][:-1])
        for number, line in section.lines:
            first, *words = _words(line)
            v = self._vertex(first, number)
            if v in draft.attributes.get("label", ()):
                raise fault(number, f"describes vertex {first[:40]} again", "An *Edges line may be missing above it.")
            if words:
                self._describe(v, words, quoted='"' in line)

    def _describe(self, v: int, words: list[str], quoted: bool) -> None:
        end = 1
        while not quoted and end < len(words) and not NUMBER.fullmatch(words[end]) and not _is_keyword(words[end]):
            end += 1  # a label with blanks that nobody quoted
        label, rest = " ".join(words[:end]), words[end:]
        self.by_label.setdefault(label, v)
        self.draft.describe(v, [("label", unescaped(label))])
        numbers = next((i for i, word in enumerate(rest) if not NUMBER.fullmatch(word)), len(rest))
        if numbers >= 2:
            self.draft.place(v, rest[0], rest[1], downward=True)
        rest = [word for word in rest[numbers:] if not word.startswith("[")]
        rest = rest[bool(rest) and rest[0].lower() in SHAPES :]
        self.draft.describe(v, zip(rest[::2], map(typed, rest[1::2]), strict=False))

    def _vertex(self, word: str, number: int) -> int:
        if not is_whole(word) and word in self.by_label:
            return self.by_label[word]
        return self.draft.counted(str(int(word) + 1) if self.from_zero and is_whole(word) else word, number)

    def _edges(self, number: int, words: list[str], several: bool) -> None:
        if len(words) < 2 - several:
            raise fault(number, "names one vertex where an edge needs two")
        u = self._vertex(words[0], number)
        if several:
            for word in words[1:]:
                self._edge(u, self._vertex(word.removeprefix("-"), number), -1 if word.startswith("-") else 1)
            return
        weight = decimal(words[2]) if len(words) > 2 else None
        if rest := [word for word in words[2 + (weight is not None) :] if not word.startswith("[")]:
            details = zip(rest[::2], (typed(unescaped(word)) for word in rest[1::2]), strict=False)
            self.draft.edge_values.describe(self.draft.entries, details)
        self._edge(u, self._vertex(words[1], number), weight)

    def _edge(self, u: int, v: int, weight: float | None) -> None:
        if self.relation is not None:
            self.draft.edge_values.describe(self.draft.entries, [("relation", self.relation)])
        self.draft.weighted_edge(u, v, weight)

    def _matrix(self, section: _Section) -> None:
        n = len(self.draft.ids)
        rows, columns, count = self.first_side or n, n - self.first_side, 0
        for count, (number, value) in enumerate(_values(section), 1):
            if count > rows * columns:
                raise fault(number, f"goes past the end of the {rows:,} by {columns:,} matrix")
            if value:
                self._edge((count - 1) // columns, self.first_side + (count - 1) % columns, value)
        if count < rows * columns:
            raise fault(section.number, f"starts a {rows:,} by {columns:,} matrix that has only {count:,} values")


def _is_keyword(word: str) -> bool:
    return word in (*SHAPES, "ic", "bc", "lc", "x_fact", "y_fact", "s_size") or word.startswith("[")


def _values(section: _Section) -> Iterator[tuple[int, float]]:
    for number, line in section.lines:
        for word in line.split():
            value = 0.0 if word == "0" else decimal(word)
            if value is None:
                raise fault(number, f"has {word[:40]!r} where the matrix needs a number")
            yield number, value
