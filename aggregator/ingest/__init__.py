"""From raw pages to published records. pipeline.py shows the way, a stage to a module."""
