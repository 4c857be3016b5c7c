"""Reading catalogues and dates from Python, with no home."""

import os
import warnings
from collections.abc import Iterator
from pathlib import Path

from aggregator.errors import LysbordError
from providers.page import ProviderError, RawRecord
from transforms.errors import TransformError
from transforms.profile.model import Date, Record

_Path = str | os.PathLike[str]


class ReadError(Exception):
    """A file cannot be read. The message names the cause."""


class ReadWarning(UserWarning):
    """A record was rejected, or something in a file was left out. Reading goes on."""


def convert(
    path: _Path,
    *,
    language: str | None = None,
    institution: str | None = None,
    xslt: _Path | None = None,
    columns: _Path | None = None,
) -> Iterator[Record]:
    """Yield the public records of a file or folder, as `lysbord convert` prints them.

    The whole of it is read before the first is given, since a later record may restrict it.
    """
    from aggregator.inspection.conversion import convert_files, mapping_options
    from aggregator.settings import Settings

    refusals: list[str] = []

    def rejected(raw: RawRecord, reason: str) -> None:
        refusal = f"{raw.identifier or raw.where}: {reason}"
        refusals[1:] = [refusal]
        _warn(f"rejected {refusal}")

    try:
        options = mapping_options(language, _path(xslt), _path(columns))
        repository = Settings().repository_identifier
        read = False
        for each in convert_files(
            [Path(path)], options, rejected, _warn, repository=repository, institution=institution
        ):
            read = True
            if each.public:
                yield each.public
    except (LysbordError, ProviderError, TransformError, OSError) as error:
        raise ReadError(str(error)) from error
    if refusals and not read:
        raise ReadError(f"No record could be read. The first was {refusals[0]}")


def read_date(text: str, language: str | None = None) -> Date:
    """The date that a text states. `earliest` and `latest` are ISO days, or None if not known."""
    from transforms import dates

    return dates.read_date(text, language)


def _path(path: _Path | None) -> Path | None:
    return None if path is None else Path(path)


def _warn(message: str) -> None:
    warnings.warn(message, ReadWarning, stacklevel=2)
