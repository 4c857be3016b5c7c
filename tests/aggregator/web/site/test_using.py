"""What a visitor may do from a record's page, and an institution's own page."""

from urllib.parse import parse_qs, urlsplit

import pytest

from aggregator.errors import LysbordError
from aggregator.sources.model import SourceConfig
from aggregator.sources.validation import checked
from aggregator.web.site.rights import note_beside_licence
from tests.support.catalogue import id_of, picture, years
from tests.support.pictures import Sheet
from transforms.profile.model import Image, Place, Rights

BY = "http://creativecommons.org/licenses/by/4.0/"
BY_NC = "http://creativecommons.org/licenses/by-nc/4.0/"
IMAGES = (Image("https://m.invalid/1.jpg", "full"),)


def links(page, text):
    return [each.get("href") for each in page.iter("a") if each.text_content().strip() == text]


def under(page, heading):
    return page.xpath("//section[div/h2=$name]//li/a/text()", name=heading)


def test_a_picture_is_offered_for_download_only_where_the_rights_allow(catalogue, read):
    rights = {
        "open": Rights(uri=BY),
        "limited": Rights(True, "use", uri=BY_NC),
        "protected": Rights(True, "use", uri="http://rightsstatements.org/vocab/InC/1.0/"),
        "coded": Rights(True, "use", code="1", uri=BY_NC),
        "restricted": Rights(True, "use", uri=BY),
        "unstated": None,
    }
    catalogue.put({key: picture("Kai", images=IMAGES, rights=each) for key, each in rights.items()})
    pages = {key: read(f"/records/{id_of(key)}") for key in rights}
    assert [key for key, page in pages.items() if page.xpath("//*[@download]")] == [
        "open",
        "limited",
    ]
    assert links(pages["open"], "Download") == [IMAGES[0].url]


@pytest.mark.parametrize(
    ("note", "shown"),
    [
        ("CC BY 4.0", ""),
        (f"Creative Commons Attribution 4.0 International ({BY})", ""),
        ("CC BY 4.0, Foto: Ada Lund\nSpør oss.", "Foto: Ada Lund\nSpør oss."),
        ("Ada Lund, under CC BY 4.0", "Ada Lund, under CC BY 4.0"),
        ("CC BY-NC 4.0", "CC BY-NC 4.0"),
    ],
)
def test_a_note_does_not_name_the_licence_again(note, shown):
    assert note_beside_licence(Rights(uri=BY, comment=note)) == shown


def test_more_is_offered_from_the_same_place_and_time(catalogue, read):
    def dated(title, place, *span):
        places = (Place("Landet"), Place(place))
        return picture(title, images=IMAGES, places=places, motif_date=years(*span))

    records = {
        "own": dated("Kai", "Prøvevik", 1920),
        "later": dated("Senere", "Prøvevik", 1970),
        "near": dated("Nær", "Prøvevik", 1921),
        "then": dated("Da", "Prøvedal", 1919),
        "vague": dated("Vag", "Prøvedal", 1900, 1999),
    }
    catalogue.put(records)
    page = read(f"/records/{id_of('own')}")
    assert under(page, "More from Prøvevik") == ["Nær", "Senere"]
    assert under(page, "More from around 1920") == ["Da"]


def test_visitors_write_to_the_institution_that_has_given_an_address(home, read):
    contacts = {"a": "foto@museum.example", "b": "https://m.invalid/skriv?x=1#top", "c": None}
    pages = {}
    for name, contact in contacts.items():
        sheet = Sheet(home, name, pictures=False, contact=contact, institution=f"Lag {name}/Vik?")
        sheet.put("7", "", Tittel="Kai & cc=x").harvest()
        pages[name] = read(f"/records/{sheet.id('7')}")
    [mail] = map(urlsplit, links(pages["a"], "Ask for removal"))
    letter = parse_qs(mail.query)
    assert (mail.path, letter["subject"]) == (contacts["a"], ["Request for removal: Kai & cc=x"])
    assert (set(letter), "/r/" in letter["body"][0]) == ({"subject", "body"}, True)
    [form] = map(urlsplit, links(pages["b"], "Do you know more about this picture?"))
    asked = parse_qs(form.query)
    assert (asked["x"], asked["about"], asked["identifier"]) == (["1"], ["information"], ["7"])
    assert not links(pages["c"], "Ask for removal")

    home.index.catch_up()
    own = read(links(pages["a"], "Lag a/Vik?")[0])
    assert own.findtext(".//h1") == "Lag a/Vik?"
    assert links(own, contacts["a"]) == ["mailto:foto@museum.example"]
    assert len(links(own, "Kai & cc=x")) == 1
    read("/institutions/Nobody", status=404)


@pytest.mark.parametrize(
    "contact", ["Ring oss", "a@b.example?bcc=c", "javascript:x", "https://u:p@m.invalid/"]
)
def test_a_contact_is_one_plain_address(contact):
    with pytest.raises(LysbordError, match="contact"):
        checked(SourceConfig("a", "a.xml", contact=contact))
