"""Finding where a place name lies. What is found here is ours, and never goes into a record."""
