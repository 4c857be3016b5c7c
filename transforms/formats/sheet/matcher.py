"""Matching columns to fields: headers propose, and values confirm or veto.

Each field that a column may be gets points from its header, from the look of its values and from
the other headers. A column whose best field reaches SURE is mapped. Any other is asked about.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from transforms.formats.sheet import headers as by_header
from transforms.formats.sheet.cells import DATES
from transforms.formats.sheet.headers import HINTED, LISTED, PARTLY, UNDERSTOOD, Guess
from transforms.formats.sheet.known_exports import export_of
from transforms.formats.sheet.looks import Look, Sample, has_look, looks
from transforms.formats.sheet.mapping import column_names
from transforms.formats.sheet.restrictions import suspicion
from transforms.formats.sheet.tables import IGNORE, TEXT, Target, fold, named_target, table, words
from transforms.options import PlannedColumn

SURE = 85
STAMPS = "cataloguing.date"  # The field of dates that are the records' own.

_TAKEN = 10  # Lost by a field of which a record has one, if another column is that field.
_NEEDED = 18  # Gained by a title or description, if the sheet would otherwise have neither.
_CAPTIONS = ("title", "description")
_ASIDE = 40  # Lost by every public field, if the header names something else or may restrict.
_CONFIRMING = 35  # The most that values add to a header.
_PROPOSALS = 5
_RESTRICTING = {True: ("withheld", "restricted"), False: ("access", "public")}  # Does yes close?
_SOMEONE = ("agent", "institution")
_RECENT = re.compile(r"(?<!\d)(?:199[5-9]|20\d\d)(?!\d)")  # Since catalogues were first typed in.
_DAY = re.compile(r"\d{4}-\d\d-\d\d|\d\d?[./-]\d\d?[./-]\d{4}")
_CLOCK = re.compile(r"[T ]\d\d?:(?!00:00)\d\d")
_SECOND = re.compile(r"\d,?[T ]\d\d?[:.]\d\d[:.](?!00)\d\d(?!\d)")


class _Score(NamedTuple):
    points: int
    reason: str  # header, part_of_header, values or header_and_values.


_NOTHING = _Score(0, "")


def match_columns(
    headers: tuple[str, ...], samples: Mapping[str, Sample]
) -> dict[str, PlannedColumn]:
    """A plan for the columns of this header row that `samples` has, by their names."""
    proposed = header_guesses(headers)
    sure = [each[0].target if each and each[0].score >= SURE else None for each in proposed]
    export = export_of(headers)
    joined = export.joined(headers)
    given = {at: IGNORE for at in joined if not sure[at]} | export.fields(headers)
    known = (*(each.name for each in sure if each), *given.values(), *joined.values())
    taken, planned = set(map(_slot, known)), {}
    for at, name in enumerate(column_names(headers)):
        if (sample := samples.get(name)) is None:
            continue
        scores = _scores(headers[at], proposed[at], sample, taken)
        if _are_stamps(at, headers, sure, sample):
            scores = {STAMPS: _Score(LISTED, "header_and_values")}
        elif _may_be_stamps(headers[at], sample):
            scores = {each: _Score(PARTLY, "header_and_values") for each in (STAMPS, *scores)}
        elif _is_start(proposed[at]) and "motif_date.to" not in taken:
            scores = {"motif_date": _Score(UNDERSTOOD, "header")}  # With no end, it is the date.
        if at in given and scores.get(IGNORE, _NOTHING).points < SURE:
            scores = {given[at]: _Score(LISTED, "header")}
        best, score = next(iter(scores.items()))
        if field := best if score.points >= SURE else None:
            taken.add(_slot(field))
        planned[name] = PlannedColumn(
            field,
            tuple((each, score.reason) for each, score in scores.items())[:_PROPOSALS],
            day_first=next(iter(sample.orders)) if len(sample.orders) == 1 else None,
        )
    return planned


@lru_cache(maxsize=256)
def header_guesses(headers: tuple[str, ...]) -> list[tuple[Guess, ...]]:
    """What each header proposes among these others, the best first."""
    closed, found = export_of(headers).traits.closed, list[tuple[Guess, ...]]()
    inners, private = _without_shared_prefixes(headers), by_header.may_be_a_givers(headers)
    for header, inner, is_private in zip(headers, inners, private, strict=True):
        own = by_header.guesses(header)
        if not own or own[0].score < SURE:
            own = by_header.guesses(inner)
        if suspicion(header) or (closed and "." in header):
            own = tuple(g if g.score == LISTED else g.at_most(PARTLY) for g in own)
        found.append(tuple(g.at_most(PARTLY) for g in own) if is_private else own)
    return found


def _without_shared_prefixes(headers: tuple[str, ...]) -> Iterator[str]:
    """Words that many headers begin with, as in "item.fields.x_", tell nothing.

    Many are a third of them, or three that include the sheet's only title.
    """
    split = list(map(words, headers))
    counts = Counter(each[:cut] for each in split for cut in range(1, min(len(each), 6)))
    titles = [each[:-1] for each in split if each and _is_title(each[-1])]
    shared = {
        prefix
        for prefix, count in counts.items()
        if count >= 3
        and (count * 3 >= len(headers) or titles == [prefix])
        and by_header.is_meaningless(" ".join(prefix))
    }
    for header, each in zip(headers, split, strict=True):
        cut = max((cut for cut in range(len(each)) if each[:cut] in shared), default=0)
        yield " ".join(each[cut:]) if cut else header


def _is_title(word: str) -> bool:
    return by_header.understood_target(word) == named_target("title")


def _scores(
    header: str, guessed: tuple[Guess, ...], sample: Sample, taken: set[str]
) -> dict[str, _Score]:
    """By field, the best first."""
    # A photographer's portrait and a museum's position are not the picture's.
    anothers = any(each.target.field.element in _SOMEONE for each in guessed)
    proposed = guessed or by_header.misspelt(header)
    guessed = tuple(filter(None, (_tried(guess, sample) for guess in proposed)))
    if guessed and guessed[0].score >= SURE:
        return {guessed[0].target.name: _Score(guessed[0].score, "header")}
    likely = [look for look in looks().values() if has_look(sample, look, share=0.5)]
    seen = [look for look in likely if has_look(sample, look)]
    found: list[tuple[str, _Score]] = []
    for target, points in guessed:
        for each in _readings(target):
            weight = max((look.weight for look in seen if _confirms(look, each)), default=0)
            weight = min(weight, _CONFIRMING)
            reason = "header_and_values" if weight else "part_of_header"
            found.append((each.name, _Score(points + weight, reason)))
    for rank, look in enumerate(likely):  # The first look is the most telling.
        for at, name in enumerate(look.fields):
            evident = at == 0 and look in seen and look.weight >= SURE and not anothers
            points = look.weight if evident else HINTED - 1 - 3 * rank - 2 * at
            found.append((name, _Score(points, "values")))
    aside = bool(suspicion(header)) or (
        by_header.is_aside(header) and not by_header.is_doubtful(header)
    )
    found.append(("admin_note", _Score(PARTLY, "part_of_header") if aside else _Score(1, "values")))
    if suspicion(header):
        named = _RESTRICTING[suspicion(header) == "withheld"]
        found += [(name, _Score(PARTLY + 1, "part_of_header")) for name in named]
    weighed = [(name, _weighed(name, score, aside, taken)) for name, score in found]
    scores: dict[str, _Score] = {}
    for name, score in sorted(weighed, key=lambda each: -each[1].points):
        scores.setdefault(name, score)
    return scores


def _tried(guess: Guess, sample: Sample) -> Guess | None:
    """What is left of a header's guess when the values have vetoed, doubted or refined it."""
    target = guess.target
    kind = target.field.element if target.part == TEXT else target.part
    for look in looks().values():
        if kind in look.vetoes and has_look(sample, look, share=1):
            return None
        if kind in look.warns and has_look(sample, look, share=0):
            guess = guess.at_most(PARTLY)
        if target.name in look.refines and has_look(sample, look, share=1):
            guess = Guess(named_target(look.refines[target.name]) or target, guess.score)
    return guess


