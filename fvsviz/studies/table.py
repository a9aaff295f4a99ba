"""The comparison table, one and the same for the Compare page and the command line."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from statistics import median
from typing import Any, NamedTuple

from fvsviz.run.options import Options
from fvsviz.studies.measures import Measures

Record = dict[str, Any]
_NAMES = ("run", "algorithm", "cover")
_FIGURES = tuple(field.name for field in fields(Measures) if field.name not in (*_NAMES, "seed", "ranked_by", "area"))
KEYS = (*_NAMES, "seeds", *_FIGURES, "removed_least", "removed_most", "paper", "area")


@dataclass(frozen=True)
class Row:
    """One algorithm on one cover, over the seeds that have finished."""

    runs: tuple[Measures, ...]
    paper: int | None = None  # the paper's figure for the same run

    @property
    def title(self) -> str:
        return self.runs[0].run

    @property
    def options(self) -> Options:
        """Only the algorithm and the cover are set."""
        return Options(algorithm=self.runs[0].algorithm, cover=self.runs[0].cover)

    @property
    def costs(self) -> list[float]:
        """The figure that each seed sought to lower. At a cap that is the size of its answer, or its cost."""
        return [getattr(run, run.ranked_by) for run in self.runs]

    @property
    def meets_cap(self) -> bool:
        return all(run.largest_component <= run.cap for run in self.runs)

    @property
    def record(self) -> Record:
        """The median of every figure, under the names in `KEYS`."""
        removed = [run.removed for run in self.runs]
        return {
            **{name: getattr(self.runs[0], name) for name in _NAMES},
            "seeds": len(self.runs),
            **{name: _median([getattr(run, name) for run in self.runs]) for name in _FIGURES},
            "removed_least": min(removed),
            "removed_most": max(removed),
            "paper": self.paper,
            "area": median(run.area for run in self.runs),
        }


def table_rows(runs: Iterable[Measures], paper: Mapping[tuple[str, str], int] | None = None) -> list[Row]:
    """Runs of one network, gathered by algorithm and cover in the order in which these first appear."""
    groups: dict[tuple[str, str], list[Measures]] = {}
    for run in runs:
        groups.setdefault((run.algorithm, run.cover), []).append(run)
    return [Row(tuple(group), (paper or {}).get(kind)) for kind, group in groups.items()]


class Column(NamedTuple):
    title: str
    help: str
    text: Callable[[Record], str]
    key: str | None = None  # of the number behind the text, if it is one number


def figure(value: float | None) -> str:
    """A count or a cost as a table shows it."""
    if value is None:
        return "–"
    return f"{value:,.0f}" if value == round(value) else f"{value:,.1f}" if value >= 100 else f"{value:.4g}"


def span(least: float, most: float) -> str:
    return figure(least) if least == most else f"{figure(least)}–{figure(most)}"


def _plain(title: str, help: str, key: str) -> Column:
    return Column(title, help, lambda record: figure(record[key]), key)


def _sizes(record: Record) -> str:
    counts = {size: record[f"factors_of_{size}"] for size in "234"}
    counts[span(5, max(5, round(record["largest_factor"])))] = record["factors_larger"]
    return ", ".join(f"{figure(round(count))}×{size}" for size, count in counts.items() if round(count)) or "–"


def _whole(record: Record) -> str:
    return f"{figure(round(record['clusters_whole']))} of {figure(round(record['clusters']))}"


_PAPER = _plain("Paper", "The vertices removed in the paper's table.", "paper")
_COST = _plain("Cost", "The total cost of the vertices removed.", "cost")
_LARGEST = _plain("Largest", "The largest component that is left.", "largest_component")
_COLUMNS = (
    Column("Run", "The algorithm, with its cover in brackets.", lambda record: record["run"]),
    _COST,
    _plain("Removed", "The vertices removed to meet the cap. Every figure is the median over the seeds.", "removed"),
    Column(
        "Range",
        "The fewest and the most vertices removed, over the seeds.",
        lambda record: span(record["removed_least"], record["removed_most"]),
    ),
    _PAPER,
    _LARGEST,
    _plain("R", "The area under the largest component's curve, over the cost spent. Less is better.", "area"),
    _plain("Feedback set", "The vertices removed to break every long loop, before any is put back.", "feedback_set"),
    _plain("Bound", "No feedback set on this cover is smaller (with costs: cheaper).", "lower_bound"),
    _plain("2-core", "The vertices in the factor graph's 2-core, before any is removed.", "core_size"),
    _plain("Long loops", "The independent loops that the cover leaves to be broken.", "long_loops"),
    _plain("Absorbed", "The edges that lie inside a factor of three members or more.", "edges_absorbed"),
    Column("Factor sizes", "How many factors there are of each size: 40×3 is forty of three members.", _sizes),
    Column(
        "Clusters whole",
        "The factors of three members or more that lose no member.",
        lambda record: _whole(record) if record["clusters"] else "–",
    ),
    Column(
        "Seconds",
        "From the loaded network to the answer, with the cover.",
        lambda record: f"{record['seconds']:.3f}",
        "seconds",
    ),
)


def shown_columns(rows: Sequence[Row]) -> list[Column]:
    """Without the paper's figures where there are none, nor a cost or a largest component that tells nothing."""
    needed = {
        _PAPER: any(row.paper is not None for row in rows),
        _COST: has_costs(rows),
        _LARGEST: any(not row.meets_cap or row.runs[0].ranked_by == _LARGEST.key for row in rows),
    }
    return [column for column in _COLUMNS if needed.get(column, True)]


def has_costs(rows: Sequence[Row]) -> bool:
    return any(run.cost != run.removed for row in rows for run in row.runs)


def _median(values: list[Any]) -> Any:
    if None in values:
        return None
    middle = median(values)
    return int(middle) if isinstance(values[0], int) and middle == int(middle) else middle
