"""Records as staff see them: stored ones, or a preview of what a list would give."""
