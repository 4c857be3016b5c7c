"""Rule 2: closing is immediate and remembered, and opening takes an outright word."""

from collections.abc import Container, Iterable

from msgspec.structs import replace

from aggregator.ingest.gate.identity import MAYBE, PLAINLY, SAME, evidence, identity
from aggregator.store.protections import Protection, Statement, rank
from transforms.access.statements import closing_fields, opened_by_operator, says_open
from transforms.likeness import Portrait
from transforms.profile.model import Record, Rights, Scope, to_json
from transforms.profile.public import public_view

_SHORTEST_SECRET = 4


def closing(rights: Rights | None) -> Scope | None:
    """The scope of these rights, if it hides a record or its pictures."""
    return rights.scope if rights and rank(rights.scope) else None


def closure(record: Record) -> int:
    """How far the record closes itself."""
    return rank(closing(record.rights))


def tightened(
    known: Statement | None, record: Record, stated: Rights | None, now: int
) -> Statement | None:
    """What to remember of a record's own word. `stated` has the operator's choices applied."""
    if not (stated and closing(stated)) or (
        known and rank(known.rights.scope) > rank(stated.scope)
    ):
        return known
    limiting = tuple(each.field for each in record.access if each.reading == "use")
    said = record.rights.scope if record.rights else None
    return Statement(
        stated, said, closing_fields(record), limiting, since=known.since if known else now
    )


def source_opens(known: Statement, record: Record) -> bool:
    """Whether the fields that closed the record now say that it is open. Silence says nothing."""
    # "Klausulering: Ja" turned to "Nei" speaks for the emptied column of codes beside it.
    turned = any(each.reading == "open" and each.field in known.limiting for each in record.access)
    if known.fields or record.access:
        return says_open(record, () if turned else known.fields)
    now = record.rights
    return now is not None and (
        now.restricted is False or now.code not in (None, known.rights.code)
    )


def is_silent(known: Statement, record: Record) -> bool:
    """Whether the record neither says what closed it, nor that it is open."""
    scope = record.rights.scope if record.rights else None
    return not (rank(scope) or (scope and scope == known.said) or source_opens(known, record))


def is_another_picture(now: Portrait, closed: Iterable[Portrait]) -> bool:
    """Whether an identifier that is called open has been given to another picture."""
    seen = (evidence(now, look) for look in closed)
    return any(it.words is False and (it.link is False or it.against == PLAINLY) for it in seen)


def may_be_a_slip(known: Statement, rows_closed: int | None) -> bool:
    """Whether the run closed other rows too. Restoring an older closure is how a slip is mended."""
    return rows_closed is not None and known.since <= rows_closed


def operator_opens(known: Statement, record: Record) -> bool:
    """Whether the record says what it said, and only the operator's reading of that has changed."""
    now = record.rights
    says_the_same = now is not None and (now.scope, now.code) == (known.said, known.rights.code)
    return says_the_same or (opened_by_operator(record) and says_open(record, known.fields))


def opened(known: Protection, wholly: bool) -> Protection:
    """The source can lift a record's own word. Only an operator lifts a lost whole's too."""
    return (
        replace(known, own=None, inherited=None, whole=None) if wholly else replace(known, own=None)
    )


def covers(protection: Protection, portrait: Portrait, shared: Container[int]) -> bool:
    """Whether another record's protection closes this one too."""
    verdict = identity(portrait, protection.portraits[0], "together", shared)
    if verdict is MAYBE and protection.own:  # Of two rows with one number the stricter holds.
        seen = evidence(portrait, protection.portraits[0], shared)
        return bool(seen.number and seen.link is not False)
    return verdict is SAME


def hidden_links(protection: Protection, portrait: Portrait, shared: Container[int]) -> set[int]:
    """The links of a protected picture that this other record may not show."""
    return {
        link
        for look in protection.portraits[: None if protection.by_hand else 1]
        for link in look.images
        if link not in shared or look.title == portrait.title
    }


def private_values(record: Record) -> list[str]:
    """Its internal links, notes and storage locations, unless they are public as well."""
    values = _kept_private(record)
    return sorted(values.difference(_shown(record, values)))


def exposed(record: Record, private: Iterable[str]) -> str | None:
    """The kind of the earlier `private` values that this version would publish."""
    if not (shown := _shown(record, set(private) - _kept_private(record))):
        return None
    return "private_image" if any(each.url in shown for each in record.images) else "private_text"


def _kept_private(record: Record) -> set[str]:
    texts = [note.text for note in record.admin_notes] + [copy.location for copy in record.copies]
    texts += [image.url for image in record.images if image.internal]
    return {text for text in texts if text and len(text) >= _SHORTEST_SECRET}


def _shown(record: Record, texts: set[str]) -> list[str]:
    public = to_json(public_view(replace(record, rights=None))) if texts else b""
    return [text for text in texts if to_json(text)[1:-1] in public]
