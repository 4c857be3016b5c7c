"""Which place a name means. A name that could as well mean another is left unresolved."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from aggregator.places.gazetteer import Candidate, Gazetteer
from aggregator.places.spots import Point, Spot, distance
from transforms.vocabulary.folding import fold

_PARTS = re.compile(r"[,;>()\[\]]|--| [-–/:] ")
_POSTCODE = re.compile(r"^(?:[A-Z]{1,2}-)?\d{3} ?\d{1,2} (?=\D)")
_MOST_PARTS = 8
_LONGEST_NAME = 300

_SAME_PLACE_KM = 45  # A town and the middle of its municipality may be this far apart.
_NEIGHBOURS_KM = 30
_NEAR_ITS_COORDINATES_KM = 80
# What a place counts for against its namesakes: its population, times these.
_SMALLEST = 1_000
_BY_ANOTHER_NAME = 0.2
_SPELT_OTHERWISE = 0.25
_AS_A_REGION = 0.5
_IN_A_LIKELY_COUNTRY, _IN_A_LIKELY_REGION = 100, 100_000
_CLEAR_LEAD, _LEAD_OVER_A_CITY, _CITY = 7, 20, 50_000
# How well known a place must be when nothing speaks for it, and when something speaks against it.
_KNOWN, _KNOWN_ABROAD, _KNOWN_EVERYWHERE = 20_000, 150_000, 500_000
_NAMED_BY_COMMON_WORDS = frozenset({"US", "CA", "GB", "AU", "NZ", "IE", "ZA"})


class Context(NamedTuple):
    """What else is known of where a record is from."""

    areas: frozenset[str] = frozenset()  # Keys of likely countries and regions.
    point: Point | None = None


class Located(NamedTuple):
    spots: tuple[Spot, ...]  # The place and the areas around it, narrowest first.
    whole: bool  # The name itself was found, and not only an area that it names.

    @property
    def centre(self) -> Spot | None:
        return next((spot for spot in self.spots if spot.point), None)


class _Part(NamedTuple):
    text: str
    candidates: list[Candidate]


class _Option(NamedTuple):
    """One place that a name may mean, as one gazetteer or several have it."""

    spots: list[Spot]
    weight: float
    own: bool


_NO_CONTEXT = Context()


def resolve(gazetteer: Gazetteer, name: str, context: Context = _NO_CONTEXT) -> Located | None:
    if (folded := fold(name)) in gazetteer.corrections:
        meant = gazetteer.corrections[folded]
        return _located(gazetteer, [meant], whole=True) if meant else None
    parts = _parts(gazetteer, name) if len(name) <= _LONGEST_NAME else []
    spots = _chained(parts, context) or _unchained(parts, context, qualified="(" in name)
    if not spots:
        return None
    whole = all(any(spot in spots for spot, _ in part.candidates) for part in parts)
    return _located(gazetteer, spots, whole)


def _parts(gazetteer: Gazetteer, name: str) -> list[_Part]:
    texts = [_POSTCODE.sub("", text.strip()) for text in _PARTS.split(name)]
    if name != name.lower():  # A part in lower case is then a thing, such as a pier.
        texts = [text for text in texts if text != text.lower()]
    parts: list[_Part] = []
    for text in [text for text in texts if any(map(str.isalpha, text))][-_MOST_PARTS:]:
        short = gazetteer.abbreviated(text) if parts else []
        # Without its full stop, "Mo" may be Missouri, but is more likely the town.
        is_short = short and ("." in text or text.isupper())
        parts.append(_Part(text, short if is_short else gazetteer.named(text) + short))
    return parts


def _holds(area: Spot, spot: Spot) -> bool:
    if area.key in spot.within:
        return True
    if area.kind == "unbounded":
        return not spot.is_area and spot.kind != "unbounded" and area.within[0] in spot.within
    if area.point and spot.point and area.population >= spot.population and area.key != spot.key:
        return distance(area.point, spot.point) <= _NEIGHBOURS_KM
    return False


def _chained(parts: list[_Part], context: Context) -> list[Spot]:
    """The place that lies in most of the name's other parts, with those parts."""
    chains: dict[Spot, list[Spot]] = {}
    owns: dict[Spot, bool] = {}
    for part in parts:
        for spot, own in part.candidates:
            around = (_holder(other, spot) for other in parts if other is not part)
            chain = [each for each in around if each]
            placed = len(chain) > 1 or any(each.kind != "country" for each in chain)
            if len(chain) > len(chains.get(spot, ())) and not _may_be_a_word(spot, own, placed):
                chains[spot], owns[spot] = chain, own
    if not chains:
        return []
    longest = max(map(len, chains.values()))
    best = [(spot, owns[spot]) for spot, chain in chains.items() if len(chain) == longest]
    options = _options(best, "", context)
    if _leads(options):
        chosen = options[0].spots
        return [*chosen, *(each for spot in chosen for each in chains[spot])]
    return [each for each in chains[best[0][0]] if all(each in chains[spot] for spot, _ in best)]


def _holder(part: _Part, spot: Spot) -> Spot | None:
    """The surest and narrowest of a part's meanings that the spot lies in."""
    holders = [area for area, _ in part.candidates if _holds(area, spot)]
    return max(holders, key=lambda area: (area.key in spot.within, len(area.within)), default=None)


