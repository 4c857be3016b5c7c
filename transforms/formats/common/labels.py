"""Choosing among the labels that one thing has in several languages."""

from collections.abc import Sequence

from lxml.etree import _Element as Element

XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
_TWO_LETTERS = {
    "nb": "no", "nn": "no", "nob": "no", "nno": "no", "nor": "no", "swe": "sv", "dan": "da",
    "fin": "fi", "ita": "it", "deu": "de", "ger": "de", "nld": "nl", "dut": "nl", "eng": "en",
    "fra": "fr", "fre": "fr",
}  # fmt: skip


def language_code(tag: str | None) -> str:
    code = (tag or "").strip().lower().partition("-")[0]
    return _TWO_LETTERS.get(code, code)


def language_of(element: Element) -> str:
    return language_code(element.get("lang") or element.get(XML_LANG))


def text_of(element: Element | None) -> str:
    if element is None:
        return ""
    return ("".join(map(str, element.itertext())) if len(element) else element.text or "").strip()


def in_best_language(labels: Sequence[Element], language: str) -> list[Element]:
    """Those in the record's language or in none; failing that English, or the first language."""
    codes = [language_of(label) for label in labels]
    for wanted in ((language, ""), ("en",), codes[:1]):
        if chosen := [label for label, code in zip(labels, codes, strict=True) if code in wanted]:
            return chosen
    return []
