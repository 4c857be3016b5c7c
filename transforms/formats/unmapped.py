"""An XML element that its stylesheet does not map. It is treated as a sheet's column is."""

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.sheet.restrictions import element_suspicion
from transforms.formats.sheet.tables import TEXT, Target, named_target
from transforms.profile.namespace import FOTO_NAMESPACE
from transforms.questions import Answers, Topic

_RIGHTS = f"{{{FOTO_NAMESPACE}}}rights"
_ASKING_ABOUT_ACCESS = ("restricted", "access", "public", "withheld")


def unmapped_values(draft: Element) -> list[tuple[str, str]]:
    """The name and text of each field that the draft could not place."""
    asking = draft.iter("{*}unmapped", "{*}day_order")
    return [(each.get("name", "?"), " ".join((each.text or "").split())) for each in asking]


def settle_unmapped(draft: Element, answers: Answers) -> None:
    """Map them as answered. Until then, one that is named like a restriction is read as one.

    The `unmapped` elements stay, since they tell which records an answer touches.
    """
    answered = []
    for element in list(draft.iter("{*}unmapped")):
        name, text = element.get("name", "?"), element.text or ""
        if answer := answers.get(Topic("column", name)):
            if target := named_target(answer):
                answered.append((target, name, text))
        elif asks := element_suspicion(name):
            etree.SubElement(draft, _RIGHTS, asks=asks, field=name).text = text
    if answered:
        _add_answered(draft, answered)


def _add_answered(draft: Element, answered: list[tuple[Target, str, str]]) -> None:
    added: dict[str, list[Element]] = {}
    for target, name, text in sorted(answered, key=lambda each: each[0].part != TEXT):
        owners = added.setdefault(target.field.name, [])
        if target.part == TEXT:
            owners.append(_added(draft, target, name))
            owners[-1].text = text
            continue
        # A part, such as a year of birth, goes to the first value of its field that lacks it.
        lacking = [each for each in owners or _stated(draft, target) if not each.get(target.part)]
        if not lacking:
            lacking.append(_added(draft, target, name))
            owners += lacking
        lacking[0].set(target.part, text)


def _stated(draft: Element, target: Target) -> list[Element]:
    """The format's own value of the field, if there is no doubt which is meant."""
    stated = [each for each in draft.iter(f"{{*}}{target.field.element}") if each.text]
    return stated if len(stated) == 1 else []


def _added(draft: Element, target: Target, name: str) -> Element:
    field = target.field
    element = etree.SubElement(draft, f"{{{FOTO_NAMESPACE}}}{field.element}", field.set)
    if field.split:
        element.set("packed", "true")
    if target.language:
        element.set("language", target.language)
    if field.name in _ASKING_ABOUT_ACCESS:
        element.attrib.update({"asks": field.name, "field": name})
    return element
