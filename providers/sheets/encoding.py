"""Which encoding a text file has. Unlike XML, it has no way to say."""

import codecs
import re
from collections.abc import Iterator
from typing import IO

from messages import Message

_CHUNK = 1 << 20
_SAMPLE = 1 << 16
_MIXED = "lysbord-windows-1252"
_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NAMES = {
    "cp1252": "Windows-1252",
    "mac_roman": "Mac Roman",
    "cp850": Message("the DOS code page 850"),
}
_USUAL = re.compile("[åäöæøéèàùòìüßáíóúñçôêâÅÄÖÆØÉÈÀÜ–—‘’“”«»…°©½×§£€\xa0]")
# Read in the wrong code page, a letter turns into a quote, a dash or a capital within a word.
_MISPLACED = re.compile("(?<=[a-z])[ÅÄÖÆØÉÈÀÜ‘“”«»…°©½×§£€](?=[a-z])")
_NOT_ASCII = re.compile("[^\x00-\x7f]")
_UTF8_SEQUENCE = re.compile(rb"[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\x84][\x80-\xbf]")
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeDecodeError):
        raise error
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_MIXED, _as_windows_1252)


def wide_encoding(head: bytes) -> str | None:
    """UTF-16 or UTF-32, by the byte-order mark or by the zero bytes of Latin text."""
    for mark, name in _BOMS:
        if head.startswith(mark):
            return name
    even, odd = head[0:200:2], head[1:200:2]
    if odd.count(0) > len(odd) * 0.7 and not even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) * 0.7 and odd and not odd.count(0):
        return "utf-16-be"
    return None


def text_encoding(stream: IO[bytes]) -> tuple[str, str, str | None]:
    """The codec, its error handler, and a warning if the codec is a guess."""
    if wide := wide_encoding(stream.read(200)):
        return wide, "replace", None
    if _is_utf8(stream):
        return "utf-8-sig", "strict", None
    sample = _sample(stream)
    if sample.startswith(codecs.BOM_UTF8) or (
        len(_UTF8_SEQUENCE.findall(sample)) * 8 >= len(_HIGH_BYTE.findall(sample))
    ):
        return (
            "utf-8-sig",
            _MIXED,
            Message("UTF-8 with stray bytes, which were read as Windows-1252"),
        )
    name = _code_page(sample)
    advice = Message("if letters come out wrong, save it as UTF-8")
    return (
        name,
        "replace",
        Message(
            "not UTF-8, so it was read as {name}; {advice}",
            name=_NAMES.get(name, name),
            advice=advice,
        ),
    )


def _chunks(stream: IO[bytes]) -> Iterator[bytes]:
    stream.seek(0)
    while chunk := stream.read(_CHUNK):
        yield chunk


def _is_utf8(stream: IO[bytes]) -> bool:
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for chunk in _chunks(stream):
            decoder.decode(chunk)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        return False
    return True


def _sample(stream: IO[bytes]) -> bytes:
    """The first lines that are not plain ASCII."""
    sample = b""
    for chunk in _chunks(stream):
        sample += b"\n".join(line for line in chunk.splitlines() if not line.isascii())
        if len(sample) >= _SAMPLE:
            break
    return sample[:_SAMPLE]


def _usual_share(text: str) -> float:
    usual = len(_USUAL.findall(text)) - len(_MISPLACED.findall(text))
    return usual / max(len(_NOT_ASCII.findall(text)), 1)


def _code_page(sample: bytes) -> str:
    """On a few short names, statistics pick odd code pages. So the Western ones go first."""
    shares = {name: _usual_share(sample.decode(name, "replace")) for name in _NAMES}
    best = max(shares, key=shares.__getitem__)
    if shares["cp1252"] >= 0.75:
        return "cp1252"
    if shares[best] >= 0.75:
        return best
    if len(_HIGH_BYTE.findall(sample)) < 20:
        return "cp1252"
    from charset_normalizer import from_bytes

    guess = from_bytes(sample).best()
    return guess.encoding if guess else "cp1252"
