"""Lysbord."""
