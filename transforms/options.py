import msgspec


class NamedText(msgspec.Struct, frozen=True):
    """The content of an operator's file, and its name for messages."""

    name: str
    text: str


class MappingOptions(msgspec.Struct, frozen=True):
    """All that decides how an original is read, apart from the original itself."""

    language: str | None = None
    xslt: NamedText | None = None
    columns: NamedText | None = None
    vocabulary: NamedText | None = None
