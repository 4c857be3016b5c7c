"""Photographers who may be somebody else: another in the index, or one in an authority file."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import partial
from math import inf
from typing import NamedTuple

from tantivy import Query

from aggregator.people.authorities import Register
from aggregator.people.names import LIKENESSES, Life, blocks_of, likeness, spoken
from aggregator.search.analysis.facet_values import number_of
from aggregator.search.analysis.people import PERSON, Form
from aggregator.search.indexing.snapshot import Snapshot
from transforms.identities import plain_uri
from transforms.questions import Proposal, Topic

_MOST_FORMS = 50_000
_MOST_COMPARED = 2_000  # Of one source's forms, the commonest.
_MOST_IN_A_BLOCK = 300
_MOST_PROPOSALS = 5


class _Match(NamedTuple):
    """The lowest is the best."""

    likeness: int  # Its place among LIKENESSES.
    shares_no_year: bool
    fewer_records: float  # Their number, negated. An authority's entry comes before any.
    proposal: Proposal


def doubtful_forms(
    among: Query, snapshot: Snapshot, register: Register, most: int
) -> dict[Topic, list[Proposal]]:
    """Of two names that are alike, the lesser is asked about: the shorter, or else the rarer."""
    blocks, counts = snapshot.remembered("all forms", partial(_all_forms, snapshot))
    doubtful: dict[str, tuple[Topic, list[Proposal]]] = {}
    for form in list(_forms(among, snapshot))[:_MOST_COMPARED]:
        if not form.uri and form.identity != form.key:
            continue  # It has its answer.
        others = {other for key in _blocks(form) for other in blocks.get(key, ())}
        matches = [*_in_index(form, others, counts), *_in_files(form, register)]
        best: dict[int, Proposal] = {}
        for *_, proposal in sorted(matches, key=lambda each: (each[:3], each.proposal.value)):
            best.setdefault(number_of("photographer", proposal.value), proposal)
        if best:
            topic = Topic("person", form.identity if form.uri else form.name)
            doubtful.setdefault(topic.key, (topic, list(best.values())[:_MOST_PROPOSALS]))
        if len(doubtful) == most:
            break
    return dict(doubtful.values())


def _forms(among: Query, snapshot: Snapshot) -> dict[Form, int]:
    listed = snapshot.searcher.terms_with_prefix("links", PERSON, among, _MOST_FORMS)
    return {Form.read(link): count for link, count in listed if count}


def _all_forms(snapshot: Snapshot) -> tuple[dict[str, list[Form]], Counter[int]]:
    """The forms in each block, and the records of each person."""
    blocks: defaultdict[str, list[Form]] = defaultdict(list)
    counts = Counter[int]()
    for form, count in _forms(Query.all_query(), snapshot).items():
        counts[form.number] += count
        for key in _blocks(form):
            if len(blocks[key]) < _MOST_IN_A_BLOCK:
                blocks[key].append(form)
    return blocks, counts


def _readings(form: Form) -> set[tuple[str, ...]]:
    """All its words, and the name without what stands in brackets or after a second comma."""
    return {tuple(form.key.split()), spoken(form.name)}


def _blocks(form: Form) -> set[str]:
    return {key for reading in _readings(form) for key in blocks_of(reading)}


def _likeness(form: Form, names: Iterable[tuple[str, ...]]) -> str | None:
    found = (likeness(one, other) for other in names for one in _readings(form))
    return min(filter(None, found), key=LIKENESSES.index, default=None)


def _in_index(form: Form, others: set[Form], counts: Counter[int]) -> Iterator[_Match]:
    for other in others:
        if other.number == form.number or not form.life.allows(other.life):
            continue
        if not (why := _likeness(form, _readings(other))):
            continue
        if form.uri and (why != "same_name" or _host(form.uri) == _host(other.uri)):
            continue  # An authority that has two entries means two people.
        if _standing(other, why, counts) > _standing(form, why, counts):
            is_named = other.identity == other.key
            fits = number_of("photographer", other.name) == other.number
            value = other.name if is_named and fits else other.identity
            dated = _share_years(form.life, other.life)
            proposal = Proposal(value, why, other.name, _label(other.name, other.life, value))
            yield _Match(LIKENESSES.index(why), not dated, -counts[other.number], proposal)


def _standing(form: Form, why: str, counts: Counter[int]) -> tuple[bool, bool, int, int, int]:
    """Of two names, the one that stands higher is proposed for the other."""
    spelt_out = sum(len(word) for word in spoken(form.name) if len(word) > 1)
    bare = -len(form.key)  # Without a holder or a word such as Atelier.
    form_of_name = {"other_spelling": 0, "same_name": bare, "name_within": bare}.get(why, spelt_out)
    is_answer = form.identity != form.key
    return bool(form.uri), is_answer, form_of_name, counts[form.number], form.number


def _in_files(form: Form, register: Register) -> Iterator[_Match]:
    if form.uri:
        for person in register.with_uri(form.uri):
            if plain_uri(value := person.uris[0]) != form.uri:
                label = _label(person.names[0], person.life, value)
                yield _Match(0, False, -inf, Proposal(value, "authority_link", "", label))
        return
    for person in register.like(form.key):
        why = _likeness(form, map(spoken, person.names))
        if why and form.life.allows(person.life):
            value, dated = (*person.uris, person.names[0])[0], _share_years(form.life, person.life)
            reason = "authority_name_and_years" if dated else "authority_name"
            label = _label(person.names[0], person.life, value)
            proposal = Proposal(value, reason, person.names[0], label)
            yield _Match(LIKENESSES.index(why), not dated, -inf, proposal)


def _share_years(one: Life, other: Life) -> bool:
    return any(own and theirs for own, theirs in zip(one, other, strict=True))


def _host(uri: str | None) -> str:
    return (uri or "//").split("/")[2]


def _label(name: str, life: Life, value: str) -> str:
    dated = f"{name} ({life})" if any(life) else name
    return f"{dated}, {value}" if plain_uri(value) else dated if value == name else value
