"""Levels: how records name each other, and what they pass down."""
