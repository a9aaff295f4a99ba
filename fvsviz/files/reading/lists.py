"""Files that say something about a network's vertices: lists of labels, clusters and costs.

The network, where it is given, settles what the file leaves open: whether the first row is a header, and whether a
line is one label with blanks or several. Labels that it lacks are returned all the same, for the caller to name.
"""

import math
import re
from collections.abc import Container
from dataclasses import replace
from itertools import islice
from typing import Any

from fvsviz.errors import InputError, name_some
from fvsviz.files.reading import series
from fvsviz.files.reading.archives import unpack
from fvsviz.files.reading.detect import SIGNATURES
from fvsviz.files.reading.formats.hif import read_hif
from fvsviz.files.reading.formats.json_text import parse_json
from fvsviz.files.reading.groups.members import GroupDraft
from fvsviz.files.reading.groups.signs import grouped_format
from fvsviz.files.reading.limits import APP_LIMITS
from fvsviz.files.reading.loading import File, file_name, open_source, read_bytes
from fvsviz.files.reading.options import BLANKS
from fvsviz.files.reading.report import ImportReport
from fvsviz.files.reading.source import Source, decimal, fault, is_whole
from fvsviz.files.reading.tabular.columns import share
from fvsviz.files.reading.tabular.dialects import HINT, SAMPLE_LINES, plausible_dialects
from fvsviz.files.reading.tabular.headers import VERTEX_COLUMNS, plain_name, vertex_column
from fvsviz.files.reading.tabular.rows import Dialect, Fields, Row, Scanner
from fvsviz.graph.network import Network

LIMITS = replace(APP_LIMITS, remedy="Check that it is the right file.")
CLUSTER_NAME = re.compile(r"cluster|factor|communit|group|module|modularity|class|partition|block|clique|membership")
COST_NAME = re.compile(r"cost|price|weight|value")
CHOSEN_NAME = re.compile(r"protect|keep|selected|chosen")
THOUSANDS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
MOST_TITLE_ROWS = 10
MOST_COLUMNS = 10  # that are searched for the labels
KNOWN_LABELS = 5.0  # points for a separator that shows a label of the network on every line


def read_labels(file: File, network: Network | None = None) -> list[str]:
    """One label a line; or the `vertex` column of a table, such as an exported removal order."""
    source, known = _open(file), _known(network)
    if (document := _json(source, known)) is not None:
        if isinstance(document, dict):
            document = document.get("removed", list(document.values()) if all(map(is_whole, document)) else None)
        return _labels(document)
    return [series.as_labelled(label, known) for label in _listed_labels(source, known)]


def _listed_labels(source: Source, known: Container[str | None]) -> list[str]:
    rows = _rows(source, known)
    top = _header_row(rows, known)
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
        answers = [(_at(fields, i) or "").lower() for _, fields in body]
        named = bool(CHOSEN_NAME.search(plain_name(names[i])))
        if (named or len(names) == 2) and set(answers) <= {*series.YES, *series.NO, *(("0", "1", "") * named)}:
            column = _label_column(names, body, known, but=i)
            body = [row for row, answer in zip(body, answers, strict=True) if answer in (*series.YES, "1")]
            break
    else:
        column = _label_column(names, body, known)
    return [label for _, fields in body if (label := _at(fields, column)) is not None]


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
    rows = _rows(source, known)
    if network and (values := series.bare_vector(rows, network)) and len(set(values)) < len(values):
        return _grouped(series.in_vertex_order(values, network))
    if (top := _header_row(rows, known, CLUSTER_NAME)) is not None and len(rows[top][1]) > 1:
        pairs = [(label, value or "") for _, label, value in _pairs(rows, top, known, CLUSTER_NAME)]
        return _grouped(series.by_label(pairs, network))
    clusters = [[field for field in fields if field is not None] for _, fields in rows]
    return _grouped([(row[0], row[1]) for row in clusters]) if _is_table(clusters, network) else clusters


def read_costs(file: File, network: Network | None = None) -> dict[str, float]:
    """A label and its cost on each line, with or without a header."""
    source, known = _open(file), _known(network)
    pairs: list[tuple[int, str, str | None]]
    if isinstance(document := _json(source, known), dict):
        pairs = [(1, label, str(cost)) for label, cost in document.items()]
    elif (values := series.bare_vector(rows := _rows(source, known), network)) and network and len(rows) > 1:
        lines = [line for line, _ in rows[-len(values) :]]
        pairs = [(line, *pair) for line, pair in zip(lines, series.in_vertex_order(values, network), strict=True)]
    else:
        top = _header_row(rows, known, COST_NAME)
        if top is None and rows and len(rows[0][1]) > 1 and decimal(rows[0][1][-1] or "") is None:
            top = None if rows[0][1][0] in known else 0
        separator = _dialect(source, known).separator
        if top is None:
            pairs = [_cost_line(line, fields, separator == BLANKS) for line, fields in rows]
        else:
            pairs = _pairs(rows, top, known, COST_NAME)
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


