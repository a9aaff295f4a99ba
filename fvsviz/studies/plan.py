"""Which runs a comparison needs. Nothing heavy is imported here."""

from collections.abc import Sequence
from dataclasses import replace

from fvsviz.errors import InputError
from fvsviz.run.options import Options
from fvsviz.run.strategies import GIVEN_ORDER, NO_COVER, PAPER_RUNS

# Crossed, these give the paper's six runs: BPD and CoreHD take no cover.
PAPER_ALGORITHMS = tuple(dict.fromkeys(algorithm for algorithm, _ in PAPER_RUNS))
PAPER_COVERS = tuple(dict.fromkeys(cover for _, cover in PAPER_RUNS if cover != NO_COVER))
SEEDS = 5
MOST_SEEDS = 1000


def planned_runs(
    base: Options,
    covers: Sequence[str] = PAPER_COVERS,
    algorithms: Sequence[str] = PAPER_ALGORITHMS,
    seeds: int = SEEDS,
) -> list[Options]:
    """Covers by algorithms by seeds, from `base.seed` on, with no run twice. A given order is one more.

    One seed comes after another, so that every row of a table gets its first figures early.

    >>> [options.title for options in planned_runs(Options(), seeds=1)]
    ['BPD', 'FBPD(3)', 'FBPD(4)', 'CoreHD', 'FCoreHD(3)', 'FCoreHD(4)']
    """
    if not 1 <= seeds <= MOST_SEEDS:
        raise InputError(f"Cannot run {seeds} seeds. Give 1 to {MOST_SEEDS}.")
    algorithms = [*algorithms, *[GIVEN_ORDER.name] * bool(base.order)]
    runs = (
        replace(base, algorithm=algorithm, cover=cover, seed=base.seed + offset).canonical()
        for offset in range(seeds)
        for algorithm in algorithms
        for cover in covers
    )
    return list(dict.fromkeys(runs))
