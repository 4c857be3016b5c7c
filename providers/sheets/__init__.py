"""Spreadsheets: each row becomes a small XML original of headers and values."""
