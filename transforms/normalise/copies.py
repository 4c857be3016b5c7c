"""Fields 13-17: putting a copy together."""

from typing import Any

from msgspec.structs import replace

from transforms.normalise.dating import answered, first_readable
from transforms.normalise.findings import Finding, Findings, Slots
from transforms.normalise.lexicon import Lexicon
from transforms.normalise.materials import MATERIAL_KINDS, Term, is_physical
from transforms.profile.model import Copy, Dimensions

_TERMS = (*MATERIAL_KINDS, "condition")
_TEXTS = ("number", "count", "technical_note", "copy_of", "location")
COPY_SLOTS = frozenset({*_TERMS, *_TEXTS, "production_date", "dimensions", "of_file"})


def assemble_copies(findings: tuple[Finding, ...], lexicon: Lexicon) -> Findings:
    """The copy, and its scan if a file is described beside a physical thing."""
    own: list[Finding] = []
    of_file: list[Finding] = []
    for slot, value in dict.fromkeys(findings):
        if slot == "of_file":
            of_file.append(value)
        else:
            own.append((slot, value))
    # A disk, or a support that we do not know, may be what holds the pixels.
    if any(
        (slot != "support" or set(value.concepts) - {"disk"}) and is_physical(slot, value, lexicon)
        for slot, value in own
    ):
        of_file += [each for each in own if each[0] == "dimensions" and each[1].unit == "px"]
        own = [each for each in own if each not in of_file or each[0] != "dimensions"]
    # "1 digital image; 1 photograph" counts two things.
    two = of_file and (
        any(is_physical(slot, value, lexicon) for slot, value in own)
        or all("count" in dict(group) for group in (own, of_file))
    )
    copies = [_copy(own), _copy(of_file)] if two else [_copy(of_file + own)]
    made, questions = answered(copies[0].production_date, "production_date", lexicon)
    if questions:
        copies[0] = replace(copies[0], production_date=made)
    return [*(("copies", copy) for copy in copies if copy != Copy()), *questions]


def _copy(findings: list[Finding]) -> Copy:
    slots: Slots = {}
    for slot, value in dict.fromkeys(findings):
        slots.setdefault(slot, []).append(value)
    fields: dict[str, Any] = {name: "; ".join(slots[name]) for name in _TEXTS if name in slots}
    for kind in _TERMS:
        if terms := slots.get(kind):
            fields[kind], fields[f"{kind}_concepts"] = _joined(terms)
    if dates := slots.get("production_date"):
        fields["production_date"] = first_readable(dates)
    if sizes := slots.get("dimensions"):
        fields["dimensions"] = _one_size(sizes)
    return Copy(**fields)


def _joined(terms: list[Term]) -> tuple[str, tuple[str, ...]]:
    stated = [term for term in terms if not term.implied] or terms
    wordings = {term.text.casefold(): term.text for term in reversed(stated)}
    concepts = dict.fromkeys(concept for term in terms for concept in term.concepts)
    order = dict.fromkeys(term.text.casefold() for term in stated)
    return "; ".join(wordings[each] for each in order), tuple(concepts)


def _one_size(sizes: list[Dimensions]) -> Dimensions:
    if len(sizes) == 1:
        return sizes[0]
    text = "; ".join(dict.fromkeys(size.text for size in sizes))
    best = max(sizes, key=lambda size: bool(size.height) + bool(size.width))
    alike = [size for size in sizes if size.unit == best.unit]
    # "Height: 9 cm" and "Width: 12 cm" may be two fields.
    height = best.height or next((size.height for size in alike if size.height), None)
    width = best.width or next((size.width for size in alike if size.width), None)
    return Dimensions(text, height, width, best.unit)
