"""Walking a draft, and remembering what its values were read as."""

from collections.abc import Hashable, Sequence
from functools import lru_cache, partial

from lxml.etree import _Element as Element

from transforms.access.wordings import Settled
from transforms.normalise.assembly import assemble
from transforms.normalise.checks import read_checked
from transforms.normalise.copies import COPY_SLOTS, assemble_copies
from transforms.normalise.findings import Finding, Findings, Slots, warning
from transforms.normalise.lexicon import Lexicon
from transforms.normalise.places import is_point
from transforms.normalise.published import as_published
from transforms.normalise.readers import READERS
from transforms.normalise.rights_access import read_beside
from transforms.normalise.text import linked_address, tidy, unpack
from transforms.options import MappingOptions
from transforms.profile.model import Record
from transforms.profile.namespace import FOTO_NAMESPACE
from transforms.stylesheet import DraftField
from transforms.vocabulary import load_vocabulary

_PREFIX = f"{{{FOTO_NAMESPACE}}}"
_COPY = f"{_PREFIX}copy"
_ID = f"{_PREFIX}id"
# A stylesheet may leave its elements outside the namespace.
_NAMES: dict[Hashable, str] = {prefix + name: name for name in READERS for prefix in (_PREFIX, "")}
_PROSE = frozenset({"description", "note", "admin_note", "rights"})
_LINKING = frozenset({"relation", "link", "landing_page"})
# Names, subjects and terms recur from record to record. These do not.
_UNIQUE = frozenset(
    _PREFIX + name
    for name in (
        *("title", "description", "note", "unmapped"),
        *("link", "identifier", "other_identifier", "image", "landing_page"),
    )
)
_REMEMBERED = 30_000
_LONGEST_REMEMBERED = 1_000

_Copy = list["DraftField | _Copy"]
Draft = Sequence[DraftField | _Copy]


class Normaliser:
    def __init__(self, options: MappingOptions) -> None:
        """Raises TransformError if the operator's vocabulary is unusable."""
        vocabulary = load_vocabulary(options.vocabulary)
        language = Lexicon(vocabulary, None).language_code(options.language)
        settled = Settled(options.wordings, options.tolerated)
        self._lexicon = Lexicon(
            vocabulary, language, settled, options.answers, options.has_image_base
        )
        self._recall = lru_cache(_REMEMBERED)(self._read)
        self._recall_value = lru_cache(_REMEMBERED // 2)(self._read_value)
        self._recall_copy = lru_cache(_REMEMBERED // 20)(
            partial(assemble_copies, lexicon=self._lexicon)
        )

    def normalise(self, draft: Element) -> Record:
        if len(draft) and draft[0].tag == _ID and (record := as_published(draft)):
            return record
        return self.normalise_fields(_fields_of(draft))

    def normalise_fields(self, draft: Draft) -> Record:
        slots: Slots = {}
        groups: list[list[Finding]] = []
        loose = self._gather(draft, slots, groups)
        if groups:
            groups[0] += loose
        elif loose:
            groups.append(loose)
        for group in groups:
            for slot, value in self._recall_copy(tuple(group)):
                slots.setdefault(slot, []).append(value)
        return assemble(slots, self._lexicon)

    def _gather(self, draft: Draft, slots: Slots, groups: list[list[Finding]]) -> list[Finding]:
        """Fill the record's slots, and give what is said of a copy."""
        of_copy = []
        for field in draft:
            if isinstance(field, list):
                if group := self._gather(field, slots, groups):
                    groups.append(group)
                continue
            if field[0] in _UNIQUE or len(field[1]) > _LONGEST_REMEMBERED:
                findings = self._read(*field)
            else:
                findings = self._recall(*field)
            for slot, value in findings:
                if slot in slots:
                    slots[slot].append(value)
                elif slot in COPY_SLOTS:
                    of_copy.append((slot, value))
                else:
                    slots[slot] = [value]
        return of_copy

    def _read(self, tag: Hashable, raw: str, *given: tuple[str, str]) -> Findings:
        if not (name := _NAMES.get(tag)):
            is_field = isinstance(tag, str) and tag != _COPY  # Not a comment.
            return [warning("unmapped_field", str(tag).rpartition("}")[2])] if is_field else []
        text = tidy(raw, name in _PROSE)
        if given or "href" in raw:
            attributes = _tidied(given).copy()
            if "href" in raw and (address := linked_address(raw)):
                attributes.setdefault("uri" if name in _LINKING else "href", address)
            refusals = read_beside(name, text, attributes, self._lexicon)
            findings = self._read_packed(name, text, attributes)
        else:
            refusals = read_beside(name, text, {}, self._lexicon)
            findings = read_checked(name, text, {}, self._lexicon)
        return [*findings, *refusals] if refusals else findings

    def _read_packed(self, name: str, text: str, attributes: dict[str, str]) -> Findings:
        values: Sequence[str] = (text,)
        if attributes.pop("packed", None) == "true" and ";" in text and not is_point(text):
            values = unpack(text)
        if len(values) == 1:
            return read_checked(name, values[0], attributes, self._lexicon)
        attributes.pop("uri", None)  # It cannot be every value's.
        shared = attributes.items()
        return [each for value in values for each in self._recall_value(name, value, *shared)]

    def _read_value(self, name: str, text: str, *attributes: tuple[str, str]) -> Findings:
        return read_checked(name, text, dict(attributes), self._lexicon)


@lru_cache(maxsize=1024)
def _tidied(attributes: tuple[tuple[str, str], ...]) -> dict[str, str]:
    return {key: value for key, each in attributes if each and (value := tidy(each))}


def _fields_of(parent: Element) -> _Copy:
    return [
        _nested(each) if len(each) else (each.tag, each.text or "", *each.items())
        for each in parent[:]
    ]


def _nested(element: Element) -> DraftField | _Copy:
    if element.tag == _COPY:
        return _fields_of(element)
    return (element.tag, "".join(element.itertext()), *element.items())
