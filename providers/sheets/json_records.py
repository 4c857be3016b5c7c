"""JSON and JSON Lines, read as a sheet: a list of records, or records keyed by their ids."""

import io
import json
import re
from collections.abc import Callable, Iterator
from itertools import islice
from typing import IO, Any

from messages import Message, located
from providers.page import ProviderError, RawRecord
from providers.sheets.encoding import text_encoding
from providers.sheets.json_columns import cells_of
from providers.sheets.rows import MAX_COLUMNS, NotASheetError, Row, SheetRules
from providers.sheets.table import clean, header_of, read_table, unrecognised

MAX_CHARACTERS = 100_000_000  # Of a document, or of one line of JSON Lines.
JSON_ROW = b'<sheetRow from="json"'  # How the original of such a row begins.

_KEY_COLUMN = "record key"
_ENVELOPES = frozenset(
    """
    docs results result items records record data hits objects rows features @graph
    entries artifacts value photos photographs
    """.split()  # noqa: SIM905
)
_ENVELOPE_DEPTH = 4
_SAMPLE = 20
_SPACE = re.compile(r"[\s\ufeff\x1e]*")

Object = dict[str, Any]
Found = Iterator[dict[str, str] | str]  # The cells of each record, or why it cannot be read.


def read_json(stream: IO[bytes], name: str, rules: SheetRules) -> Iterator[RawRecord | str]:
    """The file is read twice, so that a name that one record lacks is an empty cell in its row."""
    encoding, errors, doubt = text_encoding(stream)
    with io.TextIOWrapper(stream, encoding, errors) as text:
        records = _reader(text, name, rules)
        columns = _columns(records(), name)
        header = header_of(tuple(" ".join(clean(each).split()) for each in columns), rules)
        if not header.columns.known and not rules.any_columns:
            raise NotASheetError(unrecognised(name, header))
        if doubt:
            yield located(name, doubt)
        rows = (
            Row(number, ["unreadable"], problem=cells)
            if isinstance(cells, str)
            else Row(number, [cells.get(each, "") for each in columns])
            for number, cells in enumerate(records(), 1)
        )
        for found in read_table(rows, header, Message("{name}, record", name=name), name, rules):
            if isinstance(found, RawRecord):
                found.payload = found.payload.replace(b"<sheetRow", JSON_ROW, 1)
            yield found


def _columns(records: Found, name: str) -> list[str]:
    columns: dict[str, str] = {}
    for cells in records:
        if not isinstance(cells, str):
            columns |= cells
        if len(columns) > MAX_COLUMNS:
            raise ProviderError(
                Message("more than the limit of {limit:,} different names", limit=MAX_COLUMNS).at(
                    name
                )
            )
    if not columns:
        raise NotASheetError(
            Message("JSON, but not a list of records or records keyed by id").at(name)
        )
    return list(columns)


def _with_repeats(pairs: list[tuple[str, Any]]) -> Object:
    """A repeated name is kept, as a repeated column is. Either may be the one that restricts."""
    found = dict(pairs)
    if len(found) == len(pairs):
        return found
    found, repeats = {}, dict.fromkeys(found, 0)
    for key, value in pairs:
        found[key + " " * min(repeats[key], MAX_COLUMNS)] = value
        repeats[key] += 1
    return found


# Numbers stay as they are written: 1995.10 may be an inventory number.
_DECODER = json.JSONDecoder(
    object_pairs_hook=_with_repeats,
    parse_float=lambda number: number.removesuffix(".0"),
    parse_int=str,
    parse_constant=lambda _: None,
    strict=False,
)


def _reader(text: IO[str], name: str, rules: SheetRules) -> Callable[[], Found]:
    if _has_lines(text, name):
        return lambda: _from_lines(text, name, rules)
    text.seek(0)
    documents = list(_documents(_limited(text.read(MAX_CHARACTERS + 1), name), name))
    return lambda: (cells for each in documents for cells in _records(each, rules))


def _limited(text: str, name: str) -> str:
    if len(text) > MAX_CHARACTERS:
        raise ProviderError(
            Message(
                "longer than the limit of {limit:,} characters for one JSON document; save it "
                "as JSON Lines, with one record on each line",
                limit=MAX_CHARACTERS,
            ).at(name)
        )
    return text


def _lines(text: IO[str], name: str) -> Iterator[tuple[int, str]]:
    text.seek(0)
    for number, line in enumerate(iter(lambda: text.readline(MAX_CHARACTERS + 1), ""), 1):
        if line := _limited(line, name).strip(" \t\r\n\ufeff\x1e"):
            yield number, line


def _has_lines(text: IO[str], name: str) -> bool:
    """Whether its first two lines each begin an object, and one of them is whole."""
    first = [line for _, line in islice(_lines(text, name), 2)]
    return [line[0] for line in first] == ["{", "{"] and any(line[-1] == "}" for line in first)


def _from_lines(text: IO[str], name: str, rules: SheetRules) -> Found:
    for number, line in _lines(text, name):
        try:
            document = _DECODER.decode(line)
        except (ValueError, RecursionError) as error:
            yield Message(
                "line {number} is not valid JSON: {cause}",
                number=number,
                cause=getattr(error, "msg", Message("it nests too deeply")),
            )
        else:
            yield from _records(document, rules)


