"""The input formats, and how each is recognised."""
