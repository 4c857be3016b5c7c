"""The topics that a record raises, in the short form that is stored beside it."""

from functools import lru_cache

from transforms.options import MappingOptions
from transforms.profile.model import Access, Notice, Record
from transforms.questions import Topic, topic_of

UNDERSTOOD = 0x80  # In a mark's first byte: a wording that asks nothing, but may be overruled.
# No question. It marks the records that wait for a date of release, however many the dates are.
AWAITING_RELEASE = Topic("wording", "", about="release")

_MOST = 400  # For one record. PostgreSQL indexes no more than about 2,700 bytes.


def take_topics(record: Record, options: MappingOptions) -> bytes | None:
    """The marks of its topics. The record loses the notices that have been answered."""
    if not (record.warnings or record.access):
        return None
    marks = set(filter(None, map(_mark_of_notice, record.warnings)))
    for each in record.access:
        if each.wording:
            marks.add(_mark_of_wording(each.wording, _is_unclear(each, options)))
        if each.until and each.reading != "open":
            marks.add(_understood(AWAITING_RELEASE.mark))
    if options.answers.by_key:
        record.warnings = tuple(n for n in record.warnings if options.answers.to(n) is None)
    return b"".join(sorted(marks)[:_MOST]) or None


def plain(mark: bytes) -> bytes:
    """As `Topic.mark` gives it."""
    return bytes([mark[0] & ~UNDERSTOOD]) + mark[1:]


def _is_unclear(access: Access, options: MappingOptions) -> bool:
    return access.reading == "unclear" or (
        access.wording in options.tolerated and not access.settled
    )


@lru_cache(maxsize=4096)
def _mark_of_notice(notice: Notice) -> bytes | None:
    topic = topic_of(notice)
    return topic.mark if topic else None


@lru_cache(maxsize=1024)
def _mark_of_wording(wording: str, unclear: bool) -> bytes:
    mark = Topic("wording", wording).mark
    return mark if unclear else _understood(mark)


def _understood(mark: bytes) -> bytes:
    return bytes([mark[0] | UNDERSTOOD]) + mark[1:]
