"""Files that say something about a network's vertices: lists of labels, clusters and costs.

The network, where it is given, settles what the file leaves open: whether the first row is a header, and whether a
line is one label with blanks or several. Labels that it lacks are returned all the same, for the caller to name.
"""

import math
import re
from collections.abc import Container
from dataclasses import replace
from typing import Any

from fvsviz.errors import InputError
from fvsviz.files.reading import series
from fvsviz.files.reading.archives import unpack
from fvsviz.files.reading.detect import SIGNATURES
from fvsviz.files.reading.formats.hif import read_hif
from fvsviz.files.reading.formats.json_text import parse_json
from fvsviz.files.reading.groups.members import GroupDraft
from fvsviz.files.reading.groups.signs import grouped_format
from fvsviz.files.reading.limits import APP_LIMITS
from fvsviz.files.reading.list_tables import (
    field_at,
    header_row,
    label_column,
    labelled_values,
    list_dialect,
    list_rows,
)
from fvsviz.files.reading.loading import File, file_name, open_source, read_bytes
from fvsviz.files.reading.options import BLANKS
from fvsviz.files.reading.report import ImportReport
from fvsviz.files.reading.source import Source, decimal, fault, is_whole
from fvsviz.files.reading.tabular.headers import plain_name
from fvsviz.files.reading.tabular.rows import Fields, Row
from fvsviz.graph.network import Network

LIMITS = replace(APP_LIMITS, remedy="Check that it is the right file.")
CLUSTER_NAME = re.compile(r"cluster|factor|communit|group|module|modularity|class|partition|block|clique|membership")
COST_NAME = re.compile(r"cost|price|weight|value")
CHOSEN_NAME = re.compile(r"protect|keep|selected|chosen")
THOUSANDS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")


def read_labels(file: File, network: Network | None = None) -> list[str]:
    """One label a line; or the `vertex` column of a table, such as an exported removal order."""
    source, known = _open(file), _known(network)
    if (document := _json(source, known)) is not None:
        if isinstance(document, dict):
            document = document.get("removed", list(document.values()) if all(map(is_whole, document)) else None)
        return _labels(document)
    return [series.as_labelled(label, known) for label in _listed_labels(source, known)]


def _listed_labels(source: Source, known: Container[str | None]) -> list[str]:
    rows = list_rows(source, known)
    top = header_row(rows, known)
    if (
        top is None
        and known
        and len(rows) > 1
        and rows[0][1] in [[name] for name in series.UNNAMED if name not in known]
    ):
        top = 0
    if top is not None and len(rows[top][1]) == 1:
        rows = rows[top + 1 :]
    elif top is not None:
        return _chosen_labels(rows[top][1], rows[top + 1 :], known)
    lines, labels = dict(source.lines()), []
    for number, fields in rows:
        parts = [field for field in fields if field is not None]
        line = lines.get(number, "")
        if line and line in known:
            labels.append(line)
        elif len(parts) == 1 or any(part in known for part in parts):
            labels += parts
        else:
            labels += line.split() if all(word in known for word in line.split()) else [line]
    return labels


def _chosen_labels(names: Fields, body: list[Row], known: Container[str | None]) -> list[str]:
    """The labels in a table; where a column says yes or no of each, those with yes."""
    for i in range(1, len(names)):
        answers = [(field_at(fields, i) or "").lower() for _, fields in body]
        named = bool(CHOSEN_NAME.search(plain_name(names[i])))
        if (named or len(names) == 2) and set(answers) <= {*series.YES, *series.NO, *(("0", "1", "") * named)}:
            column = label_column(names, body, known, but=i)
            body = [row for row, answer in zip(body, answers, strict=True) if answer in (*series.YES, "1")]
            break
    else:
        column = label_column(names, body, known)
    return [label for _, fields in body if (label := field_at(fields, column)) is not None]


def read_clusters(file: File, network: Network | None = None) -> list[list[str]]:
    """One cluster a line; a table of vertices and their clusters; Pajek's .clu; or a cover as we export it."""
    source, known = _open(file), _known(network)
    if grouped_format(source) == "hif" and isinstance(draft := read_hif(source), GroupDraft):
        return [[draft.ids[v] for v in row] for row in draft.rows()]
    if (document := _json(source, known)) is not None:
        if network and isinstance(document, list) and all(type(item) is int for item in document):
            rows: list[Row] = [(1, list(map(str, document)))]
            if values := series.bare_vector(rows, network):
                return _grouped(series.in_vertex_order(values, network))
        return _json_clusters(document)
    if network and re.match(rb"(?is)(\s|%[^\n]*+|\*partition[^\n]*+)*+\*vertices", source.data):
        values = [line for _, line in source.lines(("%", "*"))]
        if len(values) != network.n_vertices:
            raise InputError(
                f"The partition has {len(values):,} values for {network.n_vertices:,} vertices. Use another."
            )
        return _grouped(list(zip(network.labels, values, strict=True)))
    rows = list_rows(source, known)
    if network and (values := series.bare_vector(rows, network)) and len(set(values)) < len(values):
        return _grouped(series.in_vertex_order(values, network))
    if (top := header_row(rows, known, CLUSTER_NAME)) is not None and len(rows[top][1]) > 1:
        pairs = [(label, value or "") for _, label, value in labelled_values(rows, top, known, CLUSTER_NAME)]
        return _grouped(series.by_label(pairs, network))
    clusters = [[field for field in fields if field is not None] for _, fields in rows]
    return _grouped([(row[0], row[1]) for row in clusters]) if _is_table(clusters, network) else clusters


