"""OAI-PMH 2.0 itself. Knows no photographs and no SQL."""
