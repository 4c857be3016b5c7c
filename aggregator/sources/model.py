"""A source: what the operator says of it, and what its harvests have learnt."""

from collections.abc import Iterable
from typing import Annotated, Literal

import msgspec

from providers.page import Page
from transforms.options import NamedText, PlannedColumn
from transforms.profile.model import Scope, Sector, Settlement

NIGHTLY = "0 2 * * *"
UPLOADED = "upload:"  # The location of a source whose files are uploaded in the console.

RestrictionCase = Literal["1", "2", "3", "4", "5", "6", "yes", "internal", "all"]


class SourceConfig(msgspec.Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """config/sources.toml explains each field."""

    name: str
    location: str
    prefix: str | None = None
    sets: tuple[str, ...] = ()
    institution: str | None = None
    sector: Sector | None = None
    language: str | None = None
    schedule: str = NIGHTLY
    full_every_days: Annotated[int, msgspec.Meta(ge=0, le=36_500)] = 30
    paused: bool = False
    xslt: str | None = None
    columns: str | None = None
    rights: str | None = None
    restrictions: dict[RestrictionCase, Scope] = {}
    wordings: dict[str, Settlement] = {}
    image_base: str | None = None
    username: str | None = None
    password: str | None = None
    post: bool = False
    headers: dict[str, str] = {}
    ca_file: str | None = None
    ca_certificates: str | None = None
    exclude_sets: tuple[str, ...] = ()
    pictures: bool = False
    picture_hosts: tuple[str, ...] = ()
    contact: str | None = None

    @property
    def remote(self) -> bool:
        return self.location.lower().startswith(("http://", "https://"))

    def target(self) -> bytes:
        """What decides which records a harvest lists. Stored sources hold its digest."""
        listed = (self.location, self.prefix, sorted(self.sets))
        left_out = (sorted(self.exclude_sets),) if self.exclude_sets else ()
        return msgspec.json.encode(listed + left_out)

    @property
    def uploaded(self) -> bool:
        return self.location == UPLOADED

    def __repr__(self) -> str:
        return f"SourceConfig({self.name!r})"  # The rest may be secret.


class UploadChoices(msgspec.Struct, frozen=True):
    """What an institution's staff have said of their file."""

    columns: dict[str, str] = {}  # As in a --columns file.
    wordings: dict[str, Settlement] = {}  # What the restrictions that we do not understand mean.
    known: tuple[str, ...] = ()  # The columns of earlier uploads, which are not asked about again.
    columns_text: str = ""  # A whole --columns file, if it says more than `columns` can.


class PublishedUpload(msgspec.Struct, frozen=True):
    pk: int
    digest: int
    choices: UploadChoices

    def names(self, pk: int, digest: int) -> bool:
        """The key alone will not do: that of an erased file may be given to a draft."""
        return (pk, digest) == (self.pk, self.digest)


class Listing(msgspec.Struct):
    """A list that has been begun and has not ended."""

    since: str | None
    checkpoint: str | None = None
    added: int = 0
    deleted: int = 0
    unnamed: bool = False  # It held a rejected record that could be any of the stored ones.


class SourceState(msgspec.Struct, omit_defaults=True):
    """What runs have learnt. Only these methods change it, under the source's lock."""

    target: int | None = None  # Digest of the location, prefix and sets that the rest is about.
    prefix: str | None = None
    repository_name: str | None = None
    web_file: bool = False  # The address is a file's, and `since` tells which version was read.
    filled_sets: tuple[str, ...] | None = None  # Sets known to have held records. "": no set.
    since: str | None = None
    last_full: int | None = None
    last_success: int | None = None
    list_number: int = 0
    listing: Listing | None = None
    not_before: int | None = None  # The server asked us to wait until then.
    held: int = 0  # Records whose deletion, opening or other change awaits approval.
    mapping: int | None = None  # Digest of everything that the stored records were read by.
    unread: bool = False  # The mapping has rejected originals, so a new one should see them.
    linked: bool = False  # Records may name each other, so they are published by `settle`.
    hierarchical: bool = False
    # Unclear wordings that were public before wordings were read. None: not yet looked for.
    tolerated: tuple[str, ...] | None = None
    # Copies, so that a worker on another machine reads the source alike.
    xslt: NamedText | None = None
    columns: NamedText | None = None
    upload: PublishedUpload | None = None
    plan: dict[str, PlannedColumn] | None = None  # None: no sheet has been planned for it.

    def aimed_at(self, target: int) -> None:
        """Forget how far harvests had come, if that was at another location, prefix or sets."""
        if self.target != target:
            self.target = target
            self.prefix = self.since = self.last_full = self.listing = self.not_before = None
            self.web_file = False
            self.filled_sets = self.filled_sets and tuple(filter(None, self.filled_sets))

    def found_to_be(self, web_file: bool) -> None:
        self.web_file = web_file

    def web_file_changed(self) -> None:
        """The list that has begun will hold all its records."""
        self.since = None
        if self.listing:
            self.listing.since = None

    def sets_filled(self, specs: Iterable[str]) -> None:
        self.filled_sets = tuple(sorted({*(self.filled_sets or ()), *specs}))

    def introduced(self, prefix: str | None, name: str | None) -> None:
        self.prefix, self.repository_name = prefix, self.repository_name or name

    def own_files_read(
        self, xslt: NamedText | None, columns: NamedText | None, uploaded: bool
    ) -> None:
        """For a source on disk, a changed --columns file outdates the mapping page's choices."""
        if columns != self.columns and not uploaded:
            self.upload = None
        self.xslt, self.columns = xslt, columns

    def columns_planned(self, plan: dict[str, PlannedColumn]) -> None:
        self.plan = plan

    def upload_published(self, upload: PublishedUpload) -> None:
        self.upload = upload

    def upload_wordings_kept(self, wordings: dict[str, Settlement]) -> None:
        if self.upload:
            choices = msgspec.structs.replace(self.upload.choices, wordings=wordings)
            self.upload = msgspec.structs.replace(self.upload, choices=choices)

    def deferred(self, until: int | None) -> None:
        self.not_before = until

    def list_begun(self, listing: Listing) -> None:
        self.list_number, self.listing = self.list_number + 1, listing

    def page_stored(self, page: Page, added: int) -> None:
        if page.filled_sets:
            self.sets_filled(page.filled_sets)
        if self.listing:
            self.listing.added += added
            if not page.final:
                self.listing.checkpoint = page.checkpoint

    def originals_rejected(self, by_mapping: bool, unnamed: bool) -> None:
        self.unread |= by_mapping
        if self.listing:
            self.listing.unnamed |= unnamed

    def links_found(self, linked: bool, hierarchical: bool) -> None:
        self.linked, self.hierarchical = self.linked or linked, self.hierarchical or hierarchical

    def wordings_tolerated(self, wordings: tuple[str, ...]) -> None:
        self.tolerated = wordings

    def list_ended(self, now: int, next_from: str | None, doubtful: bool) -> None:
        """After a `doubtful` full list, the next run is a full one too."""
        if self.listing and self.listing.since is None:
            self.last_full = None if doubtful else now
        self.since, self.listing, self.last_success = next_from or self.since, None, now

    def changes_held(self, count: int) -> None:
        self.held = count

    def deletions_approved(self, count: int) -> None:
        if self.listing:
            self.listing.deleted += count

    def additions_recognised(self, count: int) -> None:
        """So many of the list's additions have turned out to be stored records."""
        if self.listing:
            self.listing.added = max(0, self.listing.added - count)

    def mapped_by(self, mapping: int | None) -> None:
        """Note what the stored records were read by: None while a remap is under way."""
        self.mapping = mapping
        if mapping is not None and self.unread:  # What was rejected was not kept: fetch it again.
            self.unread, self.last_full = False, None

    def restored(self) -> None:
        self.last_full = None  # Only a full list shows what has gone since the backup.

    def removal_begun(self) -> None:
        self.last_full = self.listing = None  # Should the removal be cut short.


class Source(msgspec.Struct):
    pk: int
    config: SourceConfig
    state: SourceState
    revision: int  # Rises whenever a record's own description, parent or withholding changes.
    scheduled: int  # The last time at which its schedule was acted on.

    @property
    def name(self) -> str:
        return self.config.name
