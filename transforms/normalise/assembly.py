"""Weighing all the findings of one draft into a record."""

from typing import Any

from transforms.normalise.agents import as_photographers, distinct_agents
from transforms.normalise.dating import choose_motif_date, first_readable, is_bounded, unreadable
from transforms.normalise.findings import Findings, Slots
from transforms.normalise.lexicon import Lexicon
from transforms.normalise.links import distinct_images, landing_page
from transforms.normalise.places import distinct_places
from transforms.normalise.rights import merge_rights
from transforms.normalise.work_types import choose_work_type, only_photographs
from transforms.profile.model import Date, Record, Subject, Title

_FIRST_WINS = ("institution", "sector", "level", "level_term", "view")
_LISTS = (
    "part_of",
    "optional_wholes",
    "has_parts",
    "classifications",
    "notes",
    "copies",
    "access",
    "admin_notes",
    "cataloguing",
    "related_works",
    "warnings",
)
_PLAIN_SLOTS = dict.fromkeys(_FIRST_WINS, False) | dict.fromkeys(_LISTS, True)


def assemble(slots: Slots, lexicon: Lexicon) -> Record:
    fields: dict[str, Any] = {}
    for slot, values in slots.items():
        if slot in _PLAIN_SLOTS:
            fields[slot] = tuple(dict.fromkeys(values)) if _PLAIN_SLOTS[slot] else values[0]
    record = Record(**fields)
    get = slots.get
    _identify(record, slots)
    if titles := get("titles"):
        record.titles = _distinct(titles)
    if subjects := get("subjects"):
        record.subjects = _distinct(subjects)
    if descriptions := get("description"):
        record.description = "\n".join(dict.fromkeys(descriptions))
    if places := get("places"):
        record.places = distinct_places(places) if len(places) > 1 else (places[0],)
    if rights := get("rights"):
        record.rights = merge_rights(rights)
    if images := get("images"):
        record.images, decorations = distinct_images(images)
        _warn(record, decorations)
    record.motif_date = _motif_date(slots)
    _level(record, slots)
    record.work_type, record.work_type_term, doubts = choose_work_type(record, slots, lexicon)
    _warn(record, doubts)
    _warn(record, unreadable(record.motif_date, "motif_date"))
    if agents := get("agents"):
        if record.work_type == "photograph" and "makers" in slots and only_photographs(slots):
            agents = as_photographers(agents, slots["makers"])
        record.agents = distinct_agents(agents)
    if depicted := get("depicted"):
        record.depicted = distinct_agents(depicted)
    record.language = _language(record, slots, lexicon)
    return record


def _warn(record: Record, findings: Findings) -> None:
    for _, notice in findings:
        record.warnings += (notice,)


def _distinct(values: list[Title] | list[Subject]) -> tuple[Any, ...]:
    if len(values) == 1:
        return (values[0],)
    kept: dict[str, Title | Subject] = {}
    for value in values:
        kept.setdefault(value.text.casefold(), value)
    return tuple(kept.values())


def _identify(record: Record, slots: Slots) -> None:
    record.landing_page = landing_page(slots)
    numbers = slots.get("identifiers", []) + slots.get("general_numbers", [])
    record.identifier = numbers[0] if numbers else None
    others = dict.fromkeys(numbers + slots.get("other_identifiers", []) + slots.get("pages", []))
    others.pop(record.identifier, None)
    others.pop(record.landing_page, None)
    record.other_identifiers = tuple(others)


def _motif_date(slots: Slots) -> Date | None:
    stated = first_readable(slots["motif_date"]) if "motif_date" in slots else None
    if "dates" not in slots or (stated and (stated.text or is_bounded(stated))):
        return stated
    return choose_motif_date(slots["dates"])


def _level(record: Record, slots: Slots) -> None:
    if record.level_term is None and "level_word" in slots:
        record.level_term = slots["level_word"][0]
    if record.level is None:
        record.level = "series" if record.has_parts else "item"
        for each in slots.get("work_types", ()):
            if each.concept == "collection" and " " not in each.term:
                record.level = "series" if each.term.lower().startswith("serie") else "collection"


def _language(record: Record, slots: Slots, lexicon: Lexicon) -> str | None:
    """A picture of a Yiddish poster may be described in English, so its own language comes last."""
    if stated := slots.get("language"):
        return str(stated[0])
    if known := (record.titles and record.titles[0].language) or lexicon.language:
        return known
    own = slots.get("resource_language", [])
    return str(own[0]) if len(set(own)) == 1 else None
