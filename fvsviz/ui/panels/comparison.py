"""The runs of the Compare page as they finish, with their table and charts."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from fvsviz.basics.progress import Progress
from fvsviz.datasets.catalogue.entries import paper_figures
from fvsviz.dismantling.result import Dismantling
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.solvers.trace import Trace
from fvsviz.studies.bulk import Findings
from fvsviz.studies.measures import Measures, measure
from fvsviz.studies.table import Column, Row, shown_columns, table_rows
from fvsviz.studies.verdict import verdict
from fvsviz.ui.widgets import text
from fvsviz.ui.widgets.chart import chart
from fvsviz.ui.work import jobs
from fvsviz.ui.work.scheduler import Job
from fvsviz.views.comparison import spread
from fvsviz.views.curves import curves

ROW_HEIGHT = 26
LETTER_WIDTH = 7
CHART_HEIGHT = 270


@dataclass(frozen=True)
class Comparison:
    network: Network
    planned: Sequence[Options]

    def last_jobs(self) -> list[Job[Any]]:
        """One for each run: the run itself until it has an answer, and then the measuring of it."""
        found: list[Job[Any]] = []
        for options in self.planned:
            run = jobs.run(self.network, options)
            if run.result is None or run.stopped:
                found.append(run)
            else:
                found.append(jobs.submit(("measures", self.network.key, options), partial(_measure, run.result)))
        return found

    def rows(self) -> list[Row]:
        finished = [job.result for job in self.last_jobs() if isinstance(job.result, Measures)]
        return table_rows(finished, paper_figures(self.network, self.planned[0]))

    def errors(self) -> list[str]:
        failures = {run: job.error for run, job in zip(self.planned, self.last_jobs(), strict=True) if job.error}
        return Findings("", self.planned, failures=failures).errors

    def traces(self) -> list[tuple[Options, Trace]]:
        """Those of the first seed, finished or growing."""
        found = []
        for options in self.planned:
            if options.seed == self.planned[0].seed:
                job = jobs.run(self.network, options)
                trace = job.result.trace if job.result else job.progress.partial
                if isinstance(trace, Trace) and trace.factor_graph.cover == options.cover:
                    found.append((options, trace))
        return found


def show_table(comparison: Comparison) -> None:
    """The verdict, and a row for every run: those still awaited are blank, so that nothing moves as they fill."""
    rows = comparison.rows()
    finished, sentence = sum(len(row.runs) for row in rows), verdict(rows).sentence
    if finished == len(comparison.planned) or not rows:
        st.markdown(f"**{text.plain(sentence)}**")
    else:
        st.markdown(text.plain(f"From {finished} of {len(comparison.planned)} runs: {sentence}"))
    columns, records = shown_columns(rows), {row.title: row.record for row in rows}
    titles = list(dict.fromkeys(options.title for options in comparison.planned))
    cells = [
        [records[title][column.key] if column.key else column.text(records[title]) for column in columns]
        if title in records
        else [title]
        for title in titles
    ]
    frame = pd.DataFrame([dict(zip((column.title for column in columns), row, strict=False)) for row in cells])
    frame = frame.reindex(columns=[column.title for column in columns])
    config = {column.title: _column_config(column, frame[column.title]) for column in columns}
    st.dataframe(frame, height="content", hide_index=True, column_config=config, row_height=ROW_HEIGHT, placeholder="–")


def _column_config(column: Column, cells: pd.Series) -> Any:
    if column.key:
        style = "%.3f" if column.key == "seconds" else "localized"
        return st.column_config.NumberColumn(help=column.help, format=style, alignment="right")
    # Streamlit would keep the width that the column had while it was blank.
    width = 20 + LETTER_WIDTH * min(45, max(len(str(cell)) for cell in (column.title, *cells)))
    return st.column_config.TextColumn(
        help=column.help, width=width, alignment="left" if column.title == "Run" else "right"
    )


def show_charts(comparison: Comparison, yardstick: str) -> None:
    rows = comparison.rows()
    height = max(CHART_HEIGHT, 90 + 24 * len({options.title for options in comparison.planned}))
    left, right = st.columns([3, 2])
    with left:
        figure = curves(comparison.traces(), yardstick).update_layout(margin={"t": 8})
        chart(figure, "compare.curves", height=height, name="curves")
    with right:
        chart(spread(rows), "compare.spread", height=height, name="spread")


def _measure(result: Dismantling, progress: Progress) -> Measures:
    progress.report("Measuring", 1.0)
    return measure(result)
