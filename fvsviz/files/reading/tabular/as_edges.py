"""The readings of a table as an edge list: one for each two columns that could hold the ends."""

import math
import re
from dataclasses import replace
from functools import cache
from itertools import combinations

from fvsviz.errors import InputError, name_some
from fvsviz.files.reading.source import NUMBER, is_whole
from fvsviz.files.reading.tabular import headers
from fvsviz.files.reading.tabular.candidates import CLEAR, UNEXPLAINED, Reading
from fvsviz.files.reading.tabular.columns import FLAGS, SAME_WORDS, Column, kinship, share, trust
from fvsviz.files.reading.tabular.dialects import SIGNS
from fvsviz.files.reading.tabular.rows import Fields
from fvsviz.files.reading.tabular.table import Layout, Table

WHOLE = re.compile(rf"{NUMBER.pattern}|\(.*\)")  # a comma in these separates nothing
MOST_COLUMNS = 40  # further ones are tried only if their names suggest it

# Points against two columns being the ends.
NOT_FIRST = 1.0  # the ends are usually the first two columns
AGAINST_CUSTOM = 1.5  # all the more in `u v` followed by numbers, without a header
PASSED_OVER = 1.5  # for each of up to two columns before the ends that could be vertices as well
NAMED_OTHERWISE = 3.0  # called weight, date or the like
LOOPS = 6.0  # if every row joins a vertex to itself
REPEATS = 4.0  # if all rows give the same edge
DESCRIBES = 3.0  # if one column only tells something about the other, as a name does of an id
LOPSIDED = 1.5  # if one has far fewer values and none of the other's, as kinds of tie have
COUNTS = 2.0  # if both are spread like counts
ECHOED = 6.0  # if another column has the same value in every row, as the layers of the two ends have
UNSPLIT = 4.0  # if every label holds a sign that usually separates
UNEVEN = 6.0  # if no two rows are equally long, and no header says that cells are empty


def edge_readings(table: Table, start: Layout) -> list[Reading]:
    """Those that may come near the best. `start` says where the data begins, and what the columns are called."""
    body, names, options = table.body(start.first_row), start.names, table.source.options
    width = max(2, len(names), *map(len, body or [table.rows[start.top][1]]))
    column = cache(lambda i: Column.of(body, i))
    paired = headers.paired_names(names)
    if options.columns:
        pairs = [_given_columns(options.columns, names, width)]
    else:
        unnamed = combinations(range(min(width, MOST_COLUMNS)), 2)
        pairs = [*paired, *(pair for pair in unnamed if pair not in paired and pair[::-1] not in paired)]
    name_points = cache(lambda i: _name_points(table, names, i, column(i)))
    customary = not names and all(column(i).numbers or not column(i).filled for i in range(2, min(width, 4)))
    uneven = _unevenness(table, body, start)

    near = [column(i) for i in range(min(width, 6))] if customary and width > 3 else []
    echoes = {i: max(_agreement(one, other) for other in near if other is not one) for i, one in enumerate(near)}

    def at_a_glance(i: int, j: int) -> dict[str, float]:
        before = [k for k in range(min(max(i, j), MOST_COLUMNS)) if k not in (i, j)]
        passed = sum(max(0, 1 - (column(k).oddness - min(0, name_points(k))) / FLAGS) for k in before)
        place = NOT_FIRST + AGAINST_CUSTOM * customary + PASSED_OVER * min(2, passed) + 0.01 * (i + j)
        named = paired.get((i, j), 0)
        if named <= headers.AFFIXED:  # source_group and target_group, over a few values, only describe the ends
            named *= 1 - min(column(i).sameness, column(j).sameness)
        return {
            "names": named + name_points(i) + name_points(j),
            "place": -place * bool(before),
            "values": -max(column(i).oddness, column(j).oddness) - min(column(i).oddness, column(j).oddness) / 4,
            "echoed": -ECHOED * max(echoes.get(i, 0), echoes.get(j, 0)),
            "uneven rows": -uneven,
        }

    readings: list[Reading] = []
    for pair, evidence in sorted(((pair, at_a_glance(*pair)) for pair in pairs), key=lambda p: -sum(p[1].values())):
        if readings and sum(evidence.values()) + SAME_WORDS + CLEAR < max(reading.score for reading in readings):
            break  # shared labels are all that could still count for it
        evidence |= network_points(column(pair[0]), column(pair[1]))
        readings.append(Reading("edgelist", table, replace(start, columns=pair), evidence))
    return readings


