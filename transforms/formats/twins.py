"""One thing that a wrapper describes in several formats, such as Dublin Core beside MODS."""

from collections.abc import Iterable

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.format import Format
from transforms.profile.model import Record
from transforms.profile.namespace import FOTO_NAMESPACE

Found = tuple[Element, Format]

_NUMBERS = tuple(
    f"{{*}}{name}"
    for name in ("identifier", "recordIdentifier", "lidoRecID", "recordID", "workID", "unitid")
)
_TITLES = ("{*}title", "{*}appellationValue", "{*}unittitle")
_FILLED = (
    *("institution", "titles", "agents", "description", "depicted", "subjects", "classifications"),
    *("motif_date", "places", "copies", "images", "work_type", "work_type_term", "landing_page"),
)
_MOST_VERSIONS = 50  # A repository's object may hold every version of each description.


def are_twins(records: Iterable[Found]) -> bool:
    """Whether these are in more than one format, and all share a number with the first.

    Two records may share only their title, if one of them has no number at all.
    """
    seen: list[Found] = []
    for element, found in records:
        if seen and (len(seen) > _MOST_VERSIONS or not _is_twin(seen, element, found)):
            return False
        seen.append((element, found))
    return len({found for _, found in seen}) > 1


def _is_twin(seen: list[Found], element: Element, found: Format) -> bool:
    first, its_format = seen[0]
    numbers, own = _numbers(first), _numbers(element)
    if numbers and own:
        return not numbers.isdisjoint(own)
    is_other = len(seen) == 1 and found is not its_format
    return is_other and not _texts(first.iter(*_TITLES)).isdisjoint(_texts(element.iter(*_TITLES)))


def _numbers(record: Element) -> set[str]:
    """Its own: those of a whole that it names are shared by all the parts."""
    wholes = record.iter("{*}relatedItem", "{*}relatedWorksWrap", "{*}dsc")
    of_others = {each for whole in wholes for each in whole.iter(*_NUMBERS)}
    own = [each for each in record.iter(*_NUMBERS) if each not in of_others]
    return _texts([*own, *record.iterfind("{*}controlfield[@tag='001']")])


def _texts(elements: Iterable[Element]) -> set[str]:
    return {text for each in elements if (text := (each.text or "").strip())}


def richest(twins: list[Found]) -> int:
    """The position of the one to read. Of several versions in one format, that is the last."""
    return max(range(len(twins)), key=lambda at: (twins[at][1].richness, at))


def fill_gaps(record: Record, twin: Record) -> None:
    """Give the record each field that only its twin has, with the questions about its values."""
    gaps = [name for name in _FILLED if getattr(twin, name) and not getattr(record, name)]
    for name in gaps:
        setattr(record, name, getattr(twin, name))
    taken = repr([getattr(twin, name) for name in gaps])
    record.warnings += tuple(each for each in twin.warnings if each.value and each.value in taken)


def carry_restrictions(unread: Element, draft: Element) -> None:
    """Give the draft what another twin's says of rights, and its notes to be read for refusals."""
    draft.extend(unread.findall("{*}rights"))
    for note in unread.iter("{*}note", "{*}admin_note", "{*}description"):
        remark = etree.SubElement(draft, f"{{{FOTO_NAMESPACE}}}rights", asks="remark", field="note")
        remark.text = note.text
