"""A reproduction beside the paper: the table, and each agreement or disagreement in a plain sentence."""

from collections.abc import Iterator, Sequence
from statistics import geometric_mean

from fvsviz.datasets.catalogue.entries import CATALOGUE
from fvsviz.run.options import Options
from fvsviz.run.strategies import PAPER_RUNS
from fvsviz.studies.table import Record, figure, span
from fvsviz.theory.cliques import PAPER_CASE, PAPER_FBPD, PAPER_VERTICES, paper_difference

TITLES = tuple(Options(algorithm=algorithm, cover=cover).title for algorithm, cover in PAPER_RUNS)
NOTABLE = 0.01  # a difference from the paper that is named
CLAIMS = (("FBPD(4)", "BPD"), ("FCoreHD(4)", "CoreHD"))  # folding cliques should help


def table(record: Record) -> tuple[list[str], list[list[tuple[str, ...]]]]:
    """The header, and for each network its cells, each as a few lines: ours, the spread, the paper's."""
    refined = [f"Refined, {record['refine']:g} s"] if record["refine"] else []
    lines = []
    for network in record["networks"]:
        entry, rows = CATALOGUE[network["name"]], _by_title(network)
        cells: list[tuple[str, ...]] = [(entry.name, f"{entry.vertices:,} vertices", f"cap {entry.cap:,}")]
        for title, paper in zip(TITLES, entry.paper, strict=True):
            ours = rows[title]["removed"] if title in rows else None
            spread = span(rows[title]["removed_least"], rows[title]["removed_most"]) if title in rows else "failed"
            cells.append((figure(ours), spread, f"paper {paper:,}{_beside(ours, paper)}"))
        if refined:
            ours, best = network["refined"], min(entry.paper)
            cells.append((figure(ours), "one run", f"best {best:,}{_beside(ours, best)}"))
        lines.append(cells)
    return ["Network", *TITLES, *refined], lines


def legend(record: Record) -> str:
    refined = " Refined is FBPD(4) with seed 0 after refinement, beside the paper's best column."
    return (
        f"Each cell has our median over {record['seeds']} seed{'s' * (record['seeds'] > 1)}, their range, and the "
        "paper's figure with our difference from it." + refined * bool(record["refine"])
    )


def statements(record: Record) -> list[str]:
    return [*_on_table(record), *_on_claims(record), *_on_refinement(record), *_on_theory(record), *_on_gaps(record)]


def _on_table(record: Record) -> Iterator[str]:
    cells = [(network["name"], row) for network in record["networks"] for row in network["table"]]
    if not cells:
        return
    overall = geometric_mean(row["removed"] / row["paper"] for _, row in cells)
    by_column = {title: [row["removed"] / row["paper"] for _, row in cells if row["run"] == title] for title in TITLES}
    columns = ", ".join(f"{title} {_change(geometric_mean(ratios))}" for title, ratios in by_column.items() if ratios)
    yield (
        f"Over {len(cells)} cells, our median differs from the paper's figure by {_change(overall)} in the geometric "
        f"mean (fewer is better). By column: {columns}."
    )
    outside = [(name, row) for name, row in cells if not row["removed_least"] <= row["paper"] <= row["removed_most"]]
    under = sum(row["paper"] < row["removed_least"] for _, row in outside)
    yield (
        f"The paper's figure lies within the range of our seeds in {len(cells) - len(outside)} of them, "
        f"below it in {under} and above it in {len(outside) - under}."
    )
    for word, sign in (("worse", 1), ("better", -1)):
        named: dict[str, list[str]] = {}
        for name, row in cells:
            if sign * (row["removed"] / row["paper"] - 1) > NOTABLE:
                named.setdefault(name, []).append(f"{row['run']} {_change(row['removed'] / row['paper'])}")
        listed = "; ".join(f"{name} with {', '.join(runs)}" for name, runs in named.items())
        yield f"Our median is over 1% {word} than the paper {f'on {listed}' if named else 'in no cell'}."


def _on_claims(record: Record) -> Iterator[str]:
    for folded, plain in CLAIMS:
        pairs = {
            network["name"]: (rows[folded], rows[plain])
            for network in record["networks"]
            if folded in (rows := _by_title(network)) and plain in rows
        }
        if not pairs:
            continue
        theirs = [name for name, (one, other) in pairs.items() if one["paper"] < other["paper"]]
        ours = [name for name, (one, other) in pairs.items() if one["removed"] < other["removed"]]
        apart = sum(one["removed_most"] < other["removed_least"] for one, other in pairs.values())
        yield (
            f"{folded} removes fewer than {plain} on {len(theirs)} of {len(pairs)} networks in the paper, and on "
            f"{len(ours)} here; on {apart} it does so with no overlap between the seeds."
            + _naming(" Only in the paper", [name for name in theirs if name not in ours])
            + _naming(" Only here", [name for name in ours if name not in theirs])
        )


def _on_refinement(record: Record) -> Iterator[str]:
    ratios = {
        network["name"]: network["refined"] / min(CATALOGUE[network["name"]].paper)
        for network in record["networks"]
        if network["refined"]
    }
    if ratios:
        yield (
            f"Refined for {record['refine']:g} s, our answer differs from the paper's best column by "
            f"{_change(geometric_mean(ratios.values()))} in the geometric mean, and is smaller on "
            f"{sum(ratio < 1 for ratio in ratios.values())} of {len(ratios)} networks."
            + _naming(" No gain on", [name for name, ratio in ratios.items() if ratio >= 1])
        )


def _on_theory(record: Record) -> Iterator[str]:
    yield paper_difference()
    for point in record["ensemble"]:
        if (point["clique_size"], point["cliques_per_vertex"], point["algorithm"]) == (*PAPER_CASE, "fbpd"):
            size = "" if point["vertices"] == PAPER_VERTICES else f" at N = {PAPER_VERTICES:,}"
            yield (
                f"On one generated network of that kind, with N = {point['vertices']:,}, FBPD's feedback set is "
                f"{point['rho']:.4f} of the vertices. The paper has {PAPER_FBPD:.4f}{size}."
            )


def _on_gaps(record: Record) -> Iterator[str]:
    for network in record["networks"]:
        entry = CATALOGUE[network["name"]]
        if entry.cap != entry.vertices // 100:
            yield (
                f"1% of {entry.name} is {entry.vertices // 100} vertices, but the paper's row fits a cap of "
                f"{entry.cap}, which is used here."
            )
    if record["missing"]:
        yield _naming("Not reproduced, since the network could not be had", list(record["missing"]))
    if record["not_asked"]:
        yield _naming("Left out of this run", record["not_asked"])


def _by_title(network: Record) -> dict[str, Record]:
    return {row["run"]: row for row in network["table"]}


def _naming(lead: str, names: Sequence[str]) -> str:
    return f"{lead}: {', '.join(names)}." if names else ""


def _change(ratio: float) -> str:
    return f"{ratio - 1:+.1%}".replace("-0.0", "+0.0").replace("-", "−")


def _beside(ours: float | None, paper: int) -> str:
    return "" if ours is None else f" ({_change(ours / paper)})"