def read_costs(file: File, network: Network | None = None) -> dict[str, float]:
    """A label and its cost on each line, with or without a header."""
    source, known = _open(file), _known(network)
    pairs: list[tuple[int, str, str | None]]
    if isinstance(document := _json(source, known), dict):
        pairs = [(1, label, str(cost)) for label, cost in document.items()]
    elif (values := series.bare_vector(rows := list_rows(source, known), network)) and network and len(rows) > 1:
        lines = [line for line, _ in rows[-len(values) :]]
        pairs = [(line, *pair) for line, pair in zip(lines, series.in_vertex_order(values, network), strict=True)]
    else:
        top = header_row(rows, known, COST_NAME)
        if top is None and rows and len(rows[0][1]) > 1 and decimal(rows[0][1][-1] or "") is None:
            top = None if rows[0][1][0] in known else 0
        separator = list_dialect(source, known).separator
        if top is None:
            pairs = [_cost_line(line, fields, separator == BLANKS) for line, fields in rows]
        else:
            pairs = labelled_values(rows, top, known, COST_NAME)
            if separator == ",":
                _check_split_numbers(rows[top + 1 :], len(rows[top][1]))
        _check_thousands(pairs, separator)
        labelled = series.by_label([(label, text or "") for _, label, text in pairs], network)
        pairs = [(line, *pair) for (line, _, _), pair in zip(pairs, labelled, strict=True)]
    costs: dict[str, float] = {}
    for line, label, text in pairs:
        cost = decimal(text or "")
        if cost is None or not 0 <= cost < math.inf:
            raise fault(line, f"gives {label[:60]!r} the cost {(text or '')[:40]!r}", "Write a number, 0 or more.")
        if costs.setdefault(label, cost) != cost:
            raise fault(line, f"gives {label[:60]!r} a second cost", "Keep one of the two.")
    return costs


def _open(file: File) -> Source:
    report = ImportReport(file_name(file))
    unpacked = unpack(read_bytes(file, LIMITS), report.name, LIMITS, report)
    return open_source(unpacked.data, unpacked.name, LIMITS, report)


def _known(network: Network | None) -> Container[str | None]:
    return network.numbers if network else ()


def _json(source: Source, known: Container[str | None]) -> Any:
    line = next(source.lines(), (1, ""))[1]
    is_json = SIGNATURES["json"].match(source.data[:1000].decode(errors="ignore")) or re.match(r'\[\s*(["\d]|$)', line)
    return parse_json(source.data, LIMITS) if is_json and line not in known else None


def _cost_line(line: int, fields: Fields, spaced: bool) -> tuple[int, str, str | None]:
    if len(fields) < 2 or (len(fields) > 2 and not spaced):
        raise fault(line, "is not a label and its cost", "Write those two on each line, as in: Valjean,2.5")
    return line, " ".join(field or "" for field in fields[:-1]), fields[-1]


def _check_split_numbers(rows: list[Row], width: int) -> None:
    """Between commas, a bare 2,5 is two fields."""
    for line, fields in rows:
        if len(fields) > width and is_whole(fields[width] or ""):
            remedy = "If a number holds a comma, write it without, as in 2.5 or 1200."
            raise fault(line, "has more fields than the header", remedy)


def _check_thousands(pairs: list[tuple[int, str, str | None]], separator: str) -> None:
    """1,200 is 1.2 only where the comma is decimal, as semicolons or another cost show; and there 1.200 may be 1200."""
    texts = [(line, text) for line, _, text in pairs if text]
    commas = [text for _, text in texts if "," in text and decimal(text) is not None]
    decimal_comma = any(separator == ";" or not THOUSANDS.fullmatch(text) for text in commas)
    sign, name = (".", "point") if decimal_comma else (",", "comma")
    for line, text in texts:
        if sign in text and THOUSANDS.fullmatch(text):
            remedy = f"Write {text.replace(sign, '')} or {text.replace(sign, ',' if decimal_comma else '.')}."
            raise fault(line, f"has the cost {text}, whose {name} may mark thousands or decimals", remedy)


def _is_table(rows: list[list[str]], network: Network | None) -> bool:
    """Whether lines of two are each a vertex and its cluster, not clusters of two."""
    if not rows or any(len(row) != 2 for row in rows):
        return False
    vertices, names = {row[0] for row in rows}, {row[1] for row in rows}
    if network is None:
        return len(vertices) == len(rows) > len(names)
    if not any(name in network.numbers for name in names):
        return True
    if all(label in network.numbers for label in vertices | names):
        pairs = ((network.numbers[u], network.numbers[v]) for u, v in rows)
        if all(v in network.neighbours[network.starts[u] : network.starts[u + 1]] for u, v in pairs):
            return False
    return len(names) < len(rows) and len(names) < len(vertices)


def _grouped(pairs: list[tuple[str, str]]) -> list[list[str]]:
    clusters: dict[str, list[str]] = {}
    for label, cluster in pairs:
        if cluster not in series.NO_CLUSTER:
            clusters.setdefault(cluster, []).append(label)
    return list(clusters.values())


def _json_clusters(document: Any) -> list[list[str]]:
    if isinstance(document, dict):
        document = next((document[key] for key in ("factors", "clusters", "communities") if key in document), document)
    if isinstance(document, dict):
        if not any(isinstance(value, list | dict) for value in document.values()):
            return _grouped([(label, str(cluster)) for label, cluster in document.items() if cluster is not None])
        document = list(document.values())
    if not isinstance(document, list):
        raise InputError('This JSON holds no clusters. Write them as lists of labels: [["a", "b", "c"], ["c", "d"]].')
    return [_labels(cluster) for cluster in document]


def _labels(items: Any) -> list[str]:
    if not isinstance(items, list) or not all(isinstance(item, str | int) for item in items):
        raise InputError('This JSON has something else where a list of labels should be, such as ["a", "b"].')
    return [str(item) for item in items]
