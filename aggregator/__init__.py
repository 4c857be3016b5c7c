"""The application: store, ingest, search, scheduling, web, command line and demo."""