def _documents(text: str, name: str) -> Iterator[Any]:
    at = 0
    while (space := _SPACE.match(text, at)) and space.end() < len(text):
        try:
            document, at = _DECODER.raw_decode(text, space.end())
        except json.JSONDecodeError as error:
            raise ProviderError(
                Message(
                    "{name}, line {line}: not valid JSON, or cut short: {cause} at column "
                    "{column}; export or copy the file again",
                    name=name,
                    line=error.lineno,
                    cause=error.msg,
                    column=error.colno,
                )
            ) from error
        except RecursionError as error:
            raise ProviderError(Message("the JSON nests too deeply to be read").at(name)) from error
        yield document


def _records(document: Any, rules: SheetRules) -> Found:
    for record in _members(document, rules, _ENVELOPE_DEPTH):
        try:
            yield cells_of(record) if isinstance(record, dict) else Message("not a JSON object")
        except ValueError as error:
            yield str(error)


def _members(value: Any, rules: SheetRules, depth: int) -> list[Any]:
    """The records of a document, which may be one record itself."""
    if isinstance(value, list):
        if len(value) > 1 and all(isinstance(each, list) for each in value):
            return [dict(zip(map(str, value[0]), row, strict=False)) for row in value[1:]]
        return [_unwrapped(each) for each in value if each is not None]
    if not isinstance(value, dict):
        return []
    if value and all(_is_field(name, each) for name, each in value.items()):
        return [{name: field["value"] for name, field in value.items()}]  # One record's fields.
    if depth and (inner := _enclosed(value, rules)) is not None:
        shared = _restrictions(value, rules)
        members = _members(inner, rules, depth - 1)
        return [_with_repeats([*m.items(), *shared]) if isinstance(m, dict) else m for m in members]
    if _is_keyed(value, rules):
        if list(value) == list(map(str, range(len(value)))):
            return list(value.values())  # Row numbers name nothing.
        return [each | {_KEY_COLUMN: key.strip()} for key, each in value.items()]
    return [value]


def _unwrapped(member: Any) -> Any:
    """SRU puts each record's fields in "recordData", and within that in their format's root."""
    for key, data in member.items() if isinstance(member, dict) else ():
        if key.endswith("recordData") and isinstance(data, dict) and len(data) == 1:
            [root] = data.values()
            if isinstance(root, dict):
                beside = (pair for pair in member.items() if pair[0] != key)
                return _with_repeats([*root.items(), *beside])
    return member


def _is_field(name: str, each: Any) -> bool:
    return isinstance(each, dict) and "value" in each and each.get("name", name) == name


def _plain_names(value: Object) -> tuple[str, ...]:
    return tuple(key for key, each in value.items() if not isinstance(each, dict | list))


def _enclosed(value: Object, rules: SheetRules) -> Any:
    """The list of records within an answer such as {"count": 2, "items": [...]}."""
    own = _plain_names(value)[:MAX_COLUMNS]
    roles = rules.roles(own)
    inner = {
        key: each
        for key, each in value.items()
        if (isinstance(each, dict) and not roles.identifying)
        or (isinstance(each, list) and any(isinstance(item, dict) for item in each[:_SAMPLE]))
    }
    # A record with a number of its own may list its pictures or parts under such a name.
    for key, each in inner.items():
        if _is_envelope(key) and not (roles.identifying and roles.captions):
            return each
    if roles.identifying or len(value) > _SAMPLE or _is_keyed(value, rules):
        return None
    lists = [each for each in inner.values() if _describes(each, rules)]
    lone = next(iter(inner.values())) if len(value) == len(inner) == 1 else None
    return max(lists, key=len, default=lone if isinstance(lone, list) else None)


def _is_envelope(key: str) -> bool:
    """Also as in an answer that was XML: "srw:searchRetrieveResponse", "srw:records"."""
    name = key.lower().rpartition(":")[2]
    return name in _ENVELOPES or name.endswith("response")


def _describes(value: Any, rules: SheetRules) -> bool:
    """Whether it holds records that each have a title or a description."""
    if isinstance(value, dict):
        return _is_keyed(value, rules)
    first = next(each for each in value if isinstance(each, dict))
    roles = rules.roles(_plain_names(first)[:MAX_COLUMNS])
    return bool(roles.captions and roles.identifying)


def _is_keyed(value: Object, rules: SheetRules) -> bool:
    """Whether its names are ids: each holds an object, and they are not the names of fields."""
    if not value or not all(isinstance(each, dict) for each in value.values()):
        return False
    keys = tuple(islice(value, _SAMPLE))
    if all(any(map(str.isdigit, key)) for key in keys):
        return True
    alike = set(value[keys[0]]) & set(value[keys[-1]])
    return len(keys) > 1 and bool(alike) and rules.columns(keys).known * 2 < len(keys)


def _restrictions(envelope: Object, rules: SheetRules) -> list[tuple[str, Any]]:
    """A restriction beside the list holds for each record in it."""
    names = _plain_names(envelope)[:MAX_COLUMNS]
    return [(names[at], envelope[names[at]]) for at in rules.roles(names).restricting]
