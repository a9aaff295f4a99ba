from fvsviz import files
from fvsviz.files.reading.limits import LIMITS


def load(content, name="network", limits=LIMITS, **overrides):
    data = content.encode() if isinstance(content, str) else content
    return files.load(data, name, files.ReadOptions(**overrides), limits)


def edge_set(network):
    return {frozenset(network.labels[v] for v in edge) for edge in network.edges.tolist()}


def assert_is(network, expected):
    """`expected` reads "a-b b-c d": two edges and an isolated vertex. An underscore is a blank within a label."""
    parts = [[label.replace("_", " ") for label in part.split("-")] for part in expected.split()]
    assert edge_set(network) == {frozenset(part) for part in parts if len(part) == 2}
    assert set(network.labels) == {label for part in parts for label in part}
