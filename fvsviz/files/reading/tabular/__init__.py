"""Text in rows and columns: splitting it, guessing its layout, and reading long edge lists quickly."""
