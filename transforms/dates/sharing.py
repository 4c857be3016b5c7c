"""What the dates of a range or list leave to each other: "19-21 March 1957", "1950-60-tallet"."""

from itertools import pairwise

from transforms.dates.terms import Term, UnreadableError
from transforms.dates.words import Token

RANGE = "-/"
_PERIODS = ("decade", "century")


def share(terms: list[Term], links: list[str]) -> None:
    """Complete the terms in place. `links[i]` is the separator after `terms[i]`."""
    pairs = list(pairwise(terms))
    for index, (left, right) in enumerate(pairs):
        starts_range = links[index] not in RANGE and links[index + 1 : index + 2] == ["-"]
        if right.unit is None and left.unit and not (starts_range and left.unit != "year"):
            _continue(right, left, links[index])
    for left, right in reversed(pairs):
        if left.unit is None and right.unit:
            _anticipate(left, right)
    for left, right in pairs:
        if right.unit == "day" and not right.month and left.unit == "day":
            right.month = left.month
        _share_period(left, right)
    for left, right in reversed(pairs):
        _borrow_year(left, right, -1)
    for left, right in pairs:
        _borrow_year(right, left, 1)
    for term in terms:
        _complete_alone(term, terms)


def _continue(term: Term, left: Term, link: str) -> None:
    """A bare number or part after a date."""
    if term.number is None:
        _same_period(term, left)
        return
    value = term.number.value
    if term.number.kind == "#":
        return
    if left.unit == "day":
        term.unit, term.month, term.day = "day", left.month, value or -1
    elif left.shape == "D" and 0 < value <= 12:
        term.unit, term.month = "month", value
    elif left.unit == "century":
        _century(term, left)
    elif left.unit == "decade" and value % 10 == 0:
        term.unit = "decade"
    elif left.year and left.unit != "decade":
        _short_year(term, term.number, left, left.year, link)


def _short_year(term: Term, number: Token, left: Term, year: int, link: str) -> None:
    """The 45 of 1944/45. Where it cannot be a later year, the 05 of 1944/05 is a month."""
    if not number.per or (link not in RANGE and number.per < 2):
        raise UnreadableError
    step = 10**number.per
    end = year - year % step + number.value
    plain = left.shape == "Y" and link in RANGE
    if end <= year and plain and 0 < number.value <= 12 and (link == "/" or number.per == 1):
        left.unit, left.month = "month", number.value
        term.unit, term.year, term.month = "month", year, number.value
        return
    if end < year:
        end += step
        if end - year > 15 or step == 10:
            raise UnreadableError
    term.unit, term.year, term.shape = "year", end, "y"


def _anticipate(term: Term, right: Term) -> None:
    """A bare number or part before a date."""
    if term.number is None:
        _same_period(term, right)
        return
    value = term.number.value
    if term.number.kind == "#":
        return
    if right.part and not term.part and 0 < value < right.part[0]:  # "1./2. Viertel"
        term.part = (value, right.part[1])
        _same_period(term, right)
    elif right.unit == "day":
        term.unit, term.month, term.day = "day", right.month, value or -1
    elif right.unit == "month" and right.shape in ("D", "n") and 0 < value <= 12:
        term.unit, term.month, term.shape = "month", value, "n"
    elif right.unit == "century":
        _century(term, right)
    elif right.unit == "decade" and value % 10 == 0:
        term.unit = "decade"


def _century(term: Term, other: Term) -> None:
    """The 19 of "19th-20th century" counts centuries; the 18 of "18-1900-tallet" hundreds."""
    if term.number and 2 <= term.number.value <= 21:
        hundreds = term.number.value - (other.shape != "YT")
        term.unit, term.year = "century", hundreds * 100


def _same_period(term: Term, other: Term) -> None:
    if term.part and term.shape in ("", "n"):
        term.unit, term.year, term.month = other.unit, other.year, other.month
        term.number = other.number


def _share_period(left: Term, right: Term) -> None:
    """The suffix of "1800- og 1900-tallet" is of both; beside a decade, "1900s" is one too."""
    if left.shape == "Y" and left.year and left.year % 10 == 0 and right.unit in _PERIODS:
        whole = left.year % 100 == 0 and right.unit == "century"
        left.unit = "century" if whole else "decade"
    for term, other in ((left, right), (right, left)):
        if term.shape == "YT" and other.unit == "decade" and not term.part and not other.part:
            near = other.year is None or abs(other.year - (term.year or 0)) <= 20
            term.unit = "decade" if near else term.unit


def _borrow_year(term: Term, other: Term, direction: int) -> None:
    """`direction` is -1 where the term comes before the other."""
    if term.year is not None or other.year is None or term.unit is None:
        return
    if term.unit == "decade" and term.number:
        term.year = other.year // 100 * 100 + term.number.value
        if (term.year - other.year // 10 * 10) * direction < 0:
            term.year += 100 * direction
            if abs(term.year - other.year) > 30:
                raise UnreadableError
    elif term.shape == "S" and other.month:
        raise UnreadableError  # In "jul-aug 1932" and "kesä-heinäkuu", it is a month.
    elif other.unit not in _PERIODS and (other.month or other.shape != "Y" or term.shape == "S"):
        first, second = (term, other) if direction < 0 else (other, term)
        over_new_year = first.month >= 9 and 0 < second.month <= 4
        term.year = other.year + direction * over_new_year


def _complete_alone(term: Term, terms: list[Term]) -> None:
    number = term.number
    if number and number.kind == "#" and any("G" in each.marks for each in terms):
        term.unit, term.year = "year", number.value
    elif term.shape == "AY" and len(terms) == 1 and (term.year or 0) % 10 == 0:
        term.unit = "decade"
