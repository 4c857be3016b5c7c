"""Terms that are matched whole: a record's numbers, and the records and works that it names."""

import re

from aggregator.search.analysis.facet_values import number_of
from aggregator.search.analysis.headings import heading_of
from aggregator.search.analysis.people import person_links
from aggregator.search.analysis.text import words
from transforms.profile.model import Record, RelatedWork, Subject

TOP_LEVEL = "top"

_LONGEST = 300
_SIGNATURE = re.compile(r"[^\W\d_][^\W_]{1,11}[:./\-_ ]+(?=\S)")
_PICTURED = ("depicts", "reproduces")


def plain(identifier: str) -> str:
    return " ".join(identifier.lower().split())[:_LONGEST]


def unsigned(identifier: str) -> str:
    """Without the institution's signature: hok:kk:f for NB:HOK:KK:F."""
    text = plain(identifier)
    signature = _SIGNATURE.match(text)
    return text[signature.end() :] if signature else text


def identifiers_of(record: Record) -> tuple[str, ...]:
    others = record.other_identifiers
    return (record.identifier, *others) if record.identifier else others


def number_link(identifier: str) -> str:
    return f"n {plain(identifier)}"


def concept_link(kind: str, concept: str) -> str:
    return f"v {kind} {concept}"


def heading_link(text: str) -> str:
    """The term for a whole subdivided heading, which is counted only under its parts."""
    return f"h {number_of('subject', text)}"


def inherited_link(subject: str) -> str:
    """The term for a subject that a record has only from a whole."""
    return f"a {number_of('subject', subject)}"


def _inherited_links(subjects: tuple[Subject, ...]) -> set[str]:
    own: set[str] = set()
    inherited: set[str] = set()
    for subject in subjects:
        texts = (subject.text, *heading_of(subject.text).topics)
        (inherited if subject.inherited_from else own).update(map(inherited_link, texts))
    return inherited - own


def original_link(source: str | None, identifier: str) -> str:
    """The term that finds the reproductions of the record with this identifier."""
    return f"o {source} {plain(identifier)}"


def work_links(source: str | None, work: RelatedWork) -> list[str]:
    """The terms that find pictures of a work: across sources only by address or maker."""
    if work.relation not in _PICTURED:
        return []
    found = []
    if work.uri:
        found.append(f"w {work.uri.split('://')[-1].rstrip('/')[:_LONGEST]}")
    if work.identifier:
        found.append(f"i {source} {plain(work.identifier)}")
    if not found and work.title and (title := " ".join(words(work.title))[:_LONGEST]):
        maker = " ".join(sorted(words(work.creator or "")))[:_LONGEST]
        found.append(f"t {title}|{maker}" if maker else f"s {source} {title}")
    return found


def originals_of(record: Record) -> list[str]:
    """What the record reproduces. A copy that names another of the record's copies is not that."""
    named = [copy.copy_of for copy in record.copies]
    named += [work.identifier for work in record.related_works if work.relation == "reproduces"]
    return [name for name in named if name and all(name != c.number for c in record.copies)]


def links_of(record: Record) -> list[str]:
    found = [number_link(identifier) for identifier in identifiers_of(record)]
    if not record.parent and record.level in ("collection", "series"):
        found.append(TOP_LEVEL)
    found += person_links(record)
    for subject in record.subjects:
        if heading_of(subject.text).topics != (subject.text,):
            found.append(heading_link(subject.text))
    if any(subject.inherited_from for subject in record.subjects):
        found += _inherited_links(record.subjects)
    for copy in record.copies:
        found += [concept_link("support", concept) for concept in copy.support_concepts]
        found += [concept_link("colour", concept) for concept in copy.colour_concepts]
    for work in record.related_works:
        found += work_links(record.source, work)
    if record.copies or record.related_works:
        found += [original_link(record.source, name) for name in originals_of(record)]
    return found
