"""Each distinct restriction wording among some records, once."""

from collections.abc import Iterable

import msgspec

from transforms.access.statements import worded
from transforms.access.wordings import wording_key
from transforms.profile.model import Reading, Record


class Wording(msgspec.Struct):
    text: str
    field: str
    reading: Reading
    settled: bool
    example: str  # The id or the identifier of a record that has it.
    count: int = 0


def wordings_in(records: Iterable[Record]) -> list[Wording]:
    """Those that close records or are settled: the unclear first, and the settled last."""
    found: dict[str, Wording] = {}
    for record in records:
        for key, each in {wording_key(a.wording or ""): a for a in worded(record)}.items():
            if key not in found:
                example = record.id or record.identifier or record.title or ""
                found[key] = Wording(
                    each.wording or "", each.field, each.reading, each.settled, example
                )
            found[key].count += 1
            if each.reading == "unclear":
                found[key].reading = "unclear"
    return sorted(
        found.values(),
        key=lambda each: (each.settled, each.reading != "unclear", -each.count, each.text),
    )
