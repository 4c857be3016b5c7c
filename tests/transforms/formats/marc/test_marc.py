import pytest

from tests.support.library import links, marc, marcxml, published, texts
from tests.support.museum import convert, one, roles, years
from transforms.errors import TransformError
from transforms.hierarchy.references import keys_of, part_references, whole_references
from transforms.options import NamedText
from transforms.profile.model import to_json

PHOTO = "007 kh bo"
BY = "http://creativecommons.org/licenses/by/4.0/"


def fixed(dates):
    return f"008 970401{dates}xx nnn            kneng d"


@pytest.mark.parametrize(
    "namespace", ["", 'xmlns="info:lc/xmlns/marcxchange-v2"', 'xmlns="urn:local"']
)
def test_any_namespace_gives_the_same_record(namespace):
    xml = marcxml("001 7", "245 10 $aHarbour.", "650 #0 $aBoats.")
    other = xml.replace('xmlns="http://www.loc.gov/MARC21/slim"', namespace)
    assert one(other.replace("<datafield", "<!-- note --><datafield")) == one(xml)


@pytest.mark.parametrize(
    ("kind", "lines", "work_type"),
    [
        ("nkm", [], "image"),
        ("nkm", [PHOTO], "photograph"),
        ("nkm", ["300 ## $a1 photographic print ;$c9 x 12 cm"], "photograph"),
        ("nkm", ["655 #7 $aGlass negatives$y1900-1910.$2gmgpc"], "photograph"),
        ("nkm", ["007 kj co", "300 ## $a1 print (poster)"], "poster"),
        ("nkm", [PHOTO, "655 #7 $aPostcards."], "postcard"),
        ("nkm", ["007 kd bo"], "drawing"),
        ("ngm", ["007 gs cj"], "photograph"),
        ("ngm", ["007 vd cv"], "moving_image"),
        ("nam", ["655 #7 $aPhotographs."], "book"),
        ("nam", ["655 #7 $aPosters."], "poster"),
        ("nas", [], "periodical"),
        ("nem", [], "map"),
        ("njm", [], "sound"),
        ("ntm", [], "manuscript"),
    ],
)
def test_work_type(kind, lines, work_type):
    assert marc(*lines, kind=kind).work_type == work_type


def test_without_a_control_number_the_first_number_is_the_identifier():
    assert marc("037 ## $aCity pictures", "037 ## $aS-008").identifier == "S-008"


@pytest.mark.parametrize(
    ("lines", "title", "kind"),
    [
        (["245 10 $aHarbour, N.Y.$h[graphic] /$cI. Berg."], "Harbour, N.Y.", "original"),
        (["245 10 $a[Harbour at dawn]$h[graphic]."], "Harbour at dawn", "constructed"),
        (
            ["245 10 $aHarbour.", "500 ## $aTitle devised by library staff."],
            "Harbour",
            "constructed",
        ),
        (["245 10 $a<<Der>> Hafen$bAnsicht$nNr. 2"], "Der Hafen : Ansicht. Nr. 2", "original"),
    ],
)
def test_titles(lines, title, kind):
    assert [(each.text, each.type) for each in marc(*lines).titles] == [(title, kind)]


def test_a_title_in_another_script_is_an_alternative():
    record = marc("245 10 $6880-01$aGavan'", "880 10 $6245-01$aГавань.")
    assert (record.title, texts(record.titles)[1]) == ("Gavan'", "Гавань")


@pytest.mark.parametrize(
    ("field", "expected"),
    [
        ("100 1# $aBerg, Ida.", ["photographer"]),
        ("700 1# $aBerg, Ida.", ["photographer"]),
        ("700 1# $aBerg, Ida,$ephotographer,$epublisher.", ["photographer", "publisher"]),
        ("700 1# $aBerg, Ida,$eFotografin$4pht", ["photographer"]),
        ("700 1# $aBerg, Ida$4http://id.loc.gov/vocabulary/relators/col", ["collector"]),
        ("700 1# $aBerg, Ida$4pht$4https://example.org/roles#photographer", ["photographer"]),
    ],
)
def test_roles(field, expected):
    assert roles(marc(PHOTO, field).agents) == [("Berg, Ida", role) for role in expected]


def test_the_main_entry_of_a_collection_made_the_collection():
    record = marc(PHOTO, "100 1# $aBerg, Ida.", kind="nkc")
    assert (record.level, roles(record.agents)) == (
        "collection",
        [("Berg, Ida", "archive_creator")],
    )


def test_a_name_without_punctuation_gets_it_and_its_authority():
    (agent,) = marc(
        "710 2# $aBergen$bHavnevesenet$gNorge$0(X)1$0https://a.example/?q=1$0https://a.example/1"
    ).agents
    assert (agent.name, agent.uri) == ("Bergen. Havnevesenet (Norge)", "https://a.example/1")


