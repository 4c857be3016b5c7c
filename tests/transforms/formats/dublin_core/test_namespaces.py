"""Dublin Core with no namespace, or with a wrong one."""

import pytest

from tests.support.files import Listing, records, save
from tests.support.museum import convert, one
from transforms.errors import TransformError

FIELDS = "<title>Quay</title><creator>Lund, Ada</creator><identifier>7.1</identifier>"
CONTAINER = 'oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/"'
OWN = """<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns="urn:lysbord:foto:1"><xsl:template match="/metadata"><records>
    <xsl:for-each select="dc-record"><record><identifier>own</identifier></record></xsl:for-each>
    </records></xsl:template></xsl:stylesheet>"""


@pytest.mark.parametrize(
    "xml",
    [
        f"<metadata><dc-record>{FIELDS}<shelf>B2</shelf><value>900</value></dc-record></metadata>",
        f"<export><title>All</title><item>{FIELDS}</item></export>",
        f'<record xmlns="https://purl.org/dc/elements/1.1/">{FIELDS}</record>',
        f'<record xmlns="https://purl.org/dc/terms/">{FIELDS}</record>',
        f'<{CONTAINER} xmlns="http://x.example/dc">{FIELDS}</oai_dc:dc>',
    ],
)
def test_the_fields_are_known_by_their_names(xml):
    record = one(xml)
    assert (record.identifier, record.title, record.agents[0].name) == ("7.1", "Quay", "Lund, Ada")
    assert (record.notes, record.copies) == ((), ())


def test_a_record_with_no_known_field_is_rejected():
    with pytest.raises(TransformError, match=r"none of its fields is Dublin Core.*<tittel>"):
        convert(f"<{CONTAINER}><tittel>Kai</tittel></oai_dc:dc>")


def test_a_stylesheet_written_for_the_whole_file_still_gets_it(tmp_path):
    xml = f"<metadata><dc-record>{FIELDS}</dc-record><dc-record>{FIELDS}</dc-record></metadata>"
    assert len(Listing(save(tmp_path, xml)).sound) == 2
    assert len(Listing(save(tmp_path, xml), xslt=OWN).sound) == 1
    assert len(records(tmp_path, xml, xslt=OWN)) == 2


def test_pastperfect_online_is_read_with_its_own_fields():
    record = one(
        "<PPO-Data><title>The quay</title><subject>Nets|Boats</subject><notes>SECRET</notes>"
        "<photographer>Moe, Liv</photographer><url>https://x.example/photo/7</url>"
        "<thumbnail>https://x.example/7.jpg</thumbnail><objectid>71.4.7</objectid></PPO-Data>"
    )
    assert (record.identifier, record.landing_page) == ("71.4.7", "https://x.example/photo/7")
    assert [each.text for each in record.subjects] == ["Nets", "Boats"]
    assert (record.agents[0].role, record.images[0].kind) == ("photographer", "thumbnail")
    assert "SECRET" not in repr(record)


def test_a_nested_time_span_is_a_range():
    record = one(
        '<r xmlns:t="http://purl.org/dc/terms/" xmlns:e="http://www.europeana.eu/schemas/edm/">'
        "<t:title>The quay</t:title><t:date><e:TimeSpan><e:begin>1911</e:begin><e:end>1934</e:end>"
        "</e:TimeSpan></t:date></r>"
    )
    assert record.motif_date.edtf == "1911/1934"
