"""Reading a file or folder: the providers' readers, told by the transforms what a record is."""

from collections.abc import Iterator
from pathlib import Path

from lxml import etree
from lxml.etree import _Element as Element

from oai.datestamps import tidy_datestamp
from providers.page import Page, ProviderError, RawRecord
from transforms.convert import Converter
from transforms.errors import TransformError
from transforms.formats.detect import format_of
from transforms.options import MappingOptions
from transforms.profile.model import Record


def file_pages(location: Path, options: MappingOptions, page_size: int = 500) -> Iterator[Page]:
    if not location.exists():
        raise ProviderError(f"{location}: no such file or folder")
    paths = (
        sorted(p for p in location.rglob("*") if p.is_file()) if location.is_dir() else [location]
    )
    records: list[RawRecord] = []
    for path in paths:
        for record in _read(path):
            records.append(record)
            if len(records) >= page_size:
                yield Page(records)
                records = []
    yield Page(records, final=True, complete=True)


def _read(path: Path) -> Iterator[RawRecord]:
    data = path.read_bytes()
    if data[:5].isdigit():
        from providers.iso2709 import read_iso2709

        with path.open("rb") as stream:
            yield from read_iso2709(stream, path.name)
        return
    parser = etree.XMLParser(resolve_entities=False, no_network=True, recover=True)
    root = etree.fromstring(data.lstrip() or b" ", parser)
    if root is None:
        raise ProviderError(f"{path}: not XML, MARC or a spreadsheet")
    yield from _walk(root, path.name)


def _walk(element: Element, name: str) -> Iterator[RawRecord]:
    where = f"{name}, line {element.sourceline}"
    header = element.find("{*}header")
    if str(element.tag).endswith("record") and header is not None:
        payload = element.find("{*}metadata")
        if payload is not None and len(children := payload.findall("*")) == 1:
            payload = children[0]
        yield RawRecord(
            header.findtext("{*}identifier", "").strip() or None,
            b"" if payload is None else etree.tostring(payload, encoding="utf-8", with_tail=False),
            header.get("status") == "deleted",
            tidy_datestamp(header.findtext("{*}datestamp", "")),
            where=where,
        )
    elif format_of(element):
        yield RawRecord(
            None, etree.tostring(element, encoding="utf-8", with_tail=False), where=where
        )
    else:
        for child in element.iterchildren(etree.Element):
            yield from _walk(child, name)


def read_file(path: Path, options: MappingOptions) -> Iterator[Record]:
    """The normalised records of a file or folder. One that is rejected raises TransformError."""
    converter = Converter(options)
    for page in file_pages(path, options):
        for raw in page.records:
            if raw.problem:
                raise TransformError(f"{raw.where}: {raw.problem}")
            if not raw.deleted:
                yield from converter.convert(raw.payload, raw.identifier).records.values()
