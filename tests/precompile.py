"""Compile the kernels once before the tests, or each worker and each server would: python -m tests.precompile"""

from concurrent.futures import ProcessPoolExecutor

from fvsviz import pipeline
from fvsviz.run.options import Options
from fvsviz.run.strategies import ALGORITHMS, covers_for
from fvsviz.views.warmup import warm_up_the_app
from fvsviz.warmup import ring_of_triangles


def warm_up_the_rest():
    ring = ring_of_triangles()
    for choices in (
        *({"algorithm": "degree", "objective": goal, "refine_moves": 1000} for goal in ("count", "area")),
        *({"algorithm": algorithm} for algorithm in ALGORITHMS),
        *({"cover": cover} for cover in covers_for(ring)),
    ):
        pipeline.run(ring, Options(cap=3, **choices))


if __name__ == "__main__":
    with ProcessPoolExecutor(1) as pool:
        rest = pool.submit(warm_up_the_rest)
        warm_up_the_app()
        rest.result()
