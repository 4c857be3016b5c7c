"""Named repairs for XML that is nearly well-formed. What is sound comes back byte for byte."""

import codecs
import re
from html.entities import html5
from xml.sax.saxutils import escape

from lxml import etree

_CUSTOMARY_NAMESPACES = {
    b"dc": b"http://purl.org/dc/elements/1.1/",
    b"dcterms": b"http://purl.org/dc/terms/",
    b"edm": b"http://www.europeana.eu/schemas/edm/",
    b"europeana": b"http://www.europeana.eu/schemas/ese/",
    b"lido": b"http://www.lido-schema.org",
    b"marc": b"http://www.loc.gov/MARC21/slim",
    b"mods": b"http://www.loc.gov/mods/v3",
    b"oai": b"http://www.openarchives.org/OAI/2.0/",
    b"oai_dc": b"http://www.openarchives.org/OAI/2.0/oai_dc/",
    b"rdf": b"http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    b"xlink": b"http://www.w3.org/1999/xlink",
    b"xsi": b"http://www.w3.org/2001/XMLSchema-instance",
}

# Python's own codecs, which no document means and some of which are slow or make markup.
_NOT_CHARSETS = {"idna", "punycode", "raw-unicode-escape", "unicode-escape", "undefined", "utf-7"}
_WESTERN = {"ascii", "iso8859-1", "cp1252"}
_WINDOWS_1252 = "".join(bytes([n]).decode("cp1252", "ignore") or chr(n) for n in range(256))
_STRAY_BYTES = {0xDC00 + n: _WINDOWS_1252[n] for n in range(128, 256)}

_ENCODED_SURROGATES = re.compile(
    rb"\xed[\xa0-\xaf][\x80-\xbf]\xed[\xb0-\xbf][\x80-\xbf]|\xed[\xa0-\xbf][\x80-\xbf]"
)
_FORBIDDEN = re.compile(rb"[\x00-\x08\x0b\x0c\x0e-\x1f]|\xef\xbf[\xbe\xbf]")
_BREAKS = (0x0B, 0x0C, 0x1C, 0x1D, 0x1E, 0x1F)  # They part words, so a space takes their place.
_REFERENCE = re.compile(rb"&#(?:[xX]([0-9a-fA-F]+)|([0-9]+));")
_OPAQUE = rb"<!\[CDATA\[.*?(?:\]\]>|\Z)|<!--.*?(?:-->|\Z)|<\?.*?(?:\?>|\Z)"
_MARKUP = re.compile(
    rb"(?=[<&\]\xef])(?:"
    rb"(?P<xml_declaration>(?:\xef\xbb\xbf)?<\?[xX][mM][lL]\s[^<>]*>|<!DOCTYPE\s[^<>\[]*>)"
    rb"|(?P<opaque>%s)"
    rb"|(?P<character_reference>(?:&#(?:[xX][0-9a-fA-F]{1,16}|[0-9]{1,16});)++)"
    rb"|(?P<html_entity>&(?!(?:amp|lt|gt|quot|apos);)[A-Za-z][A-Za-z0-9]{0,31};)"
    rb"|(?P<bare_ampersand>&(?!(?:amp|lt|gt|quot|apos);))"
    rb"|(?P<bare_less_than><(?=[\s0-9=])))" % _OPAQUE,
    re.DOTALL,
)
_START_TAG = re.compile(rb"%s|(<[A-Za-z_][^<>]*+>)" % _OPAQUE, re.DOTALL)
_NAMESPACE = re.compile(rb"""(\sxmlns(?::[\w.-]+)?\s*=\s*)(["'])(.*?)\2""", re.DOTALL)
_PREFIXED = re.compile(rb"[<\s][\w.-]{1,40}:\w")
_UNBOUND = re.compile(r"(?![xX][mM][lL])([A-Za-z_][\w.-]*):", re.ASCII)
_ROOT_NAME = re.compile(rb"<[A-Za-z_][^\s/<>]*")


def to_utf8(data: bytes, encoding: str | None) -> bytes:
    """Believe the declared encoding, unless it is unknown or the bytes are plainly UTF-8."""
    try:
        name = codecs.lookup(encoding or "utf-8").name
        if name in _NOT_CHARSETS or name.startswith("utf-8"):
            return data
        if not name.startswith(("utf-16", "utf-32")) and _is_utf8(data, mostly=name in _WESTERN):
            return data
        if name in _WESTERN:
            return codecs.charmap_decode(data, "strict", _WINDOWS_1252)[0].encode()
        return data.decode(name, "replace").encode()
    except (LookupError, ValueError):
        return data


