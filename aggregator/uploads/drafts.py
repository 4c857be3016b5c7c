"""A draft is a file that is uploaded and given a mapping, and then published or discarded.

Until it is published, a draft changes nothing but its own row. A source on disk has drafts too,
of the choices alone.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

import msgspec
from msgspec.structs import replace
from sqlalchemy import Connection

from aggregator.errors import BusyError, LysbordError
from aggregator.home import Home
from aggregator.ingest.prepare.source_setup import options_for, placement_for
from aggregator.packing import digest
from aggregator.reports import confined
from aggregator.scheduling.jobs import jobs_of
from aggregator.sources.model import PublishedUpload, Source, UploadChoices
from aggregator.store import uploads
from aggregator.store.sources import load_source, save_state
from aggregator.store.uploads import Upload
from aggregator.uploads.choices import mapping_of, with_mapping
from aggregator.uploads.columns import MappedColumn, mapped_columns
from aggregator.uploads.files import file_of, packed_together
from aggregator.uploads.survey import Survey, survey_of
from messages import Message
from messages.carrying import pack, unpack
from providers.files.picture_names import is_picture_path
from transforms.formats.sheet.mapping import ColumnsFile, read_columns
from transforms.options import MappingOptions

MAX_MEGABYTES = 50

_OUTDATED = Message("The upload has changed since you opened that page. Look at it again.")


class Draft(msgspec.Struct, frozen=True):
    source: Source
    upload: Upload
    choices: UploadChoices
    survey: Survey
    options: MappingOptions  # With its choices, and a plan that has its new columns.

    @property
    def as_published(self) -> Source:
        """A copy of the source as it would be, to read the file by."""
        state = replace(self.source.state)
        state.upload_published(PublishedUpload(self.upload.pk, self.upload.digest, self.choices))
        return replace(self.source, state=state)

    @property
    def revising(self) -> bool:
        """Its file is the published one, and only the choices can differ."""
        published = self.source.state.upload
        return published is not None and published.names(self.upload.pk, self.upload.digest)

    @property
    def mapping(self) -> ColumnsFile:
        return mapping_of(self.choices)

    @property
    def version(self) -> int:
        """Differs if a column's number may mean another column."""
        return digest(msgspec.json.encode((self.upload.digest, self.survey.layouts)))

    def columns(self) -> list[MappedColumn]:
        return mapped_columns(self.survey, self.options, self.choices.known)


def files_of(home: Home, source: Source) -> tuple[Upload | None, Upload | None]:
    """The published file, and that of the draft. They are one while only its mapping changes."""
    with home.store.database.reading() as connection:
        return _files(connection, source)


def _files(connection: Connection, source: Source) -> tuple[Upload | None, Upload | None]:
    found, published = uploads.of_source(connection, source.pk), source.state.upload
    return (
        next((each for each in found if published and published.names(each.pk, each.digest)), None),
        next((each for each in found if each.draft), None),
    )


def draft_of(home: Home, source: Source, published: bool = False) -> Draft | None:
    """The source's draft. With `published`, its published upload instead, in the same form."""
    with home.store.database.snapshot() as connection:
        source = load_source(connection, source.pk)
        options_for(home, source)  # A --columns file that has changed must not outdate the draft.
        if not (upload := _files(connection, source)[0 if published else 1]):
            return None
        surveys = _surveys(connection, upload)
    choices = _published_choices(source) if published or not upload.draft else upload.draft
    survey = next((each for each in surveys if each.sheet == mapping_of(choices).sheet), surveys[0])
    options = _options(home, source, choices)
    return Draft(source, upload, choices, survey, replace(options, plan=survey.plan | options.plan))


def _options(home: Home, source: Source, choices: UploadChoices) -> MappingOptions:
    state = replace(source.state, upload=PublishedUpload(0, 0, choices))
    return options_for(home, replace(source, state=state))


def _surveys(connection: Connection, upload: Upload) -> list[Survey]:
    """There are two while a published file is tried with other worksheets or header rows."""
    stored = uploads.survey(connection, upload.pk) or b""
    found: list[Survey] | Survey = unpack(stored, list[Survey] | Survey)
    return found if isinstance(found, list) else [found]  # Release 0.2 kept one.


def _published_choices(source: Source) -> UploadChoices:
    if source.state.upload:
        return source.state.upload.choices
    return with_mapping(UploadChoices(), read_columns(source.state.columns))


def latest(home: Home, source: Source) -> Draft | None:
    return draft_of(home, source) or draft_of(home, source, published=True)


def receive(
    home: Home, source: Source, stream: IO[bytes], filename: str, who: str, adding: bool = False
) -> None:
    """Make a file the source's draft, in place of any other, whose choices it takes over.

    With `adding`, a sheet alone keeps the pictures sent earlier, and scans alone keep everything.
    """
    with _reading_for(home, source), confined.received(stream, filename) as file:
        if file.stat().st_size > MAX_MEGABYTES << 20:
            raise LysbordError(Message("The file is larger than {limit} MB.", limit=MAX_MEGABYTES))
        earlier = latest(home, source)
        choices = earlier.choices if earlier else _published_choices(source)
        options = _options(home, source, choices)
        if adding and earlier:
            file, survey = _with_earlier(home, earlier, file, options)
        else:
            survey = survey_of(file, options)
        _store(home, source, file, survey, choices, who)
    home.store.audit.add(who, "upload", source.name, file.name)


