"""Reading what a copy is made of, from fields that say which part they are and ones that do not."""

import re
from typing import Any

import msgspec

from transforms.normalise.dimensions import measure, mentions_size, number, unit_named
from transforms.normalise.findings import Attributes, Finding, Findings, Reader, ask_term, warning
from transforms.normalise.lexicon import Lexicon
from transforms.normalise.shapes import technical_shape
from transforms.normalise.text import unpack, without_final_stop
from transforms.profile.model import Dimensions

MATERIAL_KINDS = ("technique", "support", "colour")

_LONGEST_TERM = 200
_MEDIA_TYPE = re.compile(r"(?:image|application|text|audio|video)/[\w.+-]+", re.IGNORECASE)
_COUNTED = re.compile(
    r"((?:ca\.? ?)?\d{1,3}(?:[ ,.]?\d{3})*) (?!(?:[kmg]b|bits?|bytes|[dp]pi|rpm|mm|x|fps"
    r"|min(?:utes?)?|sec(?:onds?)?|hours?|frames/\w+|aspect)\b)[^\W\d]",
    re.I,
)
_ONE_MEASURE = re.compile(r"[\d ./,]+(?:in|m|ft|[kmg]b|k?g)\.?", re.IGNORECASE)
_OF_A_FILE = re.compile(
    r"\b(?:[dp]pi|[kmg]b|(?:kilo|mega)?bytes|tiff?|jpe?g|jp2|png)\b|\d ?(?:[dp]pi|[kmg]b)\b"
    r"|\d[ -]?bits?\b|\bdigital (?:image|file|object|surrogate|reproduction)|\bonline resource"
    r"|^(?:reformatted )?digital$|\bs?rgb\b|^gr[ae]yscale$|\bdigitalisat\b|\bdigital fil\b"
    r"|^(?:scanned|digiti[sz]ed) (?:with|on|using)",
    re.IGNORECASE,
)
# ISBD's colon, and where "glass negative scanned at 600 dpi" turns from the original to its file.
_BREAK = re.compile(
    r" : |,? (?=(?:scanned|digiti[sz]ed|skannet|skannad|gescannt) (?:at|as|i|med|mit|som|als) )"
    r"|(?<!nned)(?<![sz]ed) at (?=\d+ ?[dp]pi)"
)
_BLOCK_PRINT = re.compile(r"wood[ -]?(?:engraving|block|cut)", re.IGNORECASE)


class Term(msgspec.Struct, frozen=True, gc=False):
    text: str
    concepts: tuple[str, ...]
    implied: bool = False  # Named in passing by another field.


def stated_term(kind: str) -> Reader:
    def read(text: str, _: Attributes, lexicon: Lexicon) -> Findings:
        word = lexicon.word(text)
        if not text or word == "nothing":
            return []
        concepts = lexicon.vocabulary.find(kind, text[:_LONGEST_TERM])
        findings: list[Finding] = [(kind, Term(text, concepts))]
        if kind in ("technique", "support"):
            findings += implied_terms(text, lexicon, but=kind) + _type_hints(text, lexicon)
        # The standard makes condition a free text.
        if not concepts and len(findings) == 1 and word is None and kind != "condition":
            concept, question = ask_term(kind, text, lexicon)
            return [(kind, Term(text, (concept,) if concept else ())), question]
        return findings

    return read


def implied_terms(text: str, lexicon: Lexicon, but: str | None = None) -> list[Finding]:
    """ "albumina/carta" is a technique, and names a support too."""
    text = text[:_LONGEST_TERM]
    return [
        (kind, Term(text[each.start : each.end], (each.concept,), implied=True))
        for kind in MATERIAL_KINDS
        if kind != but
        for each in lexicon.vocabulary.mentions(kind, text)
        if each.concept != "wood" or not _BLOCK_PRINT.match(text, each.start)
    ]


def _type_hints(text: str, lexicon: Lexicon) -> list[Finding]:
    return [
        ("type_hints", Term(text[each.start : each.end], (each.concept,)))
        for each in lexicon.vocabulary.mentions("work_type", text[:_LONGEST_TERM])
    ]


