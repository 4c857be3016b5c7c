"""The name of each record of one original, which becomes the end of its OAI identifier."""

from hashlib import blake2b

from lxml.etree import _Element as Element
from msgspec.structs import replace

from transforms.profile.model import Notice, Record, to_json


def name_records(
    drafts: list[Element], records: list[Record], identifier: str | None
) -> dict[str, Record]:
    """The first record takes the header's `identifier`, and the others are named under it."""
    named: dict[str, Record] = {}
    by_key: dict[str, str] = {}
    repeats: dict[str, int] = {}
    main = identifier
    for draft, record in zip(drafts, records, strict=True):
        part_key = draft.get("part_key")
        key = (part_key or draft.get("key") or "").strip()
        if identifier and not named:
            local_id = identifier
        else:
            local_id = key or _own_key(record)
            if main and (identifier or part_key):
                local_id = f"{main}/{local_id}"
        if local_id in named:
            repeats[local_id] = repeats.get(local_id, 1) + 1
            record.warnings += (Notice("repeated_identifier", "identifier", local_id),)
            local_id = f"{local_id}~{repeats[local_id]}"
        if by_key and (whole := by_key.get((draft.get("parent_key") or "").strip())):
            record.part_of = (whole,)
        if key:
            by_key[key] = local_id
        main = main or local_id
        named[local_id] = record
    return named


def _own_key(record: Record) -> str:
    if key := record.identifier or record.landing_page:
        return key
    if record.images and not record.images[0].internal:
        return record.images[0].url
    key = blake2b(to_json(replace(record, access=())), digest_size=10).hexdigest()
    record.warnings += (Notice("no_identifier", "identifier"),)
    return key
