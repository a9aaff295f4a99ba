"""How small a feedback set can be: in theory for random clique networks, and by estimate for the network at hand."""

from fvsviz.ui import choices, navigation
from fvsviz.ui.panels import theory
from fvsviz.ui.widgets import controls, synced

VIEWS = {
    "beta": ("Against β", theory.against_beta),
    "k": ("Against K", theory.against_k),
    "own": ("Your network", theory.own_network),
}

navigation.enter("theory")
toolbar = controls.toolbar()
with toolbar:
    view = synced.segments("Curves", choices.theory.SHOW, list(VIEWS), format_func=lambda name: VIEWS[name][0])
VIEWS[view][1](toolbar)