def network_points(one: Column, other: Column) -> dict[str, float]:
    """The evidence in the network that these two columns give."""
    edges = [(u, v) for u, v in zip(one.cells, other.cells, strict=True) if u and v]
    n, distinct = max(1, len(edges)), len(set(edges))
    most = max(len({u for u, _ in edges}), len({v for _, v in edges}))
    kin, sizes = kinship(one, other), sorted(max(1, len(column.counts)) for column in (one, other))
    lopsided = min(1, max(0, math.log(sizes[1] / sizes[0], 3) - 1))  # from 3 to 9 times as many values
    return {
        "lopsided": -LOPSIDED * lopsided * (1 - kin / SAME_WORDS),
        "shared labels": kin * (1 - min(one.sameness, other.sameness)),  # any two flags share theirs
        "missing ends": -UNEXPLAINED * (1 - len(edges) / len(one.cells)) if one.cells else 0,
        "self-loops": -LOOPS * share(u == v for u, v in edges),
        "repeats": -REPEATS * (len(edges) - distinct) / n - DESCRIBES * (distinct == most) * trust(len(edges) - most),
        "counts": -COUNTS * (one.is_count and other.is_count),
        "unsplit": -unsplit_points(one.filled[:30] + other.filled[:30]),
    }


def _agreement(one: Column, other: Column) -> float:
    """The share of rows in which the two are equal, if that is most of them."""
    equal = share(a == b for a, b in zip(one.cells, other.cells, strict=True))
    return equal * trust(len(one.cells)) if equal > 0.5 else 0


def unsplit_points(labels: list[str]) -> float:
    return UNSPLIT * share(any(sign in label for sign in SIGNS) and not WHOLE.fullmatch(label) for label in labels)


def _name_points(table: Table, names: Fields, i: int, column: Column) -> float:
    """What its own name says of a column. One that the user weighs or filters by is no end."""
    name, options = names[i] if i < len(names) else None, table.source.options
    asked = [str(options.weight), *(condition.partition("=")[0] for condition in options.conditions)]
    if name in asked or str(i + 1) in asked:
        return -NAMED_OTHERWISE
    if i >= len(names):
        return 0
    if headers.is_detail(name) or (headers.is_serial(name) and len(column.counts) == len(column.cells)):
        return -NAMED_OTHERWISE
    return float(headers.is_noun(name))


def _unevenness(table: Table, body: list[Fields], start: Layout) -> float:
    if start.names:
        return UNEXPLAINED * share(len(row) > len(start.names) for row in body)
    return UNEVEN * share(1 < len(row) != table.width for row in body)


def _given_columns(given: tuple[str | int, str | int], names: Fields, width: int) -> tuple[int, int]:
    one, other = (_find_column(column, names, width) for column in given)
    if one == other:
        raise InputError("Both ends of each edge are in the same column. Choose two different ones (--columns).")
    return one, other


def _find_column(column: str | int, names: Fields, width: int) -> int:
    for same in (str, str.casefold):
        found = [i for i, name in enumerate(names) if name and same(name) == same(str(column))]
        if found and isinstance(column, str):
            return found[0]
    if is_whole(str(column)) and 1 <= int(column) <= width:
        return int(column) - 1
    choices = f"{name_some([name for name in names if name])}, or " if names else ""
    raise InputError(f"The table has no column {column!r}. Choose from {choices}1 to {width}.")
