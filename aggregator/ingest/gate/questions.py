"""What waits for the operator, in plain words."""

from sqlalchemy import Connection

from aggregator.sources.model import Source
from aggregator.store import deletions, gates, holds, records
from aggregator.store.deletions import PENDING
from aggregator.store.holds import Reason, Stage
from aggregator.store.runs import Question
from messages import Message

EXAMPLES = 5

# By kind, the gravest first: what would happen to the records, and why.
_WORDS = {
    "vanished": Message(
        "would lose a restriction that the source no longer mentions. "
        "A column or element may have been removed, renamed or emptied."
    ),
    "unmarked": Message(
        "would be published as new, from an export that has lost its restrictions. "
        "Nothing shows whether they are restricted."
    ),
    "adrift": Message(
        "would lose the protection of a restricted or withheld whole, "
        "which has been deleted or retitled, or is no longer named."
    ),
    "opened": Message(
        "would be opened, with any parts. "
        "The source now calls them open, but so many at once may be a slip."
    ),
    "traded": Message(
        "would be opened, in a run that also closed other rows. "
        "The column of restrictions may have been shifted against the others."
    ),
    "reused": Message(
        "would be opened, with another picture than the one that was closed. "
        "If the number has been given to a new picture, the old one loses its protection."
    ),
    "reread": Message("would be opened that an earlier release read as closed."),
    "replaced": Message(
        "would be published as new, in place of those that the source has dropped. "
        "If it has changed its system, nothing shows which of them were restricted."
    ),
    "like_protected": Message(
        "would be published that may be a restricted or withheld picture under another identifier."
    ),
    "shifted": Message(
        "would show the image link or title that a restricted picture had. "
        "A column may have been shifted or sorted apart from the others."
    ),
    "private_image": Message("would show an image link that was marked internal."),
    "private_text": Message("would show text that was an internal note or a storage location."),
    "moved": Message(
        "would exchange titles or image links with other records. "
        "The numbers may have been dealt out afresh, or a column shifted or sorted by itself."
    ),
    "like_missing": Message(
        "would be published as new, but may be ones that the source has dropped "
        "under another identifier."
    ),
    "repeated": Message(
        "would be published twice, since the source offers each in two versions. "
        "Look for an old copy of a file."
    ),
    "doubled": Message(
        "would be published as new, but have the titles of records that are still "
        "offered. Look for an old export beside a new one."
    ),
    "title": Message("would lose the title. The earlier versions stay published."),
    "image": Message("would lose the image. The earlier versions stay published."),
    "rights": Message("would lose the statement of rights. The earlier versions stay published."),
    "number": Message("would lose the inventory number. The earlier versions stay published."),
}
# Those whose approval would publish what has been, or may have been, closed or private.
OPENING_KINDS = (
    *("vanished", "adrift", "opened", "traded", "reused", "reread", "unmarked", "replaced"),
    *("like_protected", "shifted", "private_image", "private_text"),
)


def questions(connection: Connection, source: Source, examples: int = EXAMPLES) -> list[Question]:
    counts = holds.count_kinds(connection, source.pk, Reason, [Stage.ASKED])
    asked = []
    for kind in filter(counts.__contains__, _WORDS):
        count = counts[kind]
        counted = Message("1 record") if count == 1 else Message("{count} records", count=count)
        text = counted + " " + _WORDS[kind]
        if (family := holds.with_parts(connection, source.pk, kind)) > count:
            text += " " + Message("With their parts, that is {count} records.", count=family)
        names = holds.of_kind(connection, source.pk, kind, [Stage.ASKED], examples)
        asked.append(Question(kind, count, text, names))
    memory = gates.load(connection, source.pk)
    held = memory.deletions_held if memory.adopted else source.state.held
    if held and (count := deletions.count(connection, source.pk, PENDING)):
        size = records.count(connection, source.pk)
        text = Message(
            "{count} of {size} records would be deleted, since the source no longer offers them. "
            "They stay published.",
            count=count,
            size=size,
        )
        names = deletions.pending(connection, source.pk, examples)
        asked.append(Question("deleted", count, text, names))
    return asked


def count_held(connection: Connection, source: Source) -> None:
    source.state.changes_held(sum(each.count for each in questions(connection, source, 0)))


def message(source: Source, asked: list[Question]) -> str:
    """All the questions, as a run's message."""
    sentences = [
        f"{each.text} For example: {', '.join(name[:60] for name in each.examples[:3])}."
        for each in asked
    ]
    advice = (
        f"This waits for `lysbord source approve {source.name}` or `lysbord source refuse "
        f"{source.name}`, or for a harvest that finds the source mended."
    )
    return " ".join([*sentences, advice])
