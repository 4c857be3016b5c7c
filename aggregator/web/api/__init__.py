"""The JSON API under /api."""

from aggregator.web.api.views import blueprint

__all__ = ["blueprint"]
