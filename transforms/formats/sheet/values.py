"""The values in one group of cells: cut apart, paired with their attributes, and tidied."""

import re
from collections.abc import Sequence
from pathlib import PureWindowsPath

from transforms.formats.sheet.cells import DATES, LIST, PLACEHOLDERS, has_value, without_wiki_markup
from transforms.formats.sheet.dating import dated
from transforms.formats.sheet.lists import listed, plain, respelled
from transforms.formats.sheet.plan import Group, Plan
from transforms.formats.sheet.points import lat_lon, settled
from transforms.formats.sheet.restrictions import RESTRICTING, is_answer, is_marked
from transforms.formats.sheet.tables import TEXT, Field, fold, table, word_set

Value = tuple[str, dict[str, str]]  # An element's text and attributes.

TRANSLATED = ("title", "subject")  # Elements that say what language they are in.

_SPLITTERS = {
    "words": re.compile(r"(?<!\d),(?![^()]{0,200}\))|,(?!\d)(?![^()]{0,200}\))"),
    "headings": re.compile(r",\s*(?=[a-zà-öø-ÿ])(?![^()]{0,200}\))"),
}
_LINKS = re.compile(
    r"[;|,\s]{1,9}(?=https?://)|[|\n]|;\s|(?<=\.(?:jpg|png|tif|gif))[;,]|(?<=\.(?:jpeg|tiff))[;,]",
    re.IGNORECASE,
)
_COMMA_LIST = re.compile(r"(?<!\\),")
_LENGTH = re.compile(r"([\d.,]{1,12}) ?(cm|mm|px|in)?\.?", re.IGNORECASE)
_PIXELS = re.compile(
    r"(\d{1,3}(?:[ ,.'’]?\d{3})?) ?(?:px|pix|pixels?|piksler|pixlar)", re.IGNORECASE
)
_FEWEST_PIXELS = 1_500  # With no unit, a side this long is a scan's. In millimetres, it is a wall.
_WITH_PLACEHOLDERS = ("description", "note", "subject", "place", "depicted", *DATES)
_AS_WRITTEN = ("identifier", "rights")
_LINK_AFTER = re.compile(r"(?:^|[\s,(<]{1,4})(https?://[^\s()<>]{1,500})[)>]?$")
_WIKIDATA = re.compile(r" \(?(Q\d{4,10})\)?$")
_FILE_NAME = re.compile(r"\.(?:jpe?g|tiff?|png|jp2|pdf)$", re.IGNORECASE)
_NO_PICTURE = re.compile(r"\.(?:pdf|mp[34]|wav|docx?|zip|xml)$", re.IGNORECASE)
_NAMED = ("agent", "depicted")
_POSITION = ("latitude", "longitude", "point", "lat_lon")
_SHARED_PARTS = ("role", "role_term", "kind", "scheme", "setting", "copy", "internal", "type")


def values_of(group: Group, cells: list[str], plan: Plan) -> list[Value]:
    field = group.field
    if field.name in RESTRICTING:
        return []  # See restriction_fields.py.
    parts = {part: cells[at] for part, at in group.columns.items() if has_value(cells[at])}
    text = parts.pop(TEXT, "")
    if text in PLACEHOLDERS and field.element in _WITH_PLACEHOLDERS:
        text = ""
    elif field.element not in _AS_WRITTEN and text[:10].lower() in table("words")["ditto"]:
        text = ""  # A row is read alone, and may have been sorted away from the one that it meant.
    if not text and not parts:
        return []
    text = without_wiki_markup(text)
    if field.element != "identifier":
        text = respelled(text, field.split is not None)
    if commas := plan.export.comma_lists:
        listing = field.split or field.name in commas
        parts = {part: _unescape(value) for part, value in parts.items()}
        texts = [_unescape(each) for each in (_COMMA_LIST.split(text) if listing else [text])]
    else:
        texts = _texts(field, text, parts)
    if "point" in parts and group.columns["point"] not in plan.chosen:
        parts["point"] = settled(plain(parts["point"]))
    if not (parts or text.startswith(("[", "c(")) or field.element in _NAMED):
        return [_tidy(group, own_value(each), parts) for each in texts]  # The quick, usual way.
    shares = [_share(parts, at, len(texts)) for at in range(len(texts))]
    if field.element == "place" and len(texts) > 1 and (position := _position(parts, shares[0])):
        texts, shares = [*texts, ""], [*shares, position]
    values = [
        _tidy(group, own_value(piece), share)
        for each, share in zip(texts, shares, strict=True)
        for piece in (LIST.split(each) if field.split and field.split != "links" else [each])
    ]
    return _with_links_attached(values) if field.element in _NAMED else values


def _texts(field: Field, text: str, parts: dict[str, str]) -> list[str]:
    if (items := listed(text)) is not None:
        return list(items) or [""]
    types = len(_pieces(parts["type"])) if "type" in parts else 1
    # Several dates beside as many types, each with its own bounds.
    if field.element in DATES and types > 1 and (not text or len(_pieces(text)) == types):
        return LIST.split(text) if text else [""] * types
    # A title may hold a semicolon, so it is cut only beside as many types.
    typed = field.name == "title" and types > 1 and types == len(_pieces(text))
    return _split(text, "list" if typed else field.split)