def _with_earlier(
    home: Home, earlier: Draft, file: Path, options: MappingOptions
) -> tuple[Path, Survey]:
    """The file, packed with what it leaves of the earlier one: everything, or the pictures."""
    # Pictures replace a catalogue only if that was read from captions too.
    scans = is_picture_path(file.name) and not earlier.survey.from_captions
    if not scans:
        survey = survey_of(file, options)
        scans = survey.only_pictures or (survey.from_captions and not earlier.survey.from_captions)
        if not scans and (survey.pictures or survey.from_captions or not earlier.survey.pictures):
            return file, survey
    name = f"{(Path(earlier.upload.name) if scans else file).stem}.zip"
    with file_of(home, earlier.source, earlier.upload) as old:
        packed = packed_together(file, old, lambda path: scans or is_picture_path(path), name)
    return packed, survey_of(packed, options)


def revise(home: Home, source: Source, who: str) -> None:
    """Begin a draft of the published file, or of what is on disk now, to change how it is read."""
    options_for(home, source)  # Reads its own --columns file anew.
    earlier = latest(home, source)
    if not source.config.uploaded:
        choices = earlier.choices if earlier else _published_choices(source)
        with _reading_for(home, source), file_of(home, source, None) as link:
            survey = survey_of(link, _options(home, source, choices))
            link.unlink()  # Only its name is stored, as an empty file.
            link.touch()
            _store(home, source, link, survey, choices, who)
    elif earlier and not earlier.upload.draft:
        _survey_again(home, earlier, earlier.choices)


def choose(home: Home, draft: Draft, choices: UploadChoices) -> None:
    if mapping_of(choices).sheet != draft.survey.sheet:
        _survey_again(home, draft, choices)
    elif choices != draft.choices:
        with home.store.database.writing() as connection:
            _require_current(connection, draft)
            uploads.set_draft(connection, draft.upload.pk, choices)


@contextmanager
def _reading_for(home: Home, source: Source) -> Iterator[None]:
    with home.store.database.locks.hold(f"upload {source.name}", wait=False) as free:
        if not free:
            raise BusyError(
                Message("Another file is being read for this source. Try again in a minute.")
            )
        yield


def _survey_again(home: Home, draft: Draft, choices: UploadChoices) -> None:
    with _reading_for(home, draft.source), file_of(home, draft.source, draft.upload) as file:
        survey = survey_of(file, _options(home, draft.source, choices))
    published = mapping_of(_published_choices(draft.source)).sheet
    with home.store.database.writing() as connection:
        _require_current(connection, draft)
        kept = [
            s for s in _surveys(connection, draft.upload) if s.sheet == published != survey.sheet
        ]
        uploads.set_survey(connection, draft.upload.pk, pack([survey, *kept]))
        uploads.set_draft(connection, draft.upload.pk, choices)


def _store(
    home: Home, source: Source, file: Path, survey: Survey, choices: UploadChoices, who: str
) -> None:
    with home.store.database.writing() as connection:
        published, _ = _files(connection, load_source(connection, source.pk))
        pk = uploads.add(connection, source.pk, file, who, pack([survey]))
        uploads.set_draft(connection, pk, choices)
        if published:
            uploads.set_draft(connection, published.pk, None)
        uploads.drop_files(connection, source.pk, (pk, published.pk) if published else (pk,))


def discard(home: Home, source: Source, who: str) -> None:
    with home.store.database.writing() as connection:
        published, drafted = _files(connection, load_source(connection, source.pk))
        if published:
            uploads.set_draft(connection, published.pk, None)
        uploads.drop_files(connection, source.pk, (published.pk,) if published else ())
    if drafted:
        home.store.audit.add(who, "discard upload", source.name, drafted.name)


def basis_of(home: Home, draft: Draft) -> int:
    """A digest of all that decides what publishing the draft would do."""
    source = draft.source
    reading = draft.options, placement_for(home, source)
    basis = (draft.upload.digest, reading, source.revision, source.state.upload)
    return digest(msgspec.json.encode(basis, order="deterministic"))


def publish(home: Home, source: Source, seen: int | None, who: str) -> None:
    """Make the draft the source's file, and start a run. `seen` is the basis that was shown."""
    with home.store.sources.locked(source.name) as source:
        draft = draft_of(home, source)
        if not draft or basis_of(home, draft) != seen:
            raise LysbordError(_OUTDATED)
        with home.store.database.writing() as connection:
            _require_current(connection, draft)
            put_in_place(connection, draft)
            uploads.set_draft(connection, draft.upload.pk, None)
            uploads.drop_files(connection, source.pk, (draft.upload.pk,))
    home.store.audit.add(who, "publish upload", source.name, draft.upload.name)
    jobs_of(home).submit(source.name, "full")


def put_in_place(connection: Connection, draft: Draft) -> None:
    """Make the draft what the source's next run reads."""
    earlier, choices = _published_choices(draft.source), draft.choices
    if (mapping_of(earlier), earlier.wordings) != (draft.mapping, choices.wordings):
        # A remap would read the earlier file's rows by choices that were made for this one, and
        # the gate would take what that opens for an operator's doing.
        uploads.outdate_originals(connection, draft.source.pk)
    asked = (each.column.key for each in draft.columns() if each.matters)
    choices = replace(choices, known=tuple(sorted({*choices.known, *asked})))
    save_state(connection, replace(draft, choices=choices).as_published)


def _require_current(connection: Connection, draft: Draft) -> None:
    if draft.upload not in uploads.of_source(connection, draft.source.pk):
        raise LysbordError(_OUTDATED)
