"""What the readers of text files and of workbooks have in common."""

from collections.abc import Callable

import msgspec

from messages import Message
from providers.page import ProviderError

MAX_COLUMNS = 2000
_MAX_NAMED = 60

# What a workbook says of a cell beside its value, by position and "href", "error" or "comment".
Marks = dict[tuple[int, str], str]


class Row(msgspec.Struct, gc=False):
    number: int
    cells: list[str]
    problem: str | None = None
    repairs: tuple[str, ...] = ()
    marks: Marks = {}
    set_aside: str | None = None  # "hidden row" or "struck-out row".


class Glance(msgspec.Struct):
    """The top of a table, from which a person can choose whether and how to read it."""

    file: str
    worksheet: str | None
    rows: list[Row]
    header_row: int | None  # 0 if it has none, and None if its field names run down a column.
    read: bool = True


class Columns(msgspec.Struct, frozen=True):
    """What the mapping makes of a header row."""

    known: int
    names_records: bool = True  # It has an identifier, a title or a description.
    guarded: bool = True  # A value in the wrong column could leak, or lift a restriction.
    warnings: tuple[str, ...] = ()
    doubts: tuple[Callable[[tuple[str, ...]], str | None], ...] = ()  # Of a row; each said once.
    describing: tuple[int, ...] = ()  # If given, a row with nothing in these is no record.
    # Of the worksheet's name and the table's other names, the one that restricts its rows.
    closing_name: Callable[[list[str], list[str]], str | None] = lambda *_: None
    lists_people: Callable[[str], bool] = lambda _: False  # Given the table's name.
    absent: tuple[str, ...] = ()  # The mapping names these, and the header row lacks them.

    def all_warnings(self) -> tuple[str, ...]:
        if not self.absent:
            return self.warnings
        names = ", ".join(map(repr, self.absent[:_MAX_NAMED]))
        lack = Message("the column mapping names columns that are not here: {absent}", absent=names)
        return (*self.warnings, lack)


class Roles(msgspec.Struct, frozen=True):
    """The positions of the columns that tell how rows make up records."""

    identifying: tuple[int, ...] = ()
    captions: tuple[int, ...] = ()  # Titles and descriptions.
    listing: tuple[int, ...] = ()  # Keywords, persons shown and their like.
    restricting: tuple[int, ...] = ()


class SheetRules(msgspec.Struct, frozen=True):
    columns: Callable[[tuple[str, ...]], Columns]
    any_columns: bool = False  # The source's own stylesheet reads the columns that we cannot.
    roles: Callable[[tuple[str, ...]], Roles] = lambda _: Roles()
    refuses: Callable[[str], bool] = lambda _: False  # Whether a text may forbid publishing.
    worksheets: tuple[str, ...] = ()  # Those that a person has chosen.
    # The row that a person has chosen in a worksheet or a text file, by its name. 0: there is none.
    header_row: Callable[[str], int | None] = lambda _: None
    glanced: Callable[[Glance], None] = lambda _: None


class NotASheetError(ProviderError):
    """The file holds no table at all."""
