"""From a row of cells to the fields that sheet.xsl writes into the draft."""

from collections import defaultdict
from collections.abc import Iterator

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.sheet.headers import TEXT
from transforms.formats.sheet.plan import Group, Plan, plan_columns
from transforms.formats.sheet.restrictions import READERS
from transforms.formats.sheet.tables import fold, word_set
from transforms.formats.sheet.values import LIST, TRANSLATED, Value, values_of
from transforms.options import MappingOptions

_KEPT_IN_ALL_LANGUAGES = (*TRANSLATED, "description", "note", "rights", "admin_note")
_LINKING = ("image", "link", "landing_page")
_ONE_TO_A_COPY = ("count", "copy_number")


def prepare_row(row: Element, options: MappingOptions) -> None:
    """Add <fields> after the row's cells."""
    headers = tuple(cell.get("name", "") for cell in row)
    cells = [(cell.text or "").strip() for cell in row]
    plan = plan_columns(headers, options.columns)
    if row.find("*[@href]") is not None:
        _use_addresses(row, cells, plan)
    groups = _by_preference(plan, options.language)
    fields = etree.SubElement(row, "fields")
    _write(fields, groups.pop("", []), cells, plan)
    for of_copy in groups.values():
        for own_cells in _each_copy(of_copy, cells):
            _write(etree.SubElement(fields, "copy"), of_copy, own_cells, plan)
    for at, reader in plan.suspects.items():
        if rights := READERS[reader](cells[at]):
            etree.SubElement(fields, "rights", rights[1])
    for at in plan.unmapped:
        if cells[at]:
            etree.SubElement(fields, "unmapped", name=headers[at] or f"column {at + 1}")


def _use_addresses(row: Element, cells: list[str], plan: Plan) -> None:
    """In a column of links, a hyperlink's label such as "Se bilde" stands for its address."""
    for group in plan.groups:
        at = group.columns.get(TEXT if group.field.element in _LINKING else "uri")
        if at is not None and "://" not in cells[at]:
            cells[at] = row[at].get("href", cells[at])


def _by_preference(plan: Plan, language: str | None) -> dict[str, list[Group]]:
    """By copy, with the record's own groups under "", and the source's language first."""
    groups = plan.groups
    if language:
        groups = sorted(groups, key=lambda g: (g.field.rank, g.language not in (None, language)))
    by_copy = defaultdict(list)
    for group in groups:
        by_copy[group.copy].append(group)
    return dict(sorted(by_copy.items(), key=lambda each: (len(each[0]), each[0])))


def _each_copy(groups: list[Group], cells: list[str]) -> Iterator[list[str]]:
    """ "8000; 350" beside "Plast; Papir" is two copies. A single value is true of both."""
    pieces = {at: LIST.split(cells[at]) for group in groups for at in group.columns.values()}
    lists = {at: each for at, each in pieces.items() if len(each) > 1}
    counted = [g.columns[TEXT] for g in groups if g.field.name in _ONE_TO_A_COPY]
    filled = {at for at in counted if cells[at]}
    if not filled or not filled <= lists.keys() or len(set(map(len, lists.values()))) > 1:
        yield cells
        return
    for own in zip(*lists.values(), strict=True):
        changed = dict(zip(lists, map(str.strip, own), strict=True))
        if any(changed.values()):
            yield [changed.get(at, cell) for at, cell in enumerate(cells)]


def _write(parent: Element, groups: list[Group], cells: list[str], plan: Plan) -> None:
    languages: dict[str, str | None] = {}
    for group in groups:
        values = values_of(group, cells, plan.adlib)
        # The same name, place or technique in a second language is not a second one.
        once = values and group.language and group.field.element not in _KEPT_IN_ALL_LANGUAGES
        if once and languages.setdefault(group.field.name, group.language) != group.language:
            continue
        for text, attributes in values:
            name = _element(group, (text, attributes), parent)
            etree.SubElement(parent, name, attributes).text = text


def _element(group: Group, value: Value, parent: Element) -> str:
    text, attributes = value
    element = group.field.element
    if group.field.name == "relation" and fold(attributes.pop("type", "")) in word_set("has_part"):
        return "has_part"
    if element == "identifier" and text.startswith(("http://", "https://")):
        return "link" if parent.findtext("identifier") else element
    return element
