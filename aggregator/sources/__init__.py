"""Sources: their description, and adding, changing and removing them."""
