"""What an operator does to sources and records, from the command line or the console."""
