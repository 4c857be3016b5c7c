"""From a row of cells to the fields that sheet.xsl writes into the draft."""

import re
from collections.abc import Iterator
from functools import cache

from lxml import etree
from lxml.etree import _Element as Element

from transforms.columns.cells import DATES, date_text, has_value
from transforms.columns.headers import TEXT
from transforms.columns.plan import Group, Plan, plan_columns
from transforms.columns.restrictions import READERS, is_yes
from transforms.columns.tables import by_word, fold, table, word_set
from transforms.options import MappingOptions

Value = tuple[str, dict[str, str]]  # An element's text and attributes.

_LIST = re.compile(r"(?<!&amp)[;|\n]")
_SPLITTERS = {
    "words": re.compile(r"(?<!\d),(?![^()]*\))|,(?!\d)(?![^()]*\))"),
    "headings": re.compile(r",\s*(?=[a-zà-öø-ÿ])(?![^()]*\))"),
}
_LINKS = re.compile(r"[;|,\s]+(?=https?://)|\s*[|\n]\s*|;\s")
_ADLIB_LIST = re.compile(r"(?<!\\),")
_SHARED_PARTS = ("role", "role_term", "kind", "scheme", "setting", "copy", "internal", "type")
_TRANSLATED = ("title", "subject")  # Elements that say what language they are in.
_KEPT_IN_ALL_LANGUAGES = (*_TRANSLATED, "description", "note", "rights", "admin_note")


def prepare_row(row: Element, options: MappingOptions) -> None:
    """Add <fields> after the row's cells."""
    headers = tuple(cell.get("name", "") for cell in row)
    cells = [(cell.text or "").strip() for cell in row]
    plan = plan_columns(headers, options.columns)
    fields = etree.SubElement(row, "fields")
    copies: dict[str, Element] = {}
    for group, (text, attributes) in _row_values(plan, cells, options.language):
        parent = fields
        if group.copy:
            if group.copy not in copies:
                copies[group.copy] = etree.SubElement(fields, "copy")
            parent = copies[group.copy]
        etree.SubElement(parent, _element(group, attributes), attributes).text = text
    for at, reader in plan.suspects.items():
        if rights := READERS[reader](cells[at]):
            etree.SubElement(fields, "rights", rights[1])
    for at in plan.unmapped:
        if cells[at]:
            etree.SubElement(fields, "unmapped", name=headers[at] or f"column {at + 1}")


def _row_values(
    plan: Plan, cells: list[str], language: str | None
) -> Iterator[tuple[Group, Value]]:
    groups = plan.groups
    if language:
        groups = sorted(groups, key=lambda g: (g.field.rank, g.language not in (None, language)))
    languages: dict[str, str | None] = {}
    for group in groups:
        values = _values(group, cells, plan.adlib)
        # The same name, place or technique in a second language is not a second one.
        once = values and group.language and group.field.element not in _KEPT_IN_ALL_LANGUAGES
        if once and languages.setdefault(group.field.name, group.language) != group.language:
            continue
        for value in values:
            yield group, value


def _element(group: Group, attributes: dict[str, str]) -> str:
    if group.field.name == "relation" and fold(attributes.pop("type", "")) in word_set("has_part"):
        return "has_part"
    return group.field.element


def _values(group: Group, cells: list[str], adlib: bool) -> list[Value]:
    field = group.field
    if field.name in READERS:
        rights = READERS[field.name](cells[group.columns[TEXT]])
        return [rights] if rights else []
    parts = {part: cells[at] for part, at in group.columns.items() if has_value(cells[at])}
    text = parts.pop(TEXT, "")
    if not text and not parts:
        return []
    if adlib:
        parts = {part: _unescape(value) for part, value in parts.items()}
        texts = [_unescape(each) for each in (_ADLIB_LIST.split(text) if field.split else [text])]
    else:
        texts = _split(text, field.split)
    return [
        _tidy(group, each.strip(), _share(parts, at, len(texts))) for at, each in enumerate(texts)
    ]


def _unescape(text: str) -> str:
    return text.replace("\\,", ",").replace("\\n", "\n")


def _split(text: str, how: str | None) -> list[str]:
    if how is None:
        return [text]
    if how == "links":
        return _LINKS.split(text)
    listed = _LIST.split(text)
    return _SPLITTERS[how].split(text) if len(listed) == 1 and how in _SPLITTERS else listed


def _share(parts: dict[str, str], at: int, count: int) -> dict[str, str]:
    """The attributes of one of several values: "A; B" beside "Fotograf; Eier" pair up."""
    if count == 1:
        return parts
    shared = {}
    for part, value in parts.items():
        if len(pieces := _LIST.split(value)) == count:
            shared[part] = pieces[at].strip()
        elif part in _SHARED_PARTS:
            shared[part] = value
    return shared


def _tidy(group: Group, text: str, parts: dict[str, str]) -> Value:
    element = group.field.element
    attributes = group.field.set | parts
    if group.language and element in _TRANSLATED:
        attributes["language"] = group.language
    if element in DATES:
        text = date_text(text)
        attributes |= {part: date_text(parts[part]) for part in ("from", "to") if part in parts}
    elif element == "title" and "type" in parts:
        attributes["type"] = _title_types().get(fold(parts["type"]), parts["type"])
    elif element == "count":
        text = text.removesuffix(".0")
    elif element == "dimensions" and group.unit:
        attributes.setdefault("unit", group.unit)
        if text[-1:].isdigit():
            text = f"{text} {group.unit}"
    if "approximate" in parts:
        attributes["approximate"] = "true" if is_yes(parts["approximate"]) else ""
    if "internal" in parts:
        attributes["internal"] = "true" if READERS["withheld"](parts["internal"]) else ""
    return text, attributes


@cache
def _title_types() -> dict[str, str]:
    return by_word(table("words")["title_types"])
