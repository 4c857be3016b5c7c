"""Writing a file and reading it back, as a source would be read."""

import csv
import io

from lxml import etree

from aggregator.ingest.fetch.files import file_pages, read_file
from transforms.options import MappingOptions, NamedText

DC = (
    'xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" '
    'xmlns:dc="http://purl.org/dc/elements/1.1/"'
)


def dc(number, title="Havna"):
    return (
        f"<oai_dc:dc><dc:identifier>F.{number}</dc:identifier>"
        f"<dc:title>{title}</dc:title></oai_dc:dc>"
    )


def oai(number, title="Havna"):
    return (
        f"<record><header><identifier>oai:x:{number}</identifier>"
        f"<datestamp>2020-01-02</datestamp></header>"
        f"<metadata>{dc(number, title)}</metadata></record>"
    )


def wrapped(*records, root="export"):
    return f"<{root} {DC}>\n" + "\n".join(records) + f"\n</{root}>\n"


def as_csv(*rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


def options(xslt=None, columns=None, language=None):
    return MappingOptions(
        language,
        xslt and NamedText("own.xsl", xslt),
        columns and NamedText("columns.txt", columns),
    )


def save(folder, content, name="data"):
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


class Listing:
    """Every page of a file or folder."""

    def __init__(self, location, **chosen):
        self.pages = list(file_pages(location, options(**chosen)))
        self.originals = [raw for page in self.pages for raw in page.records]
        self.sound = [raw for raw in self.originals if not raw.problem]
        self.rejected = [raw for raw in self.originals if raw.problem]
        self.payloads = [raw.payload for raw in self.sound]
        self.warnings = "\n".join(each for page in self.pages for each in page.warnings)
        self.complete = self.pages[-1].complete

    @property
    def titles(self):
        return [etree.fromstring(payload).findtext("{*}title") for payload in self.payloads]

    @property
    def rows(self):
        return [[cell.text or "" for cell in etree.fromstring(each)] for each in self.payloads]


def records(folder, content, **chosen):
    return list(read_file(save(folder, content), options(**chosen)))
