"""Checking a repository against the rules of OAI-PMH 2.0 that are most often broken."""

from contextlib import closing, suppress

from providers.conformance.breach import Breach
from providers.conformance.description import check_formats, check_identify, check_sets
from providers.conformance.inquiry import AbandonedError, Inquiry
from providers.conformance.lists import check_lists
from providers.conformance.refusals import check_refusals
from providers.harvester import Endpoint

__all__ = ["Breach", "check_endpoint"]


def check_endpoint(endpoint: Endpoint) -> list[Breach]:
    """Errors first. It makes at most 40 requests, one at a time, however large the repository."""
    with closing(Inquiry(endpoint)) as inquiry, suppress(AbandonedError):
        promises = check_identify(inquiry)
        prefix = check_formats(inquiry)
        check_sets(inquiry)
        identifier = check_lists(inquiry, promises, prefix)
        check_refusals(inquiry, promises, prefix, identifier)
    return sorted(inquiry.breaches, key=lambda breach: breach.severity != "error")
