"""Weighing all the findings of one draft into a record."""

from typing import Any

from transforms.normalise.agents import (
    as_photographers,
    distinct_agents,
    with_attributions,
    without_bare_roles,
)
from transforms.normalise.dating import (
    answered,
    choose_motif_date,
    first_readable,
    is_bounded,
    without_deposit_days,
)
from transforms.normalise.findings import Findings, Slots
from transforms.normalise.languages import record_language, resource_language
from transforms.normalise.lexicon import Lexicon
from transforms.normalise.links import add_conventional_links, distinct_images, landing_page
from transforms.normalise.places import distinct_places, position_of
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
            distinct = dict.fromkeys(values) if len(values) > 1 else values
            fields[slot] = tuple(distinct) if _PLAIN_SLOTS[slot] else values[0]
    record = Record(**fields)
    get = slots.get
    _identify(record, slots)
    if titles := get("titles"):
        record.titles = _distinct(titles)
    if descriptions := get("description"):
        record.description = "\n".join(dict.fromkeys(descriptions))
    if "angles" in slots:
        slots.setdefault("places", []).extend(position_of(slots["angles"]))
    if places := get("places"):
        record.places = distinct_places(places) if len(places) > 1 else (places[0],)
    if rights := get("rights"):
        record.rights = merge_rights(rights)
    if images := get("images"):
        record.images, decorations = distinct_images(images)
        _warn(record, decorations)
    record.motif_date, undated = answered(_motif_date(slots), "motif_date", lexicon)
    _level(record, slots)
    record.work_type, record.work_type_term, doubts = choose_work_type(record, slots, lexicon)
    if doubts or undated:
        _warn(record, [*doubts, *undated])
    subjects = get("subjects", [])
    if "genres" in slots:  # A record has one work type, and its further ones are not lost.
        subjects += [each for each in slots["genres"] if each.text != record.work_type_term]
    if subjects:
        record.subjects = _distinct(subjects)
    if agents := get("agents"):
        if "attributions" in slots:
            agents = with_attributions(agents, slots["attributions"])
        if "bare_roles" in slots:
            agents = without_bare_roles(agents, slots["bare_roles"], get("makers", []))
        if record.work_type == "photograph" and "makers" in slots and only_photographs(slots):
            agents = as_photographers(agents, slots["makers"])
        record.agents = distinct_agents(agents) if len(agents) > 1 else tuple(agents)
    if depicted := get("depicted"):
        record.depicted = distinct_agents(depicted)
    record.language = record_language(record, slots, lexicon)
    if "resource_language" in slots and (own := resource_language(slots)) != record.language:
        record.resource_language = own
    add_conventional_links(record, slots)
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
    if not (numbers or record.landing_page):
        numbers = slots.get("pages", [])  # The address of its metadata still names the record.
    record.identifier = numbers[0] if numbers else None
    others = dict.fromkeys(numbers + slots.get("other_identifiers", []) + slots.get("pages", []))
    others.pop(record.identifier, None)
    others.pop(record.landing_page, None)
    for image in slots.get("images", ()):
        if image.url.startswith("http"):
            others.pop(image.url, None)
    record.other_identifiers = tuple(others)


def _motif_date(slots: Slots) -> Date | None:
    stated = first_readable(slots["motif_date"]) if "motif_date" in slots else None
    if "dates" not in slots or (stated and (stated.text or is_bounded(stated))):
        return stated
    dates = slots["dates"]
    if "cataloguing" in slots:
        dates = without_deposit_days(dates, slots["cataloguing"])
    return choose_motif_date(dates) if dates else None


def _level(record: Record, slots: Slots) -> None:
    if record.level_term is None and "level_word" in slots:
        record.level_term = slots["level_word"][0]
    if record.level is None:
        record.level = "series" if record.has_parts else "item"
        for each in slots.get("work_types", ()):
            if each.concept == "collection" and " " not in each.term:
                record.level = "series" if each.term.lower().startswith("serie") else "collection"
