"""Making previews of others' files, in a child process."""
