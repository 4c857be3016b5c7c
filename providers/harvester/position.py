"""How far a harvest has come. Written out, it is a page's checkpoint."""

from contextlib import suppress

import msgspec

from oai.datestamps import format_datestamp, parse_datestamp

OVERLAP_SECONDS = 15 * 60  # A record may be stamped some time before it can be listed.

_WIDEST_ZONE = 12 * 3600


class Position(msgspec.Struct, omit_defaults=True):
    part: int = 0  # Which of the sets.
    token: str = ""
    detour: bool = False  # The token is one of ListIdentifiers.
    listed: int = 0  # Different records in this set's list so far.
    size: int = 0  # The largest completeListSize given for it.
    earlier: int = 0  # Records in the sets before it.
    began: str | None = None  # The first responseDate.
    in_doubt: bool = False  # Some list may have lacked records.
    had_records: bool = False  # This set's list did, before it was started again.
    repeated: bool = False  # One of its tokens has been sent twice.
    varied: bool = False  # Its token has been seen to change.
    by_set: int = 0  # If the repository lists only by set, a checksum of its sets.

    def checkpoint(self) -> str:
        return msgspec.json.encode(self).decode()

    def rewind(self, detour: bool = False) -> None:
        self.had_records |= self.listed > 0
        self.token, self.detour, self.listed, self.size = "", detour, 0, 0
        self.repeated = self.varied = False

    @property
    def may_have_skipped(self) -> bool:
        """With a token that never changes, the server keeps the place, and each try moves it."""
        return self.repeated and not self.varied and not 0 < self.size == self.listed

    def next_part(self) -> None:
        self.part, self.earlier = self.part + 1, self.earlier + self.listed
        self.rewind()
        self.had_records = False

    def next_from(self) -> str | None:
        """None keeps the previous one, so that what a doubtful list lacked is asked for again."""
        if self.began is None or self.in_doubt:
            return None
        return _before(self.began, OVERLAP_SECONDS)


def read_position(checkpoint: str | None) -> Position:
    with suppress(msgspec.DecodeError):
        return msgspec.json.decode(checkpoint or "{}", type=Position)
    return Position()


def as_day(since: str) -> str:
    """A repository that counts in days often does so in its own time zone."""
    return _before(since, _WIDEST_ZONE)[:10] if "T" in since else since


def _before(datestamp: str, seconds: int) -> str:
    return format_datestamp(max(parse_datestamp(datestamp)[0] - seconds, 0))
