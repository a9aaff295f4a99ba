"""Covers: one strategy a file, each declared in `run.strategies`."""
