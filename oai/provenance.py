"""The OAI provenance container."""

import msgspec

PROVENANCE_NAMESPACE = "http://www.openarchives.org/OAI/2.0/provenance"


class Origin(msgspec.Struct, frozen=True, array_like=True, gc=False):
    """One originDescription, with the one that it nests."""

    base_url: str
    identifier: str
    datestamp: str
    metadata_namespace: str
    harvest_date: str
    altered: bool = True
    earlier: "Origin | None" = None
