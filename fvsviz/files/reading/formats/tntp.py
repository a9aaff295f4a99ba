"""TNTP, the format of the road networks for research on traffic: metadata in angle brackets, then a link a line."""

import re

import numpy as np

from fvsviz.errors import InputError
from fvsviz.files.reading.draft import Draft
from fvsviz.files.reading.edge_values import Texts
from fvsviz.files.reading.source import Source, fault, is_whole

METADATA = re.compile(r"<([^<>]*)>\s*(.*)")
USUAL = ("capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type")  # after the two ends
MOST_COLUMNS = 100
ROWS_AT_ONCE = 10_000


def read_tntp(source: Source) -> Draft:
    draft, counts, heading = Draft(source), dict[str, int](), ""
    columns: dict[str, Texts] = {}
    rows: list[list[str]] = []
    source.report.directed = True
    for number, line in source.lines():
        if tag := METADATA.match(line):
            counts |= {tag[1].strip().upper(): int(word) for word in tag[2].split()[:1] if is_whole(word)}
        elif line.lower().startswith("origin") and not draft.entries and len(line.split()) == 2:
            raise InputError("This TNTP file holds the trips between zones, not the roads. Load the _net file.")
        elif line.startswith("~") or not (draft.entries or line[0].isdigit()):
            heading = line.lstrip("~") if re.search(r"\w", line) else heading
        elif words := re.sub("[;:]", " ", line).split():
            if len(words) < 2 or not (is_whole(words[0]) and is_whole(words[1])):
                raise fault(number, "should begin with the numbers of a link's two nodes")
            if not draft.entries:
                _declare(draft, counts.get("NUMBER OF NODES", 0))
                columns = {name: Texts() for name in _names(heading, min(len(words) - 2, MOST_COLUMNS))}
            draft.edge(draft.vertex(words[0]), draft.vertex(words[1]))
            rows.append(words)
            if len(rows) == ROWS_AT_ONCE:
                _move(rows, columns)
    if not draft.entries:
        raise InputError("This TNTP file lists no link. Check that it is the _net file, and whole.")
    _move(rows, columns)
    for place, (name, texts) in enumerate(columns.items(), 3):
        draft.edge_values.add(name, texts, place)
    if "NUMBER OF LINKS" in counts:
        draft.expect_edges(counts["NUMBER OF LINKS"])
    if len(draft.ids) > counts.get("NUMBER OF NODES", 0) > 0:
        _keep_linked(draft)
    return draft


def _declare(draft: Draft, count: int) -> None:
    draft.count_from_one(count)
    draft.index_ids()


def _names(heading: str, count: int) -> list[str]:
    """Those of the columns after the ends. Older files have blanks within a name, and tabs between names."""
    for parts in (heading.split("\t"), re.split(r"\s{2,}", heading), heading.split()):
        names = [name for part in parts if (name := part.strip(" ;:\t"))][2:]
        if len(set(names)) == len(names) == count:
            return names
    return list(USUAL) if count == len(USUAL) else [f"column {i + 3}" for i in range(count)]


def _move(rows: list[list[str]], columns: dict[str, Texts]) -> None:
    for i, texts in enumerate(columns.values(), 2):
        texts.add(row[i] if i < len(row) else None for row in rows)
    rows.clear()


def _keep_linked(draft: Draft) -> None:
    """The nodes are not numbered 1 to N after all, so the numbers that no link names are no nodes."""
    pairs = draft.pairs
    linked, ends = np.unique(pairs, return_inverse=True)
    pairs[:] = ends.reshape(-1, 2)
    draft.adopt([draft.ids[v] for v in linked.tolist()])
