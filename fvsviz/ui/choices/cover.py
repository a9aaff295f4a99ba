"""The choices of the Cover page."""

import re

from fvsviz.ui.choices.choice import Choice

MODE = Choice("cover.mode", "loops")
NAMED = Choice[list[str]]("cover.named", [])  # the covers by hand, as they are written

# "longest", "shortest" or a length. Links from before there was this choice leave it empty, and mean the shortest.
LIST = Choice("cover.list", "", re.compile(r"longest|shortest|[0-9]{1,9}").fullmatch)
LOOP = Choice("cover.loop", 0)  # its number in the list, from 1; 0 for the first few, and -1 for none
THROUGH = Choice("cover.through", "")
MOST = Choice("cover.most", 500, between=(1, 500))  # loops listed
SKIP_SHORT = Choice("cover.skip_short", True)
FOLDED = Choice("cover.folded", False)

SECOND = Choice("cover.second", "")
EXAMPLE = Choice("cover.example", 0)  # the loop that is followed in both covers, from 1
