"""To decide, as operators and staff use it."""

import pytest

from aggregator.home import Home
from tests.support.browser import PHONE, violations
from tests.support.commands import lysbord, process
from tests.support.console import PASSWORD, Visitor, add_account, wait_for_jobs
from tests.support.files import save
from tests.support.questions import CATALOGUE, answer, asked, harvested, public
from tests.support.sources import add
from tests.support.uploads import choose, publish, upload

MANY = "ID;Tittel;Klausul\n" + "".join(f"{n};Bilde {n};Se avtale\n" for n in range(1, 31))


def post(visitor, question, **fields):
    form = {"csrf_token": visitor.token, "id": question["id"]} | fields
    return visitor.client.post("/admin/question", data=form).status_code


def test_the_console_opens_on_the_questions_and_an_answer_leads_to_the_next(
    home, operator, tmp_path
):
    harvested(home, tmp_path)
    assert operator.open("/admin").page.findtext(".//h1") == "To decide"
    assert operator.follow("Go through them").page.findtext(".//h1") == "Se avtale"

    operator.press("See before and after", value="use")
    before, after = operator.page.xpath("//*[@class='sides']/div")
    assert ("Withheld" in before.text_content(), "se avtale" in after.text_content().lower()) == (
        True,
        True,
    )
    assert set(public(home)) == {"1", "5"}

    operator.press("Answer and go on")
    wait_for_jobs(home)
    assert set(public(home)) == {"1", "2", "3", "5"}
    skipped = operator.page.findtext(".//h1")
    operator.follow("Skip it").press("Leave it")
    assert list(asked(home)) == [skipped]

    operator.follow("Decided").follow("Se avtale").press("Take the answer back")
    wait_for_jobs(home)
    assert set(public(home)) == {"1", "5"}


def test_several_alike_are_answered_at_once_or_not_at_all(home, operator, tmp_path):
    harvested(home, tmp_path, text=CATALOGUE + '6;Fyr;1940;Spør "Kari" < & co;\n')
    questions = asked(home)
    operator.open("/admin/sources/lag/questions").follow("Se avtale")
    assert 'Spør "Kari" < & co' in operator.text
    operator.press("Answer and go on", value="use", alike=questions["Zq7"]["id"])
    assert "no answer to this question" in operator.text
    assert asked(home) == questions

    alike = operator.page.xpath("//input[@name='alike']/@value")
    operator.press("Answer and go on", value="use", alike=alike)
    ticked = [each["id"] for each in asked(home).values()]
    operator.open("/admin/questions").press("Leave those ticked", ticked=ticked)
    wait_for_jobs(home)
    assert "nothing to decide" in operator.text
    assert set(public(home)) == {"1", "2", "3", "5", "6"}


def test_publishing_many_withheld_records_is_asked_about_again(home, operator, tmp_path):
    harvested(home, tmp_path, text=MANY)
    operator.open("/admin/questions/next").press("Answer and go on", value="open")
    assert "up to 30 records" in operator.text
    assert "Se avtale" in asked(home)
    operator.press("Yes, publish")
    wait_for_jobs(home)
    assert len(public(home)) == 30


def test_a_held_change_is_decided_only_as_it_was_seen(home, operator, tmp_path):
    harvested(home, tmp_path, text=MANY.replace("Se avtale", "Nei"))
    save(tmp_path, "ID;Tittel;Klausul\n1;Bilde 1;Nei\n", "lag.csv")
    lysbord(home, "harvest", status=1)
    assert "would be deleted" in operator.open("/admin/questions/next").text
    assert "Look at it again" in operator.press("Answer and", value="approve", held=12).text
    operator.press("Answer and go on", value="approve")
    assert set(public(home)) == {"1"}


