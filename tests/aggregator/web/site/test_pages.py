import json
from io import BytesIO
from pathlib import Path

import pytest
from babel.messages.extract import DEFAULT_KEYWORDS, extract_from_dir
from babel.messages.pofile import read_po

from aggregator.search.analysis.short_codes import short_code
from aggregator.web import site
from aggregator.web.languages import TRANSLATIONS
from tests.support.catalogue import id_of, picture, years
from transforms.outputs.registry import Site
from transforms.profile.model import Agent, Date, Place


def texts(page, path):
    return [" ".join(found.text_content().split()) for found in page.xpath(path)]


def titles(page, under=None):
    section = f"//section[div/h2='{under}']" if under else ""
    return texts(page, f"{section}//li[contains(@class, 'card')]/a")


def record_url(key):
    return Site("", "").record_page(id_of(key))


def test_an_empty_installation_says_so(read):
    for url in ("/", "/institutions"):
        assert "Nothing has been published" in read(url).text_content()
    assert "No collection" in read("/collections").text_content()
    assert texts(read("/?q=x"), "//h1") == ["Nothing found for “x”"]


def test_a_records_page_tells_origin_rights_and_how_to_cite(filled, read):
    page = read(record_url("p1"))
    assert texts(page, "//div[dt='Photographer']/dd") == ["Lund, Kari inherited from Lunds arkiv"]
    assert texts(page, "//nav[@class='path']//a") == [
        "Sample Archive",
        "Lunds arkiv",
        "Langs kysten",
    ]
    assert {"Motif", "Copy 1", "Copy 2"} <= set(texts(page, "//h2"))
    assert texts(page, "//section[h2='Rights']/p") == ["Free to reuse CC BY 4.0"]
    assert page.xpath("//a[.='See it at the institution']/@href") == ["https://archive.invalid/1"]
    assert texts(page, "//*[@id='citation']") == [
        "Lund, Kari. Havna i Tromsø 1. Photograph. 1900. Sample Archive, A-1. CC BY 4.0. "
        f"http://localhost/r/{short_code(id_of('p1'))}"
    ]
    data = json.loads(page.xpath("//script[@type='application/ld+json']")[0].text)
    assert (data["@type"], data["creator"][0]["name"]) == ("Photograph", "Lund, Kari")
    assert data["isPartOf"] == f"http://localhost{record_url('series')}"


def test_life_dates_are_years_and_a_title_that_is_the_date_is_not_said_twice(catalogue, read):
    maker = Agent("Lund, Kari", "photographer", born="1803-11-29", died="1879-05")
    dated = Date(text="1860", earliest="1860-01-01", latest="1860-12-31")
    catalogue.put({"a": picture("1860", agents=(maker,), motif_date=dated)})
    assert texts(read(record_url("a")), "//div[dt='Photographer']/dd") == ["Lund, Kari (1803–1879)"]
    assert texts(read("/?q="), "//span[@class='line']")[0] == "Lund, Kari"


def test_every_search_that_a_record_links_to_finds_something(filled, read):
    links = read(record_url("p1")).xpath("//main//a[starts-with(@href, '/?')]/@href")
    assert len(links) >= 4
    for link in links:
        assert titles(read(link)), link


def test_a_place_of_printing_links_to_its_records_and_is_not_what_they_show(catalogue, read):
    places = (Place("Bodø"), Place("Malmö - Skåne", role="printing"))
    catalogue.put({"a": picture("Poster", places=places)})
    page = read(record_url("a"))
    links = page.xpath("//div[dt='Place']//a[not(parent::span)]/@href")
    assert [titles(read(link)) for link in links] == [["Poster"], ["Poster"]]
    data = json.loads(page.xpath("//script[@type='application/ld+json']")[0].text)
    assert [place["name"] for place in data["contentLocation"]] == ["Bodø"]


