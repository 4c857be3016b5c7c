"""Rule 1 for whole lists: an id passes on where each record is the other's only best match."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Mapping
from typing import NamedTuple

from msgspec.structs import replace

from aggregator.ingest.gate.identity import SAME, Meeting, evidence, identity
from transforms.likeness import Portrait, whole_mark

_MOST_COMPARED = 300  # With one newcomer, under any one key.


class Party(NamedTuple):
    """A record that went or came."""

    portrait: Portrait
    name: str  # What the source calls it, and so what its parts name.
    meeting: Meeting = "replacing"
    protected: bool = False


class Pairing:
    """By the local id that came, `same` has the one that went, and `maybe` those that it may be."""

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
        self._turns = _turns(came), _turns(went)
        self._places = _renamed_wholes(went, came, rehoused)
        # Equal words and links first: they leave few to compare by their place.
        while pairs := self._best(by_place=False) or self._best(by_place=True) or self._wholes():
            for new_id, old_id in pairs.items():
                new, old = self._came.pop(new_id), self._went.pop(old_id)
                self._places[whole_mark(new.name)] = whole_mark(old.name)
            self.same |= pairs

    def _wholes(self) -> dict[str, str]:
        """Unnumbered wholes that are known by their parts alone."""
        went, came = (
            {whole_mark(each.name): id for id, each in side.items() if not each.portrait.number}
            for side in (self._went, self._came)
        )
        return {came[n]: went[o] for n, o in self._places.items() if n in came and o in went}

    def _best(self, by_place: bool) -> dict[str, str]:
        holders = defaultdict(list)
        for id, old in sorted(self._went.items(), key=lambda each: not each[1].protected):
            for key in _keys(old.portrait, by_place, old.protected and not old.portrait.number):
                holders[key].append(id)
        offers = defaultdict(list)
        self.maybe = {}
        for new_id, (new, name, *_) in self._came.items():
            new = replace(new, whole=self._places.get(new.whole, new.whole))
            near = {
                id for key in _keys(new, by_place, True) for id in holders[key][:_MOST_COMPARED]
            }
            for id in near | ({name} & self._went.keys()):
                look, _, meeting, protected = self._went[id]
                if id == name:  # It is called again what that id was made from.
                    look = replace(look, number=new.number)
                if verdict := identity(new, look, meeting, self._shared, protected):
                    self.maybe.setdefault(new_id, []).append(id)
                if verdict is SAME:
                    in_turn = self._turns[0][new_id] == self._turns[1][id] and not protected
                    merit = [*evidence(new, look, self._shared).merit(), in_turn]
                    offers["came", new_id].append((merit, id))
                    offers["went", id].append((merit, new_id))
        ranked = {party: sorted(each, reverse=True) for party, each in offers.items()}
        best = {at: it[0][1] for at, it in ranked.items() if len(it) == 1 or it[0][0] > it[1][0]}
        return {
            n: o for (side, n), o in best.items() if side == "came" and best.get(("went", o)) == n
        }


def _renamed_wholes(
    went: Mapping[str, Party], came: Mapping[str, Party], rehoused: Iterable[tuple[int, int]]
) -> dict[int, int]:
    """The earlier mark of each whole that alone has most of that one's parts, by their titles."""
    moves = Counter(rehoused)
    parts = Counter(
        [*(old for _, old in moves.elements()), *(e.portrait.whole for e in went.values())]
    )
    wholes: defaultdict[int, Counter[int]] = defaultdict(Counter)
    for each in went.values():
        wholes[each.portrait.title][each.portrait.whole] += 1
    for (title, new), count in Counter(
        (e.portrait.title, e.portrait.whole) for e in came.values()
    ).items():
        for old, had in (
            wholes[title].items() if title and len(wholes[title]) < _MOST_COMPARED else ()
        ):
            moves[new, old] += min(count, had)
    most = [(new, old) for (new, old), count in moves.items() if new and 2 * count > parts[old]]
    news, olds = Counter(new for new, _ in most), Counter(old for _, old in most)
    return {new: old for new, old in most if news[new] == 1 == olds[old]}


def _turns(side: Mapping[str, Party]) -> dict[str, tuple[int, int]]:
    """Of records that nothing tells apart, the first that came is the first that went."""
    groups = defaultdict(list)
    for id, each in side.items():
        groups[replace(each.portrait, name=0)].append(id)
    return {id: (turn, len(ids)) for ids in groups.values() for turn, id in enumerate(ids)}


def _keys(portrait: Portrait, by_place: bool, protected: bool) -> list[object]:
    """A record with no number is also sought in its whole, or anywhere if it is protected."""
    keys: list[object] = [*portrait.marks()]
    if by_place and not portrait.number:
        keys.append(("in", portrait.whole))
    return [*keys, "protected"] if by_place and protected else keys
