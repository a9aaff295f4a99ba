import networkx as nx
import numpy as np
import pytest

from fvsviz.graph.network import Network
from fvsviz.views.colouring import by_attribute, by_category, by_value
from fvsviz.views.palette import LIGHT


def test_given_categories_come_first_and_the_rest_by_frequency():
    colouring = by_category("Side", ["x", None, "y", "y", "z"], {"z": LIGHT.green, "unused": LIGHT.blue})
    assert colouring.names == ("z", "unused", "y", "x")
    assert colouring.values.tolist() == [3, -1, 2, 2, 0]


def test_a_scale_spans_the_known_values():
    assert by_value("q", [2, np.nan, -1, np.inf]).limits == (-1, 2)
    assert by_value("q", [np.nan]).limits == (0, 1)


@pytest.mark.parametrize(
    ("values", "kind"),
    [
        ([v % 3 for v in range(30)], "categories"),
        (list(range(30)), "scale"),
        ([0.5, None, *[1] * 28], "scale"),
        (["7", *range(29)], "categories"),
        ([None] * 30, "categories"),
        ([float("nan"), float("inf"), *[0.5] * 28], "scale"),
    ],
)
def test_attributes_are_amounts_or_names(values, kind):
    network = Network.from_networkx(nx.path_graph(30)).with_attribute("a", values)
    assert by_attribute(network, "a").kind == kind
