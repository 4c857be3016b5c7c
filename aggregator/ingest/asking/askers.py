"""Who knows how each kind of question can be answered."""

from collections.abc import Sequence

from aggregator.home import Home
from transforms.access.asking import WordingAsker
from transforms.options import MappingOptions
from transforms.questions import Asker, Kind, Topic

NAMES: tuple[Kind, ...] = ("place", "person")


class _Hold(Asker):
    def choices(self, topic: Topic) -> Sequence[str]:
        return ("approve", "refuse")


class names:  # noqa: N801
    @staticmethod
    def edition(home):
        return 0

    @staticmethod
    def asked(home, source):
        return []

    @staticmethod
    def touched(home, source, topic):
        return []


def asker_for(home: Home, options: MappingOptions, topic: Topic) -> Asker:
    return {"hold": _Hold(), "wording": WordingAsker(options)}.get(topic.kind, Asker())


def column_values(options: MappingOptions, original: bytes) -> list[tuple[str, str]]:
    return []