def test_parts_reproductions_and_pictures_of_one_work_lead_to_each_other(filled, read):
    original = read(record_url("p1"))
    assert titles(original, "Reproductions") == ["Later print"]
    assert titles(original, "Other pictures of the same work") == ["Harbour crane"]
    assert titles(read(record_url("repro")), "This is a reproduction of") == ["Havna i Tromsø 1"]
    parts = titles(read(record_url("series")), "Contents")
    assert parts == [f"Havna i Tromsø {n}" for n in range(1, 13)]


def test_institutions_and_collections_are_listed_with_pictures(filled, read):
    page = read("/institutions")
    assert titles(page) == ["Sample Archive", "Sample Museum"]
    assert "32 records · 30 with a picture" in texts(page, "//li")[0]
    page = read("/collections")
    assert (titles(page), texts(page, "//*[@class='badge']")) == (
        ["Lunds arkiv"],
        ["Collection · 31"],
    )
    assert page.xpath("//main//img")


def test_paging_goes_forwards_and_back(filled, read):
    first = read("/?q=havna&sort=date")
    second = read(first.xpath("//a[@rel='next']/@href")[0])
    assert titles(first) + titles(second) == [f"Havna i Tromsø {n}" for n in range(1, 31)]
    assert titles(read(second.xpath("//a[@rel='prev']/@href")[0])) == titles(first)


def test_a_withdrawn_record_is_gone_at_once_even_while_the_index_lags(filled, catalogue, read):
    assert "secret" not in read(record_url("gone"), 410).text_content()
    read(record_url("never"), 404)
    catalogue.put({"fonds": None}, index=False)
    with catalogue.home.index._keeper.folder.writing():
        for url in (record_url("p1"), "/collections", "/?q=", f"/?within={id_of('fonds')}"):
            assert "Lunds arkiv" not in read(url).text_content()


@pytest.mark.parametrize("key", ["a/b:c", "a%20b", "http://x.invalid//1/", "a?b=c", "a;b&c+d"])
def test_a_records_address_is_the_one_given_to_harvesters(catalogue, read, key):
    catalogue.put({key: picture("Found")})
    assert read("/?q=found").xpath("//li[@class='card']/a/@href") == [record_url(key)]
    in_norwegian = read(record_url(key)).xpath("//a[@hreflang='nb']/@href")[0]
    assert texts(read(in_norwegian), "//h1") == ["Found"]


def test_stray_years_do_not_squeeze_the_timeline(catalogue, read):
    dates = (1195, 1196, 1900, 1901, 1902, 1925, 9150)
    catalogue.put({str(year): picture("A", motif_date=years(year)) for year in dates})
    bars = read("/?q=").xpath("//nav[contains(@class, 'timeline')]//a")
    assert [bar.get("aria-label") for bar in bars] == [
        "Before 1900: 2 records",
        "1900s: 3 records",
        "1920s: 1 record",
        "From 1930: 1 record",
    ]
    assert [len(titles(read(bar.get("href")))) for bar in bars] == [2, 3, 1, 1]


def test_a_refused_search_names_the_cause_and_offers_the_rest(filled, read):
    page = read("/?q=havna&from=abc", 400)
    assert "from must be a whole number" in page.text_content()
    assert page.xpath("//a[.='Search without it']/@href") == ["/?q=havna"]


def test_the_language_is_the_browsers_until_one_is_chosen(filled, read):
    norwegian = {"Accept-Language": "de, nn-NO;q=0.8, en;q=0.5"}
    assert read("/").get("lang") == read("/?lang=xx").get("lang") == "en"
    assert texts(read("/?q=havna", headers=norwegian), "//h1") == ["30 poster for «havna»"]
    read("/?lang=en")
    assert read("/", headers=norwegian).get("lang") == "en"


def test_every_message_is_translated():
    found = extract_from_dir(
        Path(site.__file__).parent,
        [("**.py", "python"), ("**.html", "jinja2")],
        keywords=DEFAULT_KEYWORDS | {"lazy_gettext": None},
    )
    norwegian = [
        message
        for path in TRANSLATIONS.glob("nb*.po")
        for message in read_po(BytesIO(path.read_bytes()), "nb")
    ]
    translated = {message.id for message in norwegian if message.string and not message.check()}
    assert {message for _, _, message, *_ in found} - translated == set()
