"""Tidying text, and splitting values that were packed into one field."""

import html.entities
import re
import unicodedata

_ENTITY = re.compile(r"&(?:#\d{1,7}|#[xX][\da-fA-F]{1,6}|[A-Za-z][A-Za-z\d]{1,9});")
_BLOCKS = "p|br|div|li|ul|ol|h[1-6]|tr|table|blockquote|hr|dl|dt|dd|pre|section|figure|figcaption"
_INLINE = (
    "a|b|i|u|em|strong|span|font|sup|sub|small|cite|img|td|th|tbody|thead|italic|html|head|body"
    r"|meta|link|center|abbr|wbr|(?:o|w|v|st\d):\w+"
)
# What a word processor pastes along with the text. One that is cut short runs to the end.
_HIDDEN = re.compile(
    r"<!--.*?(?:-->|\Z)|<style\b.*?(?:</style>|\Z)|<!\[(?:if [^\]<>]{0,40}|endif)\]>",
    re.IGNORECASE | re.DOTALL,
)
# The same, after another system has taken the tags away.
_WORD_SETTINGS = re.compile(
    r"Normal\s+0\s+(?:\d\d\s+)?(?:false\s+){3}(?:[A-Z]{1,2}-[A-Z]{2,4}\b\s*){0,3}"
    r"(?:MicrosoftInternetExplorer4)?|/\* Style Definitions \*/|\w{1,9}\.Mso\w+\s*\{[^{}]*\}"
)
_SHORTEST_REPEATED = 12
_ATTRIBUTES = r"(?:\s+[\w:-]+=[^<>]{0,2000})?\s*/?>"
_BLOCK_TAG = re.compile(rf"</?(?:{_BLOCKS}){_ATTRIBUTES}", re.IGNORECASE)
_INLINE_TAG = re.compile(rf"</?(?:{_INLINE}){_ATTRIBUTES}", re.IGNORECASE)
_HREF = re.compile(r"""<a\s[^<>]{0,500}?href=["']?(https?://[^\s"'<>]+)""", re.IGNORECASE)
_INVISIBLE = re.compile("[\x00-\x08\x0b\x0e-\x1f\x7f-\x9f\xad\u200b\ufeff\ufffe\uffff]")
_PARAGRAPH = re.compile(r"\n[^\S\n]*\n")
# UTF-8 that was read as Windows-1252: the letters of western Europe, quotes and dashes.
_MISREAD = re.compile("[ÃÂ][\x80-\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]|â€[\x9d“”˜™œ¦]")
_OUTER_SEMICOLON = re.compile(r";(?![^()\[\]]{0,300}[)\]])")
_ABBREVIATIONS = frozenset({"inc", "ltd", "bros", "corp", "dept", "etc", "esq", "calif", "mass"})


def tidy(text: str, paragraphs: bool = False) -> str:
    """One line of plain, composed text; or with `paragraphs`, one line for each."""
    if "&" in text or "<" in text:
        text = _without_markup(text)
    if "table.Mso" in text:
        text = _WORD_SETTINGS.sub("", text)
    if not text.isascii():
        if "Ã" in text or "Â" in text or "â€" in text:
            text = _MISREAD.sub(_read_again, text)
        text = unicodedata.normalize("NFC", text)
    if text.isprintable() and "  " not in text:
        return text.strip()
    text = _INVISIBLE.sub("", text)
    lines = _PARAGRAPH.split(text) if paragraphs else (text,)
    return "\n".join(filter(None, (" ".join(line.split()) for line in lines)))


def _without_markup(text: str) -> str:
    if ";" in text:
        for _ in range(3):  # Each system that a value passed through may have escaped it again.
            text = _ENTITY.sub(_character, text)
    if ">" in text:
        text = _HIDDEN.sub("", text)
        text = _INLINE_TAG.sub("", _BLOCK_TAG.sub("\n\n", text))
    return text


def _character(entity: re.Match[str]) -> str:
    known = entity[0][1] == "#" or entity[0][1:] in html.entities.html5
    return html.unescape(entity[0]) if known else entity[0]


def _read_again(misread: re.Match[str]) -> str:
    data = b"".join(each.encode("latin-1" if each < "\u0100" else "cp1252") for each in misread[0])
    return data.decode()


def linked_address(text: str) -> str | None:
    """Where escaped HTML links to."""
    match = _HREF.search(html.unescape(text) if "&lt;" in text else text)
    return match[1] if match else None


def unpack(text: str) -> list[str]:
    """Semicolons within brackets, or within an address, separate nothing."""
    if ";" not in text:
        return [text]
    if "://" in text and " " not in text:
        parts = re.split(r";(?=https?://|$)", text)
    else:
        parts = _OUTER_SEMICOLON.split(text)
    return [value for part in parts if (value := part.strip())]


def said_once(text: str) -> str:
    """Some exports join two fields with the same words. "Walla Walla" is too short for that."""
    half = len(text) // 2
    if half >= _SHORTEST_REPEATED and text[half] == " " and text[:half] == text[half + 1 :]:
        return text[:half] if " " in text[:half] else text
    return text


def without_final_stop(text: str) -> str:
    """Catalogues end headings with a stop or a comma. An abbreviation keeps its own."""
    text = text.rstrip(" ,;:")
    if not text.endswith(".") or text.endswith(".."):
        return text
    last = text[:-1].rpartition(" ")[2]
    abbreviated = (len(last) <= 2 or "." in last) and last[-1:].isalpha()
    return text if abbreviated or last.lower() in _ABBREVIATIONS else text[:-1].rstrip()
