"""A record in a few plain rows, for staff who want to see what visitors will."""

from collections.abc import Iterable, Iterator

from flask_babel import gettext as _

from aggregator.web.site import wording
from transforms.profile.model import Copy, Date, Place, Record
from transforms.vocabulary.licences import rights_label

Row = tuple[str, Iterable[str | None]]


def public_rows(public: Record) -> list[tuple[str, str]]:
    return _filled(_public(public))


def private_rows(
    record: Record, public: Record | None, cells: list[tuple[str, str]]
) -> list[tuple[str, str]]:
    """A sheet's unpublished `cells` stand for its private fields, under the staff's own headers."""
    hidden = [each for each in record.images if public and each not in public.images]
    if cells:
        restricted = (each.url for each in hidden if not each.internal)
        return cells + _filled([(_("Link to the picture"), restricted)])
    return _filled(
        [
            (_("Where it is stored"), (copy.location for copy in record.copies)),
            (_("Private notes"), (note.text for note in record.admin_notes)),
            (_("Catalogued"), (text for c in record.cataloguing for text in (c.name, c.date))),
            (_("Link to the picture"), (each.url for each in hidden)),
        ]
    )


def _filled(rows: Iterable[Row]) -> list[tuple[str, str]]:
    joined = ((label, "; ".join(filter(None, values))) for label, values in rows)
    return [(label, text) for label, text in joined if text]


def _public(record: Record) -> Iterator[Row]:
    yield _("Inventory number"), [record.identifier]
    yield _("Other titles"), (each.text for each in record.titles if each.text != record.title)
    yield _("Description"), [record.description]
    for role, agents in wording.by_role(record.agents).items():
        yield role, (_beside(each.name, wording.life_label(each), each.comment) for each in agents)
    yield _("Date"), [_date(record.motif_date)]
    yield _("Place"), map(_place, record.places)
    yield _("Depicted"), (each.name for each in record.depicted)
    yield _("Subjects"), (each.text for each in record.subjects)
    yield _("Classification"), (each.code for each in record.classifications)
    yield _("Notes"), record.notes
    yield _("View"), [record.view.description, record.view.type] if record.view else []
    yield _("Related works"), (w.title or w.identifier or w.uri for w in record.related_works)
    yield _("Type"), [wording.kind_label(record)]
    for copy in record.copies:
        yield from _copy(copy)
    if rights := record.rights:
        yield _("Rights"), [rights.uri and rights_label(rights.uri), rights.comment]
        yield _("Rights holder"), [rights.holder]
    yield _("Part of"), record.part_of
    yield _("Other identifiers"), record.other_identifiers
    yield _("Institution"), [record.institution]
    yield _("Link to the picture"), (each.url for each in record.images)
    yield _("Link to your own page"), [record.landing_page]


def _copy(copy: Copy) -> Iterator[Row]:
    yield _("Date of this copy"), [_date(copy.production_date)]
    yield _("Material"), [copy.technique, copy.support, copy.colour, copy.technical_note]
    yield _("Dimensions"), [copy.dimensions.text if copy.dimensions else None]
    yield _("Condition"), [copy.condition]
    yield _("Number of this copy"), [copy.number]
    yield _("How many there are"), [copy.count]
    yield _("Copy of"), [copy.copy_of]


def _date(date: Date | None) -> str | None:
    return _beside(wording.date_label(date), date.comment) if date else None


def _place(place: Place) -> str | None:
    located = place.latitude is not None and place.longitude is not None
    return _beside(place.name, f"{place.latitude:.4f}, {place.longitude:.4f}" if located else None)


def _beside(text: str | None, *remarks: str | None) -> str | None:
    aside = "; ".join(filter(None, remarks))
    return f"{text} ({aside})" if text and aside else text or aside
