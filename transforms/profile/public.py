"""The one public view. Every outlet sees only what `public_view` returns."""

import re
from urllib.parse import unquote

from msgspec.structs import replace

from transforms.profile.model import Copy, Record, Rights, from_json, to_json

_NO_COPY = Copy()
_ADDRESS = re.compile(r"""https?://[^\s"\\<>]*[^\s"\\<>.,;:!?)\]']""", re.IGNORECASE)  # In JSON.
_PICTURE = re.compile(
    r"\.(?:jpe?g|png|gif|tiff?|webp|jp2|pdf|docx?|zip|mp[34]|mov|wav)(?:$|[?#/&])", re.IGNORECASE
)


def public_view(record: Record, default_rights: str | None = None) -> Record | None:
    """What may be published of a record, after inheritance; None if nothing may."""
    rights = record.rights
    scope = rights.scope if rights else None
    if scope == "record":
        return None
    if default_rights and not (rights and rights.uri):
        rights = replace(rights or Rights(), uri=default_rights)
    public = replace(
        record,
        rights=rights,
        part_of=() if record.parent else record.part_of,
        optional_wholes=(),
        has_parts=(),  # A part may be withheld.
        access=(),
        admin_notes=(),
        cataloguing=(),
        warnings=(),
        label=_label(record),
    )
    if record.copies:
        copies = [replace(copy, location=None) if copy.location else copy for copy in record.copies]
        public.copies = tuple([copy for copy in copies if copy != _NO_COPY])
    if record.images:
        hidden = {image.url for image in record.images if scope == "image" or image.internal}
        if hidden:
            _hide_images(public, hidden)
    if scope == "image" or len(public.images) < len(record.images):
        return _without_links_in_text(public, record, any_picture=scope == "image")
    return public


def _hide_images(public: Record, hidden: set[str]) -> None:
    """Sources often repeat an image's address as the landing page, a number or a relation."""

    def shown(value: str | None) -> bool:
        return not value or not any(url in value for url in hidden if "/" in url or url == value)

    public.images = tuple(image for image in public.images if image.url not in hidden)
    public.other_identifiers = tuple(filter(shown, public.other_identifiers))
    public.notes = tuple(filter(shown, public.notes))
    public.related_works = tuple(
        work for work in public.related_works if shown(work.uri) and shown(work.title)
    )
    if not shown(public.landing_page):
        public.landing_page = None


def _without_links_in_text(public: Record, whole: Record, any_picture: bool) -> Record:
    """Take the hidden images' addresses out of every other field, such as a description.

    With `any_picture`, also whatever else looks like the address of a picture or other file.
    """
    shown = {image.url for image in public.images}
    hidden = {_plain(image.url) for image in whole.images if image.url not in shown}

    def is_hidden(address: str) -> bool:
        return _plain(address) in hidden or bool(any_picture and _PICTURE.search(address))

    # The record's own names may be made from its link, and must not change.
    text = to_json(replace(public, id=None, parent=None, images=())).decode()
    cleaned = _ADDRESS.sub(lambda found: "…" if is_hidden(found[0]) else found[0], text)
    if cleaned == text:
        return public
    result = replace(from_json(cleaned), id=public.id, parent=public.parent, images=public.images)
    if result.landing_page != public.landing_page:
        result.landing_page = None
    result.other_identifiers = tuple(each for each in result.other_identifiers if each != "…")
    result.related_works = tuple(work for work in result.related_works if work.uri != "…")
    return result


def _plain(address: str) -> str:
    return unquote(address).casefold().partition("//")[2].removeprefix("www.")


def _label(record: Record) -> str | None:
    """CDWA's citation line: title; type; date; institution; number."""
    date = record.motif_date
    parts = (
        record.title,
        record.work_type.replace("_", " ") if record.work_type else record.work_type_term,
        (date.text or date.edtf) if date else None,
        record.institution,
        record.identifier,
    )
    return "; ".join(filter(None, parts)) or None
