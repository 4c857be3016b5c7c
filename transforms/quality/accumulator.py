"""The quality report, gathered one record at a time."""

from collections import Counter
from collections.abc import Iterator

from transforms.outputs.edm.mandatory import NO_TITLE, NO_TOPIC, edm_obstacles
from transforms.outputs.edm.rights import accepted_rights
from transforms.outputs.edm.tier import TIERS, score
from transforms.profile.model import Notice, Record
from transforms.quality.fields import FIELDS, PRIVATE, Fill, fills
from transforms.quality.patterns import problem_patterns
from transforms.quality.report import Europeana, FieldFill, QualityReport, UserTask
from transforms.quality.tally import EXAMPLES, Repeats, Tally
from transforms.quality.tasks import RULES, supported_tasks
from transforms.quality.tiers import improvements

_CODE_OF_OBSTACLE = {NO_TITLE: "no_title", NO_TOPIC: "no_topic"}


class QualityAccumulator:
    """Call `add` for each record of one source, then `report`. Memory stays bounded."""

    def __init__(self) -> None:
        self._records = self._published = 0
        self._fills: list[Counter[Fill]] = [Counter() for _ in FIELDS]
        self._supported: Counter[str] = Counter()
        self._unsupported: dict[str, list[str]] = {task: [] for task in RULES}
        self._tiers = dict.fromkeys(TIERS, 0)
        self._findings, self._not_offered = Tally(), Tally()
        self._improvements, self._patterns = Tally(), Tally()
        self._identifiers, self._titles = Repeats(), Repeats()

    def add(self, record: Record, public: Record | None) -> None:
        """`record` is whole, after inheritance. `public` is its public view; None if withheld."""
        self._records += 1
        name = record.id or record.identifier or f"record {self._records}"
        for counts, fill in zip(self._fills, fills(record), strict=True):
            counts[fill] += 1
        notices = self._notices(record, public)
        self._findings.add(name, [_quotable(notice, record, public) for notice in notices])
        if public is not None:
            self._published += 1
            self._add_tasks(name, public)
            self._add_europeana(name, public)

    def _notices(self, record: Record, public: Record | None) -> Iterator[Notice]:
        yield from record.warnings
        repeated = record.identifier and self._identifiers.earlier(record.identifier)
        if repeated and all(notice.code != "repeated_identifier" for notice in record.warnings):
            yield Notice("repeated_identifier", "identifier", record.identifier)
        if public is None:
            return
        rights = public.rights
        if not (rights and rights.uri):
            yield Notice("no_rights", "rights", rights.comment if rights else None)
        elif accepted_rights(rights.uri) != rights.uri:
            yield Notice("rights_not_accepted", "rights", rights.uri)

    def _add_tasks(self, name: str, public: Record) -> None:
        for task, supported in zip(RULES, supported_tasks(public), strict=True):
            if supported:
                self._supported[task] += 1
            elif len(self._unsupported[task]) < EXAMPLES:
                self._unsupported[task].append(name)

    def _add_europeana(self, name: str, public: Record) -> None:
        if obstacles := edm_obstacles(public):
            self._not_offered.add(name, [Notice(_CODE_OF_OBSTACLE[each]) for each in obstacles])
            return
        scores = score(public)
        self._tiers[scores.tier] += 1
        self._improvements.add(name, map(Notice, improvements(public, scores)))
        self._patterns.add(name, problem_patterns(public))
        title = public.title
        if title and (earlier := self._titles.earlier(title.lower())):
            # The first record with this title is counted when the second one comes.
            for _ in range(2 if earlier == 1 else 1):
                self._patterns.add(name, [Notice("shared_title", "titles", title)])

    def report(self) -> QualityReport:
        return QualityReport(
            records=self._records,
            published=self._published,
            withheld=self._records - self._published,
            fields=tuple(self._field(index) for index in range(len(FIELDS))),
            tasks=tuple(
                UserTask(task, rule, self._supported[task], tuple(self._unsupported[task]))
                for task, rule in RULES.items()
            ),
            findings=self._findings.ranked(),
            europeana=Europeana(
                offered=sum(self._tiers.values()),
                tiers=dict(self._tiers),
                not_offered=self._not_offered.ranked(),
                improvements=self._improvements.ranked(),
                patterns=self._patterns.ranked(),
            ),
        )

    def _field(self, index: int) -> FieldFill:
        (name, label), counts = FIELDS[index], self._fills[index]
        filled = self._records - counts["empty"]
        return FieldFill(
            index + 1, name, label, name in PRIVATE, filled, counts["inherited"], counts["unknown"]
        )


def _quotable(notice: Notice, record: Record, public: Record | None) -> Notice:
    """Reports get passed on, so they quote nothing private and nothing withheld."""
    if notice.code == "unmapped_field":  # It names a field, and holds no value of it.
        return notice
    field = notice.field or ""
    hidden = (
        public is None
        or any(name in field for name in PRIVATE)
        or (notice.code == "bad_link" and _hides_images(record))
    )
    return Notice(notice.code, notice.field) if hidden else notice


def _hides_images(record: Record) -> bool:
    restricted = record.rights is not None and record.rights.scope == "image"
    return restricted or any(image.internal for image in record.images)
