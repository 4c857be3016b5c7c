"""Which forms of photographers' names are one person. Not for showing, since the index may lag.

One URI is one person, and two are two. Forms without a URI are one person if they have the same
words, or an answer says so, and their years agree. They join a URI if it alone has their name.
"""

from typing import NamedTuple

from tantivy import Query

from aggregator.people.names import Life
from aggregator.search.analysis.facet_values import number_of
from aggregator.search.analysis.people import Form, form_prefix, people_among
from aggregator.search.indexing.snapshot import Snapshot, one_of, term

_MOST_FORMS = 200


class Identity(NamedTuple):
    forms: tuple[Form, ...]  # The commonest first.

    @property
    def life(self) -> Life:
        born = next((form.life.born for form in self.forms if form.life.born), "")
        return Life(born, next((form.life.died for form in self.forms if form.life.died), ""))

    @property
    def query(self) -> Query:
        return one_of("links", (form.term() for form in self.forms))


def identities_of(value: str, snapshot: Snapshot) -> list[Identity]:
    """The people whom a name or a URI has been used for."""
    number = number_of("photographer", value)
    counted = dict.fromkeys(
        joined_number(form.number, snapshot) for form in _filed(number, snapshot)
    )
    return [identity for each in counted for identity in counted_under(each, snapshot)]


def counted_under(number: int, snapshot: Snapshot) -> list[Identity]:
    """The person with this URI, or the namesakes who have this name and no URI."""
    forms = [form for form in _filed(number, snapshot) if form.number == number]
    if forms and forms[0].uri:
        for name in dict.fromkeys(number_of("photographer", form.key) for form in forms):
            if joined_number(name, snapshot) == number:
                forms += [form for form in _filed(name, snapshot) if form.number == name]
        return [Identity(tuple(forms))]
    people = people_among(form.life for form in forms).values()
    return [Identity(tuple(form for form in forms if form.life in lives)) for lives in people]


def joined_number(number: int, snapshot: Snapshot) -> int:
    """For a name that has been given one URI and one life, the number of that URI."""
    forms = _filed(number, snapshot)
    uris = {form.number for form in forms if form.uri}
    if len(uris) == 1 and len(people_among(form.life for form in forms)) == 1:
        return uris.pop()
    return number


def _filed(number: int, snapshot: Snapshot) -> list[Form]:
    def find() -> list[Form]:
        listed = snapshot.searcher.terms_with_prefix(
            "links", form_prefix(number), limit=_MOST_FORMS
        )
        return [Form.read(link) for link, _ in listed if snapshot.first(term("links", link), 1)]

    return snapshot.remembered(("forms", number), find)
