"""The choices of the lesson."""

from fvsviz.datasets.samples import SAMPLES
from fvsviz.ui.choices.choice import Choice

CHAPTER = Choice("learn.chapter", "loops")
SHOW = Choice("learn.show", "loops")
COVER = Choice("learn.cover", "maximal")
ROUND = Choice("learn.round", 0, between=(0, 100))
BETA = Choice("learn.beta", 3.0, between=(0.0, 10.0))
ALGORITHM = Choice("learn.algorithm", "fbpd")
CAP = Choice("learn.cap", int(SAMPLES["ring"].cap), between=(2, 12))
HINT = Choice("learn.hint", False)
# The labels that were removed by hand, in three chapters.
CUT = Choice[list[str]]("learn.cut", [])
CORE = Choice[list[str]]("learn.core", [])
REMOVED = Choice[list[str]]("learn.removed", [])
FACTORS = Choice[list[list[str]]]("learn.factors", [])  # made by hand, each as its labels
