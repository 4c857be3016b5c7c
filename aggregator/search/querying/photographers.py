"""Who the photographers are. Every name, place and institution is read from a public record."""

from collections import Counter
from functools import partial

from tantivy import Query

from aggregator.search.analysis.facet_values import number_of, photographers_of
from aggregator.search.analysis.people import PERSON, Form, form_of
from aggregator.search.analysis.text import words
from aggregator.search.analysis.whereabouts import values_of
from aggregator.search.indexing.snapshot import Snapshot, all_of, any_of, one_of, term
from aggregator.search.query import MAX_LENGTH
from aggregator.search.querying.facets import counts_of
from aggregator.search.querying.persons import Identity, counted_under, identities_of, joined_number
from aggregator.search.querying.public_records import PublicRecords
from aggregator.search.results import FacetValue, Person, Work
from transforms.profile.model import Record

LISTED = 120
_MOST_INSTITUTIONS = 50
_MOST_NAMES = 50_000
_MOST_WORDS = 6
_ENDS = 20  # Records tried for the first and the last year.


class Photographers:
    def __init__(self, snapshot: Snapshot, public: PublicRecords) -> None:
        self.snapshot, self._public = snapshot, public

    def named(self, value: str) -> list[Person]:
        """The people of this name or URI, by birth. Records that could be of several come last."""
        found = identities_of(value, self.snapshot)
        public = (Identity(tuple(filter(self._is_public, each.forms))) for each in found)
        people = [self._person(each) for each in public if each.forms]
        return sorted(people, key=lambda each: (not (each.born or each.died), each.born))

    def _person(self, identity: Identity) -> Person:
        forms = identity.forms
        bare = [form for form in forms if not form.uri]
        return Person(
            tuple(dict.fromkeys(form.name for form in sorted(forms, key=_is_answered))),
            *identity.life,
            count=self.snapshot.count(identity.query),
            links=tuple(map(Form.term, forms)),
            uri=next((form.identity for form in forms if form.uri), None),
            confirmed_name=next((form.identity for form in bare if _is_answered(form)), None),
            undated=any(not any(form.life) and not _is_answered(form) for form in bare),
        )

    def work_of(self, person: Person) -> Work:
        snapshot, theirs = self.snapshot, one_of("links", person.links)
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
        names = self.snapshot.remembered("photographers", self._names)
        found: dict[int, FacetValue] = {}
        for form in (form for name, form in names if all(f" {word}" in name for word in typed)):
            number = joined_number(form.number, self.snapshot)
            if number not in found and self._is_public(form):
                people = counted_under(number, self.snapshot)
                count = self.snapshot.count(any_of([person.query for person in people]))
                is_named = _is_answered(form) and not form.uri
                found[number] = FacetValue(
                    form.identity, form.identity if is_named else form.name, count
                )
            if len(found) == LISTED:
                break
        return list(found.values())

    def _names(self) -> list[tuple[str, Form]]:
        """Each form of a name, with its words. The commonest first."""
        listed = self.snapshot.searcher.terms_with_prefix("links", PERSON, limit=_MOST_NAMES)
        forms = dict.fromkeys(Form.read(link) for link, _ in listed)
        return [(f" {' '.join(words(form.name))}", form) for form in forms]

    def _is_public(self, form: Form) -> bool:
        def has_it(record: Record) -> bool:
            return form in map(form_of, photographers_of(record))

        return bool(self._public.reading(term("links", form.term()), has_it))

    def _label(self, facet: str, number: int, theirs: Query) -> str | None:
        having = all_of([theirs, term(facet, number)])
        found = self._public.reading(having, partial(self._stated, facet, number))
        return found[1] if found else None

    def _stated(self, facet: str, number: int, record: Record) -> tuple[str, str] | None:
        values = values_of(record, facet, self.snapshot.locator).items()
        return next((value for value in values if number_of(facet, value[0]) == number), None)

    def _holds(self, institution: str, theirs: Query) -> bool:
        held = all_of([theirs, self.snapshot.of_kinds(lambda k: k.institution == institution)])
        return bool(self._public.reading(held, lambda each: each.institution == institution))


def _is_answered(form: Form) -> bool:
    return not form.uri and form.identity != form.key


def _years(record: Record, person: Person) -> list[int]:
    """The years of its motif date. "20th century" says nothing of the years outside a life."""
    date = record.motif_date
    days = (date.earliest, date.latest) if date else ()
    years = [int(day[:4]) for day in days if day and day[:4].isdigit()]
    return [year for year in years if int(person.born or 0) <= year <= int(person.died or 9999)]
