"""What a list would give if it were harvested, worked out with no database.

A whole may come after its parts, so records are spooled to a temporary file, and only the
links between them are held in memory.
"""

import tempfile
from array import array
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import IO

import msgspec

from aggregator.ingest.inspected import Inspected
from aggregator.ingest.placement import Placement
from aggregator.ingest.preparing import convert_original, renamed_wholes
from providers.page import Page, RawRecord
from transforms.convert import Converter
from transforms.errors import TransformError
from transforms.hierarchy import references
from transforms.hierarchy.lineage import Lineage, Node
from transforms.options import MappingOptions
from transforms.profile.model import Notice, Record
from transforms.profile.public import public_view

_decode = msgspec.msgpack.Decoder(tuple[str, Record]).decode


class _Spool:
    """Numbered records on disk."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._offsets = array("q", [0])

    def __len__(self) -> int:
        return len(self._offsets) - 1

    def append(self, local_id: str, record: Record) -> None:
        written = self._file.write(msgspec.msgpack.encode((local_id, record)))
        self._offsets.append(self._offsets[-1] + written)

    def read(self, number: int) -> tuple[str, Record]:
        self._file.seek(self._offsets[number])
        return _decode(self._file.read(self._offsets[number + 1] - self._offsets[number]))


def preview(
    pages: Iterable[Page],
    options: MappingOptions,
    placement: Placement,
    rejected: Callable[[RawRecord, str], None],
    warned: Callable[[str], None],
) -> Iterator[Inspected]:
    """Every record of the list in its order, repeats included. All is read before any is given."""
    with tempfile.TemporaryFile() as file:
        spool = _Spool(file)
        naming: list[int] = []
        for local_id, record in _converted(pages, Converter(options), rejected, warned):
            if record.part_of or record.has_parts:
                naming.append(len(spool))
            spool.append(local_id, record)
        parents = _parents(spool, naming) if naming else {}

        def node(number: int) -> Node:
            local_id, record = spool.read(number)
            return Node(number, placement.place(record, local_id), parents.get(number))

        lineage = Lineage(node)
        for number in range(len(spool)):
            local_id, record = spool.read(number)
            own = Node(number, placement.place(record, local_id), parents.get(number))
            full = lineage.resolve(own).annotated()
            yield Inspected(local_id, full, public_view(full, placement.default_rights))


def _converted(
    pages: Iterable[Page],
    converter: Converter,
    rejected: Callable[[RawRecord, str], None],
    warned: Callable[[str], None],
) -> Iterator[tuple[str, Record]]:
    times: Counter[int] = Counter()  # By hash, which is a fraction of an id's size.
    for page in pages:
        for warning in page.warnings:
            warned(warning)
        for raw in page.records:
            try:
                if raw.problem:
                    raise TransformError(raw.problem)
                found = {} if raw.deleted else convert_original(converter, raw).records
            except TransformError as error:
                rejected(raw, str(error))
                continue
            times.update(map(hash, found))
            repeats = {
                name: f"{name}~{times[hash(name)]}" for name in found if times[hash(name)] > 1
            }
            for name, record in found.items():
                if name in repeats:
                    record.warnings += (Notice("repeated_identifier", "identifier", name),)
                if repeats and not raw.identifier:
                    yield repeats.get(name, name), renamed_wholes(record, repeats)
                else:
                    yield name, record


def _parents(spool: _Spool, naming: list[int]) -> dict[int, int]:
    answering = _answering(spool, naming)
    stated: dict[int, int] = {}
    claimed: dict[int, tuple[str, int]] = {}
    for number in naming:
        local_id, record = spool.read(number)
        for keys in references.whole_references(record):
            if (whole := references.target(keys, number, answering)) is not None:
                stated.setdefault(number, whole)
        claim = (references.claim_rank(record, local_id), number)
        for keys in references.part_references(record):
            if (part := references.target(keys, number, answering)) is not None:
                claimed[part] = min(claim, claimed.get(part, claim))
    return {part: whole for part, (_, whole) in claimed.items()} | stated


def _answering(spool: _Spool, naming: list[int]) -> Callable[[int], list[int]]:
    wanted: set[int] = set()
    for number in naming:
        _, record = spool.read(number)
        wanted.update(
            chain(*references.whole_references(record), *references.part_references(record))
        )
    answers: defaultdict[int, dict[str, int]] = defaultdict(dict)
    for number in range(len(spool)):
        local_id, record = spool.read(number)
        for key in references.keys_of(record, local_id) & wanted:
            if len(answers[key]) < 3:
                answers[key][local_id] = number  # Of repeats, the last counts, as in a harvest.
    return lambda key: list(answers[key].values()) if key in answers else []
