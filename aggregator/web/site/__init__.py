"""The public search site. It shows nothing but what the change feed holds."""

from aggregator.web.site.views import blueprint

__all__ = ["blueprint"]
