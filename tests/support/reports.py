"""A sample catalogue with one of each common fault, for tests of the quality report."""

from tests.support.sources import foto

MARKUP = "<script>alert(1)</script>"
SAMPLE = {
    "S.1": foto(
        "S.1",
        "<title>Sample harbour</title>",
        "<motif_date>1932</motif_date>",
        "<rights uri='http://creativecommons.org/licenses/by/4.0/'/>",
        "<work_type_term>fotografi</work_type_term><language>no</language>",
    ),
    "S.2": foto(
        "S.2",
        "<title>Sample quay</title>",
        f"<motif_date><![CDATA[{MARKUP}]]></motif_date>",
        "<admin_note>SECRET</admin_note>",
        part_of="S.404",
    ),
    "S.3": foto("S.3", "<title>Sample with nothing else</title>"),
    "S.4": foto("S.4", "<title>SECRET</title><rights scope='record'/>"),
}


def in_oai_record(identifier, metadata):
    header = f"<header><identifier>{identifier}</identifier></header>"
    return f"<record>{header}<metadata>{metadata}</metadata></record>"


def sample_file(**more):
    """Its last record is in no known format."""
    records = SAMPLE | {"odd": "<oddity>?</oddity>"} | more
    listed = "".join(in_oai_record(*each) for each in records.items())
    return (
        f'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>{listed}'
        "</ListRecords></OAI-PMH>"
    ).encode()
