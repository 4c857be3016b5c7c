"""What the front page offers someone who has not searched yet."""

from itertools import chain, zip_longest
from typing import NamedTuple

from aggregator.search.query import SearchQuery
from aggregator.search.results import Institution, SearchResults
from aggregator.web.site.cards import Card, newest_of, pictured
from aggregator.web.site.filters import Choice, choices_of
from aggregator.web.site.pictures import Picture

_PICTURES = 12
_SUBJECTS = 6


class Theme(NamedTuple):
    choice: Choice
    picture: Picture


def selection(institutions: list[Institution]) -> list[Card]:
    """The newest pictures of each institution in turn, so that the largest does not fill it."""
    largest = sorted(institutions, key=lambda each: -each.pictures)[:_PICTURES]
    names = [each.name for each in largest if each.pictures]
    rows = newest_of(names, _PICTURES + 2 - len(names)).values()
    cards = {card.picture: card for card in chain(*zip_longest(*rows)) if card}
    return list(cards.values())[:_PICTURES]


def themes(everything: SearchResults) -> list[Theme]:
    """The commonest subjects, each with a picture that no other of them has."""
    found: list[Theme] = []
    used: set[str] = set()
    for choice in choices_of("subject", SearchQuery(), everything):
        # Subjects that always go together would be the same theme twice.
        if len(found) < _SUBJECTS and choice.label.casefold() not in used:
            taken = {theme.picture for theme in found}
            for card in pictured(choice.query):
                if card.picture and card.picture not in taken:
                    found.append(Theme(choice, card.picture))
                    used.update(subject.text.casefold() for subject in card.record.subjects)
                    break
    return found
