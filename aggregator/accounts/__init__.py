"""Who may use the console, and signing in."""
