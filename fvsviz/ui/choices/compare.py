"""The choices of the Compare page. A run is named as in "fbpd/cliques:4/0"."""

from fvsviz.studies import plan
from fvsviz.ui.choices.choice import Choice

COVERS = Choice("compare.covers", list(plan.PAPER_COVERS))
ALGORITHMS = Choice("compare.algorithms", list(plan.PAPER_ALGORITHMS))
SEEDS = Choice("compare.seeds", plan.SEEDS, between=(1, 30))
SHOW = Choice("compare.show", "table")
YARDSTICK = Choice("compare.yardstick", "core")
RUN = Choice("compare.run", "")  # to open in the player
FIRST = Choice("compare.first", "")
SECOND = Choice("compare.second", "")
