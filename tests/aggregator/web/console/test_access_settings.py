from tests.support.console import wait_for_jobs
from tests.support.daemons import certificate, server_context
from tests.support.repository import Repository, instead
from tests.support.sources import live


def test_headers_certificates_and_excluded_sets_are_set_in_the_form(home, operator, tmp_path):
    own = certificate(tmp_path, "server", address="IP:127.0.0.1")
    repository = Repository().put("a", sets=["foto"]).put("s", sets=["sperret"])
    repository.tls = server_context(own)
    with repository:
        operator.open("/admin/add").press("Find formats", location=repository.url)
        assert "certificate is not trusted" in operator.text
        typed = {"headers": "X-Key: sample-token"}
        operator.press("Find formats", ca_certificates=own.read_text(), **typed)
        assert "sample-token" not in operator.reply.text
        assert "X-Key needs its value" in operator.press("Save only", name="museum").text
        operator.press("Save and harvest", exclude_sets="sperret", **typed)
        wait_for_jobs(home)
    assert set(live(home)) == {"a"}
    assert repository.requests[-1].headers["X-Key"] == "sample-token"
    assert "sample-token" not in operator.open("/admin/sources/museum/settings").reply.text
    assert "Nothing changed" in operator.press("Save changes").text


def test_a_file_on_the_web_is_previewed_and_added(home, operator, repository):
    repository.spoil(instead(b"Nummer;Tittel\n1;Havna\n"), None)
    operator.open("/admin/add").press("Find formats", location=f"{repository.url}/katalog.csv")
    assert "Havna" in operator.text
    operator.press("Save and harvest")
    wait_for_jobs(home)
    assert [record.title for record in live(home, "katalog").values()] == ["Havna"]
