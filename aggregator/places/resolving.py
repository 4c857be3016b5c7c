"""Which place a name means. A name that could as well mean another is left unresolved."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, get_args

from aggregator.places.built_in import extents
from aggregator.places.gazetteer import NEAR_KM, Gazetteer
from aggregator.places.parts import LONGEST_NAME, Part, parts_of
from aggregator.places.spots import COUNTY, HAMLET, Candidate, Kind, Spot, distance
from aggregator.places.weighing import (
    KNOWN,
    KNOWN_ABROAD,
    Context,
    Weighing,
    grouped,
    holds,
    rivals,
)
from transforms.vocabulary.folding import fold

_KNOWN_EVERYWHERE = 500_000  # People in a place that is believed even before an unknown word.
_NO_CONTEXT = Context()


class Located(NamedTuple):
    spots: tuple[Spot, ...]  # The place and the areas around it, narrowest first.
    rest: tuple[str, ...] = ()  # The parts of the name that were not found, as written.

    @property
    def centre(self) -> Spot | None:
        return next((spot for spot in self.spots if spot.point), None)

    @property
    def whole(self) -> bool:
        """The name itself was found, and not only an area that it names."""
        return not self.rest


def resolve(gazetteer: Gazetteer, name: str, context: Context = _NO_CONTEXT) -> Located | None:
    if (folded := fold(name)) in gazetteer.corrections:
        meant = gazetteer.corrections[folded]
        return located(gazetteer, [meant]) if meant else None
    if len(name) > LONGEST_NAME or not (parts := parts_of(name, gazetteer)):
        return None
    if point := context.point:
        parts = [
            part._replace(
                candidates=[e for e in part.candidates if gazetteer.is_near(e.spot, point)]
            )
            for part in parts
        ]
    weighing = Weighing(gazetteer, context)
    spots = _nested(parts, weighing) or _apart(parts, weighing)
    found = located(gazetteer, spots)
    return found._replace(rest=_rest(parts, found.spots)) if spots else None


def located(gazetteer: Gazetteer, spots: Sequence[Spot]) -> Located:
    around = (gazetteer.area(key) for spot in spots for key in spot.within)
    distinct = dict.fromkeys((*spots, *filter(None, around)))
    return Located(tuple(sorted(distinct, key=lambda spot: get_args(Kind).index(spot.kind))))


def _rest(parts: list[Part], spots: tuple[Spot, ...]) -> tuple[str, ...]:
    """The parts that were not found. An unknown name keeps its brackets: "Stolberg (Harz)"."""
    rest: list[str] = []
    open_before = False
    for part in parts:
        is_open = not any(each.spot in spots for each in part.candidates)
        if is_open and part.bracketed and open_before:
            rest[-1] += f" ({part.text})"
        elif is_open and not (part.bracketed and rest):  # Not "Extinct city" beside "Egypt".
            rest.append(part.text)
        open_before = is_open
    return tuple(rest)


def _nested(parts: list[Part], weighing: Weighing) -> list[Spot]:
    """The place that lies in most of the name's other parts, with those parts."""
    chains: dict[Candidate, list[Spot]] = {}
    for number, part in enumerate(parts):
        for each in part.candidates:
            holders = {
                n: holder
                for n, other in enumerate(parts)
                if n != number and (holder := _holder(other, each.spot))
            }
            if holders and _is_placed(each, number, holders, parts, weighing):
                chains[each] = list(holders.values())
    if not chains:
        return []
    longest = max(map(len, chains.values()))
    chains = {each: chain for each, chain in chains.items() if len(chain) == longest}
    # In "Kalmar, Torsås", Torsås lies in the county, and the city is only near Torsås.
    known = {
        fold(each.spot.name)
        for each, chain in chains.items()
        if all(area.key in each.spot.within for area in chain if area.point)
    }
    chains = {e: chain for e, chain in chains.items() if fold(e.spot.name) in known} or chains
    best, *others = weighing.within().ranked(chains)
    if any(rivals(each._replace(believable=True), best) for each in others):
        first, *rest = chains.values()
        return [area for area in first if all(area in chain for chain in rest)]
    return [*best.spots, *(a for each in chains if each.spot in best.spots for a in chains[each])]


