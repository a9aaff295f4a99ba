"""Every cover and algorithm, declared once with all that the app, the command line and the tests know of it.

Nothing heavy is imported here: a strategy names its function, which is loaded when it is needed.
"""

from fvsviz.run.strategies.algorithms import (
    ALGORITHMS,
    FOUND_ORDER,
    FOUND_SET,
    GIVEN_ORDER,
    PAPER_RUNS,
    Algorithm,
    parse_algorithm,
)
from fvsviz.run.strategies.covers import COVERS, NO_COVER, Cover, cover_forms, cover_title, covers_for, parse_cover

__all__ = [
    "ALGORITHMS",
    "COVERS",
    "FOUND_ORDER",
    "FOUND_SET",
    "GIVEN_ORDER",
    "NO_COVER",
    "PAPER_RUNS",
    "Algorithm",
    "Cover",
    "cover_forms",
    "cover_title",
    "covers_for",
    "parse_algorithm",
    "parse_cover",
]
