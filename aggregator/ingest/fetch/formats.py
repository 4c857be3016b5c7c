"""Choosing the format to ask a repository for: the richest that has all its records."""

from collections.abc import Sequence

from messages import Message
from providers.harvester import Harvester
from providers.harvester.errors import UnreachableError
from providers.harvester.rolls import BROKEN
from transforms.formats.registry import richest_prefix

MANDATORY_PREFIX = "oai_dc"


def choose_prefix(
    harvester: Harvester, sets: Sequence[str], thorough: bool
) -> tuple[str, list[str]]:
    """The prefix, and a warning for each richer one that was passed over."""
    try:
        offered = {each.prefix: each.namespace for each in harvester.formats()}
    except UnreachableError:
        raise
    except BROKEN:
        # The choice is kept, so a server that is merely down must not settle it.
        next(harvester.pages(MANDATORY_PREFIX))
        return MANDATORY_PREFIX, []
    warnings: list[str] = []
    while (prefix := richest_prefix(offered.items())) and MANDATORY_PREFIX in offered:
        if not (lack := lack_in(harvester, prefix, sets, thorough)):
            break
        warnings.append(
            Message(
                "{lack}, so it was not chosen. To have it anyway, use --prefix {prefix}.",
                lack=lack,
                prefix=prefix,
            )
        )
        del offered[prefix]
    return prefix or next(iter(offered), MANDATORY_PREFIX), warnings


def lack_in(harvester: Harvester, prefix: str, sets: Sequence[str], thorough: bool) -> str | None:
    """A clause that says what the format lacks, if it is known to lack anything."""
    if prefix == MANDATORY_PREFIX:
        return None
    try:
        count = harvester.count_lacking(prefix, MANDATORY_PREFIX, sets, thorough)
    except UnreachableError:
        raise
    except BROKEN:
        return None
    if not count:
        return None
    return Message(
        "The format {prefix} lacks {count} or more of the records that {mandatory_prefix} has",
        prefix=prefix,
        count=count,
        mandatory_prefix=MANDATORY_PREFIX,
    )
