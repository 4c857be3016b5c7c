"""Which of a record's dates is the motif's, in each format that can tell."""

import pytest
from msgspec.structs import replace

from tests.support.archives import component
from tests.support.drafts import drafted, dublin_core, element
from tests.support.library import marc, mods
from tests.support.lido import event, lido
from tests.support.museum import one
from transforms.dates import read_date
from transforms.hierarchy.inheritance import NOTHING, inherit, pass_down
from transforms.profile.model import Record


def dates(record):
    made = record.copies[0].production_date if record.copies else None
    return record.motif_date and record.motif_date.edtf, made and made.edtf


def coded(years):
    return f"008 240101{years}no nnn            innor d"


@pytest.mark.parametrize(
    ("written", "motif", "made"),
    [
        (["1927-01-01T08:00:00Z"], "1927", None),
        (["1927-06-01T07:00:00Z"], "1927-06", None),
        (["1927-06-14T07:00:00Z"], "1927-06-14", None),
        (["Acquired 1962"], None, None),
        (["collected 1931", "1935"], "1935", None),
        (["Reprinted 1975"], None, "1975"),
        (["printed 1950"], "1950", "1950"),
        (["printed 1950; 1912"], "1912", "1950"),
        (["2014-03-02T10:11:12Z", "2014-03-02"], None, None),
    ],
)
def test_dublin_core(written, motif, made):
    assert dates(dublin_core(date=written)) == (motif, made)


@pytest.mark.parametrize(
    ("lines", "motif", "made"),
    [
        ([coded("q188uuuuu")], "1880/..", None),
        ([coded("i19329999")], "1932/..", None),
        ([coded("quuuu191u")], "../1919", None),
        ([coded("s1911    "), "264 #3 $c1979"], "1911", "1979"),
        ([coded("s1911    "), "260 ## $g1979"], "1911", "1979"),
        ([coded("s1911    "), "264 #3 $c[ca. 1911]"], "1911~", "1911~"),
        (["264 #1 $c1979", "264 #0 $c1911"], "1911", "1979"),
        ([coded("p19791911"), "260 ## $c1979"], "1911", "1979"),
        (["264 #0 $c1911"], "1911", None),
        ([coded("s1902    "), "260 ## $c1320"], "1902", None),
    ],
)
def test_marc(lines, motif, made):
    assert dates(marc(*lines)) == (motif, made)


def test_mods_tells_the_printing_from_the_making():
    record = mods(
        '<originInfo eventType="manufacture"><dateCreated>1979</dateCreated></originInfo>'
        '<originInfo eventType="production"><dateOther>1911</dateOther></originInfo>'
    )
    assert dates(record) == ("1911", "1979")


def test_a_draft_is_the_design_event():
    record = one(lido("poster", events=event("Draft", "Vik, Per", "designer", "1924")))
    assert (record.motif_date.edtf, record.agents[0].role) == ("1924", "illustrator")


def structured(content):
    return f"<unitdatestructured>{content}</unitdatestructured>"


@pytest.mark.parametrize(
    ("did", "motif"),
    [
        ('<unitdate normal="1928-03-07">07/03/1928</unitdate>', "1928-03-07"),
        ('<unitdate normal="1900/1950">1928</unitdate>', "1928"),
        ('<unitdate calendar="persian" normal="1931/1932">1310</unitdate>', "1931/1932"),
        ('<unitdate calendar="islamic">1310</unitdate>', None),
        ('<unitdate datechar="collecting">1970</unitdate>', None),
        (structured('<datesingle notafter="1914">before the fire</datesingle>'), "../1914"),
        (structured('<datesingle notbefore="1914"/>'), "1914/.."),
        (
            structured(
                '<daterange><fromdate standarddate="1905">the union</fromdate>'
                '<todate notafter="1914">the war</todate></daterange>'
            ),
            "1905/1914",
        ),
        (
            structured(
                '<dateset><datesingle standarddate="1945">the peace</datesingle>'
                '<datesingle standarddate="1938">1938</datesingle></dateset>'
            ),
            "1938/1945",
        ),
    ],
)
def test_ead(did, motif):
    assert dates(component(did=did))[0] == motif


