"""A number in an authority file, as the URI that the file gives it."""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from transforms.normalise.findings import Attributes
from transforms.vocabulary.folding import words

# As in MARC's "(DE-588)118540238", and in "viaf:9847974".
_NAMED_FIRST = re.compile(r"\(?([A-Za-z][\w-]{1,15})[):] ?(.+)")


def with_uri(attributes: Attributes) -> Attributes:
    """With the `uri` that `id` and `authority` stand for. A bare number in `uri` is an `id` too."""
    number = attributes.get("uri") or attributes.get("id")
    if not number or "://" in attributes.get("uri", ""):
        return attributes
    uri = number if "://" in number else _uri(number, attributes.get("authority", ""))
    return {**attributes, "uri": uri} if uri else attributes


def _uri(number: str, authority: str) -> str | None:
    if named := _NAMED_FIRST.fullmatch(number):
        authority, number = named.groups()
    name, number = "".join(words(authority)), number.replace(" ", "")
    for each in _authorities():
        if name in each["names"] and re.fullmatch(each["number"], number):
            return str(each["uri"].format(number))
    return None


@cache
def _authorities() -> Any:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))["authority"]
