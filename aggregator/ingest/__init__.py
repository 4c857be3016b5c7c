"""From raw pages to published records."""
