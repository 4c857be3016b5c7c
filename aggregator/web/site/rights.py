"""What a record's page says of its rights."""

import re

from transforms.profile.model import Rights
from transforms.vocabulary.folding import words
from transforms.vocabulary.licences import canonical_rights, reuse, rights_label

_CLAUSE_END = re.compile(r"[.,;:]\s+|\s+(?=\(?https?://)|\.?$")
_ADDRESS = re.compile(r"\(?https?://\S+")
# With which a Creative Commons licence is named in full.
_SPELT_OUT = frozenset(
    words(
        "Creative Commons Attribution Share Alike ShareAlike Non Commercial NonCommercial No "
        "Derivatives NoDerivatives NoDerivs International Unported Generic License Licence"
    )
)


def may_be_downloaded(rights: Rights | None) -> bool:
    """Only under a statement that allows some reuse, and that no restriction takes back."""
    if not rights or rights.code:
        return False
    return reuse(rights.uri) == "limited" or (reuse(rights.uri) == "open" and not rights.scope)


def note_beside_licence(rights: Rights) -> str:
    """The institution's note, without the clauses that open a line by naming the licence again."""
    lines = (rights.comment or "").splitlines()
    return "\n".join(filter(None, (_after_name(line, rights.uri or "") for line in lines)))


def _after_name(line: str, uri: str) -> str:
    name = _SPELT_OUT.union(words(rights_label(uri)))
    while line:
        clause, rest = _CLAUSE_END.split(line, maxsplit=1)
        is_name = _ADDRESS.fullmatch(clause) or name.issuperset(words(clause))
        if not (is_name and canonical_rights(clause) == uri):
            break
        line = rest
    return line