def test_staff_see_only_their_own_and_cannot_publish_more(home, app, tmp_path):
    harvested(home, tmp_path)
    secrets = "ID;Tittel;Klausul;Yq8\n1;Kai;Spør Olavus;hemmelig\n2;Bru;Se avtale 7;\n"
    harvested(home, tmp_path, "by", secrets)
    own, other = asked(home, "lag"), asked(home, "by")
    answer(home, "Spør Olavus", "record", "--all-sources", source="by")
    answer(home, "Se avtale 7", "use", "--all-sources", source="by")
    assert asked(home, "lag")["Se avtale"]["proposals"] == own["Se avtale"]["proposals"]
    add_account(home, "bo", "lag", uploads=True)
    staff = Visitor(app).sign_in("bo")
    for address in ("", "/questions", "/questions?decided=1", "/questions/next?source=by"):
        page = staff.open(f"/admin{address}").reply.text
        assert not any(word in page for word in ("Olavus", "Yq8", "hemmelig"))
    for question in other.values():
        assert staff.open(f"/admin/question?id={question['id']}").reply.status_code == 404
        assert post(staff, question, step="leave") == 404

    assert "may not answer" in staff.open(f"/admin/question?id={own['Zq7']['id']}").text
    date = own["like etter brannen"]
    assert post(staff, own["Se avtale"], value="open") == 403
    assert post(staff, own["Zq7"], value="photographer") == 403
    assert post(staff, date, step="leave", alike=own["Se avtale"]["id"]) == 403
    assert post(staff, date, step="leave", all_sources="on") == 403
    assert asked(home, "lag") == own
    assert post(staff, date, step="leave") == 303


def test_those_who_upload_settle_wordings_but_not_over_the_operator(home, app, tmp_path):
    add(home, "laget", "upload:")
    add_account(home, "bo", "laget", uploads=True)
    staff = Visitor(app).sign_in("bo")
    rows = "".join(f"{n};Bilde {n};1950;Spør Kari;\n" for n in range(10, 30))
    publish(home, choose(upload(staff, (CATALOGUE + rows).encode()), {}))
    staff.open("/admin/questions/next").press("Answer and go on", value="open", confirmed=20)
    assert "up to 20 records that are withheld. Ask the operator." in staff.text
    wording = asked(home)["Se avtale"]
    assert post(staff, wording, value="use") == 303
    wait_for_jobs(home)
    assert "2" in public(home, "laget")
    answer(home, "Se avtale", "record", source="laget")
    assert post(staff, wording, value="open") == 403
    assert post(staff, wording, step="take_back") == 403
    assert "2" not in public(home, "laget")


@pytest.mark.postgres
@pytest.mark.slow
def test_on_postgresql_a_worker_applies_the_answer(home, operator, tmp_path):
    harvested(home, tmp_path)
    operator.open("/admin/questions/next").press("Answer and go on", value="use")
    assert "when a worker is started" in operator.text
    assert "2" not in public(home)
    with process(Home(tmp_path / "worker", home.settings), "worker"):
        wait_for_jobs(home)
    assert "2" in public(home)
    assert "Se avtale" not in asked(home)


@pytest.mark.parametrize(("language", "size"), [("en", {}), ("nb", {"viewport": PHONE})])
def test_the_keyboard_is_enough_and_the_pages_are_accessible(
    home, app, browse, tmp_path, language, size
):
    harvested(home, tmp_path)
    add_account(home, "ada")
    page = browse(app, locale=language, **size)
    page.goto("/admin")
    page.fill("#name", "ada")
    page.fill("#password", PASSWORD)
    page.keyboard.press("Enter")
    page.wait_for_selector(".concerns")
    for address in ("/admin", "/admin/questions", "/admin/questions/next"):
        page.goto(address)
        assert violations(page) == []
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    page.wait_for_selector("[type=radio]:focus")
    while page.input_value("[type=radio]:focus") != "use":
        page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    page.wait_for_selector(".notice.good")
    assert violations(page) == []
    wait_for_jobs(home)
    assert "2" in public(home)
