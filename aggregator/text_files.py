"""Reading the files that an operator edits, however the editor saved them."""

import io
import re
import tomllib
from contextlib import suppress
from pathlib import Path
from typing import Any

from aggregator.errors import LysbordError
from providers.sheets.encoding import text_encoding
from transforms.options import NamedText

MAX_BYTES = 10 * 1024 * 1024

_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w.\-]+)")
_AROUND_EQUALS = re.compile(r"\s{0,80}=\s*")
_LINE = re.compile(r"at line (\d+)")
_HINTS = {
    "“”„‘’": 'Write straight quotation marks: "…".',
    "\\": "Put a value with backslashes in single quotation marks: 'C:\\bilder'.",
    "\xa0": "The line has a no-break space.",
}


def read_text(path: Path, limit: int = MAX_BYTES) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise LysbordError(f"Cannot read {path}: {error.strerror}.") from error
    if len(data) > limit:
        raise LysbordError(f"{path} is over the limit of {limit // 2**20} MB.")
    return decoded_text(data, path)


def decoded_text(data: bytes, path: Path) -> str:
    text = _decoded(data)
    if "\0" in text or ("\ufffd" in text and "\ufffd".encode() not in data):
        raise LysbordError(f"{path} is not a text file in a known encoding. Save it as UTF-8.")
    text = text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    return _plain_spaces(text) if path.suffix.lower() == ".toml" else text


def named_text(path: Path) -> NamedText:
    return NamedText(path.name, read_text(path))


def _decoded(data: bytes) -> str:
    encoding, errors, doubt = text_encoding(io.BytesIO(data))
    if doubt and (declared := _DECLARED.match(data)):
        with suppress(UnicodeError, LookupError):
            return data.decode(declared[1].decode())
    return data.decode(encoding, errors)


def _plain_spaces(toml: str) -> str:
    """TOML allows no other space around a key. A file that is sound is left as it is."""
    try:
        tomllib.loads(toml)
    except tomllib.TOMLDecodeError:
        return "\n".join(map(_plain_line, toml.split("\n")))
    return toml


def _plain_line(line: str) -> str:
    return _AROUND_EQUALS.sub("=", line.strip(), count=1) if "\xa0" in line else line


def read_toml(path: Path) -> dict[str, Any]:
    text = read_text(path)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        # The line itself is not shown: it may hold a password.
        place = _LINE.search(str(error))
        line = text.split("\n")[int(place[1]) - 1] if place else ""
        hint = next((f" {hint}" for marks, hint in _HINTS.items() if set(marks) & set(line)), "")
        raise LysbordError(f"{path} is not valid TOML: {error}.{hint}") from error
