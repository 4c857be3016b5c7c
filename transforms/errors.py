class TransformError(Exception):
    """A record, stylesheet or mapping file cannot be used. The message says why."""