def test_a_stated_motif_date_may_be_a_copys():
    assert dates(drafted(element("motif_date", "avfotografert 1984"))) == (None, "1984")


def test_what_is_no_date_is_not_inherited():
    fonds = Record(id="f", motif_date=read_date("1890-1920"))
    from_fonds = pass_down(fonds, NOTHING)
    series = inherit(Record(id="s", motif_date=read_date("Drawers A - F")), from_fonds)
    item = inherit(Record(id="i"), pass_down(series, from_fonds))
    assert item.motif_date == replace(fonds.motif_date, inherited_from="f")
    assert pass_down(series, NOTHING).motif_date is None


def dates_of(record):
    """The motif's date and the first copy's."""
    made = record.copies[0].production_date if record.copies else None
    return tuple(date and date.edtf for date in (record.motif_date, made))


@pytest.mark.parametrize(
    ("written", "motif", "copy"),
    [
        ("Kopia från 1972", None, "1972"),
        ("1972 (reproduksjon)", None, "1972"),
        (["1972 (Abzug)", "1911"], "1911", "1972"),
        ("Negative 1911; print 1972", "1911", "1972"),
        ("printed 1972 from a 1911 negative", "1911", None),
        ("Copy of 1911 photograph", None, None),
        ("1911, printed later", "1911", None),
        ("Registreringsdato 2012-04-03", None, None),
        ("Date digital: 2012", None, None),
        ("1911-01-01T00:00:00+01:00", "1911", None),
        (["undated", "2012"], None, None),
        (["1900", "1950"], "1900/1950", None),
        (["1902", "1906"], "1902/1906", None),
        (["1911", "1972"], "1911", None),
    ],
)
def test_a_label_or_a_neighbour_tells_what_is_dated(written, motif, copy):
    assert dates_of(dublin_core(date=written)) == (motif, copy)


@pytest.mark.parametrize(
    ("attribute", "copy"),
    [
        ('datechar="cataloguing"', None),
        ('datechar="publication"', None),
        ('label="Digitized"', None),
        ('label="Date of print:"', "1972"),
        ('datechar="Abzug"', "1972"),
    ],
)
def test_an_ead_date_of_something_else_does_not_widen_the_motifs(attribute, copy):
    did = f'<unitdate {attribute}>1972</unitdate><unitdate datechar="creation">1911</unitdate>'
    record = component(did=did)
    assert dates_of(record) == ("1911", copy)
    assert bool(record.cataloguing) == ("catalog" in attribute) != bool(record.notes)


def test_an_ead_certainty_may_open_an_end():
    date = component(did='<unitdate certainty="before">1911</unitdate>').motif_date
    assert (date.earliest, date.latest) == (None, "1911-12-31")


@pytest.mark.parametrize(
    ("origin", "motif"),
    [
        ("<dateIssued>2012</dateIssued>", None),
        ("<dateIssued>1998</dateIssued>", "1998"),
        ("<dateIssued>2009-04-03T10:11:12Z</dateIssued>", None),
        ("<dateCreated>1911</dateCreated><dateIssued>2012</dateIssued>", "1911"),
        ("<dateCreated>2012-04-03</dateCreated><dateIssued>1911</dateIssued>", "1911"),
    ],
)
def test_a_scans_own_dates_in_mods_date_neither_motif_nor_print(origin, motif):
    record = mods(
        f"<originInfo>{origin}</originInfo><physicalDescription><form>glass negative</form>"
        "<digitalOrigin>reformatted digital</digitalOrigin></physicalDescription>"
        "<recordInfo><recordCreationDate>2012-05-06</recordCreationDate></recordInfo>"
    )
    assert dates_of(record) == (motif, None)


def test_an_earliest_year_alone_in_lido_is_open():
    more = "<eventDate><date><earliestDate>1911</earliestDate></date></eventDate>"
    date = one(lido(events=event("production", more=more))).motif_date
    assert (date.earliest, date.latest) == ("1911-01-01", None)
