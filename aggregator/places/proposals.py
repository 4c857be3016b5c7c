"""What a doubtful place name may mean, as answers that someone can give."""

from collections.abc import Iterator

from aggregator.places.parts import parts_of
from aggregator.places.records import Locator
from aggregator.places.resolving import located
from aggregator.places.spots import Spot, full_name
from aggregator.places.weighing import Context, Weighing
from transforms.questions import Proposal

_MOST = 5


def place_proposals(
    name: str, home: frozenset[str], locator: Locator, usual: str | None = None
) -> list[Proposal]:
    """The likeliest first. `usual` is the town where most of the source's records are."""
    found = locator.alone(name, home)
    known = [spot for spot in found.spots if spot.is_bounded] if found else []
    weighing = Weighing(locator.gazetteer, Context(home, frozenset(s.key for s in known[:1])))
    ranked = []
    for part in parts_of(name, locator.gazetteer):
        if not (found and any(each.spot in found.spots for each in part.candidates)):
            ranked += weighing.ranked(part.candidates)[:_MOST]
    likely: list[Proposal] = []
    elsewhere: list[Proposal] = []
    for option in sorted(ranked, key=lambda each: (each.nearness == 1, -each.weight)):
        if not known or option.spots[0].country == known[-1].key:
            reason = "place_nearby" if option.nearness > 1 else "place_namesake"
            into = likely if option.nearness > 1 or option.believable else elsewhere
            into += _proposal(option.spots, reason, locator)
    within = locator.answered(name, f"{name}, {usual}") if usual and not found else None
    if usual and within and within.centre:
        likely.append(Proposal(f"{name}, {usual}", "place_usual", usual))
    return list(dict.fromkeys((*likely, *elsewhere)))[:_MOST]


def _proposal(spots: list[Spot], reason: str, locator: Locator) -> Iterator[Proposal]:
    """By its full name, and with its coordinates if that is not enough."""
    spot, name = spots[0], full_name(located(locator.gazetteer, spots).spots)
    meant = locator.answered(spot.name, name)
    if meant and spot in meant.spots and meant.whole:
        yield Proposal(name, reason)
    elif spot.point:
        yield Proposal("{} ({:.3f}, {:.3f})".format(name, *spot.point), reason)
