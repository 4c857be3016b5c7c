import msgspec

from transforms.profile.model import Settlement
from transforms.questions import Answers


class NamedText(msgspec.Struct, frozen=True):
    """The content of an operator's file, and its name for messages."""

    name: str
    text: str


class PlannedColumn(msgspec.Struct, frozen=True, omit_defaults=True):
    """How a sheet's column was matched when its values were first seen."""

    field: str | None = None  # As --columns names it. None: it is asked about, and private.
    proposals: tuple[tuple[str, str], ...] = ()  # Fields, best first, each with its reason's code.
    left_out: bool = False  # By the release that first read it, so only a person may map it.
    day_first: bool | None = None  # In dates such as 3/4/1987, where the column shows it.


class MappingOptions(msgspec.Struct, frozen=True):
    """All that decides how an original is read, apart from the original itself."""

    language: str | None = None
    xslt: NamedText | None = None
    columns: NamedText | None = None
    vocabulary: NamedText | None = None
    wordings: dict[str, Settlement] = {}  # The operator's reading of restriction wordings.
    tolerated: tuple[str, ...] = ()  # Unclear wordings that an earlier release published.
    answers: Answers = Answers()  # To the other questions. A --columns file outranks them.
    plan: dict[str, PlannedColumn] = {}  # By header, as --columns names it.
    has_image_base: bool = False  # Any name in an image field may then be a file's.
