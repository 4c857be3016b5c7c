"""The `lysbord` command."""
