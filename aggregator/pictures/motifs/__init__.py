"""Finding the same motif by sight: describe, index, vote, verify. It needs numpy and OpenCV."""
