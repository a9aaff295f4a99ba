"""The Compare table, as a DataFrame."""

import tempfile
from collections.abc import Sequence
from inspect import signature
from numbers import Integral
from pathlib import Path
from typing import Any

import pandas as pd

from fvsviz.api.plain import is_collection, warn
from fvsviz.api.progress import Shows, shown_progress
from fvsviz.api.running import dismantle, resolve
from fvsviz.datasets.catalogue.entries import paper_figures
from fvsviz.errors import InputError
from fvsviz.run.options import Options
from fvsviz.run.strategies import NO_COVER
from fvsviz.studies.bulk import Subject, Tally, run_study
from fvsviz.studies.journal import Journal
from fvsviz.studies.plan import PAPER_ALGORITHMS, PAPER_COVERS, SEEDS, planned_runs
from fvsviz.studies.table import KEYS, table_rows
from fvsviz.studies.verdict import verdict
from fvsviz.studies.workers import open_workers

# A notebook shows only the ends of a wide table, so the answer comes first.
LEADING = ("removed", "removed_least", "removed_most", "cost", "largest_component", "robustness", "feedback_set")


def compare(
    network: Any,
    algorithms: str | Sequence[str] = PAPER_ALGORITHMS,
    covers: str | Sequence[str] | None = None,
    *,
    clusters: Any = None,
    seeds: int = SEEDS,
    seed: int = Options.seed,
    workers: int | None = None,
    progress: Shows = False,
    **options: Any,
) -> pd.DataFrame:
    """Run algorithms by covers by seeds. Each row holds the medians of one algorithm on one cover.

    The table's `attrs["verdict"]` says whether one run wins by more than the seeds can explain.

    Parameters
    ----------
    network
        A `Network`, a path, a networkx or igraph graph, a DataFrame of edges, a square matrix or a list of pairs.
    algorithms, covers
        One name or several, as for `dismantle`. By default the six runs of the paper's table.
    clusters
        Your own cover, in any form that `dismantle` takes. It joins the covers under the name "own".
    seeds, seed
        How many seeds to run, and the first of them.
    workers
        How many runs to make at once. By default one for each core.
    progress
        True shows how far the work has come. A function is called with the stage and its fraction done.
    **options
        Further keywords of `dismantle`, such as `cap`, `cost` and `protected`. They hold for every run, and an
        `order` gets a row of its own.

    >>> import networkx as nx
    >>> compare(nx.path_graph(7), ["fbpd", "corehd"], "cliques:4", cap=3, seeds=2)["removed"].to_dict()
    {'FBPD(4)': 1, 'CoreHD': 1}
    """
    _check(options, seeds, workers)
    given = {"protected": (), "cost": None, **options}
    network, base = resolve(network, clusters, seed=seed, **given)
    own = [base.cover] if clusters is not None or (covers is None and base.cover != Options.cover) else []
    chosen = [*_names(PAPER_COVERS if covers is None else covers, "covers"), *own]
    planned = planned_runs(base, chosen or [NO_COVER], _names(algorithms, "algorithms"), int(seeds))
    if not planned:
        raise InputError("There is nothing to compare. Name an algorithm, such as 'fbpd'.")
    subject = Subject("", len(planned), lambda: (network, planned))
    with shown_progress(progress) as shown, open_workers(workers) as pool, tempfile.TemporaryDirectory() as folder:

        def tell(tally: Tally) -> None:
            shown.report(f"Comparing: {tally.done} of {tally.total} runs", tally.done / tally.total)

        (found,) = run_study([subject], Journal(Path(folder)), pool, tell)
    if not found.measures:
        raise InputError(found.errors[0])
    for error in found.errors:
        warn(error)
    rows = table_rows(found.measures, paper_figures(network, base))
    table = pd.DataFrame([row.record for row in rows], columns=list(dict.fromkeys([*LEADING, *KEYS]))).set_index("run")
    table.attrs["verdict"] = verdict(rows).sentence
    return table


def _check(options: dict[str, Any], seeds: object, workers: object) -> None:
    known = [name for name in signature(dismantle).parameters if name not in ("network", "algorithm", "cover")]
    for name in options.keys() - known:
        remedy = f"Write `{name}s`." if name in ("algorithm", "cover") else f"Choose from {', '.join(known)}."
        raise InputError(f"compare has no keyword `{name}`. {remedy}")
    if not isinstance(seeds, Integral) or not isinstance(workers, Integral | None):
        raise InputError("`seeds` and `workers` are counts. Give whole numbers, and the first seed as `seed`.")


def _names(given: Any, argument: str) -> list[str]:
    names = list(given) if is_collection(given) else [given]
    if not all(isinstance(name, str) for name in names):
        raise InputError(f"`{argument}` takes names. Give your own cover as `clusters=`.")
    return names
