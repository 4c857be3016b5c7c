"""The first stage: getting pages from a repository or from files."""
