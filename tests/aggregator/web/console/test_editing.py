from msgspec.structs import replace

from aggregator.web.console import offer
from tests.support.console import wait_for_jobs
from tests.support.repository import OAI_DC, Repository, dc, delivered, instead
from tests.support.sources import Catalogue, add, harvest, live


def config(home, name="museum"):
    return home.store.sources.get(name).config


def look_at(operator, location, **fields):
    return operator.open("/admin/add").press("Find formats", location=location, **fields)


def test_a_pasted_address_gives_formats_sets_and_records_before_anything_is_saved(home, operator):
    formats = {"odd": "urn:sample:odd", "oai_dc": OAI_DC}
    with Repository(formats=formats, name="Prøvemuseet på Ås: OAI-PMH") as repository:
        repository.put("a", dc("Havna"), sets=["foto"]).put("b", sets=["kart"])
        look_at(operator, f" {repository.url}?verb=ListRecords&set=foto ")
        assert operator.page.xpath("//select[@name='prefix']/*/@value") == ["", "odd", "oai_dc"]
        assert operator.page.xpath("//input[@name='sets']/@value") == ["foto", "kart"]
        assert operator.page.get_element_by_id("name").value == "provemuseet-pa-as"
        assert "Havna" in operator.text
        assert "Bilde b" not in operator.text
        assert "Bilde b" in operator.press("Preview again", sets="kart").text
        assert home.store.sources.all() == []
        operator.press("Save and harvest", name="museum", sector="museum")
        wait_for_jobs(home)
        assert (config(home).location, config(home).sets) == (repository.url, ("kart",))
    assert live(home)["b"].sector == "museum"


def test_a_preview_names_what_would_be_rejected_and_survives_broken_verbs(operator, repository):
    repository.put("a").put("odd", "<unknown/>")
    for verb in ("Identify", "ListMetadataFormats", "ListSets"):
        repository.spoil(instead(status=404), verb)
    look_at(operator, repository.url)
    assert "Bilde a" in operator.text
    assert "odd would be rejected" in operator.text
    assert operator.page.xpath("//textarea[@name='sets']")


def test_a_refused_form_names_the_cause_and_keeps_what_was_typed(home, operator, repository):
    add(home, "taken", repository.fill(1).url)
    mistakes = [
        ("name", "taken", "already a source named taken"),
        ("name", "a b", "cannot name a source"),
        ("schedule", "nightly", "not a cron line"),
        ("language", "norsk bokmål", "not a language code"),
        ("restrictions", "3=all", "restrictions"),
    ]
    for field, value, cause in mistakes:
        look_at(operator, repository.url).press("Save only", institution="Museet", **{field: value})
        assert operator.reply.status_code == 422
        assert cause in operator.page.xpath("string(//*[@role='alert'])")
        shown = operator.page.xpath("//input[not(@type='hidden')]")
        assert {(field, value), ("institution", "Museet")} <= {(i.name, i.value) for i in shown}
    repository.spoil(instead(b"<html>Welcome</html>"), verb=None)
    assert "No OAI-PMH repository could be read" in look_at(operator, repository.url).text
    assert len(home.store.sources.all()) == 1


def test_no_form_can_point_a_source_at_the_servers_files(home, operator, repository, tmp_path):
    private = Catalogue(home, "arkiv").put("1", "<title>Privat</title>")
    private.save()
    add(home, "museum", repository.fill(1).url)
    before = [config(home), config(home, "arkiv")]
    paths = {"xslt": str(private.path), "columns": str(private.path)}
    for location in (str(private.path), private.path.as_uri(), str(tmp_path), "~", ""):
        for step in ("preview", "save"):
            form = {"csrf_token": operator.token, "name": "x", "location": location, "step": step}
            for path in ("/admin/add", "/admin/sources/museum/settings"):
                reply = operator.client.post(path, data=form)
                assert "must start with http" in reply.text
                assert "Privat" not in reply.text
    operator.open("/admin/sources/arkiv/settings").press("Save", location=str(tmp_path), **paths)
    operator.open("/admin/sources/museum/settings").press("Save", **paths)
    assert [config(home), config(home, "arkiv")] == before
    look_at(operator, repository.url, **paths).press("Save only", name="more", **paths)
    assert (config(home, "more").xslt, config(home, "more").columns) == (None, None)


def test_saving_an_untouched_form_changes_nothing(home, operator, repository):
    settings = {"prefix": "oai_dc", "sets": ("a", "b:c"), "sector": "archive", "post": True}
    settings |= {"restrictions": {"3": "record", "all": "image"}, "full_every_days": 0}
    settings |= {"username": "u", "password": "p", "paused": True, "schedule": "never"}
    settings |= {"pictures": True, "picture_hosts": ("127.0.0.1",)}
    before = add(home, "museum", f"{repository.url}?apikey=k", **settings).config
    assert "Nothing changed" in operator.open("/admin/sources/museum/settings").press("Save").text
    assert config(home) == before


def test_consent_to_pictures_is_given_and_taken_back(home, operator, repository):
    add(home, "museum", repository.url)
    for chosen, consent in (("true", True), ("", False)):
        operator.open("/admin/sources/museum/settings").press("Save", pictures=chosen)
        assert config(home).pictures is consent


def test_an_edit_is_logged_and_reaches_the_published_records(home, operator, repository):
    before = add(home, "museum", repository.fill(1).url).config
    harvest(home, "museum")
    operator.open("/admin/sources/museum/settings").press("Save", institution="Museet")
    wait_for_jobs(home)
    assert config(home) == replace(before, institution="Museet")
    assert live(home)["r0"].institution == "Museet"
    assert "adaEdit source museuminstitution" in operator.follow("Log").text


def test_stored_secrets_are_on_no_page(home, operator, repository):
    add(home, "museum", f"{repository.url}?apikey=KEY-MARK", username="u", password="PASS-MARK")
    repository.spoil(instead(b"Bad key KEY-MARK", 403), verb=None)
    harvest(home, "museum", status="failed")
    for path in ("", "/settings", "/runs/1", "/report", "/remove"):
        assert "-MARK" not in operator.open(f"/admin/sources/museum{path}").reply.text
    assert "-MARK" not in operator.open("/admin").reply.text


def test_a_stored_login_never_follows_a_source_to_another_server(home, operator, repository):
    add(home, "museum", repository.fill(1).url, username="u", password="PASS-MARK")
    operator.open("/admin/sources/museum/settings").press("preview")
    assert repository.requests[-1].headers["Authorization"] == "Basic dTpQQVNTLU1BUks="
    assert "-MARK" not in operator.reply.text
    with Repository().fill(1) as other:
        operator.press("preview", location=other.url).press("Save")
        assert {each.headers["Authorization"] for each in other.requests} == {"Basic dTo="}
        assert (config(home).location, config(home).password) == (other.url, None)


def test_a_typed_password_is_not_sent_back_and_is_asked_for_again(home, operator, repository):
    look_at(operator, repository.fill(1).url.replace("//", "//u:PASS-MARK@"))
    assert "-MARK" not in operator.reply.text
    operator.press("Save only", name="museum")
    assert "Type the password" in operator.page.xpath("string(//*[@role='alert'])")
    operator.press("Save only", password="PASS-MARK")
    assert (config(home).username, config(home).password) == ("u", "PASS-MARK")


def test_a_repository_that_never_finishes_is_given_up_on(operator, repository, monkeypatch):
    monkeypatch.setattr(offer, "PATIENCE_SECONDS", 0.2)
    repository.spoil(delivered("drip"), verb=None)
    assert "did not answer in 0.2 s" in look_at(operator, repository.url).text
