"""Who knows how each kind of question can be answered."""

from collections.abc import Sequence

from aggregator.home import Home
from transforms.options import MappingOptions
from transforms.questions import DAY_ORDER, Asker, Kind, Proposal, Topic

NAMES: tuple[Kind, ...] = ("place", "person")


class _Hold(Asker):
    def choices(self, topic: Topic) -> Sequence[str]:
        return ("approve", "refuse")

    def propose(self, topic: Topic, values: Sequence[str]) -> Sequence[Proposal]:
        return Proposal("refuse", "may_be_a_slip"), Proposal("approve", "if_meant")


def asker_for(home: Home, options: MappingOptions, topic: Topic) -> Asker:
    """They are imported only here, since a command that asks nothing should start quickly."""
    from transforms.access.asking import WordingAsker
    from transforms.askers import DateAsker, TermAsker
    from transforms.formats.sheet.asking import ColumnAsker, DayOrderAsker

    match topic.kind:
        case "hold":
            return _Hold()
        case "wording":
            return WordingAsker(options)
        case "column":
            return ColumnAsker(options)
        case "date" if topic.about == DAY_ORDER:
            return DayOrderAsker()
        case "date":
            return DateAsker(options)
        case "term":
            return TermAsker(options)
        case "place" | "person":
            from aggregator.identities import IdentityAsker

            return IdentityAsker(home)
