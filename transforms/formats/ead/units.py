"""The described units of an EAD document whose namespaces have been removed."""

from collections.abc import Iterator

from lxml.etree import _Element as Element

COMPONENTS = ("c", *(f"c{depth:02}" for depth in range(1, 13)))
UNITS = ("archdesc", "c")


def unnumber_components(root: Element) -> None:
    if root.tag == "record":  # Finna's name for a unit that is cut out of its finding aid.
        root.tag = "c"
    for component in root.iter(*COMPONENTS[1:]):
        component.tag = "c"


def outermost_units(element: Element) -> Iterator[Element]:
    """The units directly below an element, whatever groups them."""
    for child in element:
        if child.tag in UNITS:
            yield child
        elif len(child) and child.tag != "did":
            yield from outermost_units(child)


def text_of(element: Element | None) -> str:
    if element is None:
        return ""
    if not len(element):
        return " ".join((element.text or "").split())
    return " ".join(" ".join(map(str, element.itertext())).split())


def detach(element: Element) -> None:
    """Take an element out of mixed content, and leave the text that follows it."""
    parent, before = element.getparent(), element.getprevious()
    if parent is None:
        return
    if element.tail and before is None:
        parent.text = (parent.text or "") + element.tail
    elif element.tail and before is not None:
        before.tail = (before.tail or "") + element.tail
    element.tail = None
    parent.remove(element)
