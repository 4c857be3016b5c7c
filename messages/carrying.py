"""Taking messages through pipes and into the database.

A value is encoded with its messages as plain English, and their codes travel beside it.
"""

from collections.abc import Callable
from types import UnionType
from typing import Any, TypeVar, cast

import msgspec

from messages import Argument, Message

T = TypeVar("T")

# No MessagePack value begins with this byte, so data that was stored without codes still reads.
_WITH_CODES = b"\xc1"


class _Coded(msgspec.Struct, array_like=True):
    code: str
    arguments: "dict[str, str | int | float | _Coded]"


def english(value: object) -> str:
    """The `enc_hook` by which msgspec, which knows no subclass of str, writes a message."""
    if not isinstance(value, Message):
        raise NotImplementedError(f"{type(value).__name__} cannot be encoded")
    return str.__str__(value)


def encodable(text: str) -> str:
    """A file's name need not be UTF-8. Text that is sound is given back as it came."""
    mended = text.encode(errors="replace").decode()
    return text if mended == text else mended


def encoded(value: object, encode: Callable[..., bytes]) -> tuple[bytes, str | None]:
    """The value as one of msgspec's `encode` gives it, and its messages' codes, if it has any."""
    met: list[Message] = []

    def noted(message: Message) -> str:
        met.append(message)
        return english(message)

    return encode(value, enc_hook=noted), codes_of(*met)


def codes_of(*texts: str) -> str | None:
    coded = [_coded(text) for text in dict.fromkeys(texts) if isinstance(text, Message)]
    return msgspec.json.encode(coded).decode() if coded else None


def restored(value: T, codes: str | bytes | None) -> T:
    """The decoded value, with messages in place of their English."""
    if not codes:
        return value
    found = map(_message, msgspec.json.decode(codes, type=list[_Coded]))
    result: T = _with_messages(value, {message: message for message in found})
    return result


def pack(value: object) -> bytes:
    data, codes = encoded(value, msgspec.msgpack.encode)
    return _WITH_CODES + msgspec.msgpack.encode((msgspec.Raw(data), codes)) if codes else data


def unpack(data: bytes, kind: type[T] | UnionType) -> T:
    if not data.startswith(_WITH_CODES):
        return cast("T", msgspec.msgpack.decode(data, type=kind))
    raw, codes = msgspec.msgpack.decode(data[1:], type=tuple[msgspec.Raw, str])
    return restored(cast("T", msgspec.msgpack.decode(raw, type=kind)), codes)


def _coded(message: Message) -> _Coded:
    return _Coded(message.code, {name: _value(each) for name, each in message.arguments.items()})


def _value(argument: Argument) -> Argument | _Coded:
    if isinstance(argument, Message):
        return _coded(argument)
    return encodable(argument) if isinstance(argument, str) else argument


def _message(coded: _Coded) -> Message:
    values = coded.arguments.items()
    return Message(
        coded.code, **{k: _message(v) if isinstance(v, _Coded) else v for k, v in values}
    )


def _with_messages(value: Any, messages: dict[str, Message]) -> Any:
    if isinstance(value, str):
        return messages.get(value, value)
    if type(value) in (list, tuple):
        return type(value)(_with_messages(each, messages) for each in value)
    if isinstance(value, msgspec.Struct):
        fields = msgspec.structs.asdict(value).items()
        return msgspec.structs.replace(value, **{k: _with_messages(v, messages) for k, v in fields})
    return value
