"""What can be answered about a term, a doubtful value or a date, and what is likely."""

import re
from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches

from transforms.dates import read_date
from transforms.formats.common.terms import event_terms
from transforms.normalise.checks import DOUBTED
from transforms.normalise.lexicon import Lexicon
from transforms.normalise.shapes import shape_of
from transforms.options import MappingOptions
from transforms.questions import Asker, InvalidAnswerError, Proposal, Topic
from transforms.vocabulary import load_vocabulary
from transforms.vocabulary.folding import fold

_MOST_ALIKE = 10
_ALIKE = 0.65
_SHORTEST_WITHIN = 4
_FIELDS_FOR_A_VALUE = (
    *("note", "admin_note", "description", "subject", "classification", "other_identifier"),
    *("motif_date", "place", "technical_note"),
)
_LIKELY_FIELDS = {"date": "motif_date", "position": "place", "town": "place"}
_SHORT_YEAR = re.compile(r"(.*?)[-./' ]*(?<!\d)(\d\d)")
_YEAR = re.compile(r"(?<!\d)(?:1[5-9]|20)\d\d(?!\d)")


class TermAsker(Asker):
    """A term's answer is one of our concepts. A doubtful value's is the field it belongs in."""

    def __init__(self, options: MappingOptions) -> None:
        self._lexicon = Lexicon(load_vocabulary(options.vocabulary), options.language)

    def choices(self, topic: Topic) -> Sequence[str]:
        if topic.about.startswith(DOUBTED):
            return tuple(dict.fromkeys((*_FIELDS_FOR_A_VALUE, topic.about.removeprefix(DOUBTED))))
        if topic.about == "event":
            return tuple(event_terms())
        return self._lexicon.vocabulary.concepts(topic.about)

    def propose(self, topic: Topic, values: Sequence[str]) -> Sequence[Proposal]:
        if topic.about.startswith(DOUBTED):
            return list(self._fields(topic))
        return list(_by_likeness(fold(topic.subject), self._wordings(topic)))

    def _fields(self, topic: Topic) -> Iterator[Proposal]:
        if likely := _LIKELY_FIELDS.get(shape_of(topic.subject, self._lexicon) or ""):
            yield Proposal(likely, "has_the_form")
        yield Proposal("note", "keep_as_note")
        yield Proposal(topic.about.removeprefix(DOUBTED), "as_catalogued")

    def _wordings(self, topic: Topic) -> Mapping[str, str]:
        if topic.about == "event":
            return {fold(term): kind for kind, terms in event_terms().items() for term in terms}
        return self._lexicon.vocabulary.wordings(topic.about) if self.choices(topic) else {}


def _by_likeness(term: str, wordings: Mapping[str, str]) -> Iterator[Proposal]:
    """Known words within the term, the longest first, and then those that are spelt alike."""
    within = [each for each in wordings if len(each) >= _SHORTEST_WITHIN and each in term]
    for wording in sorted(within, key=len, reverse=True):
        yield Proposal(wordings[wording], "named_within", wording)
    for wording in get_close_matches(term, wordings, _MOST_ALIKE, _ALIKE):
        yield Proposal(wordings[wording], "similar_word", wording)


class DateAsker(Asker):
    """The answer is any date that can be read. It is kept in EDTF, which is read in one way."""

    def __init__(self, options: MappingOptions) -> None:
        self._language = options.language

    def accept(self, topic: Topic, value: str) -> str:
        date = read_date(value.strip(), self._language)
        if date.unknown:
            return "unknown"
        if not date.edtf:
            raise InvalidAnswerError(
                f"{value!r} is not a date. Give one such as 1932, 1932-05-17, 1930/1935, "
                "ca. 1930, before 1940 or unknown."
            )
        return date.edtf

    def propose(self, topic: Topic, values: Sequence[str]) -> Sequence[Proposal]:
        years = list(dict.fromkeys(_YEAR.findall(topic.subject)))
        if not years:
            return [*self._in_each_century(topic.subject), Proposal("unknown", "no_date_named")]
        spans = [f"{min(years)}/{max(years)}"] if len(years) > 1 else []
        named = ", ".join(years)
        dates = [*sorted(years)[:1], *spans, *sorted(years)[1:]]
        return [Proposal(each, "years_named", named) for each in dates]

    def _in_each_century(self, text: str) -> Iterator[Proposal]:
        """Spreadsheets write "26-mars-36" and "avr.-25". The last two figures are the year."""
        if short := _SHORT_YEAR.fullmatch(text):
            for century in ("19", "18", "20"):
                whole = f"{short[1].replace('-', ' ')} {century}{short[2]}".strip()
                if edtf := read_date(whole, self._language).edtf:
                    yield Proposal(edtf, "century_assumed", century + short[2])
