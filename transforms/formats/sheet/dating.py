"""A row's dates, with what the columns beside them say: "before", "about", or the kind of event."""

import re
from functools import cache

from transforms.dates import read_date
from transforms.formats.sheet.cells import date_text
from transforms.formats.sheet.restrictions import is_yes
from transforms.formats.sheet.tables import by_word, fold, table, word_set

# Catalogues and scans made on computers begin about here.
_RECENT = re.compile(r"(?<!\d)(?:199[5-9]|20\d\d)(?!\d)")
_STAMPS = {
    "timed": re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:(?!00:00)\d\d:\d\d"),
    "days": re.compile(r"\d{4}-\d\d-\d\d|\d\d?[./-]\d\d?[./-]\d{4}"),
    "recent": re.compile(""),
}
_DECADE = re.compile(r"\d{3}0")
_SIGNS = {"?": "uncertain", "~": "ca.", "<": "before", ">": "after"}
_ANY_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)")


@cache
def _qualifiers() -> dict[str, str]:
    return by_word(table("words")["date_qualifiers"])


def is_qualifier(cell: str) -> bool:
    return cell in _SIGNS or fold(cell) in _qualifiers()


def dated(text: str, attributes: dict[str, str]) -> tuple[str, dict[str, str]]:
    """The text and attributes of a draft's date."""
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
    attributes |= {
        part: date_text(attributes[part]) for part in ("from", "to") if part in attributes
    }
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
    if not text and any(map(str.isdigit, word)):
        return word
    if any(map(str.isdigit, word)):
        return text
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


def is_stamp(text: str, stamps: str) -> bool:
    """Whether a date of "creation" looks like the record's or the scan's. See `Group.stamps`."""
    years = _ANY_YEAR.findall(text)
    return bool(years and all(map(_RECENT.fullmatch, years)) and _STAMPS[stamps].match(text))
