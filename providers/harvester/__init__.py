"""Harvesting an OAI-PMH repository, however badly it behaves."""

from providers.harvester.endpoint import Endpoint
from providers.harvester.errors import FaultError, LimitError, OaiError
from providers.harvester.harvester import Harvester, Identity, MetadataFormat
from providers.harvester.rolls import OaiSet

__all__ = [
    "Endpoint",
    "FaultError",
    "Harvester",
    "Identity",
    "LimitError",
    "MetadataFormat",
    "OaiError",
    "OaiSet",
]
