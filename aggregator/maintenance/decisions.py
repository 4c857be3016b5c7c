"""What a home has closed since a backup was made, and a restore must not open again."""

from collections.abc import Collection

from msgspec.structs import replace
from sqlalchemy import Connection, delete, select

from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.ingest.asking.gathering import answers_given
from aggregator.ingest.remap import apply_answers
from aggregator.maintenance.erasure import forget_reasons, purge
from aggregator.management.sources import discard_source
from aggregator.sources.model import RestrictionCase, Source, SourceConfig
from aggregator.store import answers, protections, questions, withholdings
from aggregator.store.answers import ALL_SOURCES, LEAVE, TAKE_BACK
from aggregator.store.bulk import among, insert_rows, run_for
from aggregator.store.schema import audit, users
from transforms.access.codes import SCOPE_OF_CODE
from transforms.access.wordings import wording_key
from transforms.profile.model import Scope, Settlement
from transforms.questions import Answers

_DEFAULTS: dict[str, Scope] = {**SCOPE_OF_CODE, "yes": "use", "internal": "record"}
_STRICTNESS = (None, "open", "use", "image", "record")


def _removed(connection: Connection, action: str) -> set[str]:
    return set(connection.scalars(select(audit.c.target).where(audit.c.action == action)))


def leave_out_sources(home: Home, copy: Home, revived: Collection[str]) -> list[str]:
    """Take the sources that the home has removed out of a copy of the backup. Gives their names."""
    with home.store.database.reading() as connection:
        removed = _removed(connection, "remove source")
    removed -= {*revived, *(source.name for source in home.store.sources.all())}
    names = [source.name for source in copy.store.sources.all() if source.name in removed]
    for name in names:
        discard_source(copy, name)
    return names


def keep_accounts(home: Home, copy: Home) -> list[str]:
    """Give the copy the home's passwords and rights. Gives the removed accounts that it loses."""
    with home.store.database.reading() as connection:
        present = {row.name: tuple(row) for row in connection.execute(select(users))}
        removed = _removed(connection, "remove account") - present.keys()
    with copy.store.database.writing() as connection:
        names = set(connection.scalars(select(users.c.name)))
        run_for(connection, delete(users).where(among(users.c.name)), {*removed, *present})
        insert_rows(connection, users, [row for name, row in present.items() if name in names])
    return sorted(names & removed)


def keep_erasures(home: Home, copy: Home) -> None:
    """Erase from the copy, so that nothing erased is written to the home's database again."""
    with home.store.database.reading() as connection:
        erased = protections.all_erased(connection)
    if not erased:
        return
    with copy.store.database.writing() as connection:
        for each in erased:
            protections.save(connection, each.source, [each])
            withholdings.remove(connection, each.source, each.local_id)
            forget_reasons(connection, each.source, each.local_id)
    purge(copy, {each.source for each in erased})


def keep_restrictions(home: Home, copy: Home) -> None:
    """Give each source of the copy the stricter of its own rules and the home's."""
    for source in copy.store.sources.all():
        if present := home.store.sources.find(source.name):
            copy.store.sources.set_config(source, _strictest(source.config, present.config))


def keep_answers(home: Home, copy: Home) -> None:
    """Where the two differ on a column or a wording, it is asked about again, and stays private.

    But the home's answer holds if it closes records. Other kinds of answer open nothing.
    """
    shared = [each.name for each in copy.store.sources.all() if home.store.sources.find(each.name)]
    for name in [*shared, ALL_SOURCES] if shared else ():
        old, new = (Answers.of(*each.store.answers.of(name)) for each in (copy, home))
        with copy.store.database.writing() as connection:
            for topic in [each.topic for each in (old.by_key | new.by_key).values()]:
                if topic.kind in ("column", "wording") and old.get(topic) != new.get(topic):
                    closing = {old.get(topic), new.get(topic)} & {"record", "image"}
                    value = max(closing, key=_STRICTNESS.index, default=None)
                    answers.keep(connection, name, topic, value or _if_private(new.get(topic)))
    if terms := home.operator_terms():
        (copy.path / terms.name).write_text(terms.text, "utf-8")
    for source in copy.store.sources.all():
        if _follows_other_answers(copy, source):
            run = apply_answers(copy, source.name, index=False)
            if run.status == "failed":
                raise LysbordError(f"{source.name}: {run.message} Nothing was restored.")


def _if_private(answer: str | None) -> str:
    return answer if answer in (LEAVE, "ignore") else TAKE_BACK


def _follows_other_answers(copy: Home, source: Source) -> bool:
    """Whether its records show what an answer opened that no longer holds."""
    with copy.store.database.reading() as connection:
        followed = Answers(questions.state_of(connection, source.name).followed)
    given = answers_given(copy, source)
    opening = (*followed.of_kind("column"), *followed.of_kind("wording"))
    return any(given.get(each.topic) != each.value for each in opening)


def _strictest(old: SourceConfig, new: SourceConfig) -> SourceConfig:
    cases: dict[RestrictionCase, Scope] = {}
    for case in old.restrictions | new.restrictions:
        scopes = (config.restrictions.get(case, _DEFAULTS.get(case)) for config in (old, new))
        cases[case] = max(filter(None, scopes), key=_STRICTNESS.index)
    return replace(
        old,
        restrictions=cases,
        wordings=_strictest_wordings(old.wordings, new.wordings),
        exclude_sets=tuple(dict.fromkeys(old.exclude_sets + new.exclude_sets)),
    )


def _strictest_wordings(*sides: dict[str, Settlement]) -> dict[str, Settlement]:
    """A wording that one side has not settled may be withheld there, so it is not opened."""
    keyed = [{wording_key(each): (each, how) for each, how in side.items()} for side in sides]
    kept = {}
    for key in dict.fromkeys(key for side in keyed for key in side):
        said = [side[key] for side in keyed if key in side]
        wording, how = max(said, key=lambda each: _STRICTNESS.index(each[1]))
        if len(said) == len(sides) or how in ("image", "record"):
            kept[wording] = how
    return kept
