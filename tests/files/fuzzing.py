"""Damage files at random; each must give a network or an InputError.

A long run: python -m tests.files.fuzzing ROUNDS
"""

import random
import re
import sys
from dataclasses import replace

from fvsviz import files
from fvsviz.errors import InputError
from fvsviz.files.reading.formats import FORMATS
from fvsviz.files.reading.limits import LIMITS
from tests.files.helpers import load
from tests.files.packing import EDGES, PACKINGS, graph_tool, parquet, workbook
from tests.files.specimens import SPECIMENS

SMALL_LIMITS = replace(LIMITS, vertices=2000, edges=20_000)
PIECES = [
    *(sign.encode() for sign in "\"'\\,;\t\n\r #%*[]{}()<>=:-|&\0²٣\xa0\u2028\x1c"),
    *b'0 -1 1e999 nan 4000000000 null true [] {} ""'.split(),
    *b"*Vertices *Matrix graph node </node> &#0; \\ud800 data: -> \xff".split(),
    b"9" * 5000,
]
OVERRIDES = [
    *({"format": name} for name in FORMATS),
    *({"separator": sign} for sign in ("comma", "space", "spaces", "tab", "a", "é")),
    *({"header": answer} for answer in (True, False)),
    *({"bipartite": answer} for answer in (True, False)),
    *({"skip_lines": count} for count in (0, 1, 3, 99)),
    {"columns": (2, 3)},
    {"comments": "none"},
    {"labels": "kind"},
    {"encoding": "utf-16"},
    {"min_weight": 1.5},
    {"weight": 3},
    {"where": "weight=2"},
    {"largest_component": True},
]
SEEDS = {name: text.encode() for name, (_, text, _) in SPECIMENS.items()}
SEEDS |= {packing: pack(EDGES) for packing, pack in PACKINGS.items()}
SEEDS["book.xlsx"] = workbook(Edges=[["a", "b"]], Nodes=[["id"], ["a"], ["b"]])
SEEDS["table.parquet"] = parquet({"source": ["a", "b"], "target": ["b", "c"], "weight": [1.5, 2]}, compression="none")
SEEDS["graph.gt"] = graph_tool(
    [[1, 2], [2], []],
    [(0, "about", 14, ["x"]), (1, "name", 6, "abc"), (1, "pos", 11, [[0, 1]] * 3), (2, "weight", 4, [1, 2, 3])],
)


def damaged(data, rng):
    for _ in range(rng.choice([1, 1, 2, 3, 6])):
        parts = re.findall(rb"\w+|\W", data) if rng.random() < 0.75 else data.splitlines(keepends=True)
        at, size = rng.randrange(len(parts) + 1), rng.choice([0, 1, 1, 1, 2, 5, 10**6])
        start = rng.randrange(len(parts) + 1)
        parts[at : at + size] = rng.choice([[], [rng.choice(PIECES)], parts[start : start + rng.randint(1, 4)]])
        data = b"".join(parts)
    return data


def fuzz(name, rounds, seed=0):
    """Returns how many of the damaged files were read."""
    rng, read = random.Random(f"{name} {seed}"), 0
    good, _ = load(SPECIMENS["table.csv"][1])
    for _ in range(rounds):
        data, overrides = damaged(SEEDS[name], rng), rng.choice(OVERRIDES) if rng.random() < 0.3 else {}
        reader = rng.choice([None] * 9 + [files.read_labels, files.read_clusters, files.read_costs])
        try:
            if reader:
                reader(data, rng.choice([good, None]))
                continue
            network, report = load(data, name, SMALL_LIMITS, **overrides)
            assert len(set(network.labels)) == network.n_vertices == len(network.starts) - 1
            assert network.neighbours.max(initial=-1) < network.n_vertices
            assert all(len(list(values)) == network.n_edges for values in network.edge_attributes.values())
            assert report.facts and report.to_json()
            read += 1
        except InputError as error:
            assert len(str(error)) < 2000, "a message must stay readable"
        except Exception as error:
            error.add_note(f"{data!r:.2000} {overrides} {reader}")
            raise
    return read


if __name__ == "__main__":
    for name in SEEDS:
        print(f"{name}: {fuzz(name, int(sys.argv[1]), seed=1):,} read, the others refused")
