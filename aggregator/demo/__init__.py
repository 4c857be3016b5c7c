"""Invented sample institutions, for `lysbord demo`."""
