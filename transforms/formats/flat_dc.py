"""A short cut for the commonest original: Dublin Core fields that hold only text.

Parsing one and running its stylesheet costs more than reading its values. Here it is split as
text instead. What a tag means is learnt the long way, once, from a record with no other field.
Anything unusual goes the long way itself.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from lxml import etree

from transforms.formats.detect import format_of
from transforms.formats.dublin_core import FORMATS, LONE_FIELDS
from transforms.formats.format import Format
from transforms.options import MappingOptions
from transforms.stylesheet import DraftField, built_in

_ROOT = re.compile(rb"<((?:[\w-]+:)?(?:qualified)?dc)\s[^<>]{0,2000}>")
_FIELD = re.compile(r"<(([a-zA-Z:]++)(?: [^<>]{0,200}?|))(?:>([^<]*+)</\2>|/>)")
_OTHER_ENTITY = re.compile("&(?!amp;|lt;|gt;)")
_CONTROLS_AS_NUL = bytes(code if code >= 32 or code in b"\t\n" else 0 for code in range(256))
_LARGEST = 50_000
_SAMPLE = " Any text \N{SECTION SIGN} "


class _Meaning(NamedTuple):
    """What becomes of a field in the draft, and the format of a record that has it."""

    tag: object
    attributes: list[tuple[str, str]]
    format: Format


def flat_draft(payload: bytes) -> tuple[Format, list[DraftField]] | None:
    """The record's format, and the fields that its stylesheet would give."""
    root = _ROOT.match(payload) if len(payload) <= _LARGEST else None
    if not (root and payload.endswith(end_tag := b"</%b>" % root[1])):
        return None
    parts = _FIELD.split(_plain_text(payload[root.end() : -len(end_tag)]))
    between, start_tags, texts = parts[::4], parts[1::4], parts[3::4]
    if len(texts) < 2 or "".join(between).strip(" \t\n"):
        return None
    around = root[0] + end_tag
    draft: list[DraftField] = []
    for start_tag, text in zip(start_tags, texts, strict=True):
        if not (meaning := _meaning(around, start_tag)):
            return None
        if text and "&" in text:
            text = text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")
        draft.append((meaning.tag, text or "", *meaning.attributes))
        found = meaning.format
    return found, draft


def _plain_text(content: bytes) -> str:
    """Empty if it has anything that a parser refuses or rewrites, but for the usual escapes."""
    try:
        text = content.decode()
    except UnicodeDecodeError:
        return ""
    refused = "]]>" in text or "\ufffe" in text or "\uffff" in text
    if refused or b"\0" in content.translate(_CONTROLS_AS_NUL):
        return ""
    return "" if "&" in text and _OTHER_ENTITY.search(text) else text


@lru_cache(maxsize=1024)
def _meaning(empty_record: bytes, start_tag: str) -> _Meaning | None:
    field = f"<{start_tag}>{_SAMPLE}</{start_tag.partition(' ')[0]}>".encode()
    try:
        # Twice, since a single field is taken for a wrapper's.
        record = etree.fromstring(empty_record.replace(b">", b">" + 2 * field, 1))
    except etree.XMLSyntaxError:
        return None
    found = format_of(record)
    if found is None or found not in FORMATS or record[0].tag not in LONE_FIELDS:
        return None
    if found.prepare:
        found.prepare(record, MappingOptions())
    made = built_in(found.stylesheet)(record).getroot()
    if len(made) != 2 or len(made[0]) or made[0].text != _SAMPLE:
        return None
    if any(_SAMPLE.strip() in value for value in made[0].values()):
        return None
    return _Meaning(made[0].tag, made[0].items(), found)
