"""A public record as the index takes it. This runs for every record of every harvest."""

import re
from functools import lru_cache
from typing import NamedTuple

import msgspec

from aggregator.places.records import Locator
from aggregator.search.analysis.bulk import analyse
from aggregator.search.analysis.facet_values import number_of, stated
from aggregator.search.analysis.links import identifiers_of, links_of
from aggregator.search.analysis.names import person_terms, place_name_terms
from aggregator.search.analysis.positions import indexed
from aggregator.search.analysis.short_codes import short_number
from aggregator.search.analysis.text import stemming_language, words, written_words
from aggregator.search.analysis.whereabouts import Whereabouts, whereabouts_of
from aggregator.search.analysis.written import UNDECLARED, language_term, place_terms
from aggregator.search.analysis.years import dating
from aggregator.search.indexing.schema import SEQ_BITS, Kind
from aggregator.store.feed import Entry
from transforms.profile.model import Record, Subject
from transforms.vocabulary.licences import reuse

# Scores are multiplied by log2(2 + bonus): a picture outranks a somewhat better match without one.
_PICTURE_BONUS = 0.8
_DIGITS = re.compile("[0-9]+")
_encode = msgspec.json.Encoder().encode


class Texts(NamedTuple):
    """What a record can be found by, besides its titles, subjects and numbers."""

    names: list[str]  # Never stemmed: Hansen is not a form of Hans.
    prose: list[str]


def texts_of(record: Record) -> Texts:
    names = [place.name for place in record.places if place.name]
    prose = [record.description, *record.notes, record.work_type_term, record.level_term]
    for agent in (*record.agents, *record.depicted):
        names += _both_orders(agent.name)
        if agent.same_as and "://" not in agent.same_as:
            names += _both_orders(agent.same_as)
        prose.append(agent.comment)
    prose += [classification.code for classification in record.classifications]
    for copy in record.copies:
        prose += (copy.technique, copy.support, copy.colour, copy.technical_note, copy.number)
    for work in record.related_works:
        prose += (work.title, work.creator, work.identifier)
    if date := record.motif_date:
        prose += (date.text or date.edtf, date.comment)
    if record.view:
        prose += (record.view.description, record.view.type)
    prose += (*record.part_of, record.institution)
    return Texts(names, [text for text in prose if text])


def words_in(record: Record) -> set[str]:
    """As written, in lower case. Its numbers are left out."""
    names, prose = texts_of(record)
    texts = [title.text for title in record.titles] + [each.text for each in record.subjects]
    return set(written_words(" ".join([*texts, *names, *prose])))


@lru_cache(maxsize=2_000)
def _both_orders(name: str) -> tuple[str, ...]:
    """Names both ways round, so that one in quotes is found however it was written."""
    family, comma, rest = name.partition(",")
    if comma:
        return name, f"{rest.partition(',')[0]} {family}"
    given, _, family = name.rpartition(" ")
    return (name, f"{family} {given}") if given else (name,)


@lru_cache(maxsize=10_000)
def _kind_term(
    source: str,
    sector: str,
    institution: str | None,
    level: str,
    work_type: str | None,
    rights: str | None,
    pictured: bool,
) -> str:
    reusable, has_image = reuse(rights) or "", "true" if pictured else "false"
    return Kind(
        source, sector, institution or "", level, work_type or "", reusable, has_image
    ).term()


def _number_words(identifier: str) -> str:
    """Identifiers' words. An address gives only its path, since every record has its host."""
    if "://" in identifier:
        identifier = identifier.partition("://")[2].partition("/")[2]
    return " ".join(words(identifier))


def _shelf(record: Record) -> str:
    """Orders numbers as people do: 2 before 10."""
    number = (record.identifier or record.title or "").lower()[:200]
    return f"{_DIGITS.sub(_sortable, number)} {record.id}"


def _sortable(digits: re.Match[str]) -> str:
    number = digits[0].lstrip("0")
    return f"{len(number):02}{number}"


@lru_cache(maxsize=8_000)
def _name_words(name: str) -> tuple[str, str]:
    exact, other = analyse([name], None)
    return " ".join(exact), other.strip()


@lru_cache(maxsize=256)
def _declared(code: str | None) -> str:
    return language_term(stemming_language(code) if code and code != UNDECLARED else UNDECLARED)


