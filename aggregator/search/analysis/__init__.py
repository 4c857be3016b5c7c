"""Turning texts and values into the terms that records and queries share."""
