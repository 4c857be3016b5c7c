"""The topics that a record raises, in the short form that is stored beside it."""

from collections.abc import Iterator
from functools import lru_cache

from transforms.profile.model import Notice, Record
from transforms.questions import Answers, Topic, topic_of

_MOST = 400  # For one record. PostgreSQL indexes no more than about 2,700 bytes.


def topics_in(record: Record) -> Iterator[Topic]:
    """Also the wordings that were understood, since a person may overrule their reading."""
    yield from (Topic("wording", each.wording) for each in record.access if each.wording)
    yield from filter(None, map(topic_of, record.warnings))


def take_topics(record: Record, answers: Answers) -> bytes | None:
    """The marks of its topics. The record loses the notices that have been answered."""
    if not (record.warnings or record.access):
        return None
    marks = set(filter(None, map(_mark_of_notice, record.warnings)))
    marks.update(_mark_of_wording(each.wording) for each in record.access if each.wording)
    if answers.by_key:
        record.warnings = tuple(each for each in record.warnings if answers.to(each) is None)
    return b"".join(sorted(marks)[:_MOST]) or None


@lru_cache(maxsize=4096)
def _mark_of_notice(notice: Notice) -> bytes | None:
    topic = topic_of(notice)
    return topic.mark if topic else None


@lru_cache(maxsize=1024)
def _mark_of_wording(wording: str) -> bytes:
    return Topic("wording", wording).mark
