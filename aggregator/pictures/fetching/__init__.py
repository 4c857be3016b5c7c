"""Fetching what is due: politely, and only from where it is allowed."""
