"""What fixes a run: the strategies that can be chosen, the options, and the numbers that they resolve to."""
