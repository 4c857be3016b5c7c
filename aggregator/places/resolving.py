"""Which place a name means. A name that could as well mean another is left unresolved.

A place is accepted if it is large enough for what is known of its surroundings, and far outweighs
its namesakes. Its size matters because the gazetteer lacks most farms, streets and villages: the
smaller a place and the wider the area, the likelier that one of those is meant.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, get_args

from aggregator.places.gazetteer import NEAR_KM, Gazetteer
from aggregator.places.parts import LONGEST_NAME, Part, parts_of
from aggregator.places.spots import (
    COUNTY,
    HAMLET,
    MUNICIPALITY,
    Candidate,
    Kind,
    Point,
    Spot,
    distance,
)
from transforms.vocabulary.folding import fold

# The least population of a place that nothing speaks for; of one that lies away from where the
# record or its source does; and of one that is believed even before a word that we do not know.
KNOWN, KNOWN_ABROAD, _KNOWN_EVERYWHERE = 20_000, 100_000, 500_000
_ONLY_ONE = 2_000  # In place of the first, if no other place in the world has the name.
_SHARE = 1 / 10_000  # Of the people of a likely area, which a place there must have.
_IN_ANOTHER_REGION = 10  # Times as much, if the source keeps to one region of the country.
# A place weighs its population times these, and must weigh _LEAD times as much as the next.
_IN_A_LIKELY_AREA, _IN_A_HOME_COUNTRY, _BY_ANOTHER_NAME, _LEAD = 1_000, 15, 0.2, 5
_LEAD_IN_ONE_COUNTRY = 20  # As between the two Portlands.
_MUNICIPALITY_KM = 45  # How far a town may be from the middle of its municipality,
_NEIGHBOURS_KM = 30  # and a village from the town that it is said to be in.
_SEAT = 1 / 10  # A town with this share of an area's people is what their common name means.


class Context(NamedTuple):
    """What else is known of where a record is from. Areas are given by their keys."""

    home: frozenset[str] = frozenset()  # Where its source's records mostly lie.
    named: frozenset[str] = frozenset()  # What its other places name.
    point: Point | None = None  # The coordinates given with the name.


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


class Option(NamedTuple):
    """One place that a name may mean, with any others that are the same thing."""

    spots: list[Spot]
    weight: float
    nearness: int  # How strongly the context speaks for it.
    believable: bool  # It is large enough.


_NO_CONTEXT = Context()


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
    """An unknown qualifier stays with its name, which it tells from namesakes."""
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


class Weighing:
    """Ranks namesakes in one context."""

    def __init__(self, gazetteer: Gazetteer, context: Context) -> None:
        self.gazetteer, self.context = gazetteer, context

    def sure(self, candidates: Iterable[Candidate]) -> list[Spot]:
        """The one place that they can be taken for, if any."""
        options = self.ranked(candidates)
        best = next((each for each in options if each.believable), None)
        if best is None or any(_rivals(each, best) for each in options if each is not best):
            return []
        return best.spots

    def ranked(self, candidates: Iterable[Candidate]) -> list[Option]:
        groups = _grouped(candidates)
        options = (self._option(group, is_only=len(groups) == 1) for group in groups)
        return sorted(options, key=lambda each: -each.weight)

    def _option(self, group: list[Candidate], is_only: bool) -> Option:
        spots, size = _meant(group), max(each.spot.population for each in group)
        own = any(each.own for each in group)
        nearness, least = self._standing(spots[0])
        if spots[0].loaded and (nearness > 1 or not self.context.home | self.context.named):
            least = min(least, 1)  # An operator loads the places that the records name.
        elif not own and least and not self.context.named:
            least = max(least / _BY_ANOTHER_NAME, KNOWN)  # Villages have names that nobody uses.
        elif is_only and least == KNOWN:
            least = _ONLY_ONE
        weight = max(size, 1) * nearness * (1 if own else _BY_ANOTHER_NAME)
        return Option(spots, weight, nearness, size >= least or spots[0] in self.gazetteer.chosen)

    def is_likely(self, spot: Spot) -> bool:
        return self._standing(spot)[0] > 1

    def _standing(self, spot: Spot) -> tuple[int, float]:
        """What its population is multiplied by, and the least that it may be."""
        home, named, point = self.context
        keys = (spot.key, *spot.within) if spot.is_area else spot.within
        if point and spot.point:
            return _IN_A_LIKELY_AREA, 0
        if key := next((key for key in keys if key in named), None):
            return _IN_A_LIKELY_AREA, self._share_of(key) if key == spot.country else 0
        if named and not spot.is_area:
            return 1, float("inf")
        if key := next((key for key in keys if key in home), None):
            if key != spot.country:
                return _IN_A_LIKELY_AREA, self._share_of(key)
            elsewhere = not spot.is_area and any(each.startswith(f"{key}.") for each in home)
            least = self._share_of(key) * (_IN_ANOTHER_REGION if elsewhere else 1)
            return _IN_A_HOME_COUNTRY, min(least, KNOWN_ABROAD)
        if home or named:
            return 1, KNOWN_ABROAD
        return 1, KNOWN if spot.within else 0

    def _share_of(self, key: str) -> float:
        area = self.gazetteer.area(key)
        return max(area.population * _SHARE if area else 0, 1)

    def within(self, *keys: str) -> "Weighing":
        return Weighing(self.gazetteer, self.context._replace(named=frozenset(keys)))


def _rivals(other: Option, best: Option) -> bool:
    """Whether a namesake casts doubt on the best. One that is too small does, if it is as near."""
    rival, first = other.spots[0], best.spots[0]
    if rival.loaded and rival.population <= HAMLET < first.population:
        return False  # Or else loading a country's farms would unsettle its towns.
    is_town = other.believable or rival.population >= MUNICIPALITY
    if is_town and other.nearness > best.nearness and not first.is_area:
        return True  # In an American catalogue, Moscow is a question.
    if not other.believable and other.nearness < best.nearness:
        return False
    alike = rival.point and (rival.country, other.nearness) == (first.country, best.nearness)
    return other.weight * (_LEAD_IN_ONE_COUNTRY if alike else _LEAD) > best.weight


def _grouped(candidates: Iterable[Candidate]) -> list[list[Candidate]]:
    """Namesakes that are one place, or an area and what bears its name there. Areas come first."""
    groups: list[list[Candidate]] = []
    for each in sorted(candidates, key=lambda e: (not e.spot.is_area, -e.spot.population)):
        same = (
            g for g in groups if g[0].spot.country == each.spot.country and _coincide(g, each.spot)
        )
        if group := next(same, None):
            group.append(each)
        else:
            groups.append([each])
    return groups


def _coincide(group: list[Candidate], spot: Spot) -> bool:
    first = group[0].spot
    if first.is_area:  # A file may list a former county as though it were a town.
        return (
            (spot.loaded and spot.population > HAMLET) or holds(first, spot) or holds(spot, first)
        )
    if first.point and spot.point:
        wide = "district" in (first.kind, spot.kind)
        return distance(first.point, spot.point) <= (
            _MUNICIPALITY_KM if wide else _NEIGHBOURS_KM / 2
        )
    return first.within[-2:] == spot.within[-2:]


def _meant(group: list[Candidate]) -> list[Spot]:
    """Hamburg is the city and the state. Québec and New York may be just the province and state."""
    first = group[0].spot
    towns = [each.spot for each in group if each.own and not each.spot.is_area]
    if not first.is_area:
        return list(dict.fromkeys((first, *(t for t in towns if fold(t.name) == fold(first.name)))))
    least = max(first.population * _SEAT, KNOWN)
    if first.kind == "unbounded" and not towns:  # ISO has Genève, and GeoNames Geneva.
        towns = [each.spot for each in group if not each.spot.is_area]
    seats = [town for town in towns if not town.loaded and town.population >= least]
    return [seats[0], first] if seats and first.within else [first]


def holds(area: Spot, spot: Spot) -> bool:
    if area.key in spot.within:
        return True
    if area.kind == "unbounded":
        return not spot.is_area and area.within[0] in spot.within
    if area.point and spot.point and area.population >= spot.population and area.key != spot.key:
        beside = set(area.within[-2:]) <= set(spot.within) or len(spot.within) == 1
        return beside and distance(area.point, spot.point) <= _NEIGHBOURS_KM
    return False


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
    best, *others = weighing.within().ranked(chains)
    if any(_rivals(each._replace(believable=True), best) for each in others):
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
    """Whether the parts around it are proof enough. A region or a town is. A country is less."""
    spot, part = candidate.spot, parts[number]
    if any(area.kind not in ("country", "unbounded") for area in holders.values()):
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
    return spot.population >= KNOWN_ABROAD or len(_grouped(counted)) <= 1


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
    is_only = all(spots == last for spots in found.values())
    if last and (is_only or (last[0].is_area and last[0].population >= KNOWN_ABROAD)):
        return last
    likely = {number: spots for number, spots in found.items() if weighing.is_likely(spots[0])}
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