def _rows(source: Source, known: Container[str | None]) -> list[Row]:
    source.check_lines()
    dialect = _dialect(source, known)
    signs: list[str] = []
    for sign in dialect.comments:
        signs += [f"{sign} "] if _starts_labels(source, dialect, sign, known) else [sign]
    rows = list(Scanner(source, replace(dialect, comments=tuple(signs))))
    rows = rows[1:] if HINT.fullmatch(next(source.lines(), (1, ""))[1]) else rows
    if not rows or source.data.startswith(b'"'):
        return series.with_corner(rows, known)
    # Without R's quotes, one word above the rows may be a title, and a field too many may come from a decimal comma.
    titled = len(rows[0][1]) == 1 and rows[0][1] != ["x"]
    return rows if titled or dialect.separator == "," else series.with_corner(rows, known)


def _dialect(source: Source, known: Container[str | None]) -> Dialect:
    """Of the plausible separators, the one that shows the most of the network's labels."""
    lines, dialects = [line for _, line in islice(source.lines(), SAMPLE_LINES)], plausible_dialects(source)

    def points(dialect: Dialect) -> float:
        rows = [dialect.split(line) or [] for line in lines]
        return dialects[dialect] + KNOWN_LABELS * share(any(field in known for field in row) for row in rows)

    return max(dialects, key=points)


def _starts_labels(source: Source, dialect: Dialect, sign: str, known: Container[str | None]) -> bool:
    if sign.encode() not in source.data:
        return False
    lines = (line for _, line in source.lines() if line.startswith(sign))
    return any(line in known or (dialect.split(line) or [None])[0] in known for line in lines)


def _header_row(rows: list[Row], known: Container[str | None], name: re.Pattern[str] | None = None) -> int | None:
    for i, (_, fields) in enumerate(rows[:MOST_TITLE_ROWS]):
        plain = [plain_name(field) for field in fields]
        if fields[:2] in (["step", "vertex"], ["factor", "vertex"]) and i == 0:
            return i
        if i == 0 and len(fields) > 1 and not fields[0] and all(below[0] for _, below in rows[1:]):
            return i  # above the row names of pandas or R
        if i == 0 and name and _is_strange(fields, rows[1:], known):
            return i
        if any(field in known for field in fields if field):
            return None
        if set(plain) & set(VERTEX_COLUMNS) or (
            name and len(fields) == 2 and any(name.search(word) and not word[-1].isdigit() for word in plain)
        ):
            return i
    return None


def _is_strange(fields: Fields, below: list[Row], known: Container[str | None]) -> bool:
    """Whether a first row is two words that stand nowhere else, above rows that each begin with a vertex."""
    if len(fields) != 2 or any(field in known or decimal(field or "") is not None for field in fields):
        return False
    return len(below) > 1 and all(len(row) <= 2 and row[0] in known and fields[1] not in row for _, row in below)


def _at(fields: Fields, column: int) -> str | None:
    return fields[column] if column < len(fields) else None


def _label_column(names: Fields, rows: list[Row], known: Container[str | None], but: int | None = None) -> int:
    """The column that is called so and names most of the network's vertices, as Gephi's Id or Label may."""
    if "vertex" in names:
        return names.index("vertex")
    columns = [i for i, name in enumerate(names) if plain_name(name) in VERTEX_COLUMNS and i != but]
    index = [_at(fields, 0) or "" for _, fields in rows]
    if not columns and not names[0]:  # the labels may be the row names, or stand beside them
        columns = [i for i in range(min(len(names), MOST_COLUMNS)) if i != but]
    # Rising row names are the rows' numbers, with gaps where a frame was filtered, and lose a tie.
    numbered = not names[0] and all(map(is_whole, index)) and index == sorted(index, key=int)

    def evidence(i: int) -> tuple[int, bool, bool]:
        labels = {series.as_labelled(_at(fields, i) or "", known) for _, fields in rows}
        return sum(label in known for label in labels), i == vertex_column(names), bool(i) == numbered

    return max(columns or [int(but == 0)], key=evidence)


def _pairs(
    rows: list[Row], top: int, known: Container[str | None], name: re.Pattern[str]
) -> list[tuple[int, str, str | None]]:
    """The line, the label and the value in each row under a header."""
    names, body = rows[top][1], rows[top + 1 :]
    called = [i for i, title in enumerate(names) if name.search(plain_name(title))]
    if len(names) == 2 and not names[0]:  # a series: whatever its name, the labels are its row names
        called = [1]
    labels = _label_column(names, body, known, called[0] if len(called) == 1 else None)
    others = [i for i in called if i != labels] or [i for i, title in enumerate(names) if title and i != labels]
    if len(others) != 1:
        word = name.pattern.partition("|")[0]
        exact = [i for i in others if plain_name(names[i]) == word]
        if not exact:
            raise InputError(f"Of the columns {name_some(names)}, no single one holds the {word}. Call one {word!r}.")
        others = exact
    return [
        (line, label, _at(fields, others[0])) for line, fields in body if (label := _at(fields, labels)) is not None
    ]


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
