"""Seeing the pictures: checked links, previews and the same motif. See docs/pictures.md."""
