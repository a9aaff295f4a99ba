"""What an adjacency list may hold beside its labels: counts above it, degrees, and a mark that ends each row."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice

from fvsviz.files.reading.report import ImportReport
from fvsviz.files.reading.source import is_whole

Listed = tuple[int, list[str]]  # a line's number; its vertex and neighbours
SAMPLE_ROWS = 200
LEAST_LENGTHS = 3  # rows of fewer different lengths could agree by chance
END_MARKS = ("-1", "0")
COUNTS = "it counts the vertices or edges. If it is a vertex, say so (--no-header)"


def without_marks(
    read: Callable[[ImportReport], Iterator[Listed]], report: ImportReport, may_count: bool
) -> Iterator[list[str]]:
    """`read` goes through the list anew at each call, and reports to its argument."""
    rows = partial(read, ImportReport(""))
    sample = [labels for _, labels in islice(rows(), SAMPLE_ROWS)]
    body = sample[2:]
    varied = len(set(map(len, body))) >= LEAST_LENGTHS
    ends = {labels[-1] for labels in body}
    mark = ends.pop() if varied and len(ends) == 1 and ends <= set(END_MARKS) else None
    if mark and any(labels[0] == mark for _, labels in rows()):
        mark = None
    if mark:
        report.note(f"The {mark} that ends each row was not taken for a vertex.")
    has_degrees = varied and all(_gives_degree(labels[:-1] if mark else labels) for labels in body)
    if has_degrees:
        report.note("The number after each vertex counts its neighbours, and was not taken for one.")
    counts = _rows_of_counts(sample, rows, has_degrees + bool(mark)) if may_count and varied else 0
    for i, (line, labels) in enumerate(read(report)):
        if i < counts:
            report.flag(line, COUNTS, skipped=True)
            continue
        if len(labels) > 1 and labels[-1] == mark:
            labels.pop()
        if has_degrees and _gives_degree(labels):
            del labels[1]
        elif has_degrees:
            report.flag(line, "its second number does not count its neighbours, so it was read as one of them")
        yield labels


def are_alike(heads: set[str], named: list[str]) -> bool:
    """Whether the neighbours that rows name are of a kind with the vertices that head them."""
    numbers = all(is_whole(label) or label in END_MARKS for label in (*heads, *named))
    return numbers or 2 * sum(label in heads for label in named) > len(named)


def _gives_degree(labels: list[str]) -> bool:
    return labels[1:2] == [str(len(labels) - 2)]


def _rows_of_counts(sample: list[list[str]], rows: Callable[[], Iterator[Listed]], marks: int) -> int:
    """How many of the first rows give the number of the others, and then perhaps that of the edges."""
    first = sample[0][0]
    if not is_whole(first) or int(first) < len(sample) - 2 or len(sample[0]) > 2:
        return 0
    lengths = [len(labels) - 1 - marks for _, labels in rows()]
    for count in (2, 1):
        numbers, listed = [label for labels in sample[:count] for label in labels], sum(lengths[count:])
        if int(first) == len(lengths) - count and numbers[1:] in ([], [str(listed)], [str(listed // 2)]):
            return count
    return 0
