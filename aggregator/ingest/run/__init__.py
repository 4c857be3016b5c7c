"""A run from start to end: its counts, its alerts and its indexing."""
