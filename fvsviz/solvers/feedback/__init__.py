"""Small feedback sets: reduction rules, a local search, and the inequalities for branch and cut.

All work on a `Tangle`, in which a factor of two is an edge and a larger factor is a node that cannot be removed.
"""
