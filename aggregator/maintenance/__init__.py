"""Backing up, restoring and moving the database."""
