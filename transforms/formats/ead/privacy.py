"""Moving what is audience="internal" out of the reach of every public field.

An internal unit stays in place, marked so that its record is withheld. Any other internal element
moves to an <internal> element in its unit, so no template can take it for part of a public text.
"""

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.ead.units import UNITS, detach, outermost_units, text_of

_AUDIENCES = ("audience", "Audience", "AUDIENCE")
_MARKED = etree.XPath(f"descendant-or-self::*[{' or '.join('@' + each for each in _AUDIENCES)}]")
# Private wherever they stand, also inside a sentence.
_ALWAYS_PRIVATE = ("container", "physloc", "processinfo", "acqinfo")
# Their attributes repeat their text: a normal form, an authority record, an address.
_RESTATED = (
    *("persname", "corpname", "famname", "name", "geogname", "subject", "genreform", "title"),
    *("unitdate", "unitid", "extref", "ref"),
)
_PARAGRAPHS = ("p", "list", "note", "blockquote")
_STRUCTURE = ("did", "descgrp", "internal", *UNITS)


def is_internal(element: Element) -> bool:
    return any(element.get(name, "").strip().lower() == "internal" for name in _AUDIENCES)


def set_internal_aside(root: Element) -> None:
    marked = _MARKED(root)
    assert isinstance(marked, list)
    internal = [each for each in marked if isinstance(each, Element) and is_internal(each)]
    aside: dict[Element, Element] = {}
    for element in internal:
        units = [element] if element.tag in UNITS else list(outermost_units(element))
        for unit in units:
            unit.set("audience", "internal")
        if not units:
            _move(_with_emptied_parent(element), root, aside)
        elif element.tag not in UNITS and element.tag != "ead":
            _move_all_but_units(element, root, aside)
    for element in list(root.iter(*_ALWAYS_PRIVATE)):
        parent = element.getparent()
        if parent is not None and parent.tag not in _STRUCTURE:
            _move(element, root, aside)


def _with_emptied_parent(element: Element) -> Element:
    parent = element.getparent()
    if parent is not None and parent.tag in _RESTATED and text_of(parent) == text_of(element):
        return _with_emptied_parent(parent)
    return element


def _move_all_but_units(group: Element, root: Element, aside: dict[Element, Element]) -> None:
    for child in list(group.iterchildren(etree.Element)):
        if child.tag not in UNITS and next(outermost_units(child), None) is None:
            _move(child, root, aside)


def _move(element: Element, root: Element, aside: dict[Element, Element]) -> None:
    """What is outside every unit, such as an internal header, goes to the root."""
    owner = next(element.iterancestors("internal", *UNITS), root)
    if owner.tag == "internal" or element is root:
        return
    if owner not in aside:
        aside[owner] = etree.SubElement(owner, "internal")
    place = aside[owner]
    restriction = next(element.iterancestors("accessrestrict", "userestrict"), None)
    if restriction is not None and element.tag in _PARAGRAPHS:  # It still restricts.
        place = etree.SubElement(place, restriction.tag)
    detach(element)
    place.append(element)
