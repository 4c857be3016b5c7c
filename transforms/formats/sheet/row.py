"""From a row of cells to the fields that sheet.xsl writes into the draft."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.sheet.cells import DATES, LIST, has_value
from transforms.formats.sheet.dating import dated, doubts_order, event_kind, is_qualifier
from transforms.formats.sheet.holders import name_holders
from transforms.formats.sheet.nested import hide_private_items, of_attached_files
from transforms.formats.sheet.plan import Group, Plan, plan_columns
from transforms.formats.sheet.restriction_fields import restriction_fields
from transforms.formats.sheet.tables import TEXT, fold, word_set
from transforms.formats.sheet.values import TRANSLATED, Value, values_of
from transforms.options import MappingOptions

_KEPT_IN_ALL_LANGUAGES = (*TRANSLATED, "description", "note", "rights", "admin_note")
_LINKING = ("image", "link", "landing_page")
_CITATION = re.compile(r"\d.*: |: .*\d|\bpp?\. ?\d")
_MEDIA_TYPE = re.compile(r"image/[\w.+-]+")
_MAY_BE_A_FILE = re.compile(r"^\d|digital", re.IGNORECASE)
_WEB = ("http://", "https://")
_ONE_TO_A_COPY = ("count", "copy_number")


def prepare_row(row: Element, options: MappingOptions) -> None:
    """Add <fields> after the row's cells."""
    headers = tuple(cell.get("name", "") for cell in row)
    cells = [(cell.text or "").strip() for cell in row]
    plan = plan_columns(headers, options)
    if plan.made:
        _make_cells(row, cells, plan)
    if row.find("*[@href]") is not None:
        _use_addresses(row, cells, plan)
    _qualify_dates(cells, plan)
    for at in of_attached_files(plan) if row.get("from") == "json" else ():
        cells[at] = ""
    if plan.nested:
        hide_private_items(cells, plan)
    groups = _by_preference(plan, options.language)
    fields = etree.SubElement(row, "fields")
    _write(fields, groups.pop("", []), cells, plan)
    if any(group.guessed and group.field.element == "identifier" for group in plan.groups):
        fields.set("key", _key(cells, plan))
    name_holders(fields)
    _untag_untranslated(fields)
    if plan.export.photograph:
        _place_photograph(fields, dict(zip(headers, cells, strict=False)), *plan.export.photograph)
    for of_copy in groups.values():
        for own_cells in _each_copy(of_copy, cells):
            copy = etree.SubElement(fields, "copy")
            _write(copy, of_copy, own_cells, plan)
            _separate_scan(copy, fields)
    for text, attributes in restriction_fields(row, cells, plan):
        etree.SubElement(fields, "rights", attributes).text = text
    for at in plan.asked:
        if cells[at]:
            etree.SubElement(fields, "unmapped", name=plan.columns[at].header).text = cells[at]
    for at in plan.dates:
        if doubts_order(cells[at], plan.columns[at].planned.day_first, options.language):
            etree.SubElement(fields, "day_order", name=plan.columns[at].header).text = cells[at]


def _make_cells(row: Element, cells: list[str], plan: Plan) -> None:
    """Add the mapping's own cells after the sheet's. An error in a source stays an error."""
    for made in plan.made:
        errors = (row[at].get("error") or cells[at] for at in made.sources)
        error = next((each for each in errors if each.startswith("#") and not has_value(each)), "")
        etree.SubElement(row, "made", error=error)
        cells.append(made.make(cells))


def _use_addresses(row: Element, cells: list[str], plan: Plan) -> None:
    """In a column of links, a hyperlink's label such as "Se bilde" stands for its address."""
    for group in plan.groups:
        at = group.columns.get(TEXT if group.field.element in _LINKING else "uri")
        if at is not None and "://" not in cells[at]:
            cells[at] = row[at].get("href", cells[at])


def _qualify_dates(cells: list[str], plan: Plan) -> None:
    """A lone "before" or "ca." next to a date belongs to it, whatever its column is called."""
    for at, beside in plan.beside_dates.items():
        word = cells[beside]
        is_code = len(word) < 2 or word.isupper()  # "C" may be a grade, and "NA" no value.
        if cells[at][:1].isdigit() and not is_code and is_qualifier(word):
            cells[at] = dated(cells[at], {"qualifier": word})[0]


def _key(cells: list[str], plan: Plan) -> str:
    """A column that is only guessed must not rename a record that another column names."""
    naming = (g for g in plan.groups if g.field.element == "identifier" and not g.guessed)
    names = [text for group in naming for text, _ in values_of(group, cells, plan) if text]
    return min(names, key=lambda name: not name.startswith("oai:"), default="")


def _untag_untranslated(fields: Element) -> None:
    """One title under "title_de" and "title_it" is not in both languages, and may be in neither."""
    titles = fields.findall("title[@language]")
    texts = Counter(fold(title.text or "") for title in titles)
    for title in titles:
        if texts[fold(title.text or "")] > 1:
            title.set("language", "")


def _place_photograph(fields: Element, cells: dict[str, str], header: str, word: str) -> None:
    if cells.get(header) == word:
        for place in fields.iterfind("place[@role]"):
            del place.attrib["role"]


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


def _separate_scan(copy: Element, fields: Element) -> None:
    """ "image/jpeg" beside another column of format is the scan, and the other the original."""
    materials = copy.findall("material")
    files = [each for each in materials if _MEDIA_TYPE.fullmatch(each.text or "")]
    others = [each.text or "" for each in materials if each not in files]
    if files and others and not any(map(_MAY_BE_A_FILE.search, others)):
        etree.SubElement(fields, "copy").extend(files)


def _write(parent: Element, groups: list[Group], cells: list[str], plan: Plan) -> None:
    languages: dict[str, str | None] = {}
    for group in groups:
        values = values_of(group, cells, plan)
        # The same name, place or technique in a second language is not a second one.
        once = values and group.language and group.field.element not in _KEPT_IN_ALL_LANGUAGES
        if once and languages.setdefault(group.field.name, group.language) != group.language:
            continue
        for text, attributes in values:
            name = _element(group, (text, attributes), parent)
            if name == "cataloguing" and group.field.element in DATES:
                text, attributes = "", {"date": text or attributes.get("from", "")}
            etree.SubElement(parent, name, attributes).text = text
            if name == "identifier" and text.startswith(_WEB):
                etree.SubElement(parent, "link").text = text


def _element(group: Group, value: Value, parent: Element) -> str:
    text, attributes = value
    element = group.field.element
    if group.field.name == "relation" and fold(attributes.pop("type", "")) in word_set("has_part"):
        return "has_part"
    if element in DATES and not group.copy:
        if (kind := event_kind(attributes.pop("type", ""))) is None:
            return "cataloguing"
        if kind == "issued":
            attributes["kind"] = kind
            return "date"
    if group.field.name == "publication_place" and _CITATION.search(text[:200]):
        attributes.clear()
        return "note"
    if element == "identifier" and text.startswith(_WEB):
        return "link" if parent.findtext("identifier") else element
    return element
