"""A draft's way: uploaded, given a mapping, and then published or discarded.

Until it is published, a draft changes nothing but its own row.
"""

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
from aggregator.uploads.columns import MappedColumn, mapped_columns, mapping_in
from aggregator.uploads.survey import Survey, survey_of

MAX_MEGABYTES = 50

_OUTDATED = "The upload has changed since you opened that page. Look at it again."


class Draft(msgspec.Struct, frozen=True):
    source: Source
    upload: Upload
    choices: UploadChoices
    survey: Survey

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

    def columns(self) -> list[MappedColumn]:
        return mapped_columns(self.survey, self.choices, self.source.config.language)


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
        if not (upload := _files(connection, source)[0 if published else 1]):
            return None
        survey = msgspec.msgpack.decode(uploads.survey(connection, upload.pk) or b"", type=Survey)
    choices = _published_choices(source) if published or not upload.draft else upload.draft
    return Draft(source, upload, choices, survey)


def _published_choices(source: Source) -> UploadChoices:
    if source.state.upload:
        return source.state.upload.choices
    own = source.state.columns
    return UploadChoices(columns=mapping_in(own) if own else {})


def receive(home: Home, source: Source, stream: IO[bytes], filename: str, who: str) -> None:
    """Make a file the source's draft, in place of any other, whose choices it takes over."""
    database = home.store.database
    with (
        database.locks.hold(f"upload {source.name}", wait=False) as free,
        confined.received(stream, filename) as file,
    ):
        if not free:
            raise BusyError("Another file is being read for this source. Try again in a minute.")
        if file.stat().st_size > MAX_MEGABYTES << 20:
            raise LysbordError(f"The file is larger than {MAX_MEGABYTES} MB.")
        survey = survey_of(file, options_for(home, source))
        with database.writing() as connection:
            source = load_source(connection, source.pk)
            published, earlier = _files(connection, source)
            choices = (earlier and earlier.draft) or _published_choices(source)
            pk = uploads.add(connection, source.pk, file, who, survey)
            uploads.set_draft(connection, pk, choices)
            if published:
                uploads.set_draft(connection, published.pk, None)
            uploads.drop_files(connection, source.pk, (pk, published.pk) if published else (pk,))
    home.store.audit.add(who, "upload", source.name, file.name)


def revise(home: Home, source: Source) -> None:
    """Begin a draft of the published file, to change its mapping."""
    with home.store.database.writing() as connection:
        source = load_source(connection, source.pk)
        published, drafted = _files(connection, source)
        if published and not drafted:
            uploads.set_draft(connection, published.pk, _published_choices(source))


def choose(home: Home, draft: Draft, choices: UploadChoices) -> None:
    if choices != draft.choices:
        with home.store.database.writing() as connection:
            _require_current(connection, draft)
            uploads.set_draft(connection, draft.upload.pk, choices)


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
    source = draft.as_published
    reading = options_for(home, source), placement_for(home, source)
    basis = (draft.upload.digest, reading, source.revision, draft.source.state.upload)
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
    if (earlier.columns, earlier.wordings) != (choices.columns, choices.wordings):
        # A remap would read the earlier file's rows by choices that were made for this one, and
        # the gate would take what that opens for an operator's doing.
        uploads.outdate_originals(connection, draft.source.pk)
    asked = (each.column.key for each in draft.columns() if each.matters)
    choices = replace(choices, known=tuple(sorted({*choices.known, *asked})))
    save_state(connection, replace(draft, choices=choices).as_published)


def _require_current(connection: Connection, draft: Draft) -> None:
    if draft.upload not in uploads.of_source(connection, draft.source.pk):
        raise LysbordError(_OUTDATED)
