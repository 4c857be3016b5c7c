"""The quality report, gathered one record at a time."""

from collections import Counter
from collections.abc import Iterator

from transforms.outputs.edm.rights import accepted_rights
from transforms.outputs.edm.tier import TIERS
from transforms.profile.model import Notice, Record
from transforms.quality.fields import FIELDS, PRIVATE, Fill, fills
from transforms.quality.patterns import problem_patterns
from transforms.quality.report import Europeana, FieldFill, QualityReport, RecordTier, UserTask
from transforms.quality.tally import EXAMPLES, Named, Repeats, Tally
from transforms.quality.tasks import RULES, lacks
from transforms.quality.tiers import assess


class QualityAccumulator:
    """Call `add` for each record of one source, then `report`. Memory stays bounded."""

    def __init__(self) -> None:
        self._records = self._published = self._rejected = 0
        self._fills: list[Counter[Fill]] = [Counter() for _ in FIELDS]
        self._supported: Counter[str] = Counter()
        self._unsupported: dict[str, list[str]] = {task: [] for task in RULES}
        self._lacking: dict[str, Counter[str]] = {task: Counter() for task in RULES}
        self._tiers = dict.fromkeys(TIERS, 0)
        self._findings, self._not_offered = Tally(), Tally()
        self._improvements, self._patterns = Tally(), Tally()
        self._identifiers, self._titles = Repeats(), Repeats()

    def add(self, record: Record, public: Record | None, name: str | None = None) -> RecordTier:
        """`record` is whole, after inheritance. `public` is its public view; None if withheld."""
        self._records += 1
        name = name or record.id or record.identifier or f"record {self._records}"
        named = Named(name, public.title if public else None)
        for counts, fill in zip(self._fills, fills(record), strict=True):
            counts[fill] += 1
        notices = self._notices(record, public)
        self._findings.add(named, [_quotable(notice, record, public) for notice in notices])
        if public is None:
            return RecordTier(name, None, obstacles=("withheld",))
        self._published += 1
        self._add_tasks(name, public)
        return self._add_europeana(named, public)

    def reject(self, name: str, reason: str | None) -> None:
        self._rejected += 1
        self._findings.add(Named(name), [Notice("rejected", None, reason)])

    def _notices(self, record: Record, public: Record | None) -> Iterator[Notice]:
        yield from record.warnings
        noticed = {notice.code for notice in record.warnings}
        repeated = record.identifier and self._identifiers.earlier(record.identifier)
        if repeated and "repeated_identifier" not in noticed:
            yield Notice("repeated_identifier", "identifier", record.identifier)
        if public is None:
            return
        rights = public.rights
        if not (rights and rights.uri):
            yield Notice("no_rights", None, rights.comment if rights else None)
        elif accepted_rights(rights.uri) != rights.uri and "unknown_rights" not in noticed:
            yield Notice("rights_not_accepted", None, rights.uri)

    def _add_tasks(self, name: str, public: Record) -> None:
        for task, lacking in lacks(public).items():
            if not lacking:
                self._supported[task] += 1
                continue
            self._lacking[task].update(lacking)
            if len(self._unsupported[task]) < EXAMPLES:
                self._unsupported[task].append(name)

    def _add_europeana(self, named: Named, public: Record) -> RecordTier:
        standing, codes = assess(public, named.name)
        if standing.tier is None:
            self._not_offered.add(named, map(Notice, codes))
            return standing
        self._tiers[standing.tier] += 1
        self._improvements.add(named, map(Notice, codes))
        self._patterns.add(named, problem_patterns(public))
        title = public.title
        if title and (earlier := self._titles.earlier(title.lower())):
            # The first record with this title is counted when the second one comes.
            for _ in range(2 if earlier == 1 else 1):
                self._patterns.add(named, [Notice("shared_title", None, title)])
        return standing

    def report(self) -> QualityReport:
        return QualityReport(
            records=self._records,
            published=self._published,
            withheld=self._records - self._published,
            rejected=self._rejected,
            fields=tuple(self._field(index) for index in range(len(FIELDS))),
            tasks=tuple(map(self._task, RULES)),
            findings=self._findings.ranked(),
            europeana=Europeana(
                offered=sum(self._tiers.values()),
                tiers=dict(self._tiers),
                not_offered=self._not_offered.ranked(),
                improvements=self._improvements.ranked(),
                patterns=self._patterns.ranked(),
            ),
        )

    def _task(self, task: str) -> UserTask:
        examples, lacking = tuple(self._unsupported[task]), self._lacking[task].most_common()
        return UserTask(task, RULES[task], self._supported[task], examples, dict(lacking))

    def _field(self, index: int) -> FieldFill:
        (name, label), counts = FIELDS[index], self._fills[index]
        filled = self._records - counts["empty"]
        return FieldFill(
            number=index + 1,
            name=name,
            label=label,
            private=name in PRIVATE,
            filled=filled,
            inherited=counts["inherited"],
            unknown=counts["unknown"],
        )


def _quotable(notice: Notice, record: Record, public: Record | None) -> Notice:
    """Reports get passed on, so they quote nothing private and nothing withheld."""
    if notice.code == "unmapped_field":  # The field's name is what is counted and shown.
        return Notice(notice.code, None, notice.field or notice.value)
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
