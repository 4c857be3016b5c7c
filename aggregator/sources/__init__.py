"""What a source is: its settings, its state, and the checks on both."""
