"""Records that another Lysbord has normalised already. They are taken as they are."""

from datetime import date

import msgspec
from lxml.etree import _Element as Element

from transforms.dates import read_date
from transforms.profile.model import Date, Record
from transforms.profile.xml import from_xml, to_xml


def as_published(draft: Element) -> Record | None:
    """None for a record that was written or edited by hand, which is read as any draft is."""
    try:
        record = from_xml(draft)
    except (msgspec.ValidationError, AttributeError):
        return None
    if not _is_finished(record, draft):
        return None
    if record.parent:
        record.part_of = (record.parent,)
    record.id = record.source = record.parent = record.label = None
    return record


def _is_finished(record: Record, draft: Element) -> bool:
    rights = record.rights
    dates = (record.motif_date, *(copy.production_date for copy in record.copies))
    numbers = [each for place in record.places for each in (place.latitude, place.longitude)]
    return (
        all(agent.key or agent.unknown for agent in record.agents + record.depicted)
        and all(_is_read(each) for each in dates if each)
        and all(abs(each) <= 180 for each in numbers if each is not None)
        and not (rights and (rights.restricted or rights.code) and not rights.scope)
        and to_xml(record).count("</") == sum(1 for _ in draft.iter("{*}*"))
    )


def _is_read(stated: Date) -> bool:
    bounds = [bound for bound in (stated.earliest, stated.latest) if bound]
    if not bounds:
        return not (stated.text and read_date(stated.text).edtf)
    try:
        return all(date.fromisoformat(bound).isoformat() == bound for bound in bounds)
    except ValueError:
        return False
