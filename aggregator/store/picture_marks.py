"""Where a look at the pictures has overruled a record's links, for the search to follow.

False marks a record whose picture links are all dead, and True one with a preview but no link.
A mark is no change of the record, and so does not pass through the feed.
"""

from collections.abc import Collection, Mapping

from sqlalchemy import delete, select

from aggregator.store.bulk import among, insert_rows, next_key, rows_for, run_for
from aggregator.store.database import Database
from aggregator.store.schema import picture_marks


class PictureMarks:
    def __init__(self, database: Database) -> None:
        self._database = database

    def of(self, ids: Collection[str]) -> dict[str, bool | None]:
        query = select(picture_marks.c.id, picture_marks.c.pictured)
        with self._database.reading() as connection:
            rows = rows_for(connection, query.where(among(picture_marks.c.id)), ids)
        return {row.id: row.pictured for row in rows}

    def after(self, seq: int, limit: int) -> dict[int, str]:
        """The ids whose marks have changed since, in order."""
        query = select(picture_marks.c.seq, picture_marks.c.id).where(picture_marks.c.seq > seq)
        with self._database.reading() as connection:
            return dict(connection.execute(query.order_by("seq").limit(limit)).all())

    def set(self, marks: Mapping[str, bool | None]) -> None:
        """None takes a mark away. Nothing is written unless a mark changes."""
        present = self.of(marks)
        if changed := [(id, mark) for id, mark in marks.items() if mark != present.get(id)]:
            with self._database.writing() as connection:
                first = next_key(connection, picture_marks.c.seq)
                superseded = delete(picture_marks).where(among(picture_marks.c.id))
                run_for(connection, superseded, [id for id, _ in changed])
                insert_rows(
                    connection, picture_marks, [(n, *c) for n, c in enumerate(changed, first)]
                )
