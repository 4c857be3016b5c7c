"""The filters beside a search: those that can be chosen, and those in force."""

from dataclasses import dataclass
from typing import NamedTuple

from flask_babel import gettext, lazy_gettext

from aggregator.search.analysis.people import name_and_life
from aggregator.search.query import FACETS, SearchQuery
from aggregator.search.results import FacetValue, SearchResults
from aggregator.web.context import current_home
from aggregator.web.site.wording import code_label, heading, period_label, sentence

# In the order shown. Sources are the operator's affair: they are filtered by, but not offered.
_HEADINGS = {
    "has_image": lazy_gettext("Picture"),
    "institution": lazy_gettext("Institution"),
    "subject": lazy_gettext("Subject"),
    "place": lazy_gettext("Place"),
    "photographer": lazy_gettext("Photographer"),
    "work_type": lazy_gettext("Type"),
    "technique": lazy_gettext("Technique"),
    "reuse": lazy_gettext("Reuse"),
    "sector": lazy_gettext("Sector"),
    "level": lazy_gettext("Level"),
}
_AS_WRITTEN = ("source", "institution", "photographer")


@dataclass(frozen=True)
class Choice:
    label: str
    count: int
    chosen: bool
    query: SearchQuery  # With it if it is not chosen, and without it if it is.


class Group(NamedTuple):
    heading: str
    choices: list[Choice]


class Chip(NamedTuple):
    heading: str
    label: str
    without: SearchQuery


def groups_of(query: SearchQuery, results: SearchResults) -> list[Group]:
    groups = [Group(str(name), choices_of(f, query, results)) for f, name in _HEADINGS.items()]
    # A filter that every record passes would narrow nothing.
    return [
        group
        for group in groups
        if any(choice.chosen or choice.count < results.total for choice in group.choices)
    ]


def choices_of(facet: str, query: SearchQuery, results: SearchResults) -> list[Choice]:
    choices = []
    people = _people(query.photographer) if facet == "photographer" else {}
    for each in results.facets[facet]:
        chosen = each.value in query.values(facet)
        toggled = (query.without_value if chosen else query.with_value)(facet, each.value)
        label = people.get(each.value) or _label(facet, each)
        choices.append(Choice(label, each.count, chosen, toggled))
    if facet == "subject":
        choices.sort(key=lambda choice: current_home().index.is_medium(choice.label))
    return sorted(choices, key=lambda choice: not choice.chosen)


def chips_of(query: SearchQuery, results: SearchResults) -> list[Chip]:
    chips = []
    if query.within:
        chips.append(Chip(gettext("Within"), _name_of(query.within), query.changed(within=None)))
    if query.parent:
        chips.append(Chip(gettext("Part of"), _name_of(query.parent), query.changed(parent=None)))
    if query.bbox:
        chips.append(Chip(gettext("Map"), gettext("chosen area"), query.changed(bbox=None)))
    if period := period_label(query.year_from, query.year_to):
        chips.append(Chip(gettext("Years"), period, query.changed(year_from=None, year_to=None)))
    for facet in FACETS:
        name = str(_HEADINGS.get(facet) or gettext("Source"))
        labels = {each.value: _label(facet, each) for each in results.facets[facet]}
        if facet == "photographer":
            labels |= _people(query.photographer)
        chips += [
            Chip(name, labels.get(value, value), query.without_value(facet, value))
            for value in query.values(facet)
        ]
    return chips


def sorts_of(query: SearchQuery) -> dict[str, str]:
    sorts = {
        "relevance": gettext("Best match"),
        "date": gettext("Oldest first"),
        "-date": gettext("Latest first"),
        "newest": gettext("Recently added"),
    }
    return sorts | {"identifier": gettext("By number")} if query.parent or query.within else sorts


def _label(facet: str, value: FacetValue) -> str:
    return value.label if facet in _AS_WRITTEN else sentence(code_label(facet, value.label))


def _people(values: tuple[str, ...]) -> dict[str, str]:
    """Labels for the values that name one of several namesakes."""
    labels = {}
    for value in values:
        if (dated := name_and_life(value)) and (
            people := current_home().index.people_named(dated[0])
        ):
            years = "–".join(dated[1]) if any(dated[1]) else gettext("life dates not given")
            labels[value] = f"{people[0].names[0]} ({years})"
    return labels


def _name_of(id: str) -> str:
    entry = current_home().store.feed.get(id)
    return heading(entry.record, 60) if entry and not entry.deleted else id
