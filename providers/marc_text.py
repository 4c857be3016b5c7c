"""The character set of an ISO 2709 record, judged by its bytes: leaders often lie."""

import re
import unicodedata
from collections.abc import Callable

Decoder = Callable[[bytes], str]

_ESCAPE = re.compile(rb"\x1b[$(),\-bgps]")
_UTF8_CHARACTER = re.compile(
    rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}"
)
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
# MARC-8 puts its accents before the letter; romanisation ties two letters with a pair of marks.
_TIED_LETTERS = re.compile(rb"\xeb.{1,3}\xec.|\xfa.{1,3}\xfb.", re.DOTALL)
_MARC8_CHARACTER = re.compile(rb"[\xe0-\xfe]+[^\xe0-\xfe]|[\x80-\xff]")
_EAST_ASIAN_RUN = re.compile(rb"(\x1b(?:\$,?|[(,])1)((?:[^\x1b]{3})*)[^\x1b]*")
_REFERENCE = re.compile(r"&#x([0-9A-Fa-f]{4,5});")
_NON_SORT_MARKS = (b"\x88", b"\x89")


def choose_decoder(record: bytes, says_unicode: bool) -> tuple[Decoder, str | None]:
    """How to read this record's text, and the repair to report if its leader says otherwise."""
    escaped = b"\x1b" in record and _ESCAPE.search(record)
    if record.isascii() and not escaped:
        return (_utf8 if says_unicode else _marc8), None
    if not record.isascii():
        whole = len(_UTF8_CHARACTER.findall(record))
        stray = len(_HIGH_BYTE.findall(_UTF8_CHARACTER.sub(b"", record)))
        if not stray:
            return _utf8, None if says_unicode else "read as UTF-8, though its leader says MARC-8"
        if says_unicode and whole >= stray:
            return _utf8, "bytes that are not UTF-8 were replaced"
        if not escaped and not _reads_as_marc8(record):
            return _windows, "read as Windows-1252, which its leader does not say"
    return _marc8, "read as MARC-8, though its leader says UTF-8" if says_unicode else None


def _reads_as_marc8(record: bytes) -> bool:
    """Read as MARC-8, the å, ä and ø of Windows-1252 are accents on letters that take none."""
    rest, likely = _TIED_LETTERS.subn(b"", record)
    for sequence in _MARC8_CHARACTER.findall(rest):
        text = _marc8(sequence)
        is_character = len(text) == 1 and text != " " and sequence[-1] >= 0x20
        likely += 1 if is_character or sequence in _NON_SORT_MARKS else -1
    return likely >= 0


def _utf8(value: bytes) -> str:
    return value.decode("utf-8", "replace")


def _windows(value: bytes) -> str:
    return value.decode("cp1252", "replace")


def _marc8(value: bytes) -> str:
    if value.isascii() and b"\x1b" not in value:
        text = value.decode("ascii")
    else:
        from pymarc.marc8 import marc8_to_unicode

        # pymarc prints a complaint about half an East Asian character, and knows ANSEL
        # only by its short name.
        value = _EAST_ASIAN_RUN.sub(rb"\1\2", value.replace(b"\x1b)!E", b"\x1b)E"))
        text = marc8_to_unicode(value, hide_utf8_warnings=True)
    if "&#x" not in text:
        return text
    # What MARC-8 lacks is written as a character reference.
    return unicodedata.normalize("NFC", _REFERENCE.sub(lambda hit: chr(int(hit[1], 16)), text))
