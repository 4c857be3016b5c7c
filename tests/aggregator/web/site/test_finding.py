"""What helps a visitor from a search to a record, and back to it later."""

import pytest
from lxml import etree
from playwright.sync_api import expect

from aggregator.search.analysis.short_codes import short_code
from aggregator.web.site import crawlers
from tests.support.browser import PHONE, violations
from tests.support.catalogue import id_of, picture, years
from transforms.profile.model import Agent, Place


def texts(page, path):
    return [" ".join(found.text_content().split()) for found in page.xpath(path)]


def cards(page):
    return page.xpath("//li[contains(@class, 'card')]/a")


def by(name, born=None, died=None, **fields):
    return picture("Sample", agents=(Agent(name, "photographer", born=born, died=died),), **fields)


def test_a_result_shows_where_it_matched_and_the_page_what_else_was_searched_for(catalogue, read):
    far = f"{'Lang vei. ' * 30}<b>Hengebrua</b> over elva."
    catalogue.put(
        {"a": picture("Ny bru", language="no"), "b": picture("Elv", description=far, language="no")}
    )
    for view in ("", "&view=list"):
        page = read(f"/?q=bru{view}")
        assert texts(page, "//mark") == ["bru", "Hengebrua"]
        (where,) = texts(page, "//*[@class='matched']")
        assert where.startswith("Description: …")
        assert where.endswith("<b>Hengebrua</b> over elva.")
        assert texts(page, "//*[@class='also']/i") == ["hengebrua"]
        exact = read(page.xpath("//*[@class='also']/a/@href")[0])
        assert (len(cards(exact)), bool(exact.xpath("//ul[@class='rows']"))) == (1, bool(view))


@pytest.mark.parametrize("search", ["q=havna", "subject=båter&sort=-date&view=list"])
def test_next_and_previous_follow_the_search_across_its_pages(filled, read, search):
    listed = cards(read(f"/?{search}&size=5"))
    page = read(cards(read(f"/?{search}&size=2"))[0].get("href"))
    assert not page.xpath("//a[@rel='prev']")
    for card in listed[1:]:
        page = read(page.xpath("//a[@rel='next']/@href")[0])
        assert texts(page, "//h1") == [card.text_content()]
    assert texts(page, "//nav[@class='trail']/span")[0].startswith("5 of ")
    assert texts(read(page.xpath("//a[@rel='prev']/@href")[0]), "//h1") == [
        listed[3].text_content()
    ]
    back = read(page.xpath("//nav[@class='trail']/a/@href")[0])
    assert cards(back)[0].text_content() == listed[4].text_content()
    for stale in ("q=crane&at=0", "from=x&at=1", "at=-1", "at=x"):
        assert not read(f"/records/{id_of('p1')}?{stale}").xpath("//nav[@class='trail']")


def test_a_short_link_is_permanent_and_tells_of_a_withdrawal(filled, app, read):
    assert short_code("oai:lysbord.example:museum/1") == "rnwsceep8qx7"
    link = read(f"/records/{id_of('p1')}").xpath("//a[@rel='bookmark']/@href")[0]
    for address in (link, f"/r/{link[-12:].upper()}"):
        assert app.test_client().get(address).location == f"/records/{id_of('p1')}"
    read(f"/r/{short_code(id_of('gone'))}", 410)
    read(f"/r/{short_code(id_of('never'))}", 404)
    read("/r/nonsense", 404)


def test_the_sitemap_has_every_public_record_once(filled, app, home, monkeypatch):
    monkeypatch.setattr(crawlers, "STRETCH", 7)
    client = app.test_client()

    def locations(url):
        return [each.text for each in etree.fromstring(client.get(url).data).iter("{*}loc")]

    start = client.get("/robots.txt").text.partition("Sitemap: ")[2].strip()
    listed = [url for part in locations(start) for url in locations(part) if "/records/" in url]
    assert listed == [f"http://localhost/records/{each.id}" for each in home.store.feed.live()]
    assert {client.get(f"/sitemap-{n}.xml").status_code for n in (0, 99, 10**30)} == {404}


