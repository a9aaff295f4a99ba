"""A still picture, for a network whose data would make a cell too large."""

import base64
import html
import io

import numpy as np
from PIL import Image, ImageColor

from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import FloatArray
from fvsviz.views.notebook.looks import Look
from fvsviz.views.palette import LIGHT

SIDE = 640  # pixels
EDGE_POINTS = 4_000_000  # scattered along the edges, to shade where they run
DARKEST = 0.55  # the opacity of the densest edges
COLOURS = {"dot": LIGHT.blue, "ring": LIGHT.faint, "cross": LIGHT.vermilion}  # more than these would blur into grey


def still(network: Network, positions: FloatArray, look: Look, title: str) -> str:
    """An <img> with a pixel for each vertex, over a shade of the edges. `positions` span -1 to 1."""
    places = (positions * (1, -1) + 1) / 2 * (SIDE - 1)
    opacity = DARKEST * _density(network, places)[..., None]
    pixels = (1 - opacity) * ImageColor.getrgb(LIGHT.background) + opacity * ImageColor.getrgb(LIGHT.faint)
    channels = {shape: ImageColor.getrgb(colour) for shape, colour in COLOURS.items()}
    order = np.argsort([shape == "cross" for _, shape in look.marks], kind="stable")  # the removed on top
    columns, rows = places[order].round().astype(np.intp).clip(0, SIDE - 1).T
    pixels[rows, columns] = [channels[look.marks[v][1]] for v in order.tolist()]
    file = io.BytesIO()
    Image.fromarray(pixels.round().astype(np.uint8)).save(file, "PNG")
    return f'<img alt="{html.escape(title)}" src="data:image/png;base64,{base64.b64encode(file.getvalue()).decode()}">'


def _density(network: Network, places: FloatArray) -> FloatArray:
    """How much edge crosses each pixel, from 0 to 1 in a few steps, which compress well."""
    if not network.n_edges:
        return np.zeros((SIDE, SIDE))
    random = np.random.default_rng(0)
    one, other = places.astype(np.float32)[network.edges.T]
    chosen = random.integers(network.n_edges, size=EDGE_POINTS)
    steps = (other - one)[chosen]
    points = (one[chosen] + steps * random.random((EDGE_POINTS, 1), np.float32)).round().astype(np.int32)
    columns, rows = points.clip(0, SIDE - 1).T
    amounts = np.bincount(rows * SIDE + columns, np.hypot(*steps.T), SIDE * SIDE).reshape(SIDE, SIDE)
    return (np.sqrt(amounts / (4 * amounts.mean() or 1)).clip(max=1) * 8).round() / 8
