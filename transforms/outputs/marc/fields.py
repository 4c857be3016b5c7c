"""The data fields of one MARC record, gathered in any order and written by tag."""

import textwrap

from transforms.markup import text

Subfield = tuple[str, str | None]

# ISO 2709 allows a field 9,999 bytes, and a character takes up to four.
_LONGEST_NOTE = 2_400


class Fields:
    def __init__(self) -> None:
        self._fields: dict[tuple[str, str], None] = {}

    def add(self, tag: str, indicators: str, *subfields: Subfield) -> None:
        """Empty subfields are left out, and so is a field that is empty or repeats another."""
        content = "".join(
            [
                f'<subfield code="{code}">{text(value)}</subfield>'
                for code, value in subfields
                if value
            ]
        )
        if content:
            start = f'<datafield tag="{tag}" ind1="{indicators[0]}" ind2="{indicators[1]}">'
            self._fields[tag, f"{start}{content}</datafield>"] = None

    def note(self, tag: str, note: str | None) -> None:
        parts = textwrap.wrap(note, _LONGEST_NOTE) if note and len(note) > _LONGEST_NOTE else [note]
        for part in parts:
            self.add(tag, "  ", ("a", part))

    @property
    def has_main_entry(self) -> bool:
        return any(tag[0] == "1" for tag, _ in self._fields)

    def xml(self) -> str:
        return "".join([xml for _, xml in sorted(self._fields, key=lambda field: field[0])])
