"""Speed beside peers, on generated records. Run with `make bench`."""
