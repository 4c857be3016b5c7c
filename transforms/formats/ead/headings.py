"""Names and headings that come in pieces: with MARC's subfield marks, or as EAD3's parts."""

import re

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.common.labels import text_of

_SUBDIVISION = re.compile(r"\s[|$‡ǂ][vxyz]\s")
_OTHER_SUBFIELD = re.compile(r"(?:^|\s)[|$‡ǂ][a-u](?=\s)")
_NAMES = ("persname", "corpname", "famname", "name")
_TOPICS = ("subject", "occupation", "function", "genreform")
# A part's type, as a MARC subfield or in ArchivesSpace's words.
_TOPICAL_PARTS = ("v", "x", "y", "topical", "temporal", "genre_form", "topic", "form")


def spell_out_subdivisions(root: Element) -> None:
    """Headings pasted from a library catalogue keep their marks: "Spain |x History"."""
    for group in root.iter("controlaccess", "origination"):
        for heading in group.iter(etree.Element):
            if (text := heading.text) and (
                (plain := _OTHER_SUBFIELD.sub("", _SUBDIVISION.sub(" -- ", text))) != text
            ):
                heading.text = plain


def join_parts(root: Element) -> None:
    """Give a heading of several parts its whole text, as `joined`."""
    for heading in root.iter(*_NAMES, *_TOPICS, "geogname"):
        parts = [part for part in heading.iterchildren("part") if text_of(part)]
        # Parts in another language are translations, not subdivisions.
        language = parts[0].get("lang") if parts else None
        parts = [part for part in parts if not language or part.get("lang") in (None, language)]
        if len(parts) > 1:
            joined = _words(parts[0])
            for part in parts[1:]:
                joined = _with_part(joined, part, heading)
            heading.set("joined", joined)


def _words(part: Element) -> str:
    return " ".join(text_of(part).split())


def _with_part(joined: str, part: Element, heading: Element) -> str:
    text, kind = _words(part), (part.get("localtype") or "").lower()
    divided = heading.tag in _TOPICS or heading.get("encodinganalog") == "651" or " -- " in joined
    if divided or kind in _TOPICAL_PARTS or text.startswith("--"):
        return f"{joined.rstrip(' -,')} -- {text.lstrip(' -')}"
    if joined.endswith((",", ":", ";")) or text.startswith("("):
        return f"{joined} {text}"
    if heading.tag == "corpname" and (joined.endswith(".") or kind == "b"):
        return f"{joined.removesuffix('.')}. {text}"
    return f"{joined}, {text}"
