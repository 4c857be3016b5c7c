"""Listing the questions, and answering them. The commands and the console both come here."""
