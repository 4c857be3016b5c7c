"""Telling whose a picture is from the terms of its use, in a row's columns of rights."""

import re
from functools import lru_cache

from lxml.etree import _Element as Element

from transforms.access.sentences import may_refuse
from transforms.formats.sheet.looks import is_licence
from transforms.formats.sheet.tables import word_set, words
from transforms.vocabulary import load_vocabulary
from transforms.vocabulary.folding import fold

_CLAIM = re.compile(r"(?:©|\(c\)|copyright\b)[\s©]*(?:\d{4},? )?", re.IGNORECASE)
_NAME = re.compile(r"[^\W\d][\w.'’-]*(?:,? (?:&|[^\W\d][\w.'’-]*)){0,6}")
_LONGEST_PARTICLE = 3


def name_holders(fields: Element) -> None:
    """Beside a licence, "© Ada Lund" or an agent's name is the holder and no restriction."""
    stated = fields.findall("rights")
    if len(stated) < 2 or not any(is_licence(r.get("uri") or r.text or "") for r in stated):
        return
    agents = {frozenset(words(each.text or "")) for each in fields.iterchildren("agent")}
    for rights in stated:
        text = rights.text or ""
        claim = _CLAIM.match(text)
        name = text[claim.end() :] if claim else text
        known = claim or frozenset(words(name)) in agents
        if known and "may_be_holder" in rights.attrib and _is_a_name(name):
            rights.set("holder", rights.get("holder") or name)
            rights.text = ""


@lru_cache(maxsize=256)
def _is_a_name(text: str) -> bool:
    return (
        bool(_NAME.fullmatch(text))
        and text[0].isupper()
        and all(word[0].isupper() or len(word) <= _LONGEST_PARTICLE for word in text.split())
        and word_set("terms_of_use").isdisjoint(words(text))
        and not may_refuse(fold(text))
        and not load_vocabulary(None).find("restriction", text)
    )
