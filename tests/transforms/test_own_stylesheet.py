import pytest

from tests.support.files import dc, options, records, save, wrapped
from tests.support.loopback import serving
from transforms.convert import Converter
from transforms.errors import TransformError

ARCHIVE = "<arkiv><bilde nr='1'>Havna</bilde><bilde nr='2'>Kaia</bilde></arkiv>"


def stylesheet(body):
    return (
        '<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"\n'
        'xmlns="urn:lysbord:foto:1" xmlns:dc="http://purl.org/dc/elements/1.1/" '
        'xmlns:exsl="http://exslt.org/common" extension-element-prefixes="exsl">\n'
        f"{body}\n</xsl:stylesheet>"
    )


def titled(instruction):
    return stylesheet(
        f'<xsl:template match="/"><record><title>\n{instruction}</title></record></xsl:template>'
    )


PICTURES = stylesheet(
    '<xsl:template match="arkiv"><records><xsl:apply-templates/></records></xsl:template>'
    '<xsl:template match="bilde"><record><identifier><xsl:value-of select="@nr"/></identifier>'
    '<title><xsl:value-of select="."/></title></record></xsl:template>'
)


@pytest.mark.parametrize(
    "xslt",
    [
        PICTURES,
        PICTURES.replace('xmlns="urn:lysbord:foto:1"', ""),
        '<?xml version="1.0" encoding="UTF-16"?>' + PICTURES,
    ],
    ids=["as it should be", "without our namespace", "saved as UTF-16"],
)
def test_a_whole_file_of_an_unknown_format_gives_many_records(tmp_path, xslt):
    found = records(tmp_path, ARCHIVE, xslt=xslt)
    assert [(each.identifier, each.title) for each in found] == [("1", "Havna"), ("2", "Kaia")]


def test_an_oai_payload_of_an_unknown_format_keeps_its_header_identifier():
    conversion = Converter(options(PICTURES)).convert(b"<bilde nr='1'>Havna</bilde>", "oai:x:1")
    assert conversion.records["oai:x:1"].title == "Havna"


def test_it_sees_each_known_record_with_its_namespaces(tmp_path):
    xslt = titled("""<xsl:value-of select="concat(*/dc:title, '!')"/>""")
    found = records(tmp_path, wrapped(dc(1, "A"), dc(2, "B")), xslt=xslt)
    assert [each.title for each in found] == ["A!", "B!"]


@pytest.mark.parametrize("href", ["lysbord:sheet.xsl", "sheet.xsl"])
def test_it_can_build_on_ours(tmp_path, href):
    xslt = stylesheet(
        f'<xsl:import href="{href}"/><xsl:template match="cell[@name=\'Vær\']">'
        '<note>Vær: <xsl:value-of select="."/></note></xsl:template>'
    )
    [record] = records(tmp_path, "ID,Tittel,Vær\n1,Havna,sol\n", xslt=xslt)
    assert (record.title, record.notes) == ("Havna", ("Vær: sol",))


def test_a_sheet_with_no_known_column_reaches_it(tmp_path):
    xslt = titled("""<xsl:value-of select="*/cell[@name='Bar']"/>""")
    assert [each.title for each in records(tmp_path, "Foo;Bar\n1;Havna\n", xslt=xslt)] == ["Havna"]


@pytest.mark.parametrize(
    ("xslt", "message"),
    [
        (stylesheet("<xsl:template>"), "own.xsl, line 4: not well-formed"),
        (titled('<xsl:value-of select="a[["/>'), "own.xsl, line 4: .*a\\[\\["),
        (titled("<xsl:value-off/>"), "own.xsl, line 4"),
        ("<a/>", "own.xsl.*not a stylesheet"),
        (stylesheet('<xsl:import href="lysbord:none.xsl"/>'), "own.xsl, line 3: may not read"),
    ],
    ids=range(5),
)
def test_a_bad_stylesheet_is_refused_at_once(xslt, message):
    with pytest.raises(TransformError, match=message):
        Converter(options(xslt))


@pytest.mark.parametrize(
    ("xslt", "message"),
    [
        (titled('<xsl:value-of select="$none"/>'), "own.xsl, line 4: .*none"),
        (titled('<xsl:message terminate="yes">No date</xsl:message>'), "own.xsl, line 4: No date"),
        (titled('<xsl:apply-templates select="/"/>'), "own.xsl, line .*recursion"),
        (stylesheet('<xsl:template match="/"><foto/></xsl:template>'), "own.xsl made <foto>"),
        (stylesheet(""), "own.xsl made no element"),
    ],
    ids=range(5),
)
def test_a_failure_names_the_stylesheet_the_line_and_the_record(xslt, message):
    converter = Converter(options(xslt))
    for number in (1, 2):
        with pytest.raises(TransformError, match=f"(?s){message}.*record oai:x:{number}"):
            converter.convert(b"<bilde/>", f"oai:x:{number}")


def test_it_can_hold_a_table_of_its_own(tmp_path):
    xslt = titled("""<xsl:value-of select="document('')/*/dc:word"/>""").replace(
        "</xsl:stylesheet>", "<dc:word>Havna</dc:word></xsl:stylesheet>"
    )
    assert records(tmp_path, ARCHIVE, xslt=xslt)[0].title == "Havna"


@pytest.mark.parametrize(
    "xslt",
    [
        stylesheet('<xsl:import href="PATH"/>'),
        stylesheet('<xsl:include href="file://PATH"/>'),
        stylesheet('<xsl:import href="lysbord:../../../../../../..PATH"/>'),
        titled("""<xsl:value-of select="document('PATH')"/>"""),
        '<!DOCTYPE x [<!ENTITY e SYSTEM "PATH">]>' + titled("&e;"),
        titled('<exsl:document href="PATH.out">x</exsl:document>'),
    ],
    ids=["import", "include", "dot-dot", "document", "entity", "write"],
)
def test_it_reaches_no_file(tmp_path, xslt):
    other = save(tmp_path, titled("SECRET"), "other.xsl")
    with pytest.raises(TransformError, match=r"own\.xsl") as error:
        records(tmp_path, ARCHIVE, xslt=xslt.replace("PATH", str(other)))
    assert "SECRET" not in str(error.value)
    assert not list(tmp_path.glob("*.out"))


@pytest.mark.parametrize(
    "xslt",
    [
        stylesheet('<xsl:import href="URL/a.xsl"/>'),
        titled("""<xsl:value-of select="document('URL/a.xml')"/>"""),
        '<!DOCTYPE x [<!ENTITY e SYSTEM "URL/e">]>' + titled("&e;"),
    ],
    ids=["import", "document", "entity"],
)
def test_it_reaches_no_server(tmp_path, xslt):
    requests = []

    def application(environ, start_response):
        requests.append(environ["PATH_INFO"])
        start_response("200 OK", [])
        return [PICTURES.encode()]

    with serving(application) as address, pytest.raises(TransformError, match=r"own\.xsl"):
        records(tmp_path, ARCHIVE, xslt=xslt.replace("URL", address))
    assert requests == []
