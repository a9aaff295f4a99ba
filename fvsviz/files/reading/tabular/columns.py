"""What a column's values say: whether they could be vertices, and whether they are those of another column.

Evidence is counted in points, which add up. They are meant like logarithms of odds: 3 points are about 20 to 1.
"""

import math
import re
from collections import Counter
from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise

from fvsviz.files.reading.source import decimal
from fvsviz.files.reading.tabular.rows import CELL_ERRORS, Fields

MISSING = frozenset(("NA", "N/A", "NaN", "nan", "NULL", "null", "None", "-", "\\N", "?", *CELL_ERRORS))
DATE = re.compile(r"\d{4}([-/.])\d\d?\1\d\d?(?:[ T].*)?|\d\d?([-/.])\w{1,3}\2\d\d(?:\d\d)?(?: .*)?|\d\d?:\d\d(?::.*)?")
YEARS = (1800, 2100)
UNIX_TIMES = ((6e8, 2.2e9), (6e11, 2.2e12))  # 1989 to 2039, in seconds and in milliseconds
MANY_VALUES = 30  # a column with as many is no flag and no kind
PROSE = 80  # characters
LOOKED_AT = 60  # values, where all would tell no more
BINS = 6

# Points against a column's values being vertices.
MEASURES = 7.0  # fractions and dates
ROW_NUMBERS = 4.5
FLAGS = 4.0  # a constant; less, the more values there are
TIMES = 4.0  # whole numbers that could all be years or Unix times
ODD = 2.0  # negative numbers, numbers that only rise, long texts

# Points for two columns holding the same vertices. Numbers are alike by chance more often than words.
SAME_WORDS = 7.0
SAME_NUMBERS = 6.0
# The ends of real edges are never wholly alike, since some vertices only send. This much earns all of the points.
PLENTY_SHARED = 0.4
PLENTY_ALIKE = 0.6
ONE_CODE = 0.7  # the part that labels such as ENSP01 and ENSP27 earn without being shared
ONE_CASE = 0.15  # and names such as Ann and Cleo


