"""An OAI static repository, which lists each record once for every format that it has."""

import re
from collections.abc import Iterator
from pathlib import Path

from lxml import etree

from providers.files.kinds import Rules, read_one
from providers.page import RawRecord

_NAMESPACE = re.compile(rb"""=\s*["']http://www.openarchives.org/OAI/2.0/static-repository""")
_HEAD = 1 << 13


def is_static_repository(path: Path) -> bool:
    with path.open("rb") as stream:
        return bool(_NAMESPACE.search(stream.read(_HEAD).replace(b"\0", b"")))


def read_static_repository(path: Path, name: str, rules: Rules) -> Iterator[RawRecord | str]:
    """Each record in its richest format alone. The file is read twice."""
    parser = etree.XMLParser(resolve_entities=False, no_network=True, recover=True)
    best: dict[str, tuple[int, int]] = {}  # By identifier: richness, and place in the file.
    for place, found in enumerate(read_one(path, name, rules)):
        if isinstance(found, RawRecord) and (identifier := _sound_identifier(found)):
            richness = rules.richness(etree.fromstring(found.payload, parser))
            best[identifier] = max(best.get(identifier, (richness, place)), (richness, place))
    for place, found in enumerate(read_one(path, name, rules)):
        if (
            not (identifier := _sound_identifier(found))
            or best.get(identifier, (0, place))[1] == place
        ):
            yield found


def _sound_identifier(found: RawRecord | str) -> str | None:
    return None if isinstance(found, str) or found.problem or found.deleted else found.identifier
