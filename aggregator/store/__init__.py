"""The database: sources, originals, records, runs and the change feed."""
