"""The map view of a search."""

from aggregator.web.map.views import blueprint

__all__ = ["blueprint"]
