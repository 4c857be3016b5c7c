"""A record's values and the search's codes, in the visitor's language."""

import re
from bisect import bisect
from collections.abc import Iterable
from itertools import accumulate, groupby

from babel import localedata
from flask_babel import gettext, lazy_gettext

from aggregator.web.context import current_home
from aggregator.web.languages import page_language
from transforms.profile.model import Agent, Date, Record, Subject

_CODES = {
    "sector": {
        "museum": lazy_gettext("Museum"),
        "archive": lazy_gettext("Archive"),
        "library": lazy_gettext("Library"),
        "other": lazy_gettext("Other"),
    },
    "level": {
        "collection": lazy_gettext("Collection"),
        "series": lazy_gettext("Series"),
        "item": lazy_gettext("Single item"),
    },
    "reuse": {
        "open": lazy_gettext("Free to reuse"),
        "limited": lazy_gettext("Limited reuse"),
        "permission": lazy_gettext("Ask for permission"),
        "unknown": lazy_gettext("Reuse not stated"),
    },
    "has_image": {
        "true": lazy_gettext("With a picture"),
        "false": lazy_gettext("Without a picture"),
    },
    "setting": {
        "outdoor": lazy_gettext("outdoors"),
        "indoor": lazy_gettext("indoors"),
        "both": lazy_gettext("indoors and outdoors"),
    },
    "relation": {
        "depicts": lazy_gettext("Depicts"),
        "reproduces": lazy_gettext("Reproduces"),
        "has_image": lazy_gettext("Shown in"),
        "related": lazy_gettext("Related"),
    },
}
_HEADING = 140
_UNFOLDED = 700
_YEAR = re.compile("-?[0-9]+")
_MONTH_AND_DAY = re.compile("(?<=^[0-9]{4})(-[0-9]{2}){1,2}$")
_TIMESTAMP = re.compile(r"(?<=[0-9]{4}-[0-9]{2}-[0-9]{2})[T ][0-9]{2}:[0-9:.]+(Z|[+-][0-9:]+)?")


def code_label(kind: str, code: str) -> str:
    """A code that is not one of ours stays as it is."""
    return str(_CODES.get(kind, {}).get(code, code))


def concept_label(kind: str, concept: str) -> str:
    return sentence(current_home().vocabulary.label(kind, concept, page_language()))


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def shortened(text: str, length: int) -> str:
    if len(text) <= length:
        return text
    whole_words = text[:length].rpartition(" ")[0]
    return f"{(whole_words if len(whole_words) > length // 2 else text[:length]).rstrip(' ,;:.')}…"


def folded(text: str) -> tuple[list[str], list[str]]:
    """The paragraphs to show at once, and the rest. A short rest is not worth a click."""
    paragraphs = [line for line in text.splitlines() if line.strip()]
    shown = max(bisect(list(accumulate(map(len, paragraphs))), _UNFOLDED), 1)
    if sum(map(len, paragraphs[shown:])) < _UNFOLDED // 2:
        return paragraphs, []
    return paragraphs[:shown], paragraphs[shown:]


def heading(record: Record, length: int = _HEADING) -> str:
    """Many pictures have no title, but a description or a number tells them apart."""
    text = record.title or record.description or record.identifier
    return shortened(text, length) if text else str(gettext("Untitled"))


def kind_label(record: Record) -> str | None:
    if record.level in ("collection", "series"):
        return code_label("level", record.level)
    if record.work_type:
        return concept_label("work_type", record.work_type)
    return record.work_type_term and sentence(record.work_type_term)


def by_role(agents: Iterable[Agent]) -> dict[str, list[Agent]]:
    roles: dict[str, list[Agent]] = {}
    for agent in agents:
        roles.setdefault(_role_label(agent), []).append(agent)
    return roles


def by_origin(subjects: Iterable[Subject]) -> list[list[Subject]]:
    """The record's own, and those from each ancestor, so that an origin is named once."""
    return [list(group) for _, group in groupby(subjects, lambda subject: subject.inherited_from)]


def _role_label(agent: Agent) -> str:
    if agent.role == "other":
        return sentence(agent.role_term or gettext("Contributor"))
    return concept_label("role", agent.role)


def years_of(date: Date) -> tuple[int | None, int | None]:
    first, last = (_YEAR.match(day or "") for day in (date.earliest, date.latest))
    return int(first[0]) if first else None, int(last[0]) if last else None


def date_label(date: Date | None) -> str | None:
    """As the cataloguer wrote it, unless that is only one half of it."""
    if date is None:
        return None
    if date.text and not date.inherited_bound:
        return _TIMESTAMP.sub("", date.text)
    return period_label(*years_of(date)) or date.text or date.edtf


def life_label(agent: Agent) -> str | None:
    """Years alone, since two whole days with a dash between them cannot be read."""
    ends = [_MONTH_AND_DAY.sub("", end or "") for end in (agent.born, agent.died)]
    return "–".join(ends) if any(ends) else None


def period_label(first: int | None, last: int | None) -> str | None:
    if first is None:
        return None if last is None else str(gettext("Until %(year)s", year=last))
    if last is None:
        return str(gettext("From %(year)s", year=first))
    return str(first) if first == last else f"{first}–{last}"


def language_tag(code: str | None) -> str | None:
    """For a `lang` attribute, which tells a screen reader how to pronounce the text."""
    language = (code or "").lower().partition("-")[0]
    return language if re.fullmatch("[a-z]{2}", language) and localedata.exists(language) else None
