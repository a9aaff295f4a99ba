"""Compile the kernels once before the tests, or each worker and each server would: python -m tests.precompile"""

from fvsviz import pipeline
from fvsviz.run.options import OBJECTIVES, Options
from fvsviz.run.strategies import ALGORITHMS, covers_for
from fvsviz.views.warmup import warm_up_the_app
from fvsviz.warmup import ring_of_triangles

if __name__ == "__main__":
    warm_up_the_app()
    ring = ring_of_triangles()
    for choices in (
        *({"algorithm": algorithm} for algorithm in ALGORITHMS),
        *({"cover": cover} for cover in covers_for(ring)),
        *({"objective": objective, "refine_moves": 1000} for objective in OBJECTIVES),
    ):
        pipeline.run(ring, Options(cap=3, **choices))
