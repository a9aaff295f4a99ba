"""A known network, written as a table in one of very many ways."""

import csv
import io
import random

import networkx as nx

GRAPHS = (
    lambda n, seed: nx.gnm_random_graph(n, 3 * n, seed=seed),
    lambda n, seed: nx.gnm_random_graph(n, 5 * n // 4, seed=seed),
    lambda n, seed: nx.barabasi_albert_graph(n, 2, seed=seed),
    lambda n, seed: nx.watts_strogatz_graph(n, 4, 0.2, seed=seed),
    lambda n, seed: nx.random_labeled_tree(n, seed=seed),
)
SYLLABLES = ["ka", "lo", "mi", "ren", "su", "tor", "vé", "da", "nu", "pel"]
END_NAMES = [
    ("source", "target"),
    ("From", "To"),
    ("node_1", "node_2"),
    ("ego", "alter"),
    ("geneA", "geneB"),
    ("u", "v"),
    ("person", "friend"),
    ("lender", "borrower"),
    ("Absender", "Empfänger"),
]
# The names that each kind of decoy may bear, many of them misleading, and its value in row i of m.
DECOYS = {
    "row": (["id", "no", "edge"], lambda i, m, rng: i + 1),
    "weight": (["weight", "w", "p", "source_score"], lambda i, m, rng: round(rng.uniform(0.01, 3), 3)),
    "count": (["n", "calls", "to_count"], lambda i, m, rng: 1 + int(rng.expovariate(0.7))),
    "date": (["date", "from_date", "on"], lambda i, m, rng: f"20{rng.randint(10, 24)}-0{rng.randint(1, 9)}-11"),
    "year": (["year", "since"], lambda i, m, rng: rng.randint(1990, 2020)),
    "time": (["t", "timestamp"], lambda i, m, rng: 1_500_000_000 + 20 * (i // 2)),
    "layer": (["layer", "wave"], lambda i, m, rng: 1 + 3 * i // m),
    "kind": (["type", "origin", "via"], lambda i, m, rng: rng.choice(["mail", "call", "visit"])),
    "constant": (["study", "net"], lambda i, m, rng: 182),
    "note": (["note", "text"], lambda i, m, rng: rng.choice(["", "seen; twice", "said so, too", f"page {i}"])),
}
DECOY_PAIRS = {
    "flags": ([("from_all", "to_all"), ("sex1", "sex2")], lambda i, m, rng: rng.randint(0, 1)),
    "spell": ([("start", "end"), ("start_time", "end_time")], lambda i, m, rng: round(i + rng.random(), 2)),
    "years": ([("first_year", "last_year"), ("y1", "y2")], lambda i, m, rng: rng.randint(1990, 2020)),
    "classes": ([("class_i", "class_j"), ("source_group", "target_group")], lambda i, m, rng: rng.choice("PQR")),
}


def written(seed):
    """The text, the edges that it means, and whether its header names the ends as is customary."""
    rng = random.Random(seed)
    graph = rng.choice(GRAPHS)(rng.choice([12, 20, 45, 150]), seed)
    graph.remove_nodes_from(list(nx.isolates(graph)))
    graph = nx.relabel_nodes(graph, dict(zip(graph, _labels(len(graph), rng), strict=True)))
    shape = rng.choice([_edge_rows] * 6 + [_matrix_rows, _list_rows, _pair_rows][: 2 + (len(graph) < 50)])
    rows, plain = shape(graph, rng)
    separator = rng.choice(",,,\t\t;| ")
    if separator == " ":  # an empty cell would vanish between blanks
        corner = rows[0][0] == "" and all(row[0] != "" for row in rows[1:])
        rows = [[cell if cell != "" else "NA" for cell in row] for row in (rows[0][corner:], *rows[1:])]
    quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_MINIMAL, csv.QUOTE_NONNUMERIC])
    csv.writer(text := io.StringIO(), delimiter=separator, quoting=quoting).writerows(rows)
    return text.getvalue(), {frozenset(map(str, edge)) for edge in graph.edges}, plain


def _labels(n, rng):
    words = ["".join(SYLLABLES[int(digit)] for digit in str(k)).title() for k in rng.sample(range(100, 1000), n)]
    return rng.choice(
        [
            range(n),
            range(1, n + 1),
            rng.sample(range(1, n + 1), n),
            rng.sample(range(10_000, 99_999), n),
            [f"P{k:05}" for k in rng.sample(range(99_999), n)],
            words,
            [f"{word} {rng.choice(words)}" for word in words],
        ]
    )


def _edge_rows(graph, rng):
    edges = list(graph.edges)
    if rng.random() < 0.5:
        edges = [rng.sample(edge, 2) for edge in rng.sample(edges, len(edges))]
    m, ends = len(edges), rng.choice(END_NAMES)
    blocks = [[(name, [edge[side] for edge in edges]) for side, name in enumerate(ends)]]
    for kind in rng.sample([*DECOYS, *DECOY_PAIRS], rng.choice([0, 1, 1, 2, 3, 5])):
        names, value = (DECOYS | DECOY_PAIRS)[kind]
        chosen = rng.choice(names) if kind in DECOY_PAIRS else [rng.choice(names)]
        blocks.append([(name, [value(i, m, rng) for i in range(m)]) for name in chosen])
    if rng.random() < 0.6:
        rng.shuffle(blocks)
    columns = [column for block in blocks for column in block]
    rows = [list(row) for row in zip(*(values for _, values in columns), strict=True)]
    if rng.random() < 0.3:
        return rows, False
    return _headed([name for name, _ in columns], rows, rng), ends in END_NAMES[:2]


def _headed(names, rows, rng):
    if rng.random() < 0.75:
        return [names, *rows]
    index = sorted(rng.sample(range(1, 3 * len(rows)), len(rows))) if rng.random() < 0.5 else range(len(rows))
    corner = [""] * (rng.random() < 0.5 or any(row[-1] == "" for row in rows))  # pandas writes one, and R none
    return [corner + names, *([str(i), *row] for i, row in zip(index, rows, strict=True))]


def _pair_rows(graph, rng):
    rows = [[u, v, int(graph.has_edge(u, v))] for u in graph for v in graph]
    return _headed([*rng.choice(END_NAMES), rng.choice(["tie", "value", "knows"])], rows, rng), False


def _matrix_rows(graph, rng):
    none, weighted = rng.choice([0, 0, "", "NA"]), rng.random() < 0.5
    weights = {frozenset(edge): round(rng.uniform(0.1, 9), 1) if weighted else 1 for edge in graph.edges}
    rows = [[u, *(weights.get(frozenset((u, v)), none) for v in graph)] for u in graph]
    return [[*rng.choice([[""], ["name"], []]), *graph], *rows], False


def _list_rows(graph, rng):
    both_ways, order = rng.random() < 0.5, {v: i for i, v in enumerate(graph)}
    rows = [[u, *(v for v in graph[u] if both_ways or order[v] > order[u])] for u in graph]
    width = max(map(len, rows))
    if rng.random() < 0.5 or width < 4:
        return rows, False
    names = ["id", *(f"friend{i}" for i in range(1, width))]
    return [names, *(row + [""] * (width - len(row)) for row in rows)], False
