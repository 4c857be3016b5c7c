"""What a reader could not know, and what people have answered.

A reader in doubt does the cautious thing, and leaves a `Notice` in the record. It leaves the same
notice when it follows an answer, since that tells which records the answer touches. `topic_of`
says which notices are questions, and each kind's `Asker` says how they can be answered.
"""

import re
from collections.abc import Iterator, Sequence
from hashlib import blake2b
from typing import Literal, get_args

import msgspec

from transforms.errors import TransformError
from transforms.profile.model import Notice

Kind = Literal["hold", "wording", "column", "term", "date", "place", "person"]
KINDS: tuple[Kind, ...] = get_args(Kind)  # Stored marks depend on this order.
MARK_BYTES = 6

DAY_ORDER = "order"  # What a date question is about when its subject is a column.
_WORD = re.compile(r"\w+")
_NOT_TERMS = ("place", "rights.scope")  # Their unknown values have no concept to choose.


class Topic(msgspec.Struct, frozen=True, gc=False):
    """What a question asks about, in whichever source."""

    kind: Kind
    subject: str  # The header or value as written.
    about: str = ""  # Tells equal subjects apart: for a term, its list, such as "role".

    @property
    def key(self) -> str:
        """The same whatever the case, spaces, final full stop, or order of a person's names."""
        if self.kind == "person" and "://" not in self.subject:
            return f"person::{' '.join(sorted(_WORD.findall(self.subject.casefold())))}"
        return f"{self.kind}:{self.about}:{' '.join(self.subject.casefold().split()).rstrip('.')}"

    @property
    def names_column(self) -> bool:
        """Whether the subject is a header or an element's name, and not a value."""
        return self.kind == "column" or self.about == DAY_ORDER

    @property
    def mark(self) -> bytes:
        """The key in a few bytes that quote nothing: the kind's number, and a hash."""
        hashed = blake2b(self.key.encode(), digest_size=MARK_BYTES - 1).digest()
        return bytes([KINDS.index(self.kind)]) + hashed


class Answer(msgspec.Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    kind: Kind
    subject: str
    value: str
    about: str = ""

    @property
    def topic(self) -> Topic:
        return Topic(self.kind, self.subject, self.about)


class Answers(msgspec.Struct, frozen=True):
    """The answers that hold for one source, by their topics' keys."""

    by_key: dict[str, Answer] = {}

    @classmethod
    def of(cls, *answers: Answer) -> "Answers":
        """Of two answers on one topic, the later holds."""
        return cls({each.topic.key: each for each in answers})

    def __iter__(self) -> Iterator[Answer]:
        return iter(self.by_key.values())

    def get(self, topic: Topic) -> str | None:
        answer = self.by_key.get(topic.key) if self.by_key else None
        return answer.value if answer else None

    def to(self, notice: Notice) -> str | None:
        """The answer to the question that this notice raises."""
        topic = topic_of(notice) if self.by_key else None
        return self.get(topic) if topic else None

    def of_kind(self, kind: Kind) -> list[Answer]:
        return [each for each in self if each.kind == kind]


class Proposal(msgspec.Struct, frozen=True, omit_defaults=True):
    value: str  # A valid answer.
    reason: str  # A code, which the console puts into words.
    detail: str = ""  # What the reason names, such as the similar word. Not translated.
    label: str = ""  # For a value that says nothing to a person, such as a place's number.


class Question(msgspec.Struct, omit_defaults=True):
    """A question that no single record shows, as the one who finds it reports it."""

    topic: Topic
    records: int  # How many it touches, parts included.
    examples: tuple[str, ...] = ()  # The local ids of a few of them.
    proposals: tuple[Proposal, ...] = ()  # The best first.


class InvalidAnswerError(TransformError):
    pass


class Asker:
    """How the questions of one kind can be answered."""

    def choices(self, topic: Topic) -> Sequence[str]:
        """Every valid answer, for a menu. None are listed where the answer is free text."""
        return ()

    def accept(self, topic: Topic, value: str) -> str:
        """The answer as it is to be kept. Raises InvalidAnswerError, which names the valid ones."""
        if value not in (choices := self.choices(topic)):
            raise InvalidAnswerError(f"{value!r} is not one of {', '.join(choices)}.")
        return value

    def propose(self, topic: Topic, values: Sequence[str]) -> Sequence[Proposal]:
        """The likely answers, the best first. `values` are a sample of a column's.

        The list that is shown has each answer once, and only the first few.
        """
        return ()

    def reaches_empty_cells(self, topic: Topic, value: str | None) -> bool:
        """Whether this answer, or having none, also bears on records that do not raise it."""
        return False


def topic_of(notice: Notice) -> Topic | None:
    """The question that a notice raises, if any. Wordings are asked about from `Record.access`."""
    code, field, value = notice.code, notice.field or "", notice.value
    if code in ("unmapped_field", "guessed_field") and field:
        return Topic("column", field)
    if code == "day_order" and field:
        return Topic("date", field, DAY_ORDER)
    if code == "unreadable_date" and value:
        return Topic("date", value)
    if code in ("unknown_term", "doubtful_value") and value and field not in _NOT_TERMS:
        return Topic("term", value, field)
    return None
