"""Background jobs, and the cores and the cache that visitors share."""
