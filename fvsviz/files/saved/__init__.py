"""The saved analysis, which opens whole in every later release."""
