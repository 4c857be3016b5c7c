"""The formats in which public records are offered."""
