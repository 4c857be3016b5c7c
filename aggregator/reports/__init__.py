"""Quality reports on a stored source, an endpoint or a file. docs/quality.md has the rules."""

from aggregator.reports.model import Report
from aggregator.reports.source import json_for_source, report_for_source

__all__ = ["Report", "json_for_source", "report_for_source"]
