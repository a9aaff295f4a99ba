"""What a visitor has loaded and chosen, and how it reaches the address and a saved analysis."""
