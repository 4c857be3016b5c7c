"""The gate before the feed: what closes a record passes at once, and what is doubtful waits.

`admission` decides on each record as it comes. `newcomers`, `openings` and `damage` judge what
waits when a run ends, and `questions` words what is left for the operator.
"""
