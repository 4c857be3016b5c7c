"""Checking one named value against a struct's field, and saying in plain words what it must be."""

import difflib
from typing import Any

import msgspec
from msgspec import inspect

from aggregator.errors import LysbordError
from messages import Message


def field_value(struct: type[msgspec.Struct], name: str, value: object) -> Any:
    """The value as its field's type. An error never shows it, since it may be a password."""
    if name not in struct.__struct_fields__:
        near = difflib.get_close_matches(name.lower(), struct.__struct_fields__, n=1)
        hint = " " + Message("Did you mean {near}?", near=near[0]) if near else ""
        raise LysbordError(Message("there is no setting named {name}.{hint}", name=name, hint=hint))
    annotation = struct.__annotations__[name]
    try:
        return msgspec.convert(value, annotation, strict=False)
    except msgspec.ValidationError as error:
        raise LysbordError(
            Message(
                "{name} must be {wanted}.", name=name, wanted=_wanted(inspect.type_info(annotation))
            )
        ) from error


def _wanted(kind: inspect.Type) -> str:
    match kind:
        case inspect.UnionType():
            return _wanted(kind.types[0])  # The other is None.
        case inspect.IntType():
            return Message("a whole number {bounds}", bounds=_bounds(kind))
        case inspect.FloatType():
            return Message("a number {bounds}", bounds=_bounds(kind))
        case inspect.BoolType():
            return Message("true or false")
        case inspect.LiteralType():
            return Message("one of {names}", names=", ".join(map(str, kind.values)))
        case inspect.VarTupleType():
            return Message('a list, such as ["a", "b"]')
        case inspect.DictType():
            return Message(
                "pairs of {key_type} and {value_type}",
                key_type=_wanted(kind.key_type),
                value_type=_wanted(kind.value_type),
            )
    return Message("text in quotation marks")


def _bounds(kind: inspect.IntType | inspect.FloatType) -> str:
    least = (
        Message("above {gt:g}", gt=kind.gt)
        if kind.ge is None
        else Message("from {ge:g}", ge=kind.ge)
    )
    return (
        Message("{least} up", least=least)
        if kind.le is None
        else Message("{least} up to {le:g}", least=least, le=kind.le)
    )
