"""The questions of which place and which person a name means.

No single record shows them, so they are read from the search index, and are about public records.
"""

from collections import Counter, defaultdict
from collections.abc import Collection
from functools import partial

from tantivy import Query

from aggregator.home import Home
from aggregator.packing import digest
from aggregator.people.authorities import Register
from aggregator.places.proposals import place_proposals
from aggregator.places.spots import Spot, full_name
from aggregator.places.weighing import KNOWN
from aggregator.search.analysis.people import topic_link
from aggregator.search.analysis.whereabouts import OPEN, SETTLED, Mention
from aggregator.search.indexing.homes import mentions
from aggregator.search.indexing.snapshot import Snapshot, all_of, one_of, term
from aggregator.search.querying.person_proposals import doubtful_forms
from aggregator.search.querying.persons import identities_of
from aggregator.sources.model import Source
from aggregator.store import records
from aggregator.store.feed import local_id_of
from transforms.identities import has_topic, plain_uri
from transforms.questions import Asker, InvalidAnswerError, Question, Topic

MOST_QUESTIONS = 200  # Of each kind, from one source. More come as these are answered.

_EXAMPLES = 3
_LONGEST_ANSWER = 300
_USUAL_NAMES = 20


def asked(home: Home, source: str) -> list[Question]:
    """A source's open questions of both kinds, the weightiest of each first."""
    home.index.catch_up()
    people = partial(_people, source, home.people.register())
    return home.index.look(partial(_places, source)) + home.index.look(people)


def touched(home: Home, source: Source, topic: Topic, limit: int | None) -> list[int]:
    """The keys of the records that an answer changes, or has changed. Withheld ones too."""

    def find(snapshot: Snapshot) -> list[str]:
        having = all_of([_of(source.name, snapshot), _on(topic, source.name, snapshot)])
        return _local_ids(having, limit or snapshot.count(having), snapshot)

    home.index.catch_up()
    public = home.index.look(find)
    with home.store.database.reading() as connection:
        keys = {row.pk for row in records.by_local_id(connection, source.pk, public).values()}
        if limit is None or len(keys) < limit:
            others = records.not_in_feed(connection, source.pk)
            keys.update(row.pk for row in others if has_topic(row.record, topic))
    return sorted(keys)[:limit]


def doubted(
    home: Home, source: str, topics: Collection[Topic], limit: int
) -> tuple[int, list[str]]:
    """How many records raise any of these open questions, and the local ids of the first."""

    def find(snapshot: Snapshot) -> tuple[int, list[str]]:
        keys = {each.key for each in topics}
        named = mentions(snapshot.searcher, source, OPEN, limit=MOST_QUESTIONS)
        links = [each.term() for each, _ in named if Topic("place", each.name).key in keys]
        links += [topic_link(each) for each in topics if each.kind == "person"]
        having = all_of([_of(source, snapshot), one_of("links", links)])
        return snapshot.count(having), _local_ids(having, limit, snapshot)

    return home.index.look(find)


def edition(home: Home) -> int:
    """Changes when any source's questions may: with the loaded files, and with a new source."""
    sources = home.index.look(lambda snapshot: sorted({k.source for k in snapshot.kinds.values()}))
    return digest(repr((home.places.version(), home.people.files.all(), sources)).encode())


class IdentityAsker(Asker):
    def __init__(self, home: Home) -> None:
        self._home = home

    def accept(self, topic: Topic, value: str) -> str:
        value = " ".join(value.split())
        if len(value) > _LONGEST_ANSWER:
            raise InvalidAnswerError(f"An answer may have {_LONGEST_ANSWER} characters at most.")
        return self._place(topic, value) if topic.kind == "place" else self._person(topic, value)

    def _place(self, topic: Topic, value: str) -> str:
        locator = self._home.places.locator()
        try:
            found = locator.answered(topic.subject, value)
        except ValueError as error:
            raise InvalidAnswerError(f"{value!r} is not a latitude and a longitude.") from error
        # The question's own words may stand before the town, as in "Storgata, Bodø".
        if found and all(part.casefold() in topic.subject.casefold() for part in found.rest):
            return value
        meant = "; ".join(each.value for each in place_proposals(value, frozenset(), locator))
        raise InvalidAnswerError(
            f"{value!r} is not a known place, or could be several. Give a place with its region or "
            f"country, such as {meant or 'Bodø, Norway'}, or coordinates such as 67.28, 14.38."
        )

    def _person(self, topic: Topic, value: str) -> str:
        if plain_uri(value):
            return value
        if plain_uri(topic.subject):
            raise InvalidAnswerError("Give the other URI of this person, with http or https.")
        self._home.index.catch_up()
        known = self._home.index.look(partial(identities_of, value))
        if known or self._home.people.register().named(value):
            return value
        raise InvalidAnswerError(
            f"No photographer or authority file has the name {value!r}. Give one of the "
            "proposals, another photographer's name, or an authority's URI with http or https."
        )


def _places(source: str, snapshot: Snapshot) -> list[Question]:
    alike: defaultdict[str, dict[Mention, int]] = defaultdict(dict)
    for mention, count in mentions(snapshot.searcher, source, OPEN, limit=MOST_QUESTIONS):
        alike[Topic("place", mention.name).key][mention] = count
    locator, questions = snapshot.locator, []
    usual = _usual_town(source, snapshot) if alike else None
    for counts in alike.values():
        _, _, language, name = next(iter(counts))
        examples = _local_ids(one_of("links", map(Mention.term, counts)), _EXAMPLES, snapshot)
        proposals = place_proposals(name, locator.home_of(source, language), locator, usual)
        topic = Topic("place", name)
        questions.append(Question(topic, sum(counts.values()), tuple(examples), tuple(proposals)))
    return questions


def _usual_town(source: str, snapshot: Snapshot) -> str | None:
    """The city that has most of the source's placed records. Its unknown names may be streets."""
    locator, towns = snapshot.locator, Counter[tuple[Spot, ...]]()
    for mention, count in mentions(snapshot.searcher, source, SETTLED, limit=_USUAL_NAMES):
        found = locator.alone(mention.name, locator.home_of(source, mention.language))
        if found and found.centre and found.centre.point:
            towns[tuple(locator.at(found.centre.point))] += count  # A borough counts for its city.
    usual = next((spots for spots, count in towns.items() if 2 * count > towns.total()), ())
    return full_name(usual) if usual and usual[0].point and usual[0].population >= KNOWN else None


def _people(source: str, register: Register, snapshot: Snapshot) -> list[Question]:
    theirs = _of(source, snapshot)
    questions = []
    for topic, proposals in doubtful_forms(theirs, snapshot, register, MOST_QUESTIONS).items():
        having = all_of([theirs, term("links", topic_link(topic))])
        examples = tuple(_local_ids(having, _EXAMPLES, snapshot))
        questions.append(Question(topic, snapshot.count(having), examples, tuple(proposals)))
    return questions


def _of(source: str, snapshot: Snapshot) -> Query:
    return snapshot.of_kinds(lambda kind: kind.source == source)


def _on(topic: Topic, source: str, snapshot: Snapshot) -> Query:
    if topic.kind == "person":
        return term("links", topic_link(topic))
    named = (each for each, _ in mentions(snapshot.searcher, source))
    return one_of("links", (m.term() for m in named if Topic("place", m.name).key == topic.key))


def _local_ids(query: Query, limit: int, snapshot: Snapshot) -> list[str]:
    return [local_id_of(id) for id in snapshot.first(query, limit)] if limit else []
