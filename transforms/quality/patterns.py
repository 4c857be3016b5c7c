"""Europeana's problem patterns that one record can show. Shared titles (P1) take two."""

from collections.abc import Iterator

from transforms.profile.model import Notice, Record

_COMPARED = 2000  # Characters; beyond them, comparing two texts takes too long.


def problem_patterns(public: Record) -> Iterator[Notice]:
    descriptions = [text for text in (public.description, *public.notes) if text]
    if not descriptions:
        yield Notice("no_description")
    elif all(len(text) <= 50 for text in descriptions):
        yield Notice("short_description", None, descriptions[0])
    if title := public.title:
        for code in _title_patterns(title, descriptions, public):
            yield Notice(code, None, title)


def _title_patterns(title: str, descriptions: list[str], public: Record) -> Iterator[str]:
    lowered = title.lower()
    for description in map(str.lower, descriptions):
        if description == lowered:
            yield "title_is_description"
        elif _nearly_equal(lowered, description):
            yield "title_like_description"
    signs = sum(not character.isalnum() for character in title.replace(" ", ""))
    numbers = (public.identifier, *public.other_identifiers)
    if signs > 5 or any(number and number in title for number in numbers):
        yield "unrecognisable_title"
    if len(title) <= 2:
        yield "short_title"
    elif len(title) > 70:
        yield "long_title"


def _nearly_equal(one: str, other: str) -> bool:
    shorter = min(len(one), len(other))
    if abs(len(one) - len(other)) > 5 + shorter / 10 or shorter > _COMPARED:
        return False
    return 10 * common_subsequence(one, other) >= 9 * shorter


def common_subsequence(one: str, other: str) -> int:
    """The length of the longest, with a row of the usual table held in the bits of an integer."""
    positions: dict[str, int] = {}
    for index, character in enumerate(one):
        positions[character] = positions.get(character, 0) | 1 << index
    row = mask = (1 << len(one)) - 1
    for character in other:
        matches = row & positions.get(character, 0)
        row = ((row + matches) | (row - matches)) & mask
    return len(one) - row.bit_count()
