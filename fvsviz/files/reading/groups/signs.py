"""Recognising the formats that list groups."""

import re
from pathlib import PurePosixPath

from fvsviz.files.reading.source import Source

JSON_OBJECT = re.compile(rb"\s*+\{")
HYPERGRAPH_KEY = re.compile(rb'"(?:incidences"\s*+:\s*+\[|edge-dict"\s*+:\s*+\{)')  # it may come last in the file
# Lines of groups look like an adjacency list, so only a name can tell: ours, that of gene sets, SNAP's and Benson's.
LINES_NAME = re.compile(r".*\.(?:groups|gmt)(?:\.txt)?|.*\.cmty\.txt|hyperedges-.*\.txt", re.IGNORECASE)


def grouped_format(source: Source) -> str | None:
    if JSON_OBJECT.match(source.data):
        return "hif" if HYPERGRAPH_KEY.search(source.data) else None
    return "groups" if LINES_NAME.fullmatch(PurePosixPath(source.name).name) else None
