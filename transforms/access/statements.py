"""Telling a source that says that a record is open from one that is silent."""

from collections.abc import Collection

from transforms.profile.model import Access, Record

CLOSING = ("image", "unclear", "record")


def closing_fields(record: Record) -> tuple[str, ...]:
    """The source's fields that withhold the record or hide its pictures."""
    return tuple(dict.fromkeys(each.field for each in record.access if each.reading in CLOSING))


def says_open(record: Record, fields: Collection[str] = ()) -> bool:
    """Whether each of these fields, or else any field, is filled, and none withholds the record."""
    # A day that has come answers for its own field only: it may be any date of publication.
    spoken = {each.field for each in record.access if not each.until or each.field in fields}
    withheld = any(each.reading in ("unclear", "record") for each in record.access)
    return bool(spoken) and spoken.issuperset(fields) and not withheld


def opened_by_operator(record: Record) -> bool:
    """Whether a wording of the record has been settled as something less than withheld."""
    return any(each.settled and each.reading != "record" for each in record.access)


def worded(record: Record) -> list[Access]:
    """Its statements that an operator may want to settle, or has settled."""
    return [
        each for each in record.access if each.wording and (each.settled or each.reading in CLOSING)
    ]
