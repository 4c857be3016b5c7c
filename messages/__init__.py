"""Errors and warnings that keep their code and arguments, so that a page can translate them."""

from typing import Self, SupportsIndex

Argument = str | int | float


class Message(str):
    """English text that remembers what it was made from.

    Its code is its English template, as in gettext: `Message("no set {spec}", spec=spec)`.
    An argument may be another message, or an exception that was raised with one. `+` and `replace`
    keep the codes. An f-string or a slice gives plain text, which stays in English.
    """

    code: str
    arguments: dict[str, Argument]

    def __new__(cls, code: str, /, **arguments: object) -> Self:
        kept = {
            name: value if isinstance(value, str | int | float) else str(value)
            for name, value in arguments.items()
        }
        message = super().__new__(cls, code.format_map(kept))
        message.code, message.arguments = code, kept
        return message

    def at(self, place: object) -> "Message":
        return located(place, self)

    def __str__(self) -> Self:
        """So that `str(error)` gives the message that the error was raised with."""
        return self

    def __add__(self, then: str) -> "Message":
        return Message("{first}{then}", first=self, then=then)

    def __radd__(self, first: str) -> "Message":
        return Message("{first}{then}", first=first, then=self)

    def replace(self, old: str, new: str, count: SupportsIndex = -1, /) -> str:
        """In the arguments too, so that a secret which is masked is masked in every language."""
        if old not in self:
            return self
        arguments = {
            name: value.replace(old, new) if isinstance(value, str) else value
            for name, value in self.arguments.items()
        }
        text, message = str.replace(self, old, new, count), type(self)(self.code, **arguments)
        return message if message == text else text

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, Argument]]:
        return (self.code,), self.arguments


def located(place: object, cause: object) -> Message:
    """A cause, after the file, row or address where it arose."""
    return Message("{place}: {cause}", place=place, cause=cause)


def code_of(text: Argument) -> str | None:
    """The code of a message's cause, whatever place it is located at. Plain text has none."""
    if not isinstance(text, Message):
        return None
    return code_of(text.arguments["cause"]) if text.code == located("", "").code else text.code