class Column:
    """The cells of one column in the sample."""

    def __init__(self, cells: Iterable[str | None]) -> None:
        self.cells = list(cells)
        self.filled = [cell for cell in self.cells if cell and cell not in MISSING]
        self.counts = Counter(self.filled)

    @classmethod
    def of(cls, rows: list[Fields], column: int) -> "Column":
        return cls([row[column] if column < len(row) else None for row in rows])

    @cached_property
    def numbers(self) -> list[float]:
        """Its values, if nine in ten are numbers; otherwise none."""
        if all(decimal(cell) is None for cell in self.filled[:20]):
            return []
        known = {cell: float(cell) if cell.isascii() and cell.isdigit() else decimal(cell) for cell in self.counts}
        numbers = [x for cell in self.filled if (x := known[cell]) is not None and abs(x) < 1e300]
        return numbers if len(numbers) >= 0.9 * len(self.filled) else []

    @cached_property
    def span(self) -> tuple[float, float]:
        return min(self.numbers), max(self.numbers)

    @cached_property
    def fractions(self) -> float:
        """The share of its numbers that are not whole."""
        return share(not x.is_integer() for x in self.numbers)

    @cached_property
    def is_date(self) -> bool:
        return not self.numbers and share(bool(DATE.fullmatch(cell)) for cell in self.filled[:LOOKED_AT]) > 0.8

    @cached_property
    def is_time(self) -> bool:
        if not self.numbers:
            return self.is_date
        return any(low <= self.span[0] and self.span[1] <= high for low, high in (YEARS, *UNIX_TIMES))

    @cached_property
    def counts_rows(self) -> bool:
        top = self.numbers[:LOOKED_AT]
        return len(top) > 1 and len(self.counts) == len(self.filled) and all(b == a + 1 for a, b in pairwise(top))

    @cached_property
    def is_count(self) -> bool:
        """Counts crowd at the low end of their range, where numbers given to vertices fill all of theirs."""
        if len(self.numbers) < 10 or self.span[1] > 1e5:
            return False
        low, high = self.span
        return sorted(self.numbers)[len(self.numbers) * 3 // 4] - low < 0.3 * (high - low)

    @cached_property
    def sameness(self) -> float:
        """Near 1 for a constant, less for a flag or a kind, and 0 for a column of many values."""
        n = len(self.filled)
        return max(0, 1 - math.log(max(1, len(self.counts))) / math.log(min(max(n, 2), MANY_VALUES))) * trust(n)

    @cached_property
    def foreignness(self) -> float:
        """The points against these being vertices, if they are measures or times."""
        return max(MEASURES * max(min(1, 2 * self.fractions), self.is_date), TIMES * self.is_time)

    @cached_property
    def oddness(self) -> float:
        """The points against these being one end of each edge, by the strongest sign that they are something else."""
        n, numbers = len(self.filled), self.numbers
        rising = len(numbers) > 2 and all(a < b for a, b in pairwise(numbers))
        return max(
            self.foreignness,
            FLAGS * self.sameness if n else MEASURES,
            (ROW_NUMBERS if self.counts_rows else ODD * rising) * trust(n),
            ODD * (self.span[0] < 0 if numbers else sum(map(len, self.filled)) > PROSE * n),
        )

    @cached_property
    def forms(self) -> Counter[str]:
        return Counter(map(form, self.filled[:: 1 + len(self.filled) // LOOKED_AT]))


def share(answers: Iterable[bool]) -> float:
    """Of the answers, those that are yes; 0 if there are none."""
    given = list(answers)
    return sum(given) / len(given) if given else 0.0


def trust(rows: int) -> float:
    """How far a pattern in so many rows is more than chance."""
    return rows / (rows + 3)


def form(label: str) -> str:
    """Alike for ENSP01 and ENSP27, and for Ann and Cleo: a code keeps its letters, and a name only its case."""
    code, numbers = re.subn(r"\d+", "0", label[:40])
    return code if numbers else re.sub(r"[A-Z]+", "A", re.sub(r"[^\WA-Z_]+", "a", code))


def kinship(one: Column, other: Column) -> float:
    """The points for two columns drawing on the same vertices.

    Shared labels show that. A sample of a large network shares few, so labels of one form count too, as do numbers
    that are spread alike over one range.
    """
    if not one.filled or not other.filled or one.is_time or other.is_time:
        return 0.0
    shared, sizes = len(one.counts.keys() & other.counts.keys()), (len(one.counts), len(other.counts))
    if one.numbers and other.numbers:
        alike = max((shared / max(sizes)) ** 2, _spread_alike(one, other))
        return SAME_NUMBERS * min(1, alike / PLENTY_ALIKE) * trust(min(len(one.filled), len(other.filled)))
    if one.numbers or other.numbers:
        return SAME_WORDS * shared / max(sizes)
    forms = sum(
        min(count / one.forms.total(), other.forms[kind] / other.forms.total())
        * (ONE_CODE if "0" in kind else ONE_CASE)
        for kind, count in one.forms.items()
    )
    prefixed = ONE_CODE * (len({label[:3] for label in (*one.counts, *other.counts)}) == 1 and min(sizes) > 1)
    return SAME_WORDS * max(min(1, math.sqrt(shared / min(sizes) / PLENTY_SHARED)), forms, prefixed)


def _spread_alike(one: Column, other: Column) -> float:
    """The overlap of the ranges, times that of the histograms. Measures of one thing are alike too, and get none."""
    if one.fractions or other.fractions or ("." in one.filled[0]) != ("." in other.filled[0]):
        return 0.0
    (low, start), (end, high) = sorted((one.span[0], other.span[0])), sorted((one.span[1], other.span[1]))
    size = high - low + 1
    a, b = (Counter([int((x - low) / size * BINS) for x in column.numbers]) for column in (one, other))
    histograms = sum(math.sqrt(a[i] * b[i]) for i in a) / math.sqrt(a.total() * b.total())
    return max(0, end - start + 1) / size * histograms
