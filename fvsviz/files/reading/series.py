"""Values for a network's vertices as pandas and R write them: with row names, or as a bare vector."""

import re
from collections.abc import Container, Sequence

from fvsviz.errors import InputError
from fvsviz.files.reading.source import NUMBER, is_whole
from fvsviz.files.reading.tabular.columns import MISSING
from fvsviz.files.reading.tabular.rows import Row
from fvsviz.graph.network import Network

NO_CLUSTER = (MISSING - {"-", "?"}) | {"", "<NA>", "-1", "-1.0"}  # -1 is how scikit-learn marks noise
UNNAMED = ("0", "x", "V1")  # what pandas and R call a column that has no name
YES, NO = ("true", "yes"), ("false", "no")
ROUND_NUMBER = re.compile(r"[0-9]{1,15}\.0|[1-9](?:\.[0-9]+)?e\+(?:0[5-9]|1[0-4])")
Known = Container[str | None]


def with_corner(rows: list[Row], known: Known) -> list[Row]:
    """R's `write.table` puts nothing above its row names. Put an empty name there, as `write.csv` and pandas do."""
    if len(rows) < 2 or {len(fields) for _, fields in rows[1:]} != {len(rows[0][1]) + 1}:
        return rows
    line, names = rows[0]
    if any(name in known or NUMBER.fullmatch(name or "") for name in names):
        return rows
    distinct = len({fields[0] for _, fields in rows[1:]}) == len(rows) - 1
    return [(line, [None, *names]), *rows[1:]] if distinct else rows


def counts_rows(labels: Sequence[str | None]) -> bool:
    """Whether these are the row numbers of pandas, from 0, or of R, from 1."""
    return any(list(labels) == [str(i + first) for i in range(len(labels))] for first in (0, 1))


def as_labelled(label: str, known: Known) -> str:
    """pandas writes 3 as 3.0 in a column with a gap, and R writes 100000 as 1e+05."""
    if label not in known and ROUND_NUMBER.fullmatch(label) and (plain := str(round(float(label)))) in known:
        return plain
    return label


def in_vertex_order(values: Sequence[str], network: Network) -> list[tuple[str, str]]:
    """A value for each vertex and no labels. Only numbered vertices have an order that all programs agree on."""
    labels = sorted(network.labels, key=lambda label: int(label) if is_whole(label) else 0)
    if not counts_rows(labels):
        raise InputError(
            "The file has one value for each vertex, but does not say which vertex each is for. "
            "Write the label before each value, as in: Valjean,2"
        )
    return list(zip(labels, values, strict=True))


def bare_vector(rows: list[Row], network: Network | None) -> list[str] | None:
    """The values of a single column or line, if there is one for each vertex."""
    if network is None or not (len(rows) == 1 or all(len(fields) == 1 for _, fields in rows)):
        return None
    values = [field or "" for _, fields in rows for field in fields]
    if len(values) == network.n_vertices + 1 and (values[0] in UNNAMED or not NUMBER.fullmatch(values[0])):
        del values[0]
    return values if len(values) == network.n_vertices else None


def by_label(pairs: list[tuple[str, str]], network: Network | None) -> list[tuple[str, str]]:
    """Row numbers that are not the network's labels stand for its vertices in order."""
    if network is None:
        return pairs
    labels = [as_labelled(label, network.numbers) for label, _ in pairs]
    values = [value for _, value in pairs]
    if len(labels) == network.n_vertices and counts_rows(labels) and not set(labels) <= set(network.labels):
        return in_vertex_order(values, network)
    return list(zip(labels, values, strict=True))
