import re

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fvsviz.datasets import drawn
from fvsviz.errors import InputError

LABELS = st.text(st.characters(codec="utf-8", exclude_characters="\0") | st.sampled_from("._~%-"), max_size=6)
PLACES = st.integers(-drawn.FARTHEST, drawn.FARTHEST)


@st.composite
def sketches(draw):
    vertices = draw(st.lists(st.tuples(LABELS, PLACES, PLACES).map(list), max_size=8, unique_by=lambda row: row[0]))
    pairs = [[u, v] for u in range(len(vertices)) for v in range(u + 1, len(vertices))]
    return {"vertices": vertices, "edges": [pair for pair in pairs if draw(st.booleans())]}


@settings(max_examples=150, deadline=None, derandomize=True)
@given(sketches())
def test_a_link_holds_the_whole_drawing_in_signs_that_need_no_escape(sketch):
    text = drawn.encode(drawn.network_of(sketch))
    assert re.fullmatch(r"[A-Za-z0-9._~-]+", text)
    network = drawn.decode(text)
    assert drawn.sketch_of(network, network.positions) == sketch


def test_a_released_link_keeps_its_meaning():
    network = drawn.decode("Ann.0.0_B~C3~A9a.2s.0.0_3.1e.-2s.0.1_x~2Ey.a.b")
    assert network.labels == ("Ann", "Béa", "3", "x.y")
    assert network.edges.tolist() == [[0, 1], [0, 2], [1, 2]]
    assert network.positions.tolist() == [[0, 0], [100, 0], [50, 100], [10, -11]]


def test_the_largest_drawing_fits_the_line_that_a_web_server_takes():
    graph = nx.gnm_random_graph(drawn.MOST_VERTICES, drawn.MOST_EDGES, seed=1)
    sketch = {"vertices": [[str(v + 1), -2000, -2000] for v in graph], "edges": list(map(list, graph.edges))}
    assert len(drawn.encode(drawn.network_of(sketch))) < 7500


@pytest.mark.parametrize(
    "text", ["A.0", "A.0.0_A.1.1", "A.0.0.1", "A.0.0_", "A.zzzz.0", "A.0.0.-1", "<b>.0.0", "~00.0.0"]
)
def test_a_damaged_link_is_refused(text):
    with pytest.raises(InputError, match="damaged"):
        drawn.decode(text)


@pytest.mark.parametrize(
    "sketch",
    [
        None,
        {"vertices": []},
        {"vertices": [["a", 0.5, 0]], "edges": []},
        {"vertices": [["a", 0, 0]], "edges": [[0, -1]]},
    ],
)
def test_a_damaged_sketch_is_refused(sketch):
    with pytest.raises(InputError, match="damaged"):
        drawn.network_of(sketch)


def test_too_large_a_drawing_is_refused():
    with pytest.raises(InputError, match="at most 300 vertices"):
        drawn.decode("_".join(f"{v}.0.0" for v in range(301)))