def _word_fields(record: Record) -> dict[str, object]:
    language = stemming_language(record.language)
    title, title_forms = [], []
    for each in record.titles:
        spoken = stemming_language(each.language) if each.language else language
        exact, other = analyse([each.text], spoken)
        title += exact
        title_forms.append(f"{other} {_declared(each.language)}" if each.language else other)
    texts = texts_of(record)
    own = [subject for subject in record.subjects if not subject.inherited_from]
    text, forms = analyse(texts.prose, language)
    analysed = list(map(_name_words, texts.names))
    names = [exact for exact, _ in analysed]
    if own:
        subjects, subject_forms = _subject_words(own, language)
        names += subjects
        title_forms.append(subject_forms)
    names += map(_number_words, identifiers_of(record))
    others = [*(other for _, other in analysed if other), *_name_terms(record)]
    fields: dict[str, object] = {
        "title": title,
        "title_forms": title_forms,
        "names": names,
        "text": text,
        "forms": " ".join([forms, *others, _declared(record.language)]),
    }
    if inherited := [subject for subject in record.subjects if subject.inherited_from]:
        fields["inherited"], fields["inherited_forms"] = _subject_words(inherited, language)
    return fields


def _name_terms(record: Record) -> list[str]:
    agents = (*record.agents, *record.depicted)
    terms = [person_terms(e.name) for e in agents if e.kind != "organisation" and not e.unknown]
    for place in record.places:
        if place.name and not place.unknown:
            terms += (place_name_terms(place.name), place_terms(place.name))
    return terms


def _subject_words(subjects: list[Subject], language: str) -> tuple[list[str], str]:
    """As `analyse` gives them. A subject may have a language of its own."""
    exact, forms = analyse([subject.text for subject in subjects], language)
    for subject in subjects:
        if subject.language and (own := stemming_language(subject.language)) != language:
            forms += f" {analyse([subject.text], own)[1]} {_declared(subject.language)}"
    return exact, forms


def documents_of(
    entries: list[Entry], marks: dict[str, bool | None], locator: Locator
) -> list[str]:
    """Index documents as JSON, which tantivy reads faster than Python objects.

    Each step is taken for all entries before the next, as in transforms/stages.py.
    """
    records = [entry.record for entry in entries]
    documents = list(map(_word_fields, records))
    for fields, record in zip(documents, records, strict=True):
        _add_terms(fields, record)
    for fields, record in zip(documents, records, strict=True):
        found = whereabouts_of(record, locator)
        fields["links"] = links_of(record) + found.links
        _add_places(fields, found)
    for fields, record, entry in zip(documents, records, entries, strict=True):
        fields |= _filters_and_orders(record, entry, marks.get(entry.id))
    return [_encode(fields).decode() for fields in documents]


def _add_terms(fields: dict[str, object], record: Record) -> None:
    for facet in ("photographer", "subject"):
        if texts := stated(record, facet):
            fields[facet] = {number_of(facet, text) for text in texts}
    fields["technique"], fields["techniques"] = _techniques(*stated(record, "technique"))
    if record.parent:
        fields["parent"] = record.parent
        fields["shelf"] = _shelf(record)


@lru_cache(maxsize=1_000)
def _techniques(*concepts: str) -> tuple[list[int], str]:
    numbers = sorted({number_of("technique", concept) for concept in concepts})
    return numbers, " ".join(map(str, numbers))


def _add_places(fields: dict[str, object], found: Whereabouts) -> None:
    if found.values:
        fields["place"] = {number_of("place", text) for text in found.values}
    if found.points:
        terms = dict(indexed(point, found.exact) for point in found.points)
        fields["point"], fields["cell"] = list(terms), set(terms.values())


def _filters_and_orders(record: Record, entry: Entry, mark: bool | None) -> dict[str, object]:
    seq, dated = entry.seq, dating(record.motif_date)
    pictured = any("://" in image.url for image in record.images) if mark is None else mark
    return {
        "id": entry.id,
        "short": short_number(entry.id),
        "kind": _kind_term(
            entry.source,
            entry.sector,
            record.institution,
            entry.level,
            record.work_type,
            record.rights.uri if record.rights else None,
            pictured,
        ),
        "first_year": dated.first_year,
        "last_year": dated.last_year,
        "decades": dated.decades,
        "bonus": _PICTURE_BONUS if pictured else 0.0,
        "rank": (not pictured) << SEQ_BITS | seq,
        "oldest": dated.oldest << SEQ_BITS | seq,
        "latest": dated.latest << SEQ_BITS | seq,
        "newest": ~(entry.created << 32 | seq % 2**32) % 2**64,
    }
