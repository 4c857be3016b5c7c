"""The same motif: how well, how fast and among how many. `python -m benchmarks.motifs`."""
