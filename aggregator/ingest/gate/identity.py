"""Rule 1: whether two records are the same picture, where no identifier says so."""

from collections.abc import Container, Sequence
from enum import IntEnum
from typing import Literal, NamedTuple

from transforms.likeness import Portrait

# How they come to be compared: one went as the other came, or went in an earlier run; or one
# source offers both; or they are in two sources.
Meeting = Literal["replacing", "returning", "together", "elsewhere"]


class Verdict(IntEnum):
    DIFFERENT = 0
    MAYBE = 1
    SAME = 2


DIFFERENT, MAYBE, SAME = Verdict
SLIGHTLY, PLAINLY = 1, 2
_CORRECTED_YEARS = 5


class Evidence(NamedTuple):
    """True: they agree. False: they differ. None: one lacks it, or several pictures share it."""

    link: bool | None
    words: bool | None
    number: bool | None
    whole: bool | None
    details: bool | None
    institution: bool | None
    against: int  # How far another photographer or date speaks against it.
    unnumbered_there: bool  # Neither has a number, and they are in the same whole.

    def merit(self) -> list[int]:
        return [{True: 2, None: 1, False: 0}[each] for each in self[:5]]


def identity(
    one: Portrait,
    other: Portrait,
    meeting: Meeting,
    shared: Container[int] = (),
    protected: bool = False,
) -> Verdict:
    """`shared` is what several pictures have. A `protected` other is sooner a maybe."""
    seen, replacing = evidence(one, other, shared), meeting == "replacing"
    both_offered, worded = meeting in ("together", "elsewhere"), seen.words and not seen.against
    if both_offered and one.is_item != other.is_item:
        return DIFFERENT
    if seen.link:
        unopposed = not seen.against and (replacing or seen.words is not False)
        return SAME if seen.number or unopposed else MAYBE
    if seen.institution is False or (seen.words is False and seen.link is False):
        return DIFFERENT
    if seen.number:
        return _by_number(seen, meeting)
    if both_offered:
        near = seen.details or (seen.unnumbered_there and meeting == "together")
        return MAYBE if worded and near and False not in (seen.number, seen.link) else DIFFERENT
    # A title that has been edited is known in its place, at once. Later only a mended letter is.
    edited = seen.unnumbered_there and (seen.words or (replacing and _retitled(one, other, shared)))
    corrected = replacing and seen.against == SLIGHTLY and one.title not in shared
    if worded or (edited and (corrected or not seen.against)):
        return _by_words(seen, replacing, generic=one.title in shared)
    return MAYBE if protected and _may_be(one, other, seen, replacing, shared) else DIFFERENT


def _may_be(
    one: Portrait, protected: Portrait, seen: Evidence, replacing: bool, shared: Container[int]
) -> bool:
    """Whether a few small edits, or a new title in its old place, could make it this record."""
    correctable = seen.against < PLAINLY
    if correctable and one.title not in shared and (seen.words or _mended(one, protected)):
        return True
    if protected.number or one.whole != protected.whole or not (one.letters or protected.letters):
        return False
    alike = _half_alike(one, protected) or _retitled(one, protected, shared)
    return (replacing and correctable) or (alike and not one.number)


def _by_number(seen: Evidence, meeting: Meeting) -> Verdict:
    if meeting == "replacing" and (seen.words or not (seen.against or seen.whole is False)):
        return SAME
    if meeting == "elsewhere" and not seen.institution:  # Every museum has a number 12.
        return MAYBE if seen.words and not seen.against else DIFFERENT
    if meeting != "elsewhere" and seen.whole is False and not (seen.words and seen.details):
        return DIFFERENT  # "Folder 1, Portraits" recurs in every series.
    return MAYBE if seen.against or False in (seen.words, seen.link) else SAME


def _by_words(seen: Evidence, replacing: bool, generic: bool) -> Verdict:
    """A `generic` title, such as "Portrait", needs something more."""
    if generic and seen.link is False:
        return DIFFERENT
    if generic and not (seen.details or seen.unnumbered_there):
        return MAYBE if replacing else DIFFERENT
    return (
        SAME
        if seen.unnumbered_there or (replacing and (seen.number, seen.link) != (False, False))
        else MAYBE
    )


def evidence(one: Portrait, other: Portrait, shared: Container[int] = ()) -> Evidence:
    unnumbered = bool(one.letters or other.letters) and not (one.number or other.number)
    there = unnumbered and one.whole == other.whole
    details, number = _agree(one.details, other.details), _agree(one.number, other.number)
    words = (there and _mended(one, other)) or _agree(one.title, other.title)
    return Evidence(
        link=_link(one, other, shared) if one.is_item == other.is_item else None,
        words=words if one.title or other.title else words or details or None,
        number=_agree(one.name, other.name) or None if number is None else number,
        whole=there or _agree(one.whole, other.whole),
        details=details,
        institution=_agree(one.institution, other.institution),
        against=_against(one, other),
        unnumbered_there=there,
    )


def _against(one: Portrait, other: Portrait) -> int:
    """A few years, or a part of a name, may be a correction."""
    first, second = sorted((one.years, other.years)) if one.years and other.years else ((0, 0),) * 2
    some, most = sorted((set(one.makers), set(other.makers)), key=len)
    if second[0] - first[1] > _CORRECTED_YEARS or (some and some.isdisjoint(most)):
        return PLAINLY
    return SLIGHTLY if second[0] > first[1] or not some <= most else 0


def _agree(mine: int, theirs: int) -> bool | None:
    return mine == theirs if mine and theirs else None


def _overlap(mine: Sequence[int], theirs: Sequence[int]) -> bool | None:
    return not set(mine).isdisjoint(theirs) if mine and theirs else None


def _link(one: Portrait, other: Portrait, shared: Container[int]) -> bool | None:
    images = _overlap(*([at for at in each.images if at not in shared] for each in (one, other)))
    if images is False and _overlap(one.files, other.files):  # The server may have moved.
        images = None
    return (
        images
        if images is not None
        else (one.page not in shared and _agree(one.page, other.page)) or None
    )


def _letters(one: Portrait, other: Portrait) -> tuple[int, ...]:
    """The pairs of letters that both titles have, and all those of the shorter and the longer."""
    mine, theirs = int.from_bytes(one.letters), int.from_bytes(other.letters)
    return (mine & theirs).bit_count(), *sorted((mine.bit_count(), theirs.bit_count()))


def _half_alike(one: Portrait, other: Portrait) -> bool:
    """Release 0.2 kept no letters, so its titles may be like any."""
    both, fewer, more = _letters(one, other)
    return not (one.letters and other.letters) or 4 * both >= fewer + more


def _mended(one: Portrait, other: Portrait) -> bool:
    """Whether the titles differ by a letter. Another figure is no slip."""
    both, fewer, more = _letters(one, other)
    few = more - both <= max(2, fewer // 16) and 4 * both >= fewer + more
    return bool(fewer) and few and one.figures == other.figures


def _retitled(one: Portrait, other: Portrait, shared: Container[int]) -> bool:
    """Whether one title only adds words to the other, or all but the title is the same."""
    both, fewer, _ = _letters(one, other)
    some, most = sorted((set(one.figures), set(other.figures)), key=len)
    rest_agrees = one.remainder not in shared and _agree(one.remainder, other.remainder)
    return bool(rest_agrees or (0 < fewer == both and some <= most))