def _holder(part: Part, spot: Spot) -> Spot | None:
    """The surest and narrowest of a part's meanings that the spot lies in."""
    holders = [
        each.spot
        for each in part.candidates
        if holds(each.spot, spot) and (each.own or each.spot.population >= KNOWN)
    ]
    return max(holders, key=lambda area: (area.key in spot.within, len(area.within)), default=None)


def _is_placed(
    candidate: Candidate,
    number: int,
    holders: dict[int, Spot],
    parts: list[Part],
    weighing: Weighing,
) -> bool:
    """Whether the parts around it are proof enough. A country is less so than a smaller area."""
    spot, part = candidate.spot, parts[number]
    if any(a.kind not in ("country", "unbounded") or a.key in extents() for a in holders.values()):
        return True
    if _is_qualified(parts, number, holders):
        return False
    for n, area in holders.items():
        if area.kind == "unbounded":  # All that we know is its region or country, and its seat.
            large = (e.spot for e in parts[n].candidates if e.spot.population >= COUNTY)
            seat = next((each.point for each in large if holds(area, each)), None)
            if seat and spot.point and (distance(seat, spot.point) > NEAR_KM or not candidate.own):
                return False
            return bool(area.within[1:]) or _is_unmistakable(spot, part)
    low, high = min(number, *holders), max(number, *holders)
    between = (parts[n] for n in range(low + 1, high) if n != number and n not in holders)
    if any(each.is_name for each in between) and not _is_unmistakable(spot, part):
        return False
    return spot in weighing.within(spot.country).sure(part.candidates)


def _is_qualified(parts: list[Part], number: int, understood: Iterable[int] = ()) -> bool:
    """Whether brackets after the part say something else of where it is: "Stolberg (Harz)"."""
    after = number + 1
    return (
        after < len(parts)
        and after not in understood
        and parts[after].bracketed > parts[number].bracketed
        and parts[after].is_name
    )


def _is_unmistakable(spot: Spot, part: Part) -> bool:
    """Whether it is large, or has no namesake in its country that a qualifier could point to."""
    near = [each for each in part.candidates if each.spot.country == spot.country and each.own]
    counted = [e for e in near if not e.spot.loaded or e.spot.population > HAMLET or spot.loaded]
    return spot.population >= KNOWN_ABROAD or len(grouped(counted)) <= 1


def _apart(parts: list[Part], weighing: Weighing) -> list[Spot]:
    """No part lies in another, so at most one of them can be trusted."""
    names = [number for number, part in enumerate(parts) if part.is_name] or [0]
    found = {
        number: spots
        for number in names
        if (spots := weighing.sure(parts[number].candidates))
        and not _is_qualified(parts, number)
        and not (_is_a_code(parts[number]) and number and not weighing.is_likely(spots[0]))
    }
    if any(part.is_division and number not in found for number, part in enumerate(parts)):
        found = {number: spots for number, spots in found.items() if spots[0].is_area}
    last = found.get(names[-1])
    # The widest part stands last, so a known area there outranks a namesake before it.
    is_only = all(spots == last for spots in found.values())
    likely = {number: spots for number, spots in found.items() if weighing.is_likely(spots[0])}
    is_area = (
        last and last[0].is_area and (names[-1] in likely or last[0].population >= KNOWN_ABROAD)
    )
    if last and (is_only or is_area):
        return last
    if len(found) > 1:
        found = likely
    if len(found) != 1:
        return []
    [(number, spots)] = found.items()
    # What follows may be a street in it, or may say that it is a namesake: "Bergen, Rügen".
    known = number in likely or spots[0].population >= _KNOWN_EVERYWHERE
    return spots if spots == last or (known and _is_unmistakable(spots[0], parts[number])) else []


def _is_a_code(part: Part) -> bool:
    """PA is Pennsylvania, Palermo and Pará."""
    return len(part.text) == 2 and part.text.isupper()