def _readings(target: Target) -> list[Target]:
    """A number that is only partly named is most likely not the record's own."""
    if target.field.name not in ("id", "identifier"):
        return [target]
    return list(filter(None, map(named_target, ("other_identifier", "identifier"))))


def _weighed(name: str, score: _Score, aside: bool, taken: set[str]) -> _Score:
    target = named_target(name)
    single = _slot(name) in table("headers")["single"]
    points = score.points - _TAKEN * (single and _slot(name) in taken)
    if _slot(name) in _CAPTIONS and taken.isdisjoint(_CAPTIONS):
        points += _NEEDED
    if aside and score.points > PARTLY + 1:
        harmless = target is None or target.field.private or name == "rights"
        points = min(points, SURE - 1) - _ASIDE * (not harmless)
    return _Score(points, score.reason)


def _slot(name: str) -> str:
    """One name for the fields that would give a record the same thing twice."""
    name = name.partition("@")[0]
    return next((k for k, each in table("headers")["single"].items() if name in each), name)


def _confirms(look: Look, target: Target) -> bool:
    def same(other: Target | None) -> bool:
        if other is None or other.field.element != target.field.element:
            return False
        if target.field.element in ("identifier", "image"):
            return other.field == target.field
        return other.part == target.part or (other.part == TEXT and target.field.element in DATES)

    return any(map(same, map(named_target, look.fields)))


def _are_stamps(
    at: int, headers: tuple[str, ...], sure: list[Target | None], sample: Sample
) -> bool:
    """Whether a column of dates tells when the records were made or exported.

    So do one moment in every row, and times of day after a column with the motif's date. So do
    recent dates under "Date created", if they have a time of day, stand beside another date of the
    motif, or are whole days beside "Date modified".
    """
    values, own = sample.values, sure[at]
    if not (own and own.field.element in DATES and values and all(map(_RECENT.search, values))):
        return False
    timed = all(map(_CLOCK.search, values))
    others = [t for n, t in enumerate(sure) if t and n != at and not says_created(headers[n])]
    dated = any((t.field.element, t.part) == ("motif_date", TEXT) for t in others)
    if not says_created(headers[at]):
        second = any(each and each.name == "motif_date" for each in sure[:at])
        return timed and (second or len(values) == 1 < sample.filled)
    stamped = any(t.name == STAMPS for t in others) and all(map(_DAY.match, values))
    return timed or dated or stamped


def _may_be_stamps(header: str, sample: Sample) -> bool:
    """Times to the second under a bare "Date" may be a form's as well as a camera's."""
    if fold(header) not in map(fold, table("headers")["any_date"]):
        return False
    return sum(bool(_SECOND.search(each)) for each in sample.values) * 2 > len(sample.values)


def _is_start(guessed: tuple[Guess, ...]) -> bool:
    return [(each.target.name, each.score) for each in guessed] == [("motif_date.from", UNDERSTOOD)]


def says_created(header: str) -> bool:
    """Also with the name of a standard after it: "Created (DCTERMS)"."""
    return fold(re.split(r"\(| - ", header)[0]) in map(fold, table("headers")["created"])
