import re

import pytest

from tests.support.commands import lysbord
from tests.support.repository import Repository, instead, oai_error, rewritten


@pytest.fixture
def repository():
    with Repository(page_size=2) as served:
        for name, sets in {
            "a": "foto",
            "b": "foto:glass",
            "k": "kart",
            "s": "foto sperret",
        }.items():
            served.put(name, sets=sets.split())
        yield served.put("loose").tick()


def headers_say(repository, new):
    change = rewritten(lambda body: re.sub(rb"<setSpec>[^<]*</setSpec>", new, body))
    for verb in ("ListRecords", "ListIdentifiers"):
        repository.spoil(change, verb)


def warned(run, words):
    return any(words in warning for warning in run.warnings)


def test_a_server_that_ignores_set_publishes_only_the_set(make_source, repository):
    repository.ignored.add("set")
    source = make_source(sets=("foto",))
    assert warned(source.harvest(), "not in the set foto")
    assert set(source.titles) == {"a", "b", "s"}
    repository.put("a", sets=["kart"]).put("loose2")
    source.harvest()
    assert set(source.titles) == {"b", "s"}


def test_a_set_that_no_header_names_is_believed_if_the_server_honours_it(make_source, repository):
    headers_say(repository, b"<setSpec>col_1</setSpec>")
    source = make_source(sets=("foto",))
    assert source.harvest().warnings == []
    assert set(source.titles) == {"a", "b", "s"}


def test_an_ignored_set_that_headers_do_not_tell_gets_a_warning(make_source, repository):
    repository.ignored.add("set")
    headers_say(repository, b"")
    assert warned(make_source(sets=("foto",)).harvest(), "--set foto has no effect")


@pytest.mark.parametrize("fault", ["none", "bare headers", "ignores set", "no ListIdentifiers"])
def test_an_excluded_set_is_left_out(make_source, repository, fault):
    if fault == "bare headers":
        headers_say(repository, b"")
    elif fault == "ignores set":
        repository.ignored.add("set")
    elif fault == "no ListIdentifiers":
        repository.spoil(oai_error("badVerb"), "ListIdentifiers")
    source = make_source(exclude_sets=("sperret", "kart"))
    source.harvest()
    assert set(source.titles) == {"a", "b", "loose"}
    repository.items["a"].sets += ("sperret:2024",)  # With no new datestamp.
    assert source.harvest().kind == "incremental"
    assert set(source.titles) == {"b", "loose"}


def test_excluding_a_set_withdraws_it_and_can_be_undone(source, repository):
    source.harvest()
    refused = lysbord(source.home, "source", "edit", "museum", "--exclude-set", "fotto", status=1)
    assert "Did you mean foto?" in refused.stderr
    lysbord(source.home, "source", "edit", "museum", "--exclude-set", "foto")
    source.harvest()
    assert set(source.titles) == {"k", "loose"}
    lysbord(source.home, "source", "edit", "museum", "--exclude-set", "")
    source.harvest()
    assert set(source.titles) == set(repository.items)


def test_an_excluded_set_goes_at_once_however_large(source, repository):
    repository.page_size = 50
    repository.fill(30, sets=["personer"])
    source.harvest()
    lysbord(source.home, "source", "edit", "museum", "--exclude-set", "personer")
    assert source.harvest().deleted == 30
    assert set(source.titles) == {"a", "b", "k", "s", "loose"}


def test_nothing_is_published_while_an_excluded_set_is_unknown(make_source, repository):
    source = make_source(exclude_sets=("sperret",))
    source.harvest()
    repository.put("s", sets=["foto", "sperret2"]).put("new")
    assert "renamed to sperret2" in source.harvest("failed").message
    repository.put("s", sets=["sperret"])
    failing = instead(status=500)
    repository.spoil(lambda reply, asked: failing(reply, asked) if asked["set"] else reply, None)
    assert "sperret cannot be listed" in source.harvest("failed").message
    assert set(source.titles) == {"a", "b", "k", "loose"}


@pytest.mark.parametrize("left", ["foto", "kart"])
def test_a_tombstone_in_one_set_spares_a_record_that_is_live_in_another(
    make_source, repository, left
):
    repository.put("both", sets=["foto", "kart"]).tick()
    source = make_source(sets=("foto", "kart"))
    source.harvest()
    repository.items["both"].sets = tuple({"foto", "kart"} - {left})
    repository.put("gone", sets=[left]).delete("gone")
    repository.delete("a")
    repository.spoil(rewritten(lambda body: body.replace(b">gone<", b">both<")), None)
    for full in (False, True):
        source.harvest(full=full)
        assert set(source.titles) == {"b", "k", "s", "both"}


@pytest.mark.parametrize("ignores_set", [False, True])
def test_a_renamed_set_fails_the_run_and_keeps_its_records(make_source, repository, ignores_set):
    source = make_source(sets=("foto", "kart"))
    source.harvest()
    repository.ignored |= {"set"} if ignores_set else set()
    repository.put("k", sets=["kartverk"]).put("new", sets=["foto"])
    for full in (False, True):
        message = source.harvest("failed", full).message
        assert (
            "kart is no longer in the repository. It may have been renamed to kartverk" in message
        )
        assert set(source.titles) == {"a", "b", "k", "s", "new"}
    lysbord(source.home, "source", "edit", "museum", "--set", "foto", "--set", "kartverk")
    assert source.harvest().deleted == 0


@pytest.mark.parametrize("code", ["noRecordsMatch", "badArgument"])
def test_a_server_that_lists_only_by_set_is_harvested_by_set(source, repository, code):
    def only_by_set(reply, asked):
        return reply if asked["set"] or asked["resumptionToken"] else oai_error(code)(reply, asked)

    repository.spoil(only_by_set)
    assert warned(source.harvest(), "only by set")
    assert set(source.titles) == {"a", "b", "k", "s"}
    repository.items["loose"].sets = ("ny",)
    repository.put("c", sets=["foto"]).delete("a")
    run = source.harvest()
    assert (run.kind, run.unchanged, run.warnings) == ("incremental", 0, [])
    assert set(source.titles) == {"b", "c", "k", "s", "loose"}
    repository.spoil(instead(status=500), "ListSets")
    assert source.harvest("ok" if code == "noRecordsMatch" else "failed", full=True).deleted == 0


def test_an_empty_first_harvest_gets_a_warning(source, repository):
    repository.items.clear()
    assert warned(source.harvest(), "gave no records")
