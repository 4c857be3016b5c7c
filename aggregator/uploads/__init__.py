"""Delivery in the console: a file is uploaded, mapped, tried and then published."""
