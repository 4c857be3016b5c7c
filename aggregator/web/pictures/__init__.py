"""The same motif on the site: on a record's page, and in a search by picture."""

from aggregator.web.pictures.views import blueprint

__all__ = ["blueprint"]
