"""Matrix Market. scipy's reader allocates what the header claims, and refuses the banners that archives often have."""

import math
from collections.abc import Iterator

from fvsviz.errors import InputError
from fvsviz.files.reading.draft import Draft
from fvsviz.files.reading.source import Source, decimal, fault, whole

CUT_SHORT = "The file ends before the matrix is full. Fetch it again, or mend its counts."
Lines = Iterator[tuple[int, str]]


def read_matrix_market(source: Source) -> Draft:
    banner = next(source.lines(), (1, ""))[1].lower().split()
    lines = source.lines(("%",))
    number, line = next(lines, (1, ""))
    dense, symmetric = "array" in banner, not {"symmetric", "hermitian", "skew-symmetric"}.isdisjoint(banner)
    counts = [whole(word, number) for word in line.split()]
    if len(counts) != 3 - dense:
        raise fault(number, "should give the numbers of rows and columns" + " and entries" * (not dense))
    rows, columns = counts[:2]
    two_mode = rows != columns or bool(source.options.bipartite)
    source.limits.check_vertices(rows + columns * two_mode)
    source.limits.check_edges(0 if dense else counts[2])
    if dense and min(rows, columns) ** 2 > 2 * len(source.data):
        raise InputError(CUT_SHORT)
    draft = Draft(source)
    if two_mode:
        source.report.note(f"The matrix has {rows:,} rows and {columns:,} columns, and joins rows to columns.")
        draft.two_sides(list(map(str, range(1, rows + 1))), list(map(str, range(1, columns + 1))))
    else:
        draft.count_from_one(rows)
    entries = (
        _dense(lines, rows, columns, symmetric, "skew-symmetric" in banner) if dense else _sparse(lines, counts[2])
    )
    for number, i, j, values in entries:
        if not (1 <= i <= rows and 1 <= j <= columns):
            raise fault(number, f"lies outside the matrix, whose {rows:,} rows and {columns:,} columns count from 1")
        numbers = [decimal(value) for value in values]
        if None in numbers:
            raise fault(number, "has a value that is not a number")
        if any(numbers) or not numbers:
            weight = math.hypot(*filter(None, numbers)) if "complex" in banner else numbers[0] if numbers else None
            draft.weighted_edge(i - 1, j - 1 + rows * two_mode, weight if numbers else None)
        elif not dense:
            source.report.flag(number, "the value is 0, which is no edge", skipped=True)
    return draft


def _sparse(lines: Lines, announced: int) -> Iterator[tuple[int, int, int, list[str]]]:
    listed = 0
    for number, line in lines:
        words = line.split()
        if len(words) < 2:
            raise fault(number, "needs a row and a column")
        listed += 1
        yield number, whole(words[0], number, "a row"), whole(words[1], number, "a column"), words[2:4]
    if listed != announced:
        raise InputError(
            f"The file announces {announced:,} entries but lists {listed:,}. Fetch it again, or mend its counts."
        )


def _dense(
    lines: Lines, rows: int, columns: int, symmetric: bool, skew: bool
) -> Iterator[tuple[int, int, int, list[str]]]:
    places = ((i + 1, j + 1) for j in range(columns) for i in range((j + skew) * symmetric, rows))
    for number, line in lines:
        yield number, *next(places, (0, 0)), line.split()[:2]
    if next(places, None):
        raise InputError(CUT_SHORT)
