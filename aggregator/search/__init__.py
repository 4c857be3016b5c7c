"""The shared search. index.py is the way in."""
