"""The common profile: its model, its XML form and its public view."""
