"""The OAI-PMH sets that a public record's content puts it in."""

import re
from functools import lru_cache
from hashlib import sha256

import msgspec

from transforms.profile.model import Record
from transforms.vocabulary.folding import fold
from transforms.vocabulary.licences import reuse

_LONGEST_SPEC = 60
_LEGAL_WORD = re.compile("[a-z0-9]+")


class Sets(msgspec.Struct, array_like=True, gc=False):
    institution: str
    type: str
    reusable: bool
    pictured: bool


def sets_of(record: Record) -> Sets:
    return Sets(
        institution=spec_of(record.institution or record.source or ""),
        type=spec_of(record.work_type or ""),
        reusable=is_reusable(record),
        pictured=bool(record.images),
    )


def is_reusable(record: Record) -> bool:
    """Whether it has an open licence, and nothing that restricts it all the same."""
    rights = record.rights
    return rights is not None and not rights.scope and reuse(rights.uri) == "open"


@lru_cache(maxsize=1024)
def spec_of(name: str) -> str:
    """A name as part of a setSpec. Harvesters store these, so the rule must never change."""
    folded = fold(name)
    words = _LEGAL_WORD.findall(folded)
    spec = "-".join(words)
    if " ".join(words) == folded and len(spec) <= _LONGEST_SPEC:
        return spec or "unknown"
    # Another script, or a very long name: what is left of it may not tell it from others.
    return f"{spec[:_LONGEST_SPEC]}-{sha256(folded.encode()).hexdigest()[:8]}".lstrip("-")
