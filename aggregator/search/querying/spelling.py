"""Another spelling for a search that found nothing.

Candidates are read from records that are public now. The index's own word list would not do:
it keeps a withdrawn record's words until the next merge.
"""

import re
from collections import Counter
from difflib import SequenceMatcher

from tantivy import Query

from aggregator.search.analysis.text import words
from aggregator.search.indexing.document import words_in
from aggregator.search.indexing.schema import SCHEMA, WORD_FIELDS
from aggregator.search.indexing.snapshot import Snapshot, any_of
from aggregator.search.querying.matching import Matcher
from aggregator.search.querying.syntax import Term, parse
from aggregator.store.feed import Feed

_MOST_MISTAKES = 3
_SHORTEST = 3
_LONG_ENOUGH_FOR_TWO = 6
_SAMPLE = 30


def respelt(text: str, snapshot: Snapshot, matcher: Matcher, feed: Feed) -> str | None:
    typed = {word for terms in parse(text).required for term in terms for word in _whole(term)}
    unknown = [word for word in typed if not snapshot.count(matcher.query(word) or any_of([]))]
    if not 0 < len(unknown) <= _MOST_MISTAKES:
        return None
    better = {word: found for word in unknown if (found := _nearest(word, snapshot, feed))}
    if not better:
        return None
    return re.sub(r"[^\W_]+", lambda word: better.get("".join(words(word[0])), word[0]), text)


def _whole(term: Term) -> list[str]:
    complete = term.words[:-1] if term.prefix else term.words
    return [word for word in complete if word.isalpha() and len(word) >= _SHORTEST]


def _nearest(word: str, snapshot: Snapshot, feed: Feed) -> str | None:
    for edits in (1, 2) if len(word) >= _LONG_ENOUGH_FOR_TWO else (1,):
        near = any_of([Query.fuzzy_term_query(SCHEMA, field, word, edits) for field in WORD_FIELDS])
        entries = feed.get_many(snapshot.first(near, _SAMPLE)).values()
        seen = Counter(w for entry in entries if not entry.deleted for w in words_in(entry.record))
        candidates = [
            (count, SequenceMatcher(None, word, folded).ratio(), written)
            for written, count in seen.items()
            if (folded := "".join(words(written))) != word and _within(word, folded, edits)
        ]
        if candidates:
            return max(candidates)[2]
    return None


def _within(one: str, other: str, edits: int) -> bool:
    """Whether so many letters added, dropped, changed or swapped make one word the other."""
    if abs(len(one) - len(other)) > edits:
        return False
    while one and other and one[0] == other[0]:
        one, other = one[1:], other[1:]
    if not (one and other):
        return True
    rests = [(one[1:], other), (one, other[1:]), (one[1:], other[1:])]
    if one[:2] == other[1::-1]:
        rests.append((one[2:], other[2:]))
    return edits > 0 and any(_within(*rest, edits - 1) for rest in rests)
