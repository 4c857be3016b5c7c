"""Which answers a source's records have yet to follow, and which originals they touch."""

from collections.abc import Sequence

from aggregator.home import Home
from aggregator.ingest.asking.askers import NAMES, asker_for
from aggregator.ingest.prepare.source_setup import answers_in, own_wordings
from aggregator.sources.model import Source
from aggregator.store import questions, topics
from transforms.options import MappingOptions
from transforms.questions import Answer, Topic


def changed_topics(home: Home, source: Source, options: MappingOptions) -> list[Topic]:
    followed, now = _followed(home, source), answers_in(options)
    return [
        answer.topic
        for key, answer in (followed | now).items()
        if _value(followed.get(key)) != _value(now.get(key))
    ]


def touched_records(
    home: Home, source: Source, topic: Topic, limit: int | None = None
) -> list[int]:
    """The keys of those that raise it themselves."""
    if topic.kind not in NAMES:
        with home.store.database.reading() as connection:
            return topics.raising(connection, source.pk, topic, limit)
    from aggregator import identities

    return identities.touched(home, source, topic, limit)


def touched_originals(
    home: Home, source: Source, options: MappingOptions, changed: Sequence[Topic]
) -> list[int] | None:
    """Their keys in order, or None where any original may be touched."""
    followed, now = _followed(home, source), answers_in(options)
    typed = {Topic("wording", each).key for each in own_wordings(source)}
    found: set[int] = set()
    for topic in changed:
        if raising := touched_records(home, source, topic):
            values = (_value(followed.get(topic.key)), _value(now.get(topic.key)))
            asker = asker_for(home, options, topic)
            if "" in values or any(asker.reaches_empty_cells(topic, each) for each in values):
                return None
            found.update(raising)
        elif topic.kind == "wording" and (
            topic.key in typed or _has_aliases(home, source, followed)
        ):
            return None
    with home.store.database.reading() as connection:
        return topics.originals_of(connection, found)


def _has_aliases(home: Home, source: Source, followed: dict[str, Answer]) -> bool:
    """Whether --restrict has settled a wording by its whole text, which has no mark."""
    with home.store.database.reading() as connection:
        listed = questions.of_sources(connection, [source.name], open=False, kind="wording")
    return any(each.settled and each.topic.key not in followed for each in listed)


def _followed(home: Home, source: Source) -> dict[str, Answer]:
    with home.store.database.reading() as connection:
        return questions.state_of(connection, source.name).followed


def _value(answer: Answer | None) -> str | None:
    return answer.value if answer else None
