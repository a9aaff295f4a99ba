"""From a file to a network.

bytes → unpacked (`archives`) → UTF-8 (`encodings`) → recognised (`detect`) → Draft (`formats`) → Network
"""
