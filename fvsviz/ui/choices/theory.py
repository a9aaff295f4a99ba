"""The choices of the Theory page."""

from fvsviz.theory.cliques import MOST, PAPER_CASE
from fvsviz.ui.choices.choice import Choice

SHOW = Choice("theory.show", "beta")
CLIQUE_SIZE = Choice("theory.clique_size", PAPER_CASE[0], between=(2, MOST))
K = Choice("theory.k", PAPER_CASE[1], between=(1, MOST))
VERTICES = Choice("theory.vertices", 3000)
SEED = Choice("theory.seed", 0, between=(0, 10**9))
