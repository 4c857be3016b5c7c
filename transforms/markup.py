"""Escaping for XML written as strings, which is several times faster than building trees."""

import re

XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'

_ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def text(value: str) -> str:
    value = value.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    if value.isprintable():
        return value
    return _ILLEGAL.sub("\ufffd", value).replace("\r", "&#13;")


def attribute(value: str) -> str:
    """The inside of a double-quoted attribute."""
    return text(value).replace('"', "&quot;").replace("\n", "&#10;").replace("\t", "&#9;")
