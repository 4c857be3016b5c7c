"""What kind of work a record describes, and at which level."""

import re

import msgspec

from transforms.normalise.findings import Attributes, Finding, Findings, Slots, warning
from transforms.normalise.lexicon import Lexicon
from transforms.normalise.materials import implied_terms
from transforms.normalise.text import without_final_stop
from transforms.profile.model import Copy

_LAST_SEGMENT = re.compile(r"(?:https?://|info:)\S+[/#]([A-Za-z]+)/?|dcmi\w*:(\w+)")
_LONGEST_TERM = 200
_VAGUE = (None, "image", "object", "collection")


class WorkType(msgspec.Struct, frozen=True, gc=False):
    concept: str | None
    term: str
    rank: int


def read_work_type(text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
    text = without_final_stop(text or attributes.get("uri", ""))
    if address := _LAST_SEGMENT.fullmatch(text):
        text = address[1] or address[2]
    if not text or "://" in text or lexicon.word(text) == "nothing":
        return []
    vocabulary = lexicon.vocabulary
    concept = lexicon.choice("work_type", text)
    findings: list[Finding] = []
    if concept is None or concept == "photograph":
        findings = implied_terms(text, lexicon)
    if concept is None:
        techniques = [term.concepts[0] for kind, term in findings if kind == "technique"]
        named = vocabulary.find("work_type", text[:_LONGEST_TERM])
        concept = max(named, key=lambda each: vocabulary.rank("work_type", each), default=None)
        if concept not in ("postcard", "poster") and _are_photographic(techniques, lexicon):
            concept = "photograph"
    rank = vocabulary.rank("work_type", concept) if concept else -1
    findings = [each for each in findings if each[1].concepts != ("photographic",)]
    return [("work_types", WorkType(concept, text, rank)), *findings]


def _are_photographic(techniques: list[str], lexicon: Lexicon) -> bool:
    broader = lexicon.vocabulary.broader
    return any("photographic" in (each, *broader("technique", each)) for each in techniques)


def choose_work_type(
    slots: Slots, copies: tuple[Copy, ...], lexicon: Lexicon
) -> tuple[str | None, str | None, Findings]:
    """The concept, the source's word, and any warning."""
    stated: list[WorkType] = slots.get("work_types", [])
    best = max(stated, key=lambda each: each.rank, default=None)
    concept, term = (best.concept, best.term) if best else (None, None)
    if concept in _VAGUE and (finer := _from_description(slots, copies, lexicon)):
        concept = finer
    if own_terms := slots.get("work_type_term"):
        term = own_terms[0]
    if concept is None and term and lexicon.word(term) != "unknown":
        return None, term, [warning("unknown_term", "work_type", term)]
    return concept, term, ()


def _from_description(slots: Slots, copies: tuple[Copy, ...], lexicon: Lexicon) -> str | None:
    rank = lexicon.vocabulary.rank
    hints = [each for each in slots.get("type_hints", ()) if each != "moving_image"]
    hint: str | None = max(hints, key=lambda each: rank("work_type", each), default=None)
    if hint and rank("work_type", hint) >= rank("work_type", "photograph"):
        return hint
    # Only the first copy counts: a painting may have a slide or a scan.
    if copies and _are_photographic(list(copies[0].technique_concepts), lexicon):
        return "photograph"
    return None


def read_level(text: str, _: Attributes, lexicon: Lexicon) -> Findings:
    if not text:
        return []
    level = lexicon.choice("level", text)
    if level is None:
        named = lexicon.vocabulary.find("level", text[:_LONGEST_TERM])
        level = named[0] if len(named) == 1 else None
    if level is None:
        return [("level_word", text), warning("unknown_term", "level", text)]
    return [("level", level)] if text == level else [("level", level), ("level_word", text)]
