"""The choices of the Network page."""

from fvsviz.ui.choices.choice import Choice

SOURCE = Choice("network.source", "")  # empty: where the network at hand came from
GENERATOR = Choice("network.generator", "")
CATALOGUE = Choice("network.catalogue", "lastfm")
