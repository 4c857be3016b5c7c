"""Translating English that was written far from any page: errors, warnings and a report's texts."""

from flask_babel import format_decimal, get_translations

from messages import Argument, Message


def translated(text: str) -> str:
    """In the page's language: a message by its code, and a fixed text, such as a label, whole."""
    catalogue = get_translations()
    if not isinstance(text, Message):
        return str(catalogue.gettext(text)) if text else text
    arguments = {name: _shown(value) for name, value in text.arguments.items()}
    return str(catalogue.gettext(text.code)).format_map(arguments)


class _Count(int):
    """`{limit:,}` groups the digits as the page's language does."""

    def __format__(self, spec: str) -> str:
        return str(format_decimal(int(self))) if spec == "," else format(int(self), spec)


def _shown(argument: Argument) -> Argument:
    """Plain text is a name or someone else's words, and stays as it is."""
    if isinstance(argument, Message):
        return translated(argument)
    return _Count(argument) if isinstance(argument, int) else argument
