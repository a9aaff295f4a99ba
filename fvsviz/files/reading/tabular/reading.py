"""From text in rows and columns to a draft of the network."""

from fvsviz.files.reading.draft import Draft
from fvsviz.files.reading.formats import FORMATS
from fvsviz.files.reading.source import Source
from fvsviz.files.reading.tabular.shapes import guess_format
from fvsviz.files.reading.tabular.table import describe, sample_table
from fvsviz.files.reading.tabular.tidy import tidied


def read_table(source: Source, name: str | None) -> Draft:
    """`name` is the format, if it is known."""
    source = tidied(source)
    table = sample_table(source)
    name = name or guess_format(table)
    source.report.format, source.report.title = name, FORMATS[name].title
    if not FORMATS[name].tabular:
        return FORMATS[name].load()(source.without_skipped_lines())
    describe(table)
    return FORMATS[name].load()(table)
