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
from transforms.options import MappingOptions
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
    found, count, options = None, 0, MappingOptions()
    with Session(engine) as session:
        for count, record in enumerate(Sickle(url).ListRecords(metadataPrefix=prefix), 1):
            payload = record.xml.find("{*}metadata")[0]
            header, original = record.header, record.raw
            found = found or next(find_records(payload))[1]
            if found.prepare:  # The stylesheet maps nothing without it.
                found.prepare(payload, options)
            mapped = etree.tostring(built_in(found.stylesheet)(payload), encoding="unicode")
            session.merge(
                Row(
                    identifier=header.identifier,
                    datestamp=header.datestamp,
                    original=original,
                    mapped=mapped,
                )
            )
            if count % PAGE == 0:
                session.commit()
        session.commit()
    return count


if __name__ == "__main__":
    print(harvest(*sys.argv[1:]))
