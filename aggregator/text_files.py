"""Reading the files that an operator edits, however the editor saved them."""

import codecs
import re
import tomllib
from pathlib import Path
from typing import Any

from aggregator.errors import LysbordError
from transforms.options import NamedText

MAX_BYTES = 10 * 1024 * 1024

_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w.\-]+)")


def read_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise LysbordError(f"Cannot read {path}: {error.strerror}.") from error
    if len(data) > MAX_BYTES:
        raise LysbordError(f"{path} is over the limit of {MAX_BYTES // 2**20} MB.")
    for encoding in _encodings(data):
        try:
            text = data.decode(encoding)
        except (UnicodeDecodeError, LookupError):
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    raise LysbordError(f"{path} is not a text file. Save it as UTF-8.")


def named_text(path: Path) -> NamedText:
    return NamedText(path.name, read_text(path))


def _encodings(data: bytes) -> list[str]:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return ["utf-32"]
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return ["utf-16"]
    if b"\0" in data[:2]:
        return ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    declared = _DECLARED.match(data)
    return ["utf-8", declared[1].decode() if declared else "cp1252"]


def read_toml(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise LysbordError(f"{path} is not valid TOML: {error}.") from error
