"""The values in one group of cells: cut apart, paired with their attributes, and tidied."""

import re
from functools import cache
from pathlib import PureWindowsPath

from transforms.formats.sheet.cells import DATES, date_text, has_value
from transforms.formats.sheet.headers import TEXT
from transforms.formats.sheet.plan import Group
from transforms.formats.sheet.restrictions import READERS, is_answer, is_yes
from transforms.formats.sheet.tables import by_word, fold, table, word_set

Value = tuple[str, dict[str, str]]  # An element's text and attributes.

LIST = re.compile(r"(?<!&amp)[;|\n]")
TRANSLATED = ("title", "subject")  # Elements that say what language they are in.

_SPLITTERS = {
    "words": re.compile(r"(?<!\d),(?![^()]{0,200}\))|,(?!\d)(?![^()]{0,200}\))"),
    "headings": re.compile(r",\s*(?=[a-zà-öø-ÿ])(?![^()]{0,200}\))"),
}
_LINKS = re.compile(
    r"[;|,\s]{1,9}(?=https?://)|[|\n]|;\s|(?<=\.(?:jpg|png|tif|gif))[;,]|(?<=\.(?:jpeg|tiff))[;,]",
    re.IGNORECASE,
)
_ADLIB_LIST = re.compile(r"(?<!\\),")
_FULL_NAME = re.compile(r"[^\W\d][\w.-]*(?: [^\W\d][\w.-]*){1,3}")
_LENGTH = re.compile(r"([\d.,]{1,12}) ?(cm|mm|px|in)?\.?", re.IGNORECASE)
_SHARED_PARTS = ("role", "role_term", "kind", "scheme", "setting", "copy", "internal", "type")


def values_of(group: Group, cells: list[str], adlib: bool) -> list[Value]:
    field = group.field
    if field.name in READERS:
        rights = READERS[field.name](_own(cells[group.columns[TEXT]]))
        return [rights] if rights else []
    parts = {part: cells[at] for part, at in group.columns.items() if has_value(cells[at])}
    text = parts.pop(TEXT, "")
    if not text and not parts:
        return []
    if adlib:
        listed = field.split or field.name in table("headers")["adlib"]["lists"]
        parts = {part: _unescape(value) for part, value in parts.items()}
        texts = [_unescape(each) for each in (_ADLIB_LIST.split(text) if listed else [text])]
    else:
        # A title may hold a semicolon, so it is cut only beside as many types.
        typed = field.name == "title" and _count(parts.get("type", "")) == _count(text)
        texts = _split(text, "list" if typed and "type" in parts else field.split)
    return [
        _tidy(group, _own(each), _share(parts, at, len(texts))) for at, each in enumerate(texts)
    ]


def _count(text: str) -> int:
    return len(LIST.split(text))


def _own(text: str) -> str:
    """Without the mark of a value that is repeated from the level above."""
    text = text.strip()
    if text.endswith(")"):
        value, _, mark = text.rpartition("(")
        if fold(mark) in word_set("inherited"):
            return value.rstrip()
    return text


def _unescape(text: str) -> str:
    return text.replace("\\,", ",").replace("\\n", "\n")


def _split(text: str, how: str | None) -> list[str]:
    if how is None:
        return [text]
    if how == "links":
        return _LINKS.split(text)
    if len(listed := LIST.split(text)) > 1:
        return listed
    if how == "names":
        return _full_names(text)
    if how == "places" and text.count(": ") > 1:
        return text.split(": ")
    return _SPLITTERS[how].split(text) if how in _SPLITTERS else listed


def _full_names(text: str) -> list[str]:
    """Two names with a comma between them are left: "Bakke Lund, Kari Anne" is one person."""
    joiners = "|".join(table("words")["conjunctions"])
    names = re.split(rf",? (?:{joiners}) |, ", text)
    full = all(_FULL_NAME.fullmatch(name) and name.istitle() for name in names)
    return names if full and (len(names) > 2 or "," not in text) else [text]


def _share(parts: dict[str, str], at: int, count: int) -> dict[str, str]:
    """The attributes of one of several values: "A; B" beside "Fotograf; Eier" pair up."""
    shared = {}
    for part, value in parts.items():
        if count > 1 and len(pieces := LIST.split(value)) == count:
            shared[part] = _own(pieces[at])
        elif count == 1 or part in _SHARED_PARTS:
            shared[part] = _own(value)
    return shared


def _tidy(group: Group, text: str, parts: dict[str, str]) -> Value:
    element = group.field.element
    attributes = group.field.set | parts
    if group.language and element in TRANSLATED:
        attributes["language"] = group.language
    if "internal" in parts:
        attributes["internal"] = "true" if READERS["withheld"](parts["internal"]) else ""
    if element in DATES:
        return _date(text, attributes)
    if element == "dimensions":
        return _dimensions(text, attributes, group.unit)
    if element in ("agent", "depicted"):
        return _name(text, attributes)
    if element == "title" and "type" in parts:
        attributes["type"] = _title_types().get(fold(parts["type"]), parts["type"])
    elif group.field.name == "file_name":
        text = PureWindowsPath(text).name
    elif element == "count":
        text = text.removesuffix(".0")
    elif element == "image" and is_answer(text):
        text = ""  # The column tells whether there is one.
    return text, attributes


def _date(text: str, attributes: dict[str, str]) -> Value:
    if flag := attributes.get("approximate"):
        if not text and sum(map(str.isdigit, flag)) > 1:
            text, flag = flag, "true"  # "År (ca)" holds the year itself.
        attributes["approximate"] = "true" if is_yes(flag) or fold(flag) in ("ca", "circa") else ""
    month, day = attributes.pop("month", ""), attributes.pop("day", "")
    if month.isdecimal() and month.strip("0") and len(text) == 4 and text.isdecimal():
        text = "-".join(each.zfill(2) for each in (text, month, day) if each.strip("0"))
    elif month.isalpha() and text:
        text = f"{day} {month} {text}".strip()
    bounds = {part: date_text(attributes[part]) for part in ("from", "to") if part in attributes}
    return date_text(text), attributes | bounds


def _dimensions(text: str, attributes: dict[str, str], unit: str | None) -> Value:
    if unit and text[-1:].isdigit():
        text = f"{text} {unit}"
    sides = {side: attributes[side] for side in ("height", "width") if side in attributes}
    lengths = {side: match for side, cell in sides.items() if (match := _LENGTH.fullmatch(cell))}
    units = {match[2].lower() for match in lengths.values() if match[2]}
    if len(lengths) < len(sides) or len(units) > 1:
        named = ", ".join(f"{side} {cell}" for side, cell in sides.items())
        return text or named, {}
    if unit := next(iter(units), attributes.get("unit", unit)):
        attributes["unit"] = unit
    return text, attributes | {side: match[1] for side, match in lengths.items()}


def _name(text: str, attributes: dict[str, str]) -> Value:
    surname, forename = attributes.pop("surname", ""), attributes.pop("forename", "")
    if surname.casefold() in text.casefold() and forename.casefold() in text.casefold():
        return text, attributes
    # Beside "Cognome", the column "Nome" holds the forename.
    return ", ".join(filter(None, (surname or text, forename or (surname and text)))), attributes


@cache
def _title_types() -> dict[str, str]:
    return by_word(table("words")["title_types"])
