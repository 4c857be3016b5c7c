from tests.support.commands import lysbord
from tests.support.console import Visitor, add_account, wait_for_jobs
from tests.support.files import save


def test_an_operator_settles_a_wording_and_staff_only_see_it(home, app, operator, tmp_path):
    sheet = save(tmp_path, 'ID;Tittel;Klausul\n1;Kai;Nei\n2;Torg;Spør "Kari" & co\n')
    lysbord(home, "source", "add", "lag", sheet)
    lysbord(home, "harvest", "lag")
    add_account(home, "bo", "lag")
    staff = Visitor(app).sign_in("bo").open("/admin/sources/lag").follow("Wordings")
    assert 'Spør "Kari" & co' in staff.text
    choice = {"csrf_token": staff.token, "wording": 'Spør "Kari" & co', "reading": "open"}
    assert staff.client.post(staff.path, data=choice).status_code == 403
    assert "Torg" in staff.follow("See one").text

    operator.open("/admin/sources/lag/wordings").press("Save and apply", reading="use")
    wait_for_jobs(home)
    assert home.store.feed.count_live("lag") == 2
    assert operator.open(operator.path).page.xpath("//option[@selected]/@value") == ["use"]
