"""Reading one MARC field into attributes: its heading or note as `text`, and what kind it is."""

import re
import tomllib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from lxml.etree import _Element as Element

from transforms.formats.isbd import trim, unbracketed
from transforms.formats.marc_codes import centre, coded_date, fixed_field_dates, physical_meaning

Subfields = list[tuple[str, str]]
Reader = Callable[[Element, Subfields, str], None]

_TABLES: dict[str, Any] = tomllib.loads(
    Path(__file__).with_name("marc_fields.toml").read_text(encoding="utf-8")
)
_PICTURE_SUBDIVISIONS = frozenset(_TABLES["picture_subdivisions"])
_NOTE_KINDS = re.compile(
    "|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _TABLES["note"].items()), re.IGNORECASE
)
_LINK_KINDS = {kind: re.compile(words, re.IGNORECASE) for kind, words in _TABLES["link"].items()}
_PROPOSED_TERM = re.compile(r"\(\s*prel\b[^()]*\)", re.IGNORECASE)
_SIGNATURE = re.compile(r"\W*sign(atur)?\W*", re.IGNORECASE)


@cache
def by_tag(table: str) -> dict[str, str]:
    return {tag: value for tags, value in _TABLES[table].items() for tag in tags.split()}


def reader_of(tag: str, codes: str) -> Reader | None:
    special = next((read for tags, read in _READERS.items() if tag in tags), None)
    return special or (_note if tag[0] == "5" else _heading if codes else None)


def _joined(subfields: Subfields, codes: str) -> str:
    return " ".join([text.strip() for code, text in subfields if code in codes])


def _heading(field: Element, subfields: Subfields, codes: str) -> None:
    field.set("text", trim(_joined(subfields, codes)))


def _note(field: Element, subfields: Subfields, codes: str) -> None:
    field.set("text", _joined(subfields, codes))


def _general_note(field: Element, subfields: Subfields, codes: str) -> None:
    text = _joined(subfields, codes)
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
            title += after.rstrip()
        elif code in codes and (text := text.strip()):
            if title and title[-1] not in ":;=.,/" and text[0] not in ":;=":
                title += " :" if code in "bk" else "."
            title += f" {text}"
    title = trim(title)
    if supplied := unbracketed(title):
        field.set("supplied", "true")
    field.set("text", supplied or title)


def _person(field: Element, subfields: Subfields, codes: str) -> None:
    """KB writes `sign.` in $c after a signature that nobody has put a name to."""
    name = [each for each in subfields if each[0] != "c" or not _SIGNATURE.fullmatch(each[1])]
    if len(name) < len(subfields):
        field.set("signature", "sign.")
    _heading(field, name, codes)


def _subject(field: Element, subfields: Subfields, codes: str) -> None:
    heading, subdivisions, places = [], [], []
    scheme = _TABLES["thesaurus"].get(field.get("ind2"))
    for code, text in subfields:
        if code in codes:
            heading.append(text.strip())
        elif code == "z":
            places.append(trim(text))
        elif code == "2":
            scheme = trim(text)
        elif code in "vxy":
            if (subdivision := trim(text)).lower() in _PICTURE_SUBDIVISIONS:
                field.set("pictured", subdivision)
            elif subdivision:
                subdivisions.append(subdivision)
    if name := trim(" ".join(heading)):
        field.set("text", " -- ".join([name, *subdivisions]))
        if subdivisions:
            field.set("undivided", name)
    if scheme:
        field.set("scheme", scheme)
    if places:
        field.set("place", ", ".join(reversed(places)))


def _personal_subject(field: Element, subfields: Subfields, codes: str) -> None:
    _subject(field, subfields, codes)
    field.set("name", trim(_joined(subfields, "abcq")))


def _index_terms(field: Element, subfields: Subfields, codes: str) -> None:
    for term in field.iterchildren("a"):
        term.text = trim(_PROPOSED_TERM.sub("", term.text or ""))


def _place_hierarchy(field: Element, subfields: Subfields, codes: str) -> None:
    parts = [trim(text) for code, text in reversed(subfields) if code in "abcdfgh"]
    field.set("text", ", ".join(filter(None, parts)))


def _imprint(field: Element, subfields: Subfields, codes: str) -> None:
    if len(subfields) == 1 and subfields[0][0] == "c":
        return
    for part in field.iterchildren("a", "b", "e", "f"):
        text = part.text or ""
        if text[:1] + text[-1:] == "()":
            text = trim(text[1:-1])
        part.text = unbracketed(text) or text


def _link(field: Element, subfields: Subfields, codes: str) -> None:
    if labels := _joined(subfields, "3nqxyz"):
        field.set("kind", next((k for k, words in _LINK_KINDS.items() if words.search(labels)), ""))


def _physical_codes(field: Element, subfields: Subfields, codes: str) -> None:
    for name, value in physical_meaning((field.text or "")[:5]):
        field.set(name, value)


def _fixed_field(field: Element, subfields: Subfields, codes: str) -> None:
    field.set("dates", fixed_field_dates(field.text or ""))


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
    "100 700 720": _person,
    "242 245 246 247": _title,
    "260 264": _imprint,
    "500": _general_note,
    "600": _personal_subject,
    "610 611 630 647 648 650 651 654 655 656 657 688 690 691": _subject,
    "653": _index_terms,
    "662 752": _place_hierarchy,
    "856": _link,
}
