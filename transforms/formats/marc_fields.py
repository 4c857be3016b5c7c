"""Putting a MARC record in the shape that marc.xsl reads.

XSLT 1.0 finds a template quickly only by an element's name, and is clumsy with text. So field
245 becomes `f245`, its $a `a` and its $6 `s6`, each without ISBD punctuation, and the field's
`text` attribute holds its heading or note as one string. `tag` and `code` attributes stay.
"""

import re
import string
import tomllib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from lxml import etree
from lxml.etree import _Element as Element

from transforms.errors import TransformError
from transforms.formats.isbd import trim, unbracketed
from transforms.formats.marc_codes import centre, coded_date, fixed_field_dates
from transforms.options import MappingOptions

Subfields = list[tuple[str, str]]

_SUBFIELD_NAMES: dict[str | None, str] = {
    **{letter: letter for letter in string.ascii_lowercase},
    **{digit: f"s{digit}" for digit in string.digits},
}
_TAG = re.compile(r"[0-9A-Za-z]{3}")
_NOT_TRIMMED = frozenset("u01")  # Links.
_PROPOSED_TERM = re.compile(r"\(\s*prel\b[^()]*\)", re.IGNORECASE)
_SIGNATURE = re.compile(r"\W*sign(atur)?\W*", re.IGNORECASE)


class _Rule(NamedTuple):
    name: str
    codes: str = ""
    read: Callable[[Element, Subfields, str], None] | None = None
    is_note: bool = False


def prepare_marc(record: Element, options: MappingOptions) -> None:
    rules = _rules()
    record.tag = "record"
    for field in record.iterchildren(etree.Element):
        tag = field.get("tag") or ""
        if tag == "880":
            tag = _tag_of_other_script(field)
        if rule := rules.get(tag):
            _prepare_field(field, rule)
        elif _TAG.fullmatch(tag):
            field.tag = f"f{tag}"
        elif str(field.tag).endswith("leader"):
            field.tag = "leader"
    if record.find("f245") is None and record.xpath("f200 and number(substring(f100/a, 1, 8))"):
        raise TransformError(
            "this is UNIMARC, not MARC 21; export it as MARC 21, "
            "or map it with a stylesheet of your own (--xslt)"
        )


def _prepare_field(field: Element, rule: _Rule) -> None:
    field.tag = rule.name
    subfields: Subfields = []
    for subfield in field:
        code = subfield.get("code") or ""
        if not (name := _SUBFIELD_NAMES.get(code)):
            continue
        subfield.tag = name
        text = "".join(map(str, subfield.itertext())) if len(subfield) else subfield.text or ""
        subfields.append((code, text))
        if not rule.is_note and code not in _NOT_TRIMMED and (trimmed := trim(text)) != text:
            subfield[:] = []
            subfield.text = trimmed
    if rule.read:
        rule.read(field, subfields, rule.codes)


def _tag_of_other_script(field: Element) -> str:
    link = next((each.text or "" for each in field if each.get("code") == "6"), "").strip()
    tag = link[:3]
    if link[4:6] == "00" or tag[:1] in ("5", "8", "9"):  # Unpaired, or possibly private.
        return tag
    if other := _table("other_script").get(tag):
        return other
    return "880" if tag[:1] in ("1", "2", "4", "7") else "999"


def _joined(subfields: Subfields, codes: str) -> str:
    return " ".join([text.strip() for code, text in subfields if code in codes])


def _heading(field: Element, subfields: Subfields, codes: str) -> None:
    field.set("text", trim(_joined(subfields, codes)))


def _note(field: Element, subfields: Subfields, codes: str) -> None:
    field.set("text", _joined(subfields, codes))


def _title(field: Element, subfields: Subfields, codes: str) -> None:
    title = ""
    for code, text in subfields:
        if code == "h" and "]" in text:  # The medium goes, but not the punctuation after it.
            title += text.rpartition("]")[2].rstrip()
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
    heading = [trim(_joined(subfields, codes))]
    places = []
    for code, text in subfields:
        if code == "z":
            places.append(trim(text))
        elif code in "vxy":
            if (subdivision := trim(text)).lower() in _picture_subdivisions():
                field.set("pictured", subdivision)
            elif subdivision:
                heading.append(subdivision)
    if heading[0]:
        field.set("text", " -- ".join(heading))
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
    for part in field.iterchildren("a", "b", "e", "f"):
        text = part.text or ""
        if text[:1] + text[-1:] == "()":
            text = trim(text[1:-1])
        part.text = unbracketed(text) or text


def _fixed_field(field: Element, subfields: Subfields, codes: str) -> None:
    field.set("dates", fixed_field_dates(field.text or ""))


def _coded_dates(field: Element, subfields: Subfields, codes: str) -> None:
    for date in field.iterchildren("a", "k", "l", "o", "p"):
        date.text = coded_date(date.text or "")


def _coordinates(field: Element, subfields: Subfields, codes: str) -> None:
    field.set("longitude", centre([text for code, text in subfields if code in "de"]))
    field.set("latitude", centre([text for code, text in subfields if code in "fg"]))


_READERS = {
    "008": _fixed_field,
    "033 046": _coded_dates,
    "034": _coordinates,
    "100 700 720": _person,
    "242 245 246 247": _title,
    "260 264": _imprint,
    "600": _personal_subject,
    "610 611 630 647 648 650 651 654 655 656 657 688 690 691": _subject,
    "653": _index_terms,
    "662 752": _place_hierarchy,
}


@cache
def _rules() -> dict[str, _Rule]:
    """For the tags that MARC 21 defines. Local fields (9xx, letters) keep their subfields."""
    readers = {tag: read for tags, read in _READERS.items() for tag in tags.split()}
    rules = {}
    for tag in (f"{number:03}" for number in range(900)):
        is_note = tag[0] == "5"
        codes = _table("text").get(tag, string.ascii_lowercase.replace("x", "") if is_note else "")
        read = readers.get(tag) or (_note if is_note else _heading if codes else None)
        rules[tag] = _Rule(f"f{tag}", codes, read, is_note)
    return rules


@cache
def _table(name: str) -> dict[str, str]:
    return {tag: value for tags, value in _load()[name].items() for tag in tags.split()}


@cache
def _picture_subdivisions() -> frozenset[str]:
    return frozenset(_load()["picture_subdivisions"])


@cache
def _load() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
