"""Getting raw records from data providers, a page at a time."""