def test_a_photographers_page_gathers_the_work_and_keeps_namesakes_apart(catalogue, read):
    catalogue.put(
        {
            "a": by("Lund, Kari", "1850", "1920", institution="Museum", motif_date=years(1880)),
            "b": by(
                "Kari Lund",
                "1.2.1850",
                institution="Archive",
                motif_date=years(1905),
                places=(Place("Bodø"),),
            ),
            "c": by("Lund, Kari", "1931", institution="Library", places=(Place("Oslo"),)),
            "d": by("Lund, Kari"),
        }
    )
    page = read(read(f"/records/{id_of('b')}").xpath("//div[dt='Photographer']//a/@href")[0])
    assert texts(page, "//h1")[0].endswith("(1850–1920)")
    facts = " | ".join(texts(page, "//dd"))
    assert all(each in facts for each in ("1880–1905", "Archive 1", "Museum 1", "Bodø 1"))
    assert {"Kari Lund", "Lund, Kari"} == {texts(page, "//h1")[0][:-12], texts(page, "//dd")[0]}
    assert not any(each in facts for each in ("Oslo", "Library"))
    assert len(cards(read(page.xpath("//a[.='See all']/@href")[0]))) == 2
    choice = read(read("/photographers?q=lun").xpath("//ul[@class='names']//a/@href")[0])
    pages = [read(url) for url in choice.xpath("//ul[@class='namesakes']//a/@href")]
    assert [len(cards(each)) for each in pages] == [2, 1, 1]
    assert len(cards(read("/?photographer=Kari Lund"))) == 4
    read("/photographers/nobody", 404)


def test_a_photographers_page_has_nothing_of_a_withdrawn_record_while_the_index_lags(
    catalogue, read
):
    hidden = {"institution": "Secret house", "places": (Place("Secret bay"),)}
    catalogue.put(
        {"a": by("Lund, Kari"), "b": by("KARI LUND", "1777", **hidden), "c": by("Secret, Per")}
    )
    urls = ("/photographers", "/photographers/kari-lund")
    assert all("Secret" in read(url).text_content() for url in urls)
    catalogue.put({"b": None, "c": None}, index=False)
    with catalogue.home.index._keeper.folder.writing():
        for text in (read(url).text_content() for url in urls):
            assert "Lund, Kari" in text
            assert not any(each in text for each in ("Secret", "KARI", "1777"))
        read("/photographers/per-secret", 404)
        read(f"/r/{short_code(id_of('c'))}", 410)


def test_suggestions_complete_the_last_word_among_the_records_of_the_others(filled, app):
    def suggested(typed):
        reply = app.test_client().get("/api/suggest", query_string={"q": typed}).json
        return [(each["text"], each["kind"]) for each in reply["suggestions"]]

    assert suggested("ha") == [("havna", "word"), ("harbour", "word")]
    assert suggested("tromso ha") == [("tromso havna", "word")]
    assert suggested("kari lu") == [("Lund, Kari", "photographer")]
    assert suggested("TROM") == [("Tromsø", "place")]
    assert [suggested(each) for each in ("secr", "", "h", "(.*", "\0")] == [[]] * 5


def test_suggestions_are_chosen_by_keyboard_and_the_pages_are_accessible(filled, browse, app):
    page = browse(app, viewport=PHONE)
    page.goto("/photographers/kari-lund?lang=nb")
    page.get_by_role("combobox").fill("tro")
    expect(page.get_by_role("option")).to_have_text(["Tromsø Sted"])
    page.keyboard.press("ArrowDown")
    assert violations(page) == []
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", level=1)).to_contain_text("30 poster for «Tromsø»")
    page.goto("/?q=harbour&view=list&size=3&lang=en")
    assert violations(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