def _position(parts: dict[str, str], paired: dict[str, str]) -> dict[str, str]:
    """One position beside several names is the picture's, and no one name's."""
    return {part: plain(parts[part]) for part in _POSITION if part in parts and part not in paired}


def _pieces(cell: str) -> Sequence[str]:
    items = listed(cell)
    return LIST.split(cell) if items is None else items


def _with_links_attached(names: list[Value]) -> list[Value]:
    """In "Alder Library | http://example.org/", the address is the library's."""
    kept: list[Value] = []
    for text, attributes in names:
        text = _WIKIDATA.sub(r" http://www.wikidata.org/entity/\1", text)
        if not (match := _LINK_AFTER.search(text)):
            kept.append((text, attributes))
        elif name := text[: match.start()].strip():
            kept.append((name, {"uri": match[1]} | attributes))
        elif kept:
            kept[-1][1].setdefault("uri", match[1])
    return kept


def own_value(text: str) -> str:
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
    if len(pieces := LIST.split(text)) > 1:
        return pieces
    if how == "places" and text.count(": ") > 1:
        return text.split(": ")
    return _SPLITTERS[how].split(text) if how in _SPLITTERS else pieces


def _share(parts: dict[str, str], at: int, count: int) -> dict[str, str]:
    """The attributes of one of several values: "A; B" beside "Fotograf; Eier" pair up."""
    shared = {}
    for part, value in parts.items():
        if count > 1 and len(pieces := _pieces(value)) == count:
            shared[part] = own_value(pieces[at])
        elif count == 1 or part in _SHARED_PARTS:
            shared[part] = own_value(plain(value))
    return {part: value if has_value(value) else "" for part, value in shared.items()}


def _tidy(group: Group, text: str, parts: dict[str, str]) -> Value:
    element = group.field.element
    attributes = group.field.set | group.said | parts
    text = text if has_value(text) else ""
    if group.language and element in TRANSLATED:
        attributes["language"] = group.language
    if "internal" in parts:
        attributes["internal"] = "true" if is_marked(parts["internal"]) else ""
    if "lat_lon" in parts:
        attributes["point"] = lat_lon(attributes.pop("lat_lon"))
    if element in DATES:
        return dated(text, attributes, group.day_first)
    if element == "dimensions":
        return _dimensions(text, attributes, group.unit)
    if element in _NAMED:
        return _name(text, attributes)
    if group.field.name == "file_name":
        text = PureWindowsPath(text).name
    elif group.field.name == "picture_file" and "://" not in text:
        path = PureWindowsPath(text)
        text = text and (path.name if path.anchor else path.as_posix())
    elif element == "institution" and "://" in text:
        text = _LINK_AFTER.sub("", text) or text
    elif element == "count":
        text = text.removesuffix(".0")
    elif element == "image" and is_answer(text):
        text = ""  # The column tells whether there is one.
    elif group.guessed and _is_misplaced(element, text):
        text = ""
    return text, attributes


def _is_misplaced(element: str, text: str) -> bool:
    if element == "part_of":  # "Bestand" is a collection in German, and a file in Dutch.
        return bool(_FILE_NAME.search(text))
    if element == "image":
        return bool(_NO_PICTURE.search(text))
    return element == "link" and "://" not in text


def _dimensions(text: str, attributes: dict[str, str], unit: str | None) -> Value:
    if unit and text[-1:].isdigit():
        text = f"{text} {unit}"
    sides = {side: _length(attributes[side]) for side in ("height", "width") if side in attributes}
    lengths = {side: match for side, cell in sides.items() if (match := _LENGTH.fullmatch(cell))}
    units = {match[2].lower() for match in lengths.values() if match[2]}
    if len(lengths) < len(sides) or len(units) > 1:
        named = ", ".join(f"{side} {cell}" for side, cell in sides.items())
        return text or named, {}
    if not unit and any(c.isdecimal() and float(c) >= _FEWEST_PIXELS for c in sides.values()):
        unit = "px"
    if unit := next(iter(units), attributes.get("unit", unit)):
        attributes["unit"] = unit
    return text, attributes | {side: match[1] for side, match in lengths.items()}


def _length(cell: str) -> str:
    """ "3’210 Pix" is "3210 px"."""
    match = _PIXELS.fullmatch(cell)
    return f"{''.join(filter(str.isdigit, match[1]))} px" if match else cell


def _name(text: str, attributes: dict[str, str]) -> Value:
    surname, forename = attributes.pop("surname", ""), attributes.pop("forename", "")
    if surname.casefold() in text.casefold() and forename.casefold() in text.casefold():
        return text, attributes
    # Beside "Cognome", the column "Nome" holds the forename.
    return ", ".join(filter(None, (surname or text, forename or (surname and text)))), attributes
