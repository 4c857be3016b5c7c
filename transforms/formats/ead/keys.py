"""Lasting names for the units of an EAD document; docs/formats/ead.md gives the rules.

A name is made from the unit and its ancestors, never from its position or its siblings, so that
it outlasts their coming and going. Only public numbers are spelled out; any other text is hashed.
"""

import re
from collections import Counter
from collections.abc import Iterable
from hashlib import blake2b
from typing import NamedTuple

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.ead.units import UNITS, outermost_units, text_of

# generate-id() of Saxon, libxslt, Xalan and MSXML: they change when anything before them does.
_GENERATED = re.compile(
    r"(?:d\d+e\d+|w\d+a[a-z]\w*|id[mp]\d+|id\d{6,}|N[0-9A-F]{5,8}|ID0E[0-9A-Z]+)(?:[-_.]\d+)*"
)
# "c12", "item-1-3": perhaps a count, perhaps for life. A reference code is safer.
_COUNTER = re.compile(r"[a-zA-Z]{0,9}(?:[-_.]?\d{1,6}(?!\d))+")
# A code that is unlikely to recur under another parent, as "2" and "Folder 1" do.
_FULL_CODE = re.compile(r"(?=.*?[^\W\d])(?:\D*\d){4}")
# Numbers that are private (a place on a shelf), renumbered at will (xDams's ACC) or just a caption.
_NOT_LASTING = re.compile(
    r"barcode|viivakoodi|shelf|location|järjestysnumero|^acc$|^ark(?:-|$)", re.IGNORECASE
)
_DISTINGUISHING = ("unittitle", "unitdate", "unitdatestructured", "container")
_LONGEST = 200


class _Name(NamedTuple):
    """A name that holds in the whole source, and the way from there to one of its parts."""

    anchor: str
    part: str = ""

    def __str__(self) -> str:
        return f"{self.anchor}/{self.part}" if self.part else self.anchor


def assign_keys(root: Element, database_ids: bool = False) -> None:
    """Set the draft's `key`, `part_key` and `parent_key` as attributes of every unit.

    `database_ids` says that an @id names its unit in the whole source, not just this document.
    """
    tops = [root] if root.tag in UNITS else list(outermost_units(root))
    finding_aid = [top.tag for top in tops] == ["archdesc"]
    taken: Counter[_Name] = Counter()
    generation: list[tuple[Element, _Name | None]] = [(top, None) for top in reversed(tops)]
    while generation:
        parts: list[tuple[Element, _Name | None]] = []
        # Backwards: of units that nothing tells apart, the last has the plain name.
        for unit, parent in generation:
            name = _untaken(_name(unit, parent, database_ids), unit, parent, taken)
            unit.set("key", "" if finding_aid and name.part else str(name))
            if finding_aid:
                unit.set("part_key", name.part)
            if parent:
                unit.set("parent_key", (finding_aid and parent.part) or str(parent))
            parts += [(part, name) for part in outermost_units(unit)][::-1]
        generation = parts


def _name(unit: Element, parent: _Name | None, database_ids: bool) -> _Name:
    if database_ids and (lasting := _id(unit)):
        return _Name(lasting)
    if parent is None:
        return _Name(_top_name(unit))
    part = _part_name(unit, parent.part)
    part = part.removeprefix(f"{parent.anchor}/") or part
    # A part named as its finding aid would be taken for it, as a parent.
    if len(part) > _LONGEST or part == parent.anchor:
        part = _hash([part])
    return _Name(parent.anchor, part)


def _untaken(name: _Name, unit: Element, parent: _Name | None, taken: Counter[_Name]) -> _Name:
    place = parent.part if parent else ""
    # Of units with one number, the title tells most apart, and outlasts an edit of their notes.
    if name in taken and _own_number(unit)[0]:
        name = _suffixed(name, f"~{_content_name(unit, place)}")
    if name in taken:
        name = _suffixed(name, f"~{_hash([place, *_own_content(unit)])}")
    taken[name] += 1
    return name if taken[name] == 1 else _suffixed(name, f".{taken[name]}")


def _suffixed(name: _Name, suffix: str) -> _Name:
    return _Name(name.anchor, name.part + suffix) if name.part else _Name(name.anchor + suffix)


def _top_name(unit: Element) -> str:
    document = unit.getparent() if unit.tag == "archdesc" else None
    holder = unit if document is None else document
    if name := text_of(holder.find("eadheader/eadid")) or text_of(holder.find("control/recordid")):
        return name
    for hidden in holder.iterfind("internal"):
        if name := text_of(hidden.find(".//eadid")) or text_of(hidden.find(".//recordid")):
            return _hash([name])
    for finna in unit.iterfind("add-data"):
        if name := finna.get("identifier", "").strip():
            return name
    return _own_number(unit)[0] or _content_name(unit, "")


def _part_name(unit: Element, parent: str) -> str:
    picture = unit.get("picture")
    number, is_code = (picture, True) if picture else _own_number(unit)
    if parent and is_code and not _FULL_CODE.match(number):
        return f"{parent}/{number}"
    return number or _content_name(unit, parent)


def _id(unit: Element) -> str:
    name = unit.get("id", "").strip()
    return "" if _GENERATED.fullmatch(name) else name


def _own_number(unit: Element) -> tuple[str, bool]:
    """The unit's @id or reference code, and whether it is the latter."""
    name = _id(unit)
    if (not name or _COUNTER.fullmatch(name)) and (code := _reference_code(unit)):
        return code, True
    return name, False


def _reference_code(unit: Element) -> str:
    for number in unit.iterfind("did/unitid"):
        kinds = (number.get(name, "") for name in ("type", "localtype", "label", "encodinganalog"))
        if any(map(_NOT_LASTING.search, kinds)):
            continue
        if code := text_of(number) or number.get("identifier", "").strip():
            return code
    return text_of(unit.find("originalsloc[@encodinganalog='INVN']"))


def _content_name(unit: Element, parent: str) -> str:
    fields = [field for did in unit.iterchildren("did") for field in did.iter(*_DISTINGUISHING)]
    texts = [text for field in fields if (text := text_of(field))]
    if texts and any(field.tag == "container" for field in fields):
        return _hash(texts)  # A box and folder need no parent, whose name may change.
    links = [link for each in unit.iterfind("did/physdesc/extptr") if (link := each.get("href"))]
    return _hash([parent, *(texts or links or _own_content(unit))])


def _own_content(element: Element) -> Iterable[str]:
    for child in element.iterchildren(etree.Element):
        if child.tag not in UNITS:
            yield from filter(None, (child.get("href"), child.get("normal")))
            yield from (child.text or "").split()
            yield from _own_content(child)
        yield from (child.tail or "").split()


def _hash(texts: Iterable[str]) -> str:
    return blake2b("\n".join(texts).encode(), digest_size=8).hexdigest()
