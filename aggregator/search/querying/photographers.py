"""Who the photographers are. Every name, place and institution is read from a public record."""

from functools import partial

from tantivy import Query

from aggregator.search.analysis.facet_values import number_of
from aggregator.search.analysis.people import (
    life_in,
    people_among,
    person_link,
    photographers_of,
)
from aggregator.search.analysis.text import words
from aggregator.search.analysis.whereabouts import values_of
from aggregator.search.indexing.schema import SCHEMA
from aggregator.search.indexing.snapshot import Snapshot, all_of, one_of, term
from aggregator.search.query import MAX_LENGTH
from aggregator.search.querying.facets import counts_of, grouped
from aggregator.search.querying.filters import name_forms
from aggregator.search.querying.witnesses import Witnesses
from aggregator.search.results import FacetValue, Person, Work
from transforms.profile.model import Record

LISTED = 120
_MOST_INSTITUTIONS = 50
_MOST_WORDS = 6
_ENDS = 20  # Records tried for the first and the last year.


class Photographers:
    def __init__(self, snapshot: Snapshot, witnesses: Witnesses) -> None:
        self._snapshot, self._witnesses = snapshot, witnesses

    def named(self, name: str) -> list[Person]:
        """The people of this name, by birth. Records that could be of several come last."""
        forms = {}
        for link in name_forms(name, self._snapshot):
            if form := self._witnesses.reading(term("links", link), partial(_form, link)):
                forms[link] = form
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
            for name, count in counts.single["institution"].most_common(_MOST_INSTITUTIONS)
            if self._holds(name, theirs)
        ]
        first, last = (
            self._witnesses.records(snapshot.first(theirs, _ENDS, order))
            for order in ("oldest", "latest")
        )
        years = [year for record in (*first, *last) for year in _years(record, person)]
        return Work(min(years, default=None), max(years, default=None), places, institutions)

    def listed(self, text: str) -> list[FacetValue]:
        """Those with most records, among the names that have words which begin as these do."""
        typed = tuple(words(text[:MAX_LENGTH])[:_MOST_WORDS])
        counts = self._snapshot.remembered(("photographers", typed), lambda: self._counts(typed))
        found = []
        for number, count in counts.items():
            label = self._witnesses.reading(
                term("photographer", number), partial(self._stated, "photographer", number)
            )
            if label and all(any(w.startswith(t) for w in words(label[1])) for t in typed):
                found.append(FacetValue(*label, count))
        return found

    def _counts(self, typed: tuple[str, ...]) -> dict[int, int]:
        query = all_of([Query.regex_query(SCHEMA, "names", f"{word}.*") for word in typed])
        counts = grouped(self._snapshot, query, "photographer", size=LISTED)["photographer"]
        return {int(number): count for number, count in counts.items()}

    def _label(self, facet: str, number: int, theirs: Query) -> str | None:
        having = all_of([theirs, term(facet, number)])
        found = self._witnesses.reading(having, partial(self._stated, facet, number))
        return found[1] if found else None

    def _stated(self, facet: str, number: int, record: Record) -> tuple[str, str] | None:
        values = values_of(record, facet, self._snapshot.locator).items()
        return next((value for value in values if number_of(facet, value[0]) == number), None)

    def _holds(self, institution: str, theirs: Query) -> bool:
        held = all_of([theirs, self._snapshot.of_kinds(lambda k: k.institution == institution)])
        return bool(self._witnesses.reading(held, lambda each: each.institution == institution))


def _form(link: str, record: Record) -> str | None:
    return next((a.name for a in photographers_of(record) if person_link(a) == link), None)


def _years(record: Record, person: Person) -> list[int]:
    """The years of its motif date. "20th century" says nothing of the years outside a life."""
    date = record.motif_date
    days = (date.earliest, date.latest) if date else ()
    years = [int(day[:4]) for day in days if day and day[:4].isdigit()]
    return [year for year in years if int(person.born or 0) <= year <= int(person.died or 9999)]
