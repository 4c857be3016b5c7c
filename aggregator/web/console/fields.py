"""A record as a list of labelled fields, whatever fields the profile has."""

from collections.abc import Collection, Iterator
from typing import Any

import msgspec
from flask_babel import gettext

from transforms.profile.model import Record

_LEADING = ("text", "name", "url", "title", "code")


class Value(msgspec.Struct, frozen=True):
    text: str
    details: tuple[tuple[str, str], ...] = ()


class Field(msgspec.Struct, frozen=True):
    name: str
    values: tuple[Value, ...]
    private: str | None  # Says so if some or all of it is missing from the public form.


def fields_of(
    record: Record, public: Record | None = None, omit: Collection[str] = ()
) -> list[Field]:
    published = msgspec.to_builtins(public or record)
    return [
        Field(
            name,
            tuple(map(_value, value if isinstance(value, tuple | list) else [value])),
            _privacy(value, published.get(name)),
        )
        for name, value in msgspec.to_builtins(record).items()
        if name not in omit
    ]


def _privacy(value: Any, published: Any) -> str | None:
    if published is None:
        return str(gettext("not public"))
    whole = set(_leaves("", value)) <= set(_leaves("", published))
    return None if whole else str(gettext("partly public"))


def _value(value: Any) -> Value:
    if not isinstance(value, dict):
        return Value(str(value))
    leading = next((name for name in _LEADING if name in value), None)
    rest = {name: part for name, part in value.items() if name != leading}
    return Value(str(value.get(leading, "")), tuple(_leaves("", rest)))


def _leaves(path: str, value: Any) -> Iterator[tuple[str, str]]:
    if isinstance(value, dict):
        for name, part in value.items():
            yield from _leaves(path if name == "text" else f"{path} {_words(name)}".strip(), part)
    elif isinstance(value, tuple | list):
        for part in value:
            yield from _leaves(path, part)
    else:
        yield path, ("yes" if value else "no") if isinstance(value, bool) else str(value)


def _words(name: str) -> str:
    return name.replace("_", " ")
