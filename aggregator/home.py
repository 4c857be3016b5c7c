"""The folder that holds an installation's state, and what is opened from it."""

from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar, cast

from aggregator.errors import LysbordError
from aggregator.settings import Settings, load_settings
from aggregator.text_files import named_text
from transforms.options import NamedText

if TYPE_CHECKING:
    from aggregator.people.authorities import Authorities
    from aggregator.places.installation import Places
    from aggregator.search.index import SearchIndex
    from aggregator.search.language.loaded import LoadedVocabularies
    from aggregator.store.store import Store
    from transforms.vocabulary import Vocabulary

DEFAULT_HOME = "lysbord-data"
_Part = TypeVar("_Part")


class Home:
    """Everything is opened on first use, so that a command pays only for what it needs."""

    def __init__(self, path: Path | str, settings: Settings | None = None) -> None:
        self.path = Path(path).expanduser().resolve()
        self.settings = settings or load_settings(self.path)
        self.rendered = self.path / "rendered"  # A cache of what /oai has served.
        self._shared: dict[object, Any] = {}

    @cached_property
    def store(self) -> "Store":
        from aggregator.store.store import Store

        try:
            # Originals hold private fields.
            self.path.mkdir(parents=True, exist_ok=True, mode=0o700)
        except OSError as error:
            raise LysbordError(f"Cannot use {self.path} as home: {error.strerror}.") from error
        return Store(self.settings.database_url or f"sqlite:///{self.path}/lysbord.db")

    @cached_property
    def index(self) -> "SearchIndex":
        from aggregator.search.index import SearchIndex

        return SearchIndex(
            self.path / "index", self.store.feed, self.vocabulary, self.places, self.words
        )

    @cached_property
    def places(self) -> "Places":
        from aggregator.places.installation import Places
        from aggregator.store.loaded_files import LoadedFiles

        return Places(LoadedFiles(self.store.database, "places"), self.path / "places")

    @cached_property
    def words(self) -> "LoadedVocabularies":
        from aggregator.search.language.loaded import LoadedVocabularies
        from aggregator.store.loaded_files import LoadedFiles

        words = LoadedVocabularies(LoadedFiles(self.store.database, "words"), self.path / "words")
        words.take_over_old_files()
        return words

    @cached_property
    def people(self) -> "Authorities":
        from aggregator.people.authorities import Authorities
        from aggregator.store.loaded_files import LoadedFiles

        return Authorities(LoadedFiles(self.store.database, "people"), self.path / "people")

    def shared(self, opener: Callable[["Home"], _Part]) -> _Part:
        """What a higher layer opens once for this home. It is closed with the home."""
        if opener not in self._shared:
            self._shared[opener] = opener(self)
        return cast("_Part", self._shared[opener])

    @cached_property
    def vocabulary(self) -> "Vocabulary":
        from transforms.vocabulary import load_vocabulary

        return load_vocabulary(self.operator_terms())

    def operator_terms(self) -> NamedText | None:
        path = self.path / "vocabulary.toml"
        return named_text(path) if path.exists() else None

    def close(self) -> None:
        for name in ("places", "words", "people"):
            self.__dict__.pop(name, None)
        while self._shared:
            self._shared.popitem()[1].close()
        for name in ("index", "store"):
            if opened := self.__dict__.pop(name, None):
                opened.close()
