"""How the questions that a sheet raises can be answered."""

from collections.abc import Sequence

from transforms.formats.sheet.cells import DAY_FIRST, MONTH_FIRST
from transforms.formats.sheet.looks import Sample
from transforms.formats.sheet.mapping import field_named
from transforms.formats.sheet.matcher import match_columns
from transforms.formats.sheet.restrictions import RESTRICTING, suspicion
from transforms.formats.sheet.tables import IGNORE, field_names
from transforms.options import MappingOptions
from transforms.questions import Asker, InvalidAnswerError, Proposal, Topic


class ColumnAsker(Asker):
    """For a sheet's column or an XML element. The answer is a field, as --columns names it."""

    def __init__(self, options: MappingOptions) -> None:
        self._plan = options.plan

    def choices(self, topic: Topic) -> Sequence[str]:
        return [*field_names(), IGNORE]

    def accept(self, topic: Topic, value: str) -> str:
        if field := field_named(value):
            return field
        raise InvalidAnswerError(f"{value!r} is not one of {', '.join(self.choices(topic))}.")

    def propose(self, topic: Topic, values: Sequence[str]) -> Sequence[Proposal]:
        name = topic.subject
        planned = self._plan.get(name) or match_columns((name,), {name: Sample(values)})[name]
        return [Proposal(field, reason) for field, reason in planned.proposals]

    def reaches_empty_cells(self, topic: Topic, value: str | None) -> bool:
        return value in RESTRICTING or suspicion(topic.subject) is not None


class DayOrderAsker(Asker):
    def choices(self, topic: Topic) -> Sequence[str]:
        return DAY_FIRST, MONTH_FIRST

    def propose(self, topic: Topic, values: Sequence[str]) -> Sequence[Proposal]:
        shown = Sample(values).orders
        if shown == {False}:
            return Proposal(MONTH_FIRST, "values"), Proposal(DAY_FIRST, "other_order")
        first = Proposal(DAY_FIRST, "values" if shown == {True} else "usual_order")
        return first, Proposal(MONTH_FIRST, "other_order")

    def reaches_empty_cells(self, topic: Topic, value: str | None) -> bool:
        return True  # The rows that raise the question are not those that the answer changes.