def read_dimensions(text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
    unit = unit_named(attributes.get("unit"))
    height, width = number(attributes.get("height")), number(attributes.get("width"))
    if not text and not (height or width):
        return []
    if not text:
        sides = (attributes.get("height", "?"), attributes.get("width", "?"))
        text = f"{' x '.join(sides)} {attributes.get('unit', '')}".strip()
    size = measure(text, unit)
    # Numbers beside a text may be the frame's, where the text begins with the picture's.
    turned = (height, width) == (size.width, size.height)
    if (height or width) and (turned or not (size.height and size.width)):
        size = Dimensions(text, height, width, unit or size.unit)
    if (
        size.height
        or size.width
        or _ONE_MEASURE.fullmatch(text)
        or mentions_size(text)
        or lexicon.word(text)
    ):
        return [("dimensions", size)]
    return [("dimensions", size), warning("unreadable_dimensions", "dimensions", text)]


def read_material(text: str, _: Attributes, lexicon: Lexicon) -> Findings:
    """Such as "1 photograph : albumen, b&w ; 9 x 12 cm"."""
    parts = [part for packed in unpack(text) for part in _BREAK.split(packed)]
    return [each for part in parts if part for each in _of_its_copy(part, lexicon)]


def _of_its_copy(text: str, lexicon: Lexicon) -> list[Finding]:
    """What is said of a file, such as "600 dpi", is marked so that no print gets it."""
    findings = _material(text, lexicon)
    if len(text) > _LONGEST_TERM or not _OF_A_FILE.search(text):
        return findings
    if any(is_physical(slot, value, lexicon) for slot, value in findings):
        return findings
    return [
        each if each[0] in ("type_hints", "of_file") else ("of_file", each) for each in findings
    ]


def is_physical(slot: str, value: Any, lexicon: Lexicon) -> bool:
    """Whether a finding describes something that can be held in the hand."""
    if slot == "dimensions":
        return bool(value.unit != "px")
    if slot == "support":
        broader = lexicon.vocabulary.broader
        return not any("file" in (each, *broader(slot, each)) for each in value.concepts)
    return slot == "technique" and not {"digital", "digital_photograph"} & set(value.concepts)


def _material(text: str, lexicon: Lexicon) -> list[Finding]:
    vocabulary = lexicon.vocabulary
    if lexicon.word(text) in ("nothing", "unknown"):
        return []
    if len(text) > _LONGEST_TERM:  # Prose often opens with the facts.
        opening = _material(" ".join(text[:_LONGEST_TERM].split()[:6]), lexicon)
        return [
            *(each for each in opening if each[0] != "technical_note"),
            ("technical_note", text),
        ]
    if media_type := _MEDIA_TYPE.match(text):
        # Some repositories put the file's address after it.
        return [("of_file", ("technical_note", media_type[0]))]
    if technical_shape(text) == "file_size":
        return [("of_file", ("technical_note", text))]
    supports = vocabulary.find("support", text)
    is_file = supports and all("file" in vocabulary.broader("support", each) for each in supports)
    if is_file and " " not in text:
        return [("of_file", ("support", Term(text, supports)))]
    findings: list[Finding] = []
    size = measure(text) if mentions_size(text) else None
    if size:
        findings.append(("dimensions", size))
    text = without_final_stop(text)
    counted = _COUNTED.match(text)
    if counted and not (size and mentions_size(text[: counted.end() + 12].partition(",")[0])):
        findings.append(("count", counted[1]))
    whole = text[counted.end() - 1 :] if counted else text
    findings += _type_hints(text, lexicon)
    for kind in MATERIAL_KINDS:
        if concepts := vocabulary.find(kind, text):
            if size or (counted and kind != "technique"):
                rest = [] if size or text.count(" ") < 5 else [("technical_note", text)]
                return findings + implied_terms(text, lexicon) + rest
            return [*findings, (kind, Term(whole, concepts)), *implied_terms(text, lexicon, kind)]
    if size or any(vocabulary.concept("work_type", each) for each in (whole, whole[:-1])):
        return findings
    return [*findings, ("technical_note", text)]
