"""Rule 1: whether two records are the same picture, where no identifier says so."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from enum import Enum, IntEnum

import msgspec
from msgspec.structs import replace

from transforms.likeness import Portrait, whole_mark

_MOST_COMPARED = 300  # With one newcomer, under any one key.


class Verdict(IntEnum):
    DIFFERENT = 0
    MAYBE = 1
    SAME = 2


class Meeting(Enum):
    """How the two records come to be compared."""

    REPLACING = "one went as the other came"
    RETURNING = "one went in an earlier run"
    TOGETHER = "the source offers both"
    ELSEWHERE = "they are in two sources"


DIFFERENT, MAYBE, SAME = Verdict
REPLACING, RETURNING, TOGETHER, ELSEWHERE = Meeting


class Evidence(msgspec.Struct, frozen=True, gc=False):
    """True: they agree. False: they differ. None: one lacks it, or several records share it."""

    link: bool | None
    number: bool | None
    words: bool | None
    details: bool | None
    place: bool | None
    institution: bool | None
    against: bool  # Another photographer or date.
    unnumbered: bool

    def merit(self) -> list[int]:
        ranked = (self.link, self.words, self.number, self.place, self.details)
        return [{True: 2, None: 1, False: 0}[each] for each in ranked]


def identity(
    one: Portrait,
    other: Portrait,
    meeting: Meeting,
    shared: Container[int] = (),
    protected: bool = False,
) -> Verdict:
    """`shared` has the links and titles that several pictures have.

    If one of them is `protected`, less is needed for a maybe.
    """
    seen = evidence(one, other, shared)
    replacing, both_offered = meeting is REPLACING, meeting in (TOGETHER, ELSEWHERE)
    if both_offered and one.is_item != other.is_item:
        return DIFFERENT
    if seen.link:
        agreeing = not seen.against and (replacing or seen.words is not False)
        return SAME if seen.number or agreeing else MAYBE
    if seen.institution is False:
        return DIFFERENT
    if seen.number:
        return _by_number(seen, meeting)
    if both_offered:
        told_apart = seen.against or False in (seen.number, seen.link)
        near = seen.details or (seen.unnumbered and seen.place and meeting is TOGETHER)
        return MAYBE if seen.words and near and not told_apart else DIFFERENT
    in_place = seen.unnumbered and bool(seen.place)
    if seen.words and not seen.against:
        return _by_words(seen, replacing, in_place, generic=one.title in shared)
    if protected and in_place and (seen.words or _alike(one, other)):
        return MAYBE
    retitled = in_place and replacing and not seen.against and seen.link is None
    return MAYBE if protected and retitled else DIFFERENT


def _by_number(seen: Evidence, meeting: Meeting) -> Verdict:
    if seen.words is False and seen.link is False:
        return DIFFERENT
    if meeting is REPLACING and (seen.words or not (seen.against or seen.place is False)):
        return SAME
    if meeting is ELSEWHERE and not seen.institution:  # Every museum has a number 12.
        return MAYBE if seen.words and not seen.against else DIFFERENT
    if meeting is not ELSEWHERE and seen.place is False and not (seen.words and seen.details):
        return DIFFERENT  # "Folder 1, Portraits" recurs in every series.
    return MAYBE if seen.against or False in (seen.words, seen.link) else SAME


def _by_words(seen: Evidence, replacing: bool, in_place: bool, generic: bool) -> Verdict:
    """A `generic` title, such as "Portrait", needs something more."""
    if generic and seen.link is False:
        return DIFFERENT
    if in_place:
        return SAME
    if generic and not seen.details:
        return MAYBE if replacing else DIFFERENT
    return SAME if replacing and (seen.number, seen.link) != (False, False) else MAYBE


def evidence(one: Portrait, other: Portrait, shared: Container[int] = ()) -> Evidence:
    unnumbered = bool(one.letters or other.letters) and not (one.number or other.number)
    place = one.whole == other.whole if unnumbered else _agree(one.whole, other.whole)
    details, words = _agree(one.details, other.details), _agree(one.title, other.title)
    if not (one.title or other.title):
        words = details or None
    if unnumbered and place and (_agree(one.rest, other.rest) or _near_equal(one, other)):
        words = True
    number = _agree(one.number, other.number)
    if number is None and _agree(one.name, other.name):
        number = True
    years = one.years and other.years and (*one.years, *other.years)
    apart = bool(years and (years[1] < years[2] or years[3] < years[0]))
    return Evidence(
        link=_link(one, other, shared),
        number=number,
        words=words,
        details=details,
        place=place,
        institution=_agree(one.institution, other.institution),
        against=apart or _overlap(one.makers, other.makers) is False,
        unnumbered=unnumbered,
    )


def _agree(mine: int, theirs: int) -> bool | None:
    return mine == theirs if mine and theirs else None


def _overlap(mine: Sequence[int], theirs: Sequence[int]) -> bool | None:
    return not set(mine).isdisjoint(theirs) if mine and theirs else None


def _link(one: Portrait, other: Portrait, shared: Container[int]) -> bool | None:
    if one.is_item != other.is_item:  # A series often shows the picture of one of its parts.
        return None
    images = _overlap(*([at for at in each.images if at not in shared] for each in (one, other)))
    if images is False and _overlap(one.files, other.files):  # The server may have moved.
        images = None
    if images is None and one.page not in shared and _agree(one.page, other.page):
        return True
    return images


def _letter_counts(one: Portrait, other: Portrait) -> tuple[int, int, int]:
    """The pairs of letters that both titles have, and all those of the shorter and the longer."""
    mine, theirs = int.from_bytes(one.letters), int.from_bytes(other.letters)
    fewer, more = sorted((mine.bit_count(), theirs.bit_count()))
    return (mine & theirs).bit_count(), fewer, more


def _near_equal(one: Portrait, other: Portrait) -> bool:
    """A letter has been mended, or words have been added. Another figure is no slip."""
    both, fewer, more = _letter_counts(one, other)
    if not (
        fewer and (set(one.figures) <= set(other.figures) or set(one.figures) > set(other.figures))
    ):
        return False
    return both == fewer or (fewer - both <= max(2, fewer // 16) and 4 * both >= fewer + more)


def _alike(one: Portrait, other: Portrait) -> bool:
    """Half their letters agree. Release 0.2 kept none, so its titles may be like any."""
    both, fewer, more = _letter_counts(one, other)
    return not (one.letters and other.letters) or 4 * both >= fewer + more


class Party(msgspec.Struct, frozen=True, gc=False):
    """A record that went or came."""

    portrait: Portrait
    name: str  # What the source calls it, and so what its parts name.
    meeting: Meeting = REPLACING
    protected: bool = False


class Pairing:
    """Passes ids from what went to what came, where each is the other's only best match.

    `same` then has the local id that went, and `maybe` those that it may be, by the one that came.
    """

    def __init__(
        self,
        went: Mapping[str, Party],
        came: Mapping[str, Party],
        shared: Container[int] = (),
        rehoused: Iterable[tuple[int, int]] = (),
    ) -> None:
        """`rehoused` has the new and the old whole of each part that has kept its identifier."""
        self.same: dict[str, str] = {}
        self.maybe: dict[str, list[str]] = {}
        self._went, self._came, self._shared = dict(went), dict(came), shared
        self._moves = Counter(rehoused)
        self._parts = Counter([each.portrait.whole for each in went.values()])
        self._parts.update(old for _, old in self._moves.elements())
        self._places: dict[int, int] = {}  # The earlier mark of each whole that has a new name.
        for by_place in (False, True):  # Equal words and links first: they leave few to compare.
            while self._pair(self._wholes_by_their_parts()) or self._pair(self._best(by_place)):
                pass

    def _pair(self, pairs: Mapping[str, str]) -> bool:
        for new_id, old_id in pairs.items():
            new, old = self._came.pop(new_id), self._went.pop(old_id)
            self.same[new_id] = old_id
            self._places[whole_mark(new.name)] = whole_mark(old.name)
            self._moves[new.portrait.whole, old.portrait.whole] += 1
        return bool(pairs)

    def _wholes_by_their_parts(self) -> dict[str, str]:
        """An unnumbered whole that went is the one that most of its parts now name."""
        moved = {n: o for (n, o), count in self._moves.items() if 2 * count > self._parts[o]}
        self._places = {new: old for new, old in moved.items() if new and old} | self._places
        went, came = (
            {whole_mark(each.name): id for id, each in side.items() if not each.portrait.number}
            for side in (self._went, self._came)
        )
        return {came[n]: went[o] for n, o in moved.items() if n in came and o in went}

    def _best(self, by_place: bool) -> dict[str, str]:
        went = {id: each.portrait for id, each in self._went.items()}
        came = {
            id: replace(it := each.portrait, whole=self._places.get(it.whole, it.whole))
            for id, each in self._came.items()
        }
        twin_of = dict(_twins(came)), dict(_twins(went))
        holders = defaultdict(list)
        for id in sorted(went, key=lambda id: not self._went[id].protected):
            for key in _keys(went[id], twin_of[1][id], by_place):
                holders[key].append(id)
        offers: list[defaultdict[str, list[tuple[list[int], str]]]] = [
            defaultdict(list) for _ in "ab"
        ]
        self.maybe = {}
        for new_id, new in came.items():
            keys = _keys(new, twin_of[0][new_id], by_place)
            for old_id in {id for key in keys for id in holders[key][:_MOST_COMPARED]}:
                old = self._went[old_id]
                verdict = identity(new, old.portrait, old.meeting, self._shared, old.protected)
                if verdict:
                    self.maybe.setdefault(new_id, []).append(old_id)
                if verdict is SAME:
                    twins = twin_of[0][new_id] == twin_of[1][old_id] and not old.protected
                    merit = [*evidence(new, old.portrait, self._shared).merit(), twins]
                    offers[0][new_id].append((merit, old_id))
                    offers[1][old_id].append((merit, new_id))
        chosen = {new_id: _only_best(each) for new_id, each in offers[0].items()}
        return {
            new: old for new, old in chosen.items() if old and _only_best(offers[1][old]) == new
        }


def _twins(side: Mapping[str, Portrait]) -> Iterator[tuple[str, object]]:
    """Of records that nothing tells apart, the first that came is the first that went."""
    groups = defaultdict(list)
    for id, each in side.items():
        groups[replace(each, name=0)].append(id)
    for look, ids in groups.items():
        yield from ((id, (look, number, len(ids))) for number, id in enumerate(ids))


def _keys(portrait: Portrait, twin: object, by_place: bool) -> list[object]:
    place = [("in", portrait.whole)] if by_place and not portrait.number else []
    return [*portrait.marks(), twin, *place]


def _only_best(offers: list[tuple[list[int], str]]) -> str | None:
    best, *others = sorted(offers, reverse=True)
    return None if others and others[0][0] == best[0] else best[1]