def _unchained(parts: list[_Part], context: Context, qualified: bool) -> list[Spot]:
    """No part lies in another, so at most one of them can be trusted."""
    found = [(part, spots) for part in parts if (spots := _alone(part, context))]
    if len(parts) == 1 or not found:
        return found[0][1] if found else []
    areas = [spots for _, spots in found if all(s.kind not in ("town", "district") for s in spots)]
    last = found[-1][1]
    if areas and (len(found) == 1 or areas == [last]):
        return last
    if areas:  # Parts that lie far apart: "Grønland, Oslo".
        likely = [spots for _, spots in found if spots[0].country in context.areas]
        return likely[-1] if likely else []
    # Beside a part that we do not know, a town may be a namesake: "Bergen, Rügen".
    part, spots = max(found, key=lambda each: each[1][0].population)
    if all(each.text[-1].isdigit() for each in parts[parts.index(part) + 1 :]):
        return spots
    if found[-1][0] is parts[-1] and last[0].country in context.areas:
        return last
    is_likely = spots[0].country in context.areas and (
        part is parts[0] or spots[0].population >= _KNOWN
    )
    return (
        spots if not qualified and (is_likely or spots[0].population >= _KNOWN_EVERYWHERE) else []
    )


def _alone(part: _Part, context: Context) -> list[Spot]:
    """What a name means with no other part to go by."""
    candidates = part.candidates
    if context.point:
        candidates = [each for each in candidates if _is_near(each[0], context.point)]
    options = _options(candidates, part.text, context)
    if not _leads(options):
        return []
    spots, _, own = options[0]
    spot, population = spots[0], max(each.population for each in spots)
    if spot.is_area or (context.point and spot.point):
        return spots
    in_region = not context.areas.isdisjoint(spot.within[:-1])
    if _may_be_a_word(spot, own, placed=in_region):
        return []
    names_regions = any("." in key for key in context.areas)
    if in_region or (spot.country in context.areas and not names_regions):
        return spots
    is_only = len(options) == 1
    if context.areas or not own:
        return spots if population >= (_CITY if is_only else _KNOWN_ABROAD) else []
    is_distinct = (spot.point and len(part.text) >= 6) or any(each.loaded for each in spots)
    return spots if population >= _KNOWN or (is_only and is_distinct) else []


def _may_be_a_word(spot: Spot, own: bool, placed: bool) -> bool:
    """Whether it is too slight a match in a country whose towns are called West and Garden."""
    if spot.country not in _NAMED_BY_COMMON_WORDS or spot.kind != "town" or spot.loaded:
        return False
    return spot.population < (_KNOWN_ABROAD if not own else 0 if placed else _KNOWN)


def _is_near(spot: Spot, point: Point) -> bool:
    return spot.point is None or distance(spot.point, point) <= _NEAR_ITS_COORDINATES_KM


def _options(candidates: Iterable[Candidate], text: str, context: Context) -> list[_Option]:
    """The distinct places among the candidates, likeliest first."""
    weighed = [(_weight(spot, own, text, context), spot, own) for spot, own in candidates]
    options: list[_Option] = []
    for weight, spot, own in sorted(weighed, key=lambda each: -each[0]):
        same = next((each for each in options if _coincide(each.spots[0], spot)), None)
        if same is None:
            options.append(_Option([spot], weight, own))
        elif _adds_to(same.spots[0], spot, own):
            same.spots.append(spot)
    return options


def _weight(spot: Spot, own: bool, text: str, context: Context) -> float:
    weight = max(spot.population, _SMALLEST) * (1 if own else _BY_ANOTHER_NAME)
    if spot.kind == "region":
        weight *= _AS_A_REGION
    if own and spot.point and text and spot.name.casefold() != text.casefold():
        weight *= _SPELT_OTHERWISE if fold(spot.name) == fold(text) else 1
    if not context.areas.isdisjoint((spot.key, *spot.within)[:-1]):
        return weight * _IN_A_LIKELY_REGION
    return weight * (_IN_A_LIKELY_COUNTRY if spot.country in context.areas else 1)


def _coincide(one: Spot, other: Spot) -> bool:
    if one.country != other.country:
        return False
    if one.point and other.point:
        return distance(one.point, other.point) <= _SAME_PLACE_KM
    if {one.kind, other.kind} <= {"town", "district"}:  # One of them has no known centre.
        return one.within[-2:] == other.within[-2:]
    return _holds(one, other) or _holds(other, one) or one.within == other.within


def _adds_to(first: Spot, spot: Spot, own: bool) -> bool:
    """Whether a namesake in the same place is the same thing. New York may be just the state."""
    if first.is_area:
        return own and spot.kind == "town" and 2 * spot.population >= first.population
    return own and spot.kind != "unbounded" and fold(spot.name) == fold(first.name)


def _leads(options: list[_Option]) -> bool:
    if len(options) < 2:
        return bool(options)
    best, second = options[:2]
    is_city = second.own and second.spots[0].population >= _CITY
    return best.weight >= second.weight * (_LEAD_OVER_A_CITY if is_city else _CLEAR_LEAD)


def _located(gazetteer: Gazetteer, spots: list[Spot], whole: bool) -> Located:
    around = (gazetteer.area(key) for spot in spots for key in spot.within)
    distinct = dict.fromkeys((*spots, *filter(None, around)))
    order = ("town", "district", "unbounded", "region", "country")
    return Located(tuple(sorted(distinct, key=lambda spot: order.index(spot.kind))), whole)
