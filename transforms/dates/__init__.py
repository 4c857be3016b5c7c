"""Dates as cataloguers write them, read into EDTF and day bounds. docs/dates.md gives the rules."""

from transforms.dates.reading import is_date, join_bounds, read_date, read_span

__all__ = ["is_date", "join_bounds", "read_date", "read_span"]
