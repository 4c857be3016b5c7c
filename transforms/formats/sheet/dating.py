"""A row's dates, with what the columns beside them say: "before", "about", or the kind of event."""

import re
from functools import cache

from transforms.dates import read_date
from transforms.formats.sheet.cells import FIGURES, MONTHS, date_text, day_orders
from transforms.formats.sheet.restrictions import is_yes
from transforms.formats.sheet.tables import by_word, fold, table, word_set

_BOUNDS = ("from", "to")
_DECADE = re.compile(r"\d{3}0")
_SIGNS = {"?": "uncertain", "~": "ca.", "<": "before", ">": "after"}


@cache
def _qualifiers() -> dict[str, str]:
    return by_word(table("words")["date_qualifiers"])


def is_qualifier(cell: str) -> bool:
    return cell in _SIGNS or fold(cell) in _qualifiers()


def dated(
    text: str, attributes: dict[str, str], day_first: bool | None = None
) -> tuple[str, dict[str, str]]:
    """The text and attributes of a draft's date. `day_first` is its column's order, if known."""
    if day_first is not None:
        attributes |= {k: in_order(v, day_first) for k, v in attributes.items() if k in _BOUNDS}
        if FIGURES.fullmatch(text):
            attributes.setdefault("normal", in_order(text, day_first))  # The text stays as written.
        else:
            text = in_order(text, day_first)
    said = [attributes.pop("qualifier", "")]
    said += filter(is_qualifier, [attributes.get("type", "")])
    if flag := attributes.get("approximate"):
        if not text and sum(map(str.isdigit, flag)) > 1:
            text, flag = flag, "true"  # "År (ca)" holds the year itself.
        about = is_yes(flag) or _qualifiers().get(fold(flag)) == "ca."
        attributes["approximate"] = "true" if about else ""
        said.append(flag if is_qualifier(flag) and not about else "")
    if is_qualifier(attributes.get("comment", "")):
        said.append(attributes.pop("comment"))
    text = date_text(_with_month(text, attributes.pop("month", ""), attributes.pop("day", "")))
    attributes |= {part: date_text(attributes[part]) for part in _BOUNDS if part in attributes}
    for word in filter(None, said):
        text = _qualified(text, word, attributes)
    if text[:4] == attributes.get("from") == attributes.get("to") and _is_within_its_year(text):
        del attributes["from"], attributes["to"]  # They would make a day a whole year.
    return text, attributes


def _is_within_its_year(text: str) -> bool:
    date = read_date(text)
    return all((bound or "").startswith(text[:4]) for bound in (date.earliest, date.latest))


def _with_month(year: str, month: str, day: str) -> str:
    if month:
        year, month, day = (each.removesuffix(".0") for each in (year, month, day))
    if month.isdecimal() and month.strip("0") and len(year) == 4 and year.isdecimal():
        return "-".join(each.zfill(2) for each in (year, month, day) if each.strip("0"))
    return f"{day} {month} {year}".strip() if month.isalpha() and year else year


def _qualified(text: str, word: str, attributes: dict[str, str]) -> str:
    """The date with the word in it. A word that cannot be read as part of it is a comment."""
    meaning = _SIGNS.get(word) or _qualifiers().get(fold(word))
    if is_yes(word) or (meaning == "ca." and not text):
        attributes["approximate"] = "true"
        return text
    if not meaning and fold(word) in word_set("exact"):
        return text
    bounds = {attributes.get("from"), attributes.get("to")} - {None, ""}
    if meaning in ("before", "after") and len(bounds) == 1 and (not text or text in bounds):
        start, end = attributes.pop("from", ""), attributes.pop("to", "")
        text = start or end
    if any(map(str.isdigit, word)):
        return text or word
    if fold(word) in word_set("decade") and _DECADE.fullmatch(text):
        return f"{text[:3]}X"
    alone = read_date(text)
    written = [f"{word} {text}"] if word not in _SIGNS else []
    if meaning:
        written.append(f"{text}?" if meaning == "uncertain" else f"{meaning} {text}")
    for each in written if text else ():
        if (date := read_date(each)).edtf and date.edtf != alone.edtf:
            return each
    attributes["comment"] = "; ".join(filter(None, (word, attributes.get("comment"))))
    return text


def event_kind(word: str) -> str | None:
    """ "created" or "issued" for a date of this type. None if it does not date the picture."""
    if is_qualifier(word) or fold(word) in word_set("creation_events") | word_set("exact"):
        return "created"
    return "issued" if fold(word) in word_set("publication_events") else None


def in_order(text: str, day_first: bool) -> str:
    """The text with each date that can be read two ways, such as 3/4/1987, written year first."""

    def year_first(date: re.Match[str]) -> str:
        day, month = map(int, date.group(1, 3) if day_first else date.group(3, 1))
        return f"{date[4]}-{month:02}-{day:02}" if max(day, month) <= MONTHS else date[0]

    return FIGURES.sub(year_first, text)


def doubts_order(cell: str, day_first: bool | None, language: str | None) -> bool:
    """Whether a date with slashes goes against the order in use, or needs one where none is."""
    if "/" not in cell:
        return False
    if day_first is None:
        day_first = _day_first_in(language)
    if day_first is None:
        return in_order(cell, True) != in_order(cell, False)
    return (not day_first) in day_orders(cell)


@cache
def _day_first_in(language: str | None) -> bool | None:
    read = read_date("05/11/1932", language).edtf
    return {"1932-11-05": True, "1932-05-11": False}.get(read or "")
