"""Who the photographers are. Every name, place and institution is read from a public record."""

from collections import Counter
from functools import partial

from tantivy import Query

from aggregator.search.analysis.facet_values import number_of
from aggregator.search.analysis.people import (
    PERSON,
    life_in,
    name_in,
    number_in,
    people_among,
    person_link,
    photographers_of,
)
from aggregator.search.analysis.text import words
from aggregator.search.analysis.whereabouts import values_of
from aggregator.search.indexing.snapshot import Snapshot, all_of, one_of, term
from aggregator.search.query import MAX_LENGTH
from aggregator.search.querying.facets import counts_of
from aggregator.search.querying.filters import name_forms
from aggregator.search.querying.public_records import PublicRecords
from aggregator.search.results import FacetValue, Person, Work
from transforms.profile.model import Agent, Record

LISTED = 120
_MOST_INSTITUTIONS = 50
_MOST_NAMES = 50_000
_MOST_WORDS = 6
_ENDS = 20  # Records tried for the first and the last year.


class Photographers:
    def __init__(self, snapshot: Snapshot, public: PublicRecords) -> None:
        self._snapshot, self._public = snapshot, public

    def named(self, name: str) -> list[Person]:
        """The people of this name, by birth. Records that could be of several come last."""
        forms = {}
        for link in name_forms(name, self._snapshot):
            if agent := self._public.reading(term("links", link), partial(_agent, link)):
                forms[link] = agent.name
        people = []
        for life, lives in people_among(map(life_in, forms)).items():
            links = [link for link in forms if life_in(link) in lives]
            count = self._snapshot.count(one_of("links", links))
            names = tuple(dict.fromkeys(forms[link] for link in links))
            people.append(Person(names, *life, count, links=tuple(links)))
        return sorted(people, key=lambda each: (not (each.born or each.died), each.born))

    def work_of(self, person: Person) -> Work:
        snapshot, theirs = self._snapshot, one_of("links", person.links)
        counts = snapshot.remembered(person.links, lambda: counts_of(snapshot, theirs))
        places = [
            FacetValue(label, label, count)
            for number, count in counts.many["place"].items()
            if (label := self._label("place", number, theirs))
        ]
        institutions = [
            FacetValue(name, name, count)
            for name, count in Counter(counts.single["institution"]).most_common(_MOST_INSTITUTIONS)
            if self._holds(name, theirs)
        ]
        first, last = (
            self._public.records(snapshot.first(theirs, _ENDS, order))
            for order in ("oldest", "latest")
        )
        years = [year for record in (*first, *last) for year in _years(record, person)]
        return Work(min(years, default=None), max(years, default=None), places, institutions)

    def listed(self, text: str) -> list[FacetValue]:
        """Those with most records, among the names that have words which begin as these do."""
        typed = tuple(words(text[:MAX_LENGTH])[:_MOST_WORDS])
        names = self._snapshot.remembered("photographers", self._names)
        fitting = (link for name, link in names if all(f" {word}" in name for word in typed))
        found: dict[int, FacetValue] = {}
        for link in fitting:
            number = number_in(link)
            if number in found:
                continue
            if agent := self._public.reading(term("links", link), partial(_agent, link)):
                count = self._snapshot.count(term("photographer", number))
                found[number] = FacetValue(agent.key or agent.name, agent.name, count)
            if len(found) == LISTED:
                break
        return list(found.values())

    def _names(self) -> list[tuple[str, str]]:
        """The words of each form of a name, with its term. The commonest first."""
        listed = self._snapshot.searcher.terms_with_prefix("links", PERSON, limit=_MOST_NAMES)
        return [(f" {' '.join(words(name_in(link)))}", link) for link, _ in listed]

    def _label(self, facet: str, number: int, theirs: Query) -> str | None:
        having = all_of([theirs, term(facet, number)])
        found = self._public.reading(having, partial(self._stated, facet, number))
        return found[1] if found else None

    def _stated(self, facet: str, number: int, record: Record) -> tuple[str, str] | None:
        values = values_of(record, facet, self._snapshot.locator).items()
        return next((value for value in values if number_of(facet, value[0]) == number), None)

    def _holds(self, institution: str, theirs: Query) -> bool:
        held = all_of([theirs, self._snapshot.of_kinds(lambda k: k.institution == institution)])
        return bool(self._public.reading(held, lambda each: each.institution == institution))


def _agent(link: str, record: Record) -> Agent | None:
    return next((a for a in photographers_of(record) if person_link(a) == link), None)


def _years(record: Record, person: Person) -> list[int]:
    """The years of its motif date. "20th century" says nothing of the years outside a life."""
    date = record.motif_date
    days = (date.earliest, date.latest) if date else ()
    years = [int(day[:4]) for day in days if day and day[:4].isdigit()]
    return [year for year in years if int(person.born or 0) <= year <= int(person.died or 9999)]
