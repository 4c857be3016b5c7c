"""/check: anyone can have a file reported on."""

from aggregator.web.check.views import blueprint

__all__ = ["blueprint"]
