"""Storing a prepared page, in one transaction."""
