"""Gathering a source's questions from its records."""
