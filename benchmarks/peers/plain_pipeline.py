"""Sickle, our own stylesheet on each record, and an ORM merge. Arguments: URL PREFIX DATABASE.

It commits once a page, and has no normalising, change feed or index.
"""

import sys

from lxml import etree
from sickle import Sickle
from sqlalchemy import create_engine
from sqlalchemy.orm import DeclarativeBase, Mapped, Session, mapped_column

from benchmarks.repository import PAGE
from transforms.formats.detect import find_records
from transforms.stylesheet import built_in


class Base(DeclarativeBase):
    pass


class Row(Base):
    __tablename__ = "records"

    identifier: Mapped[str] = mapped_column(primary_key=True)
    datestamp: Mapped[str] = mapped_column(index=True)
    original: Mapped[str]
    mapped: Mapped[str]


def harvest(url: str, prefix: str, database: str) -> int:
    engine = create_engine(f"sqlite:///{database}")
    Base.metadata.create_all(engine)
    stylesheet, count = None, 0
    with Session(engine) as session:
        for count, record in enumerate(Sickle(url).ListRecords(metadataPrefix=prefix), 1):
            payload = record.xml.find("{*}metadata")[0]
            stylesheet = stylesheet or built_in(next(find_records(payload))[1].stylesheet)
            mapped = etree.tostring(stylesheet(payload), encoding="unicode")
            header = record.header
            session.merge(
                Row(
                    identifier=header.identifier,
                    datestamp=header.datestamp,
                    original=record.raw,
                    mapped=mapped,
                )
            )
            if count % PAGE == 0:
                session.commit()
        session.commit()
    return count


if __name__ == "__main__":
    print(harvest(*sys.argv[1:]))
