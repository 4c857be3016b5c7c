"""Checking one named value against a struct's field, and saying in plain words what it must be."""

import difflib
from typing import Any

import msgspec
from msgspec import inspect

from aggregator.errors import LysbordError


def field_value(struct: type[msgspec.Struct], name: str, value: object) -> Any:
    """The value as its field's type. An error never shows it, since it may be a password."""
    if name not in struct.__struct_fields__:
        near = difflib.get_close_matches(name.lower(), struct.__struct_fields__, n=1)
        hint = f" Did you mean {near[0]}?" if near else ""
        raise LysbordError(f"there is no setting named {name}.{hint}")
    annotation = struct.__annotations__[name]
    try:
        return msgspec.convert(value, annotation, strict=False)
    except msgspec.ValidationError as error:
        raise LysbordError(f"{name} must be {_wanted(inspect.type_info(annotation))}.") from error


def _wanted(kind: inspect.Type) -> str:
    match kind:
        case inspect.UnionType():
            return _wanted(kind.types[0])  # The other is None.
        case inspect.IntType():
            return f"a whole number {_bounds(kind)}"
        case inspect.FloatType():
            return f"a number {_bounds(kind)}"
        case inspect.BoolType():
            return "true or false"
        case inspect.LiteralType():
            return f"one of {', '.join(map(str, kind.values))}"
        case inspect.VarTupleType():
            return 'a list, such as ["a", "b"]'
        case inspect.DictType():
            return f"pairs of {_wanted(kind.key_type)} and {_wanted(kind.value_type)}"
    return "text in quotation marks"


def _bounds(kind: inspect.IntType | inspect.FloatType) -> str:
    least = f"above {kind.gt:g}" if kind.ge is None else f"from {kind.ge:g}"
    return f"{least} up" if kind.le is None else f"{least} up to {kind.le:g}"
