"""Reading a query as a whole: which words are names, which belong together, which are fillers."""

from collections.abc import Callable, Iterator

from aggregator.search.analysis.text import written_words
from aggregator.search.analysis.written import written_term
from aggregator.search.indexing.snapshot import Snapshot, any_of
from aggregator.search.language.fillers import fillers_among, is_linking
from aggregator.search.language.related import RelatedWords
from aggregator.search.querying.concepts import LONGEST_NAME, ConceptWords
from aggregator.search.querying.filters import in_area
from aggregator.search.querying.full_names import FullNames
from aggregator.search.querying.syntax import Parsed, Term, parse, with_reading
from aggregator.search.querying.usage import Usage, usage_of
from aggregator.search.results import OtherReading

MOST_READ = 10  # Terms of one query that are looked into. The rest are taken as typed.

Required = list[list[Term]]


class QueryReader:
    """Gives each term its `reading`. The query's own capitals make no difference."""

    def __init__(self, snapshot: Snapshot, related: RelatedWords, concepts: ConceptWords) -> None:
        self._snapshot, self._related, self._concepts = snapshot, related, concepts
        self.full_names = FullNames(snapshot, related)

    def read(self, text: str) -> Parsed:
        return self._snapshot.remembered(("read", text), lambda: self._read(parse(text)))

    def usage(self, typed: Term) -> Usage:
        return usage_of("".join(written_words(typed.text)), self._snapshot, self._related)

    def _read(self, parsed: Parsed) -> Parsed:
        required = self._grouped(parsed.required)
        plain = [each.text.lower() if _is_open(each, *more) else "" for each, *more in required]
        for place in fillers_among(plain):
            required[place] = [required[place][0]._replace(reading="filler")]
        terms = [each for choices in (*required, parsed.excluded) for each in choices]
        unread = list(dict.fromkeys(each for each in terms if _is_open(each)))
        read = {each: self.alone(each) for each in unread[:MOST_READ]}
        read |= {each: each._replace(quoted=True) for each in unread[MOST_READ:]}
        return Parsed(
            [[read.get(each, each) for each in choices] for choices in required],
            [read.get(each, each) for each in parsed.excluded],
        )

    def alone(self, typed: Term) -> Term:
        """With the reading that is likelier when no other word says anything."""
        if typed.words[1:] or not typed.words[0].isalpha():
            return typed._replace(reading="word")
        is_name = self.usage(typed).is_name and not self._concepts.named(typed)
        return typed._replace(reading="name" if is_name else "word")

    def _grouped(self, required: Required) -> Required:
        """From the left, the longest run that is one thing or one name is read together."""
        grouped: Required = []
        start = 0
        while start < len(required):
            terms, length = self._group_at(required, start) if start < MOST_READ else ([], 1)
            grouped += [[each] for each in terms] or [required[start]]
            start += length
        return grouped

    def _group_at(self, required: Required, start: int) -> tuple[list[Term], int]:
        """What to put in place of so many terms. Nothing, if the one here stands alone."""
        for run in reversed(list(runs_from(required, start))):
            if all(map(_is_open, run)) and (terms := self._together(run)):
                return terms, len(run)
        # A.B.Wilse is typed as one.
        return self._person(required[start]) if _is_open(*required[start]) else [], 1

    def _together(self, run: list[Term]) -> list[Term]:
        whole = joined(run)
        if self._related.is_one_thing(written_words(whole.text)):
            return [whole._replace(reading="word")]
        if self._is_place(whole):
            return _as_names(run)
        return self._person(run)

    def _is_place(self, whole: Term) -> bool:
        area = in_area(whole.text, self._snapshot)
        return bool(area and self._snapshot.first(any_of(area), 1))

    def _person(self, run: list[Term]) -> list[Term]:
        """One term if some record has this person. Else the words are names all the same."""
        whole = joined(run)
        if self.full_names.parts(whole) is None:
            return []
        if self._snapshot.first(self.full_names.query(whole), 1):
            return [whole._replace(reading="person")]
        return _as_names(run) if run[1:] else []


def other_readings(
    text: str, reader: QueryReader, is_public: Callable[[tuple[str, ...]], bool]
) -> list[OtherReading]:
    """For each word that is both, the query that reads it the other way.

    `is_public` says whether a public record has one of some terms. Nothing is told of others.
    """
    found = []
    for typed in dict.fromkeys(each for choices in reader.read(text).required for each in choices):
        if typed.words[1:] or typed.quoted or typed.prefix:
            continue
        usage = reader.usage(typed)
        if typed.reading == "name" and usage.languages:
            other = "word"
            as_written = (written_term(usage.word),)
            is_used = usage.is_form_of_thing or (usage.lower > 0 and is_public(as_written))
        else:
            other = "name"
            names = usage.name_terms if typed.reading == "word" else ()
            is_used = bool(names) and is_public(names)
        if is_used:
            found.append(OtherReading(typed.text, other, with_reading(text, typed.text, other)))
    return found


def runs_from(required: Required, start: int) -> Iterator[list[Term]]:
    """The runs of terms without OR between them that begin here, the shortest first."""
    for end in range(start + 2, min(start + LONGEST_NAME, len(required)) + 1):
        if any(len(choices) > 1 for choices in required[start:end]):
            return
        yield [each for (each,) in required[start:end]]


def joined(run: list[Term]) -> Term:
    words = tuple(word for each in run for word in each.words)
    quoted = any(each.quoted for each in run)
    return Term(" ".join(each.text for each in run), words, quoted, run[-1].prefix)


def _is_open(typed: Term, *alternatives: Term) -> bool:
    """Whether it is left to us how to read it."""
    return not (alternatives or typed.quoted or typed.prefix or typed.reading)


def _as_names(run: list[Term]) -> list[Term]:
    return [
        each._replace(reading="filler" if is_linking(each.text.lower()) else "part of name")
        for each in run[:-1]
    ] + [run[-1]._replace(reading="part of name")]
