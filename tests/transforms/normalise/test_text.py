import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from tests.support.drafts import drafted, element
from transforms.convert import Converter
from transforms.normalise.readers import READERS
from transforms.options import MappingOptions
from transforms.profile.xml import XSD_PATH, to_xml

SCHEMA = etree.XMLSchema(etree.parse(XSD_PATH))


@pytest.mark.parametrize(
    ("written", "read"),
    [
        ("  Torget\n   i\u00a0sol ", "Torget i sol"),
        ("Mittet &amp;amp; Co", "Mittet & Co"),
        ("<p>Torget <i>i sol</i></p>", "Torget i sol"),
        ("&lt;b&gt;Torget&lt;/b&gt;", "Torget"),
        ("A\u030alesund", "Ålesund"),
        ("TromsÃ¸ â€“ havna", "Tromsø – havna"),
        ("SÃO PAULO", "SÃO PAULO"),
        ("a < b & c > d", "a < b & c > d"),
        ("<a woman by the well>", "<a woman by the well>"),
        ("R&D; AT&T &copy=1", "R&D; AT&T &copy=1"),
        ("Null &#1;byte", "Null byte"),
    ],
)
def test_text_is_tidied(written, read):
    assert drafted(element("title", written)).title == read


def test_prose_keeps_its_paragraphs():
    described = element("description", "<p>One\n line.</p><p>Two.</p>")
    assert drafted(described).description == "One line.\nTwo."


def test_packed_values_are_split_outside_brackets():
    packed = element("subject", "Boats; Fairs (markets; shows);; boats.; ukjent", packed="true")
    assert [(each.text, each.unknown) for each in drafted(packed).subjects] == [
        ("Boats", False),
        ("Fairs (markets; shows)", False),
        ("ukjent", True),
    ]


@pytest.mark.parametrize(
    ("text", "attributes"),
    [
        ("Bergen", {"latitude": "60,39", "longitude": "5,32"}),
        ("Bergen", {"point": "POINT(5.32 60.39)"}),
        ("name=Bergen; east=5.32; north=60.39", {"packed": "true"}),
    ],
)
def test_positions(text, attributes):
    (place,) = drafted(element("place", text, **attributes)).places
    assert (place.name, place.latitude, place.longitude) == ("Bergen", 60.39, 5.32)


@pytest.mark.parametrize("north", ["nan", "inf", "6700000", "north"])
def test_an_impossible_position_is_left_out(north):
    (place,) = drafted(element("place", "Bergen", latitude=north, longitude="5")).places
    assert (place.latitude, place.longitude) == (None, None)


_PIECES = [
    "(",
    ")",
    "[",
    "]",
    ",",
    ";",
    ":",
    ".",
    "-",
    "–",
    "/",
    "?",
    "x",
    "cm",
    "1/0",
    "½",
    "²",
    "٣",
    "0",
    "12",
    "1902",
    "2010-03-08",
    "&#0;",
    "&amp;",
    "Ã",
    "â€",
    "<p>",
    "ukjent",
    "http://a.example/b.jpg",
    "file:///c",
    "fotograf",
    "Lund",
    "true",
    "2",
    "north=",
    "POINT(1",
]
_TEXT = st.lists(st.sampled_from([*_PIECES, " ", " "]), max_size=7).map("".join)
_ATTRIBUTES = [
    "role",
    "kind",
    "dates",
    "uri",
    "from",
    "to",
    "normal",
    "approximate",
    "height",
    "width",
    "unit",
    "point",
    "latitude",
    "longitude",
    "restricted",
    "code",
    "scope",
    "packed",
    "language",
    "type",
    "scheme",
    "internal",
    "comment",
]
_ELEMENT = st.builds(
    lambda name, text, attributes: element(name, text, **attributes),
    st.sampled_from(sorted(READERS)),
    _TEXT,
    st.dictionaries(st.sampled_from(_ATTRIBUTES), _TEXT, max_size=3),
)
_CONVERTER = Converter(MappingOptions())


@settings(max_examples=300)
@given(st.lists(_ELEMENT, max_size=8))
def test_no_value_rejects_a_record_or_makes_it_invalid(elements):
    draft = f'<record xmlns="urn:lysbord:foto:1">{"".join(elements)}</record>'
    (record,) = _CONVERTER.convert(draft.encode(), "x").records.values()
    SCHEMA.assertValid(etree.fromstring(to_xml(record)))


@pytest.mark.parametrize(
    "pasted",
    [
        "<!--[if gte mso 10]><xml><w:View>Print</w:View></xml><![endif]--><p>Nets.<o:p/></p>",
        '<style type="text/css">td {color: red}</style><st1:place>Nets.</st1:place>',
        "Normal 0 false false false EN-US X-NONE X-NONE /* Style Definitions */ "
        "table.MsoNormalTable {mso-style-name:Table;} Nets.",
    ],
)
def test_what_a_word_processor_pastes_along_is_dropped(pasted):
    assert drafted(element("description", pasted)).description == "Nets."


@pytest.mark.parametrize(
    ("written", "title"),
    [("Boats at the quay Boats at the quay", "Boats at the quay"), ("Walla Walla", "Walla Walla")],
)
def test_a_title_said_twice_is_said_once(written, title):
    assert drafted(element("title", written)).title == title
