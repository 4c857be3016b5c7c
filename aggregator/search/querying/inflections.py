"""The index's words that have a typed one's stem, in the language of their record."""

from typing import NamedTuple

from aggregator.search.analysis import written
from aggregator.search.analysis.text import LANGUAGES, stem
from aggregator.search.indexing.schema import FORM_FIELDS
from aggregator.search.indexing.snapshot import Snapshot
from aggregator.search.language.related import RelatedWords
from aggregator.search.querying.forms import in_languages
from aggregator.search.querying.usage import usage_of

_MOST = 40  # For one stem in one field.
_TELLING = 8  # Letters. Industry and industrial share so many, but not university and universe.


class Inflection(NamedTuple):
    word: str  # As written, in lower case.
    terms: tuple[tuple[str, str], ...]  # Each with its field.
    unless: tuple[str, ...]  # The terms of the records in which the word is a name.


def inflections_of(typed: str, snapshot: Snapshot, related: RelatedWords) -> list[Inflection]:
    """`typed` is as written, in lower case. It is among them if some record has it."""
    return snapshot.remembered(("inflections", typed), lambda: _find(typed, snapshot, related))


def _find(typed: str, snapshot: Snapshot, related: RelatedWords) -> list[Inflection]:
    plain = written.folded(typed)
    found: dict[str, list[tuple[str, str]]] = {}
    own = usage_of(typed, snapshot, related)
    languages = related.languages_of(typed) & _stemmed_languages(snapshot)
    if own.is_thing:  # The English togs are no form of the Norwegian tog.
        languages &= own.own_languages
    for language in sorted(languages):
        if not (root := stem(plain, language)):
            continue
        for field in FORM_FIELDS:
            listed = snapshot.searcher.terms_with_prefix(field, f"{root}:", limit=_MOST)
            for term, _ in listed:
                word = term.rpartition(":")[2]
                if word == plain != typed and own.needs_accents:
                    continue
                is_sure = written.folded(word) == plain or len(root.partition(":")[2]) >= _TELLING
                if is_sure or related.may_be_form(word, typed, language):
                    found.setdefault(word, []).append((field, term))
    inflections = []
    for word, terms in found.items():
        usage = usage_of(word, snapshot, related)
        if written.folded(word) == plain:
            inflections.append(Inflection(word, tuple(terms), ()))
        elif not (own.languages and usage.is_name):  # Sandar is at most a variant of sand.
            inflections.append(Inflection(word, tuple(terms), usage.name_terms_as_variant))
    return inflections


def _stemmed_languages(snapshot: Snapshot) -> set[str]:
    def find() -> set[str]:
        return {"en", *(code for code in LANGUAGES if in_languages([code], snapshot))}

    return snapshot.remembered("stemmed languages", find)
