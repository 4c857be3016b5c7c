"""Finding out whether a repository has all its records in a format."""

from contextlib import suppress

from providers.files.originals import NO_METADATA
from providers.harvester.met import Met
from providers.harvester.rolls import VERBS, RollError, Rolls
from providers.page import RawRecord

_RECORDS = ("ListRecords",)  # ListIdentifiers often takes no notice of the format.


def _is_there(record: RawRecord) -> bool:
    return bool(record.identifier) and not record.deleted and record.problem != NO_METADATA


def count_lacking(rich: Rolls, plain: Rolls, spec: str, thorough: bool) -> int:
    """At least how many of `plain`'s records `rich` lacks.

    Where the first pages leave that open, a `thorough` count walks both lists.
    """
    ours, theirs = rich.first_page(spec, _RECORDS), plain.first_page(spec, _RECORDS)
    lacking = {each.identifier for each in theirs.records if _is_there(each)}
    lacking -= {each.identifier for each in ours.records if _is_there(each)}
    if not ours.is_all:
        lacking &= set(ours.names)
    if ours.is_all and theirs.is_all:
        return len(lacking)
    by_size = theirs.size - ours.size if theirs.size and ours.size is not None else 0
    begin_alike = all(one == other for one, other in zip(ours.names, theirs.names, strict=False))
    alike = begin_alike and ours.size == theirs.size and not lacking
    if alike and ours.size and len(ours.names) == len(theirs.names):
        return 0
    if thorough:
        with suppress(RollError):
            met = Met()
            for record in filter(_is_there, rich.whole(spec, VERBS if alike else _RECORDS)):
                met.add(record.identifier or "")
            live = filter(_is_there, plain.whole(spec))
            return sum(met.add(each.identifier or "") for each in live)
    return max(len(lacking), by_size)
