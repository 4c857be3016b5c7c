import msgspec

from transforms.profile.model import Settlement
from transforms.questions import Answers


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
    wordings: dict[str, Settlement] = {}  # The operator's reading of restriction wordings.
    tolerated: tuple[str, ...] = ()  # Unclear wordings that an earlier release published.
    answers: Answers = Answers()  # To the other questions. A --columns file outranks them.
