"""Reading one MARC field into attributes: its heading or note as `text`, and what kind it is."""

import re
from collections.abc import Callable
from functools import cache

from lxml.etree import _Element as Element

from transforms.formats.marc.codes import (
    TABLES,
    centre,
    coded_date,
    fixed_field_dates,
    physical_meaning,
)
from transforms.formats.marc.headings import Subfields, joined, read_name, read_subject
from transforms.formats.marc.isbd import trim, unbracketed

Reader = Callable[[Element, Subfields, str], None]

SUBJECTS = "610 611 630 647 648 650 651 654 655 656 657 688 690 691"

_NOTE_KINDS = re.compile(
    "|".join(f"(?P<{kind}>{pattern})" for kind, pattern in TABLES["note"].items()), re.IGNORECASE
)
_LINK_KINDS = {kind: re.compile(words, re.IGNORECASE) for kind, words in TABLES["link"].items()}
_COPYRIGHT_YEAR = re.compile(r"\bc(?=[12]\d{3})")  # The cataloguing rules write circa as "ca.".
_PRINTED = re.compile(r"\b(tr\.|try(ck|k)t\b|print(ed|ing)\b)", re.IGNORECASE)
_NO_PLACE = re.compile(r"s\. ?l\b|place of \w+ not identified", re.IGNORECASE)
_ONE_PICTURE = re.compile(TABLES["one_picture"], re.IGNORECASE)
_PROPOSED_TERM = re.compile(r"\(\s*prel\b[^()]*\)", re.IGNORECASE)


@cache
def by_tag(table: str) -> dict[str, str]:
    return {tag: value for tags, value in TABLES[table].items() for tag in tags.split()}


def reader_of(tag: str, codes: str) -> Reader | None:
    special = next((read for tags, read in _READERS.items() if tag in tags), None)
    return special or (_note if tag[0] == "5" else _heading if codes else None)


def _heading(field: Element, subfields: Subfields, codes: str) -> None:
    field.set("text", trim(joined(subfields, codes)))


def _note(field: Element, subfields: Subfields, codes: str) -> None:
    field.set("text", joined(subfields, codes))


def _general_note(field: Element, subfields: Subfields, codes: str) -> None:
    text = joined(subfields, codes)
    field.set("text", text)
    if found := _NOTE_KINDS.match(text):
        field.set("kind", found.lastgroup or "")
        field.set("words", trim(text))
        field.set("rest", trim(text[found.end() :]))


def _title(field: Element, subfields: Subfields, codes: str) -> None:
    title = ""
    for code, text in subfields:
        if code == "h":  # The medium goes, but not the punctuation after it.
            medium, _, after = text.partition("]")
            field.set("medium", trim(medium))
            title += after.rstrip().removeprefix("." if title.endswith(".") else "")
        elif code in codes and (text := text.strip()):
            if title and title[-1] not in ":;=.,/" and text[0] not in ":;=":
                title += " :" if code in "bk" else "."
            title += f" {text}"
    record, written, title = field.getparent(), title.strip(), trim(title)
    # Where the leader says that ISBD's punctuation is left out, a full stop is the title's own.
    if written == f"{title}." and record is not None and record.get("unpunctuated"):
        title = written
    if supplied := unbracketed(title):
        field.set("supplied", "true")
    field.set("text", supplied or title)


def _name(field: Element, subfields: Subfields, codes: str) -> None:
    for name, value in read_name(subfields, codes):
        field.set(name, value)


def _subject(field: Element, subfields: Subfields, codes: str) -> None:
    is_place = field.tag in ("f651", "f691")
    for name, value in read_subject(subfields, codes, field.get("ind2"), is_place):
        field.set(name, value)


def _personal_subject(field: Element, subfields: Subfields, codes: str) -> None:
    _subject(field, subfields, codes)
    _name(field, subfields, by_tag("text")["100"])


def _index_terms(field: Element, subfields: Subfields, codes: str) -> None:
    for term in field.iterchildren("a"):
        term.text = trim(_PROPOSED_TERM.sub("", term.text or ""))


def _place_hierarchy(field: Element, subfields: Subfields, codes: str) -> None:
    parts = [trim(text) for code, text in reversed(subfields) if code in "abcdfgh"]
    field.set("text", ", ".join(filter(None, parts)))


def _imprint(field: Element, subfields: Subfields, codes: str) -> None:
    for part in field[:]:
        text = part.text or ""
        if part.tag in ("c", "g"):
            if "c1" in text or "c2" in text:
                part.text = _COPYRIGHT_YEAR.sub("©", text)
            if _PRINTED.search(text):
                part.set("normal", _PRINTED.sub("", text).strip("() "))
        elif part.tag in ("a", "b", "e", "f"):
            if text[:1] + text[-1:] == "()":
                text = trim(text[1:-1])
            part.text = "" if _NO_PLACE.match(text.strip("[")) else unbracketed(text) or text


def _link(field: Element, subfields: Subfields, codes: str) -> None:
    if labels := joined(subfields, "3nqxyz"):
        field.set("kind", next((k for k, words in _LINK_KINDS.items() if words.search(labels)), ""))


def _extent(field: Element, subfields: Subfields, codes: str) -> None:
    if _ONE_PICTURE.fullmatch(trim(joined(subfields, "af"))):
        field.set("single", "true")


def _physical_codes(field: Element, subfields: Subfields, codes: str) -> None:
    for name, value in physical_meaning((field.text or "")[:5]):
        field.set(name, value)


def _fixed_field(field: Element, subfields: Subfields, codes: str) -> None:
    dates = (field.text or "")[6:15]
    field.set("dates", fixed_field_dates(dates))
    if dates[:1] in ("r", "p") and dates[5:7].isdigit() and dates[5:9] != dates[1:5]:
        field.set("reissue", "true")


def _coded_dates(field: Element, subfields: Subfields, codes: str) -> None:
    for date in field.iterchildren(*("b" if field.tag == "f045" else "aklop")):
        date.text = coded_date((date.text or "").removeprefix("d"))


def _coordinates(field: Element, subfields: Subfields, codes: str) -> None:
    field.set("longitude", centre([text for code, text in subfields if code in "de"]))
    field.set("latitude", centre([text for code, text in subfields if code in "fg"]))


_READERS: dict[str, Reader] = {
    "007": _physical_codes,
    "008": _fixed_field,
    "033 045 046": _coded_dates,
    "034": _coordinates,
    "100 110 111 700 710 711 720": _name,
    "242 245 246 247": _title,
    "260 264": _imprint,
    "300": _extent,
    "500": _general_note,
    "600": _personal_subject,
    SUBJECTS: _subject,
    "653": _index_terms,
    "662 752": _place_hierarchy,
    "856": _link,
}
