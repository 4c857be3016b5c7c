"""Building the index on disk from the change feed."""