@pytest.mark.parametrize("rest", ["$vPortraits.", "$edepicted.", "$4dpc"])
def test_a_person_said_to_be_shown_is_depicted(rest):
    assert roles(marc(f"600 10 $aLie, Jon,$d1850-1920{rest}").depicted) == [
        ("Lie, Jon", "depicted")
    ]


def test_places_come_from_headings_and_subdivisions():
    record = marc(
        "034 1# $aa$dE0051930$eE0051930$fN0602400$gN0602400",
        "650 #0 $aBoats$xRepair$zNorway$zBergen$vPhotographs.",
        "651 #0 $aOslo (Norway)$xHistory.",
        "752 ## $aNorway$bTroms$dTromsø.",
    )
    assert [place.name for place in record.places] == [
        None,
        "Bergen, Norway",
        "Oslo (Norway)",
        "Tromsø, Troms, Norway",
    ]
    assert (record.places[0].latitude, record.places[0].longitude) == (60.4, 5.325)
    assert texts(record.subjects) == ["Boats -- Repair", "Oslo (Norway) -- History"]


@pytest.mark.parametrize(
    ("lines", "motif", "production"),
    [
        (["260 ## $c[between 1900 and 1910]"], ("1900", "1910"), None),
        ([fixed("q19001910")], ("1900", "1910"), None),
        ([fixed("s19uu    ")], ("1900", "1999"), None),
        ([fixed("nuuuuuuuu")], None, None),
        ([fixed("s1902    "), "260 ## $cyear of the flood"], ("1902", "1902"), None),
        (["264 #4 $c©1931", "264 #0 $c1930."], ("1930", "1930"), None),
        (["260 ## $c1882$g(1917 printing)"], ("1882", "1882"), ("1917", "1917")),
        (["033 00 $a188206--", "260 ## $c1917."], ("1882", "1882"), ("1917", "1917")),
        (["046 ## $k1882$l1884", "264 #1 $c1917"], ("1882", "1884"), ("1917", "1917")),
        (
            ["260 ## $c1917.", "518 ## $aPhotographed 1882 June 3."],
            ("1882", "1882"),
            ("1917", "1917"),
        ),
        (
            ["260 ## $c1917.", "534 ## $pOriginal:$cBergen : Berg, 1882."],
            ("1882", "1882"),
            ("1917", "1917"),
        ),
        ([fixed("r19171882"), "260 ## $c1917."], ("1882", "1882"), ("1917", "1917")),
    ],
)
def test_motif_and_production_dates(lines, motif, production):
    record = marc(*lines)
    assert years(record.motif_date) == motif
    assert years(record.copies[0].production_date if record.copies else None) == production


def test_c_before_a_year_is_copyright_and_not_circa():
    date = marc("260 ## $cc1908.").motif_date
    assert (date.edtf, date.approximate) == ("1908", False)


def test_where_it_was_published_is_not_where_it_was_taken():
    record = marc("260 ## $aOslo :$bNordkort,", "260 ## $a[S.l. :$bs.n.]")
    assert (record.places, record.notes) == ((), ("Oslo : Nordkort",))
    assert [(agent.role, agent.unknown) for agent in record.agents] == [
        ("publisher", False),
        ("publisher", True),
    ]


def test_each_description_and_each_reproduction_is_a_copy():
    record = marc(
        PHOTO,
        "260 ## $c1902.",
        "300 ## $a1 negative :$bglass, b&w ;$c13 x 18 cm.",
        "300 ## $a2 prints :$balbumen ;$c9 x 12 cm.",
        "533 ## $aPhotocopy.$d2010.",
    )
    negative, prints, reproduction = record.copies
    assert (negative.support_concepts, negative.technique_concepts) == (("glass",), ("negative",))
    assert (negative.dimensions.height, negative.colour) == (13, "b&w")
    assert (prints.count, prints.technique_concepts) == ("2", ("albumen",))
    assert (years(record.motif_date)[0], years(reproduction.production_date)[0]) == ("1902", "2010")


