"""The choices of the Cover page."""

from fvsviz.ui.choices.choice import Choice

LOOP = Choice("cover.loop", 0)  # its number in the list, from 1
THROUGH = Choice("cover.through", "")
MOST = Choice("cover.most", 100)
SKIP_SHORT = Choice("cover.skip_short", True)
FOLDED = Choice("cover.folded", False)
NAMED = Choice[list[str]]("cover.named", [])  # the covers by hand, as they are written
