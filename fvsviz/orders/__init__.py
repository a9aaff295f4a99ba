"""Searches over many caps: the order with the least area, the best use of a budget, and the best for each cap."""

from fvsviz.orders.area import least_area
from fvsviz.orders.caps import best_by_cap, within_budget
from fvsviz.orders.effort import default_moves
from fvsviz.orders.pieces import true_area

__all__ = ["best_by_cap", "default_moves", "least_area", "true_area", "within_budget"]
