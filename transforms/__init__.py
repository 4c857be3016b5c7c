"""The profile and everything that maps to and from it. No network, no database."""
