"""Compile or load what the app's first pages need. As a program, it fills the cache for another process."""

from fvsviz.dismantling import proof
from fvsviz.views.layout.vertices import SMALL, layout
from fvsviz.warmup import ring_of_triangles, warm_up


def warm_up_the_app() -> None:
    warm_up()
    layout(ring_of_triangles(2 * SMALL))  # a small network is laid out without a kernel
    proof.load_kernels()


if __name__ == "__main__":
    warm_up_the_app()
