"""Answering a search from the index."""
