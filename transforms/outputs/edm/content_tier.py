"""Europeana's content tier for images, scored on the links and rights that the EDM form has."""

from collections.abc import Mapping

from transforms.outputs.addresses import web_address
from transforms.outputs.edm.aggregation import aggregate
from transforms.outputs.edm.rights import accepted_rights
from transforms.outputs.site import Site
from transforms.profile.model import Record

TIERS = ("0", "1", "2", "3", "4")

_LEAST_PIXELS = {4: 950_000, 2: 420_000, 1: 100_000, 0: 0}
# Parts of the statements that allow free reuse, and of those that allow some.
_FREE = ("/publicdomain/", "/licenses/by/", "/licenses/by-sa/")
_LIMITED = ("/licenses/", "/NoC-NC/", "/NoC-OKLR/", "/InC-EDU/")


def content_tier(record: Record, pixels: Mapping[str, int]) -> str | None:
    """`pixels` has the size of each link's picture, where known. None: it cannot be told."""
    known = {web_address(url): count for url, count in pixels.items()}
    resources = aggregate(record, about="", site=Site("", ""))
    sizes = [known.get(each.about) for each in resources if each.kind == "edm:WebResource"]
    if sizes and set(sizes) == {None}:
        return None
    largest = max(filter(None, sizes), default=0)
    by_size = next(tier for tier, least in _LEAST_PIXELS.items() if largest >= least)
    rights = accepted_rights(record.rights.uri if record.rights else None)
    cap = 4 if any(s in rights for s in _FREE) else 3 if any(s in rights for s in _LIMITED) else 2
    return TIERS[min(by_size, cap)]
