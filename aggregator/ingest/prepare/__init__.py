"""Turning originals into records. No database is needed, so any process can do it."""
