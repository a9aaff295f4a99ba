import gc
import json
import subprocess
import sys
import weakref

import networkx as nx
import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from fvsviz.graph.network import Network
from fvsviz.views.drawing import Marks, picture_properties
from fvsviz.views.packing import pack


def unpack(part):
    length = int.from_bytes(part.data[:4], "little")
    header = json.loads(part.data[4 : 4 + length])
    assert all((4 + length + start) % 4 == 0 for _, _, start, _ in header["arrays"])
    return header["plain"] | {
        name: np.frombuffer(part.data, f"<{kind}", size, 4 + length + start).tolist()
        for name, kind, start, size in header["arrays"]
    }


@given(st.lists(st.sampled_from([-1, 0, 255, 256, 65535, 65536, 2**31 - 1]), max_size=3), st.lists(st.text()))
def test_parts_hold_their_values_exactly(numbers, labels):
    part = pack(numbers=np.array(numbers, np.int32), labels=labels, halves=np.array([0.5]))
    assert unpack(part) == {"numbers": numbers, "labels": labels, "halves": [0.5]}


def test_a_network_is_packed_once_and_not_kept_alive():
    network = Network.from_networkx(nx.path_graph(3))
    first, second = (picture_properties(network, None, ["network"], [], Marks())["network"] for _ in range(2))
    assert first is second and unpack(first)["ends"] == [0, 1, 1, 2]
    reference = weakref.ref(network)
    del network
    gc.collect()
    assert reference() is None


def test_the_opening_picture_needs_no_kernel():
    script = """
import sys
from fvsviz.datasets.samples import DEFAULT, SAMPLES
from fvsviz.views import colouring, drawing
network = SAMPLES[DEFAULT].load()
drawing.picture_properties(network, network.positions, ["network"], [colouring.by_state()], drawing.Marks())
sys.exit("numba" in sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
