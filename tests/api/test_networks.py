import io
import subprocess
import sys

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from hypothesis import given, settings

import fvsviz
from tests.judges import graphs


class Sequence(dict):
    attributes = dict.keys


class Igraph:
    """The part of igraph.Graph that is used, since igraph is no dependency."""

    def __init__(self, count, edges, vs=(), es=()):
        self.vcount, self.get_edgelist, self.vs, self.es = lambda: count, lambda: edges, Sequence(vs), Sequence(es)


def _edges(graph):
    return set(map(frozenset, graph.edges))


MATRICES = {
    "scipy": nx.to_scipy_sparse_array,
    "old scipy": lambda graph: scipy.sparse.lil_matrix(nx.to_numpy_array(graph)),
    "numpy": nx.to_numpy_array,
    "truths": lambda graph: nx.to_numpy_array(graph) > 0,
    "upper half": lambda graph: np.triu(nx.to_numpy_array(graph)),
    "lists": lambda graph: nx.to_numpy_array(graph).tolist(),
    "pandas": nx.to_pandas_adjacency,
    "igraph": lambda graph: Igraph(len(graph), list(graph.edges)),
}
LISTS = {
    "frame": nx.to_pandas_edgelist,
    "unnamed frame": lambda graph: pd.DataFrame(list(graph.edges)),
    "array": lambda graph: np.array(graph.edges),
    "pairs": lambda graph: list(graph.edges),
    "generator": lambda graph: iter(graph.edges),
    "view": lambda graph: graph.edges(data=True),
}


@pytest.mark.parametrize("form", MATRICES)
@settings(max_examples=25)
@given(graph=graphs().filter(lambda graph: len(graph) > 1))
def test_a_matrix_gives_its_graph(form, graph):
    graph = nx.convert_node_labels_to_integers(graph)
    back = fvsviz.as_network(MATRICES[form](graph)).to_networkx()
    assert (list(back), _edges(back)) == (list(graph), _edges(graph))


@pytest.mark.parametrize("form", LISTS)
@settings(max_examples=25)
@given(graph=graphs().filter(lambda graph: graph.edges))
def test_a_list_of_edges_gives_its_graph(form, graph):
    back = fvsviz.as_network(LISTS[form](graph)).to_networkx()
    assert (list(back), _edges(back)) == (sorted(v for v in graph if graph[v]), _edges(graph))


def test_every_function_takes_them(tmp_path):
    pairs, path = [("a", "b"), ("b", "c")], tmp_path / "path.csv"
    fvsviz.write(pairs, path)
    for network in (pairs, path, str(path)):
        assert fvsviz.dismantle(network, cap=1).removed == ["b"]
        assert fvsviz.cover(network).n_factors == 2
    assert fvsviz.as_network(io.BytesIO(path.read_bytes())).labels == ("a", "b", "c")
    with pytest.raises(fvsviz.InputError, match="what to write first"):
        fvsviz.write(path, pairs)


def test_names_weights_and_attributes_come_along():
    frame = pd.DataFrame({"weight": [2.5, 1], "To": ["7", "x"], "From": ["007", "7"], "adjacency": ["near", None]})
    triples = [("007", "7", {"weight": 2.5, "adjacency": "near"}), ("7", "x", 1)]
    igraph = Igraph(3, [(0, 1), (1, 2)], {"name": ["007", "7", "x"]}, {"weight": [2.5, 1], "adjacency": ["near", None]})
    for given_as in (frame, triples, igraph):
        network = fvsviz.as_network(given_as)
        assert network.weight == "weight"
        assert list(network.to_networkx().edges(data=True)) == [triples[0], ("7", "x", {"weight": 1})]
    matrix = scipy.sparse.csr_array(([0.0, 3.0], ([0, 1], [1, 2])), (3, 3))
    assert list(fvsviz.as_network(matrix).to_networkx().edges(data="weight")) == [(1, 2, 3)]
    assert matrix.nnz == 2


def test_doubts_about_a_frame_are_warnings():
    with pytest.warns(UserWarning, match="missing in 1 of the rows") as caught:
        network = fvsviz.as_network(pd.read_csv(io.StringIO(",source,target\n0,1,2\n1,3,\n")))
    assert (network.labels, network.n_edges, caught[0].filename) == (("1", "2", "3"), 1, __file__)
    with pytest.warns(UserWarning, match="columns 'year' and 'p'"):
        fvsviz.as_network(pd.DataFrame({"year": [1999], "p": [1], "q": [2]}))


@pytest.mark.parametrize(
    "thing",
    [
        *(None, 5, b"1 2", "no such file", {"a": ["b"]}, [1, 2, 3], ["ab"], [(1, 2, 3, 4)], [([1], [2])], np.array(5)),
        *(np.ones((4, 5)), np.ones((5, 3)), np.ones((2, 2, 2)), np.full((4, 4), np.nan), np.full((4, 4), "a")),
        *(scipy.sparse.eye_array(3, 4), pd.DataFrame({"source": [1]}), pd.Series([1, 2])),
    ],
    ids=lambda thing: type(thing).__name__,
)
def test_what_is_no_network_is_refused(thing):
    with pytest.raises(fvsviz.InputError):
        fvsviz.dismantle(thing)


def test_a_run_imports_no_library_that_it_does_not_need():
    code = "import sys, fvsviz; fvsviz.as_network([(1, 2)]); fvsviz.dismantle, fvsviz.write; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert "fvsviz.api.running" in loaded and not {"pandas", "plotly", "pyvis", "IPython", "streamlit"} & set(loaded)
