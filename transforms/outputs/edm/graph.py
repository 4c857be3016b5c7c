"""The resources of one EDM record, before they are written or scored."""

from typing import NamedTuple

from transforms.outputs.edm.scripts import could_be_in

# The property, its value, and the language of a text or LINK for an address.
Statement = tuple[str, str, str | None]
LINK = "@"


class Resource(NamedTuple):
    kind: str
    about: str
    statements: list[Statement]

    def say(self, name: str, value: str | None, language: str | None = None) -> None:
        if value:
            fits = not language or could_be_in(value, language)
            self.statements.append((name, value, language if fits else None))

    def link(self, name: str, address: str | None) -> None:
        if address:
            self.statements.append((name, address, LINK))
