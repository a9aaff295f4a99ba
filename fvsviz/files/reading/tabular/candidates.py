"""One way to read a table, with the evidence for it."""

from dataclasses import dataclass, replace

from fvsviz.files.reading.tabular.table import Layout, Table

CLEAR = 3.0  # points by which a reading must lead to be taken without a word: about 20 to 1
UNEXPLAINED = 8.0  # points against a reading that leaves every row unexplained, in part or whole


@dataclass(frozen=True)
class Reading:
    format: str
    table: Table
    layout: Layout
    evidence: dict[str, float]  # points, by what gives them
    turned: bool = False  # the table is the file's with rows and columns exchanged

    @property
    def score(self) -> float:
        return sum(self.evidence.values())

    def adding(self, **evidence: float) -> "Reading":
        return replace(self, evidence=self.evidence | evidence)