@pytest.mark.parametrize(
    "line",
    [
        "040 ## $aSECRET",
        "050 00 $aSECRET 12",
        "099 ## $aSECRET",
        "340 ## $hSECRET",
        "500 ## $aStaff note: SECRET",
        "500 ## $aFaded.$xSECRET",
        "541 ## $aSECRET",
        "541 0# $aSECRET",
        "542 0# $dSECRET",
        "561 0# $aSECRET",
        "583 ## $aSECRET",
        "583 1# $aCleaned$xSECRET",
        "590 ## $aSECRET",
        "852 ## $aSECRET",
        "852 ## $xSECRET",
        "856 40 $uhttps://a.example/1.jpg$xSECRET",
        "856 40 $uhttps://a.example/SECRET.jpg$zStaff only",
        "856 40 $uhttps://a.example/SECRET.jpg$zEndast åtkomlig inom KB",
        "856 40 $uhttps://a.example/SECRET.jpg$71",
        "880 0# $6541-01$aSECRET",
        "880 ## $6852-01$aSECRET",
    ],
)
def test_private_data_is_kept_and_not_published(line):
    record = marc("001 1", line)
    assert b"SECRET" in to_json(record)
    assert "SECRET" not in published(record)


@pytest.mark.parametrize("line", ["541 1# $aA gift.", "561 ## $aA gift.", "583 1# $aA gift."])
def test_what_is_not_private_is_a_note(line):
    assert marc(line).notes == ("A gift.",)


@pytest.mark.parametrize(("kind", "lines"), [("dkm", []), ("nz ", []), ("nkm", ["942 ## $n1"])])
def test_deleted_authority_and_suppressed_records_are_withheld(kind, lines):
    assert published(marc("001 1", "245 10 $aHarbour", *lines, kind=kind)) == ""


def test_a_holdings_record_does_not_take_the_key_of_a_description():
    both = marcxml("001 5", kind="nx ") + marcxml("001 5")
    assert list(convert(f"<collection>{both}</collection>").records) == ["holdings/5", "5"]


def test_rights():
    rights = marc(f"540 ## $aCC BY 4.0$u{BY}", "542 1# $dBerg, Ida.").rights
    assert (rights.uri, rights.holder, rights.scope) == (BY, "Berg, Ida", None)
    assert marc("506 1# $aBy appointment.").rights.scope == "use"
    assert not marc("506 0# $aAnyone may see it.").rights.restricted


def test_a_local_note_limits_use_without_being_published():
    record = marc("590 ## $aRestricted to research, says the donor.")
    assert record.rights.scope == "use"
    assert "donor" not in published(record)


def test_links_are_told_apart():
    record = marc(
        "856 41 $uhttps://a.example/item/1",
        "856 41 $3Thumbnail$uhttps://a.example/get/1",
        "856 41 $qimage/jpeg$uhttps://a.example/get/2",
        "856 40 $uhttps://a.example/3.jpg",
        "856 42 $3Finding aid$uhttps://a.example/aid",
    )
    assert [kind for _, kind in links(record)] == ["thumbnail", "full", "full"]
    assert record.landing_page == "https://a.example/item/1"
    assert [(work.title, work.uri) for work in record.related_works] == [
        ("Finding aid", "https://a.example/aid")
    ]


def finds(references, record, local_id):
    return any(keys_of(record, local_id).intersection(keys) for keys in references)


@pytest.mark.parametrize(
    "link", ["$w10", "$w(XX)10", "$tOther words$w(XX)10", "$tAlbum of Bergen.", "$w(OCoLC)99"]
)
def test_a_whole_or_a_part_is_found_by_number_or_title(link):
    named = marc("001 10", "035 ## $a(OCoLC)99", "245 10 $aAlbum of Bergen")
    assert finds(whole_references(marc("003 XX", f"773 0# {link}")), named, "oai:x:a")
    assert finds(part_references(marc("003 XX", f"774 0# {link}")), named, "oai:x:a")


def test_another_catalogues_number_is_not_taken_for_ones_own():
    assert not finds(whole_references(marc("773 0# $w(OCoLC)10")), marc("001 10"), "10")


def test_unimarc_is_refused_by_name():
    with pytest.raises(TransformError, match="UNIMARC"):
        marc("100 ## $a19970401d1902    k  y0frey50", "200 1# $aLe port")


def test_a_stylesheet_of_ones_own_adds_a_local_field():
    own = """<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
      xmlns="urn:lysbord:foto:1">
      <xsl:import href="lysbord:marc.xsl"/>
      <xsl:template match="f954"><copy><condition>
      <xsl:value-of select="a"/></condition></copy></xsl:template>
    </xsl:stylesheet>"""
    record = one(marcxml("245 10 $aHarbour", "954 ## $aFaded"), xslt=NamedText("own.xsl", own))
    assert (record.title, record.copies[0].condition) == ("Harbour", "Faded")


@pytest.mark.parametrize(
    ("extent", "level"),
    [("1 negative", "item"), ("12 negatives", "series"), ("1 photograph album", "series")],
)
def test_a_subunit_of_one_picture_is_an_item(extent, level):
    assert marc(f"300 ## $a{extent}", kind="nkd").level == level