def _is_utf8(data: bytes, mostly: bool) -> bool:
    """`mostly` allows for stray bytes, which `repair` reads as Western letters."""
    readable = data.decode("utf-8", "ignore")
    stray = len(data) - len(readable.encode())
    letters = len(readable) - len(readable.encode("ascii", "ignore"))
    return letters > stray and (mostly or not stray)


def repair(data: bytes) -> tuple[bytes, tuple[str, ...]]:
    """The mended UTF-8, and the names of the repairs that were made.

    In CDATA and comments, only bytes that XML allows nowhere are mended.
    """
    made: dict[str, None] = {}

    def mend(match: re.Match[bytes]) -> bytes:
        name, mended = _mend_markup(match)
        if mended != match[0]:
            made[name] = None
        return mended

    for name, step in (("stray_bytes", _mend_bytes), ("control_character", _drop_forbidden)):
        if (mended := step(data)) != data:
            data, made[name] = mended, None
    data = _MARKUP.sub(mend, data)
    for name, step in (("namespace_name", _mend_names), ("undeclared_prefix", _declare_prefixes)):
        if (mended := step(data)) != data:
            data, made[name] = mended, None
    return data, tuple(made)


def _mend_bytes(data: bytes) -> bytes:
    try:
        data.decode()
    except UnicodeDecodeError:
        data = _ENCODED_SURROGATES.sub(
            lambda match: _join_surrogates(match[0].decode("utf-8", "surrogatepass")).encode(), data
        )
        return data.decode("utf-8", "surrogateescape").translate(_STRAY_BYTES).encode()
    return data


def _join_surrogates(text: str) -> str:
    return text.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "ignore")


def _drop_forbidden(data: bytes) -> bytes:
    return _FORBIDDEN.sub(lambda match: b" " if match[0][0] in _BREAKS else b"", data)


def _mend_markup(match: re.Match[bytes]) -> tuple[str, bytes]:
    name, text = match.lastgroup or "", match[0]
    if name == "xml_declaration":
        return name, b"" if match.start() else text
    if name == "character_reference":
        return name, _mend_references(text)
    if name == "html_entity":
        if meant := html5.get(text[1:].decode()):
            return name, _as_text(meant)
        return "bare_ampersand", b"&amp;" + text[1:]
    return name, {"bare_ampersand": b"&amp;", "bare_less_than": b"&lt;"}.get(name, text)


def _mend_references(run: bytes) -> bytes:
    numbers = [int(hexa, 16) if hexa else int(decimal) for hexa, decimal in _REFERENCE.findall(run)]
    text = _join_surrogates("".join(chr(number) for number in numbers if number <= 0x10FFFF))
    allowed = [ord(each) for each in _drop_forbidden(text.encode()).decode()]
    if allowed == numbers and b"X" not in run:
        return run
    return b"".join(b"&#%d;" % number for number in allowed)


def _as_text(text: str) -> bytes:
    return escape(text, {'"': "&quot;", "'": "&apos;"}).encode()


def _mend_names(data: bytes) -> bytes:
    """The parser refuses a namespace name with white space in it."""

    def mend(match: re.Match[bytes]) -> bytes:
        return match[1] + match[2] + b"%20".join(match[3].split()) + match[2]

    return _START_TAG.sub(lambda tag: _NAMESPACE.sub(mend, tag[0]) if tag[1] else tag[0], data)


def _declare_prefixes(data: bytes) -> bytes:
    """One that is not customary gets a namespace that no stylesheet knows."""
    if not _PREFIXED.search(data):
        return data
    lenient = etree.XMLParser(resolve_entities=False, no_network=True, recover=True)
    try:
        root = etree.fromstring(data, lenient)
    except etree.XMLSyntaxError:
        return data
    if root is None or not (start := _ROOT_NAME.search(data)):
        return data
    # A lenient parser leaves an unbound prefix in the name.
    names = {str(name) for element in root.iter("*") for name in (element.tag, *element.attrib)}
    unbound = {found[1].encode() for name in names if (found := _UNBOUND.match(name))}
    declarations = b"".join(
        b' xmlns:%s="%s"' % (prefix, _CUSTOMARY_NAMESPACES.get(prefix, b"urn:undeclared:" + prefix))
        for prefix in sorted(unbound)
    )
    return data[: start.end()] + declarations + data[start.end() :]
