"""What was read from a file, and what was changed on the way."""

from dataclasses import asdict, dataclass, field
from typing import Any

from fvsviz.basics.words import counted
from fvsviz.errors import InputError, name_some
from fvsviz.files.reading.options import ReadOptions, separator_name

LINES_KEPT = 20
PREVIEW_LINES = 12
SEVERAL_GRAPHS = "The file holds several graphs, and only the first was read."


@dataclass
class Finding:
    """Lines that were skipped, or not read as they stand."""

    reason: str
    skipped: bool
    doubtful: bool
    count: int = 0
    lines: list[int] = field(default_factory=list)  # the first few

    def __str__(self) -> str:
        more = f" and {self.count - len(self.lines):,} more" if self.count > len(self.lines) else ""
        where = f"Line{'s' * (self.count > 1)} {', '.join(map(str, self.lines))}{more}"
        return f"{where}{' skipped' * self.skipped}: {self.reason}."


@dataclass(frozen=True)
class RunnerUp:
    """Another reading of a table, nearly as likely as the one taken."""

    taken: str  # the two readings in a few words, such as "an adjacency list"
    other: str
    options: ReadOptions  # they choose the other
    warning: str  # as it stands among the report's warnings


@dataclass
class ImportReport:
    """Filled in while a file is read. All of its text is plain, and much of it is the user's."""

    name: str
    options: ReadOptions = field(default_factory=ReadOptions)
    format: str = ""  # a key of FORMATS
    title: str = ""  # the format, for people
    packing: list[str] = field(default_factory=list)  # outermost first
    member: str | None = None
    members: list[str] = field(default_factory=list)
    sheet: str | None = None
    sheets: list[str] = field(default_factory=list)
    encoding: str | None = None
    separator: str | None = None
    header_line: int | None = None
    column_names: list[str] = field(default_factory=list)
    columns: tuple[int, int] | None = None  # from 0
    labels_from: str | None = None  # the attribute
    attributes: list[str] = field(default_factory=list)
    edge_attributes: list[str] = field(default_factory=list)
    weight: str | None = None  # the edge attribute
    filtered: list[str] = field(default_factory=list)  # what the user's filters left out
    sides: list[str] = field(default_factory=list)  # where the data is two-mode, a few words on each side
    groups: dict[str, int] = field(default_factory=dict)  # how many were read, kept, folded and too small
    runner_up: RunnerUp | None = None
    positions: bool = False
    directed: bool = False  # as the file declares
    directions_merged: int = 0  # edges listed both ways
    repeats: int = 0
    self_loops: int = 0
    weights_ignored: bool = False
    findings: dict[str, Finding] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    preview: list[tuple[int, list[str]]] = field(default_factory=list)  # the first lines by number, in columns

    def flag(self, line: int, reason: str, *, skipped: bool = False, doubtful: bool = True) -> None:
        if reason not in self.findings:
            self.findings[reason] = Finding(reason, skipped, doubtful)
        finding = self.findings[reason]
        finding.count += 1
        if len(finding.lines) < LINES_KEPT:
            finding.lines.append(line)

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def doubt(self, text: str) -> None:
        if text not in self.doubts:
            self.doubts.append(text)

    @property
    def warnings(self) -> list[str]:
        """Where the network may not be the one that the user means."""
        return self.doubts + [str(finding) for finding in self.findings.values() if finding.doubtful]

    @property
    def facts(self) -> dict[str, str]:
        """How the file was read."""
        tabular = self.separator is not None or self.columns is not None
        others = [name for name in self.edge_attributes if name != self.weight]
        facts = {
            "Format": " in ".join([self.title, *reversed(self.packing)]),
            "Member": self.member,
            "Sheet": self.sheet,
            "Encoding": self.encoding,
            "Separator": self.separator and separator_name(self.separator),
            "Header": f"line {self.header_line}" if self.header_line else "none" * tabular,
            "Columns": self.columns and " and ".join(map(self.column_title, self.columns)),
            "Labels": self.labels_from and f"from {self.labels_from!r}, not the ids",
            "Attributes": self.attributes and name_some(self.attributes),
            "Weights": self.weight and repr(self.weight),
            "Edge attributes": others and name_some(others),
            "Positions": self.positions and "from the file",
        }
        return {name: str(value) for name, value in facts.items() if value}

    @property
    def changes(self) -> list[str]:
        """How the network differs from the file."""
        changes = [
            self.directed and "The file is directed; directions were dropped.",
            self.directions_merged
            and f"Directions merged: {counted(self.directions_merged, 'edge')} listed both ways.",
            self.repeats and f"{counted(self.repeats, 'repeated edge')} dropped (duplicates merged).",
            self.self_loops and f"{counted(self.self_loops, 'self-loop')} dropped.",
            self.weights_ignored
            and ("Weights are kept, but the algorithms are unweighted." if self.weight else "Weights were ignored."),
        ]
        settled = [str(finding) for finding in self.findings.values() if not finding.doubtful]
        return [change for change in changes if isinstance(change, str)] + self.notes + settled + self.filtered

    def column_title(self, column: int) -> str:
        name = self.column_names[column] if column < len(self.column_names) else ""
        return f"{column + 1} ({name[:40]})" if name else str(column + 1)

    def to_json(self) -> dict[str, Any]:
        plain = ("format", "packing", "member", "sheet", "encoding", "separator", "header_line", "attributes")
        counts = ("positions", "directed", "directions_merged", "repeats", "self_loops", "weights_ignored")
        return {
            **{name: getattr(self, name) for name in (*plain, "edge_attributes", "weight", *counts)},
            **({"groups": self.groups} if self.groups else {}),
            "columns": self.columns and [column + 1 for column in self.columns],
            "skipped": [
                {name: value for name, value in asdict(finding).items() if name in ("reason", "count", "lines")}
                for finding in self.findings.values()
                if finding.skipped
            ],
            "changes": self.changes,
            "warnings": self.warnings,
        }


class ReadError(InputError):
    """A file that could not be read, with what was learnt about it first, so that the user can overrule that."""

    def __init__(self, message: str, report: ImportReport | None = None) -> None:
        super().__init__(message)
        self.report = report
