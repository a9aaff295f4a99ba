import networkx as nx
import pytest
from hypothesis import given

import fvsviz
from fvsviz.run.options import Options, cap_count
from tests.judges import graphs


@given(graphs())
def test_networkx_round_trip(graph):
    back = fvsviz.Network.from_networkx(graph).to_networkx()
    assert list(back) == list(graph) and back.adj == graph.adj


def test_any_networkx_graph_becomes_simple_and_keeps_its_nodes():
    graph = nx.MultiDiGraph([(1, "1"), ("1", 1), (1, 1), ("1", (0, 0)), ("1", (0, 0))])
    network = fvsviz.Network.from_networkx(graph)
    assert (network.n_vertices, network.n_edges) == (3, 2)
    assert fvsviz.dismantle(graph, cap=1).removed == ["1"]
    assert set(fvsviz.dismantle(graph, cap=1, protected=["1"]).removed) == {1, (0, 0)}


@pytest.mark.parametrize(
    ("cap", "n", "count"), [(0.01, 7624, 76), (0.01, 22, 1), (0.29, 100, 29), (1, 50, 1), (7.0, 3, 7)]
)
def test_cap(cap, n, count):
    assert cap_count(cap, n) == count


@pytest.mark.parametrize(
    "choice",
    [
        *({"cap": cap} for cap in (0, -1, 2.5, float("nan"), float("inf"), "1%")),
        *({"cover": cover} for cover in ("cliques", "cliques:2", "cliques:9", "edges:3", "attribute:", "")),
        {"algorithm": "best"},
        {"seed": -1},
        {"seed": 0.5},
        {"beta": float("nan")},
        {"share": 0},
        {"refine": -1},
        {"time_limit": 0},
        {"cost": "price"},
    ],
    ids=str,
)
def test_bad_options_are_refused(choice):
    with pytest.raises(fvsviz.InputError):
        Options(**choice)


def test_bad_costs_name_the_vertices():
    with pytest.raises(fvsviz.InputError, match="at '1', '2'"):
        fvsviz.dismantle(nx.path_graph(3), cost={0: 1, 1: -1})
