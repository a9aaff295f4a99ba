"""The network and its factor graph, and what is computed on them."""
