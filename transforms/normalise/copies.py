"""Fields 13-17: putting a copy together."""

from typing import Any

from transforms.normalise.dating import first_readable, unreadable
from transforms.normalise.findings import Finding, Findings, Slots
from transforms.normalise.materials import MATERIAL_KINDS, Term
from transforms.profile.model import Copy, Dimensions

_TERMS = (*MATERIAL_KINDS, "condition")
_TEXTS = ("number", "count", "technical_note", "copy_of", "location")
COPY_SLOTS = frozenset({*_TERMS, *_TEXTS, "production_date", "dimensions", "file_format"})


def assemble_copies(findings: tuple[Finding, ...]) -> Findings:
    """The copy, and its scan if a file format is named beside a physical description."""
    slots: Slots = {}
    for slot, value in dict.fromkeys(findings):
        slots.setdefault(slot, []).append(value)
    files = slots.pop("file_format", [])
    physical = any(
        "digital" not in "".join(term.concepts)
        for kind in ("technique", "support")
        for term in slots.get(kind, ())
    ) or any(size.unit != "px" for size in slots.get("dimensions", ()))
    if files and not physical:
        slots["support"] = files + slots.get("support", [])
    copies = [_copy(slots), _copy({"support": files})] if files and physical else [_copy(slots)]
    return [
        *(("copies", copy) for copy in copies if copy != Copy()),
        *unreadable(copies[0].production_date, "production_date"),
    ]


def _copy(slots: Slots) -> Copy:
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
