"""Putting a MARC record in the shape that marc.xsl reads.

XSLT 1.0 finds a template quickly only by an element's name, and is clumsy with text. So field
245 becomes `f245`, its $a `a` and its $6 `s6`, and attributes of the field hold what
marc_readers.py makes of it. `tag` and `code` attributes stay. Subjects are many and are read
wholly into attributes, so their subfields keep the name `subfield`.
"""

import re
import string
from functools import cache, lru_cache
from typing import NamedTuple

from lxml import etree
from lxml.etree import _Element as Element

from messages import Message
from transforms.errors import TransformError
from transforms.formats.marc.codes import leader_meaning
from transforms.formats.marc.isbd import trim
from transforms.formats.marc.readers import SUBJECTS, Reader, by_tag, reader_of
from transforms.options import MappingOptions, NamedText
from transforms.vocabulary import load_vocabulary

_SUBFIELD_NAMES: dict[str | None, str] = {
    **{letter: letter for letter in string.ascii_lowercase},
    **{digit: f"s{digit}" for digit in string.digits},
}
_TAG = re.compile(r"[0-9A-Za-z]{3}")
_LONGEST_DESCRIPTION = 200
_CODED_TECHNIQUES = frozenset({"negative", "positive", "slide", "lantern_slide", "photomechanical"})
_PUBLIC_LETTERS = string.ascii_lowercase.replace("x", "")
# Its title, and its language, country, coded data, extent, subjects and origin.
_ONLY_IN_UNIMARC = frozenset(["200", "101", "102", "105", "116", "215", "606", "607", "801"])
_NAMES = ("100", "110", "111", "600", "700", "710", "711", "720")
# Leader/06 "g" is for all that is projected. 008/33 tells slides, transparencies and filmstrips.
_STILL_PROJECTED = etree.XPath(
    "f008[substring(., 34, 1) = 's' or substring(., 34, 1) = 't' or substring(., 34, 1) = 'f']"
    " or ((f336/a = 'still image' or f336/b = 'sti' or f007[starts-with(., 'gs')]"
    "      or f300[1]/a[contains(., 'slide') or contains(., 'transparenc')])"
    "     and not(f336/a[contains(., 'moving')]"
    "             or f007[starts-with(., 'm') or starts-with(., 'v')]))"
)
_PUNCTUATED = frozenset(_SUBFIELD_NAMES) - {"u", "0", "1"}  # All but links.


class _Rule(NamedTuple):
    name: str
    codes: str  # The subfields that make up its text.
    read: Reader | None
    renames: bool
    trimmed: frozenset[str | None]  # The subfields that lose their ISBD punctuation.


def prepare_marc(record: Element, options: MappingOptions) -> None:
    rules = _rules()
    record.tag = "record"
    seen: dict[str, Element] = {}
    other_scripts = []
    for field in record:
        tag = field.get("tag") or ""
        if tag == "880":
            other_scripts.append(field)
            tag = _tag_of_other_script(field)
        if rule := rules.get(tag):
            seen[tag] = field
            _prepare_field(field, rule)
        elif tag == "LDR" or str(field.tag).endswith("leader"):
            _prepare_leader(field, record)
        elif _TAG.fullmatch(tag):
            field.tag = f"f{tag}"
    for field in other_scripts:
        _join_to_its_name(field, record)
    if record.get("work_type") == "moving image" and _STILL_PROJECTED(record):
        record.set("work_type", "image")
    if "007" in seen and "300" in seen:
        _prefer_words_to_codes(record, options)
    if "245" not in seen and not _ONLY_IN_UNIMARC.isdisjoint(seen):
        raise TransformError(
            Message(
                "this is UNIMARC, not MARC 21; export it as MARC 21, or map it with a stylesheet "
                "of your own (--xslt)"
            )
        )


def _prepare_leader(leader: Element, record: Element) -> None:
    leader.tag = "leader"
    text = leader.text or ""
    if "\n" in text:  # Indented along with the markup.
        text = text.strip()
    if text[18:19] == "c":
        record.set("unpunctuated", "true")
    for name, value in leader_meaning(text[5:8]):
        record.set(name, value)


def _prepare_field(field: Element, rule: _Rule) -> None:
    field.tag, codes, read, renames, trimmed = rule
    subfields = []
    for subfield in field[:]:
        code = subfield.get("code") or ""
        if code not in _SUBFIELD_NAMES:
            continue
        if len(subfield):
            subfield.text = "".join(map(str, subfield.itertext()))
            subfield[:] = []
        text = subfield.text or ""
        subfields.append((code, text))
        if renames:
            subfield.tag = _SUBFIELD_NAMES[code]
            if code in trimmed and (bare := trim(text)) != text:
                subfield.text = bare
    if read:
        read(field, tuple(subfields), codes)


def _prefer_words_to_codes(record: Element, options: MappingOptions) -> None:
    """007 is often a template's default, so it adds only what the first 300 does not say."""
    described = next(record.iterchildren("f300"))
    words = " ".join([part.text or "" for part in described[:] if part.tag != "c"])
    said = _kinds_named(words[:_LONGEST_DESCRIPTION], options.vocabulary)
    for codes in record.iterchildren("f007"):
        for kind in said:
            codes.attrib.pop(kind, "")


@lru_cache(maxsize=4096)
def _kinds_named(words: str, own_vocabulary: NamedText | None) -> tuple[str, ...]:
    find = load_vocabulary(own_vocabulary).find
    kinds = [kind for kind in ("colour", "support") if find(kind, words)]
    is_said = _CODED_TECHNIQUES.intersection(find("technique", words))
    return (*kinds, "technique") if is_said else tuple(kinds)


def _link_of(field: Element) -> str:
    return next((each.text or "" for each in field if each.get("code") == "6"), "").strip()


def _join_to_its_name(field: Element, record: Element) -> None:
    """A name in another script becomes `other_script` of the field that it is paired with."""
    link = _link_of(field)
    if link[:3] not in _NAMES or link[4:6] == "00":
        return
    for partner in record.iterchildren(f"f{link[:3]}"):
        if partner is not field and _link_of(partner)[4:6] == link[4:6]:
            parts = [each.text or "" for each in field if each.get("code") in ("a", "b", "c", "q")]
            partner.set("other_script", trim(" ".join(parts)))
            if link[:3] != "600" or partner.get("pictured"):
                field.tag = "paired"


def _tag_of_other_script(field: Element) -> str:
    link = _link_of(field)
    tag = link[:3]
    if link[4:6] == "00" or tag[:1] in ("5", "8", "9"):  # Unpaired, or possibly private.
        return tag
    if other := by_tag("other_script").get(tag):
        return other
    return "880" if tag[:1] in ("1", "2", "4", "7") else "999"


@cache
def _rules() -> dict[str, _Rule]:
    """Local fields with letters for a tag keep their subfields as they are."""
    rules = {}
    for tag in (f"{number:03}" for number in range(1000)):
        is_note = tag[0] == "5"
        codes = by_tag("text").get(tag, _PUBLIC_LETTERS if is_note else "")
        if tag[0] == "9" or (is_note and tag not in ("518", "533", "534", "542")):
            trimmed: frozenset[str | None] = frozenset()
        else:
            trimmed = _PUNCTUATED if is_note else _PUNCTUATED - (set(codes) - {"d", "t"})
        rules[tag] = _Rule(f"f{tag}", codes, reader_of(tag, codes), tag not in SUBJECTS, trimmed)
    return rules
