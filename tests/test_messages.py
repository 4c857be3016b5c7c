"""Messages are their English text, and keep their codes wherever they go."""

import copy
import json

import msgspec
import pytest

from aggregator.ingest.prepare import pool
from aggregator.store.runs import Rejection
from messages import Message
from messages.carrying import pack, unpack
from tests.support.sources import add, harvest

EMPTY = Message("the file is empty").at("a.csv")


def test_a_message_is_its_english_and_survives_an_exception_and_a_copy():
    assert json.dumps(EMPTY) == '"a.csv: the file is empty"'
    for kept in (str(ValueError(EMPTY)), copy.deepcopy(EMPTY)):
        assert kept.arguments["cause"].code == "the file is empty"


def test_what_is_masked_in_the_text_is_masked_in_the_arguments():
    masked = ("See " + Message("no reply came ({reason})", reason="key=s3cret")).replace(
        "s3cret", "*"
    )
    assert masked == "See no reply came (key=*)"
    assert b"s3cret" not in pack(masked)
    assert isinstance(masked, Message)
    assert EMPTY.replace("v: the", "") == "a.cs file is empty"


def test_codes_travel_beside_the_text_and_data_without_them_still_reads():
    rejected = [Rejection("a", EMPTY, b""), Rejection("b", "plain", b"")]
    first, second = unpack(pack(rejected), list[Rejection])
    assert (first.reason.arguments, type(second.reason)) == (EMPTY.arguments, str)
    assert unpack(msgspec.msgpack.encode(["old"]), list[str]) == ["old"]


@pytest.mark.both_databases
def test_a_stored_run_has_the_codes_from_a_child_process(home, tmp_path, monkeypatch):
    monkeypatch.setattr(pool, "_BYTES_WORTH_A_PROCESS", 0)
    monkeypatch.setattr(home, "settings", msgspec.structs.replace(home.settings, processes=1))
    (folder := tmp_path / "files").mkdir()
    (folder / "a.csv").write_bytes(b"Nr;Tittel\n1;B\xe5t\n")
    (folder / "b.xml").write_text('<mods xmlns="http://www.loc.gov/mods/v3"/>')
    add(home, "arkiv", folder)
    run = home.store.runs.get(harvest(home, "arkiv").pk)
    assert run.warnings[0].arguments["cause"].arguments["name"] == "Windows-1252"
    [rejected] = home.store.runs.rejected(run)
    assert rejected.name.code == "{name}, line {line}"
    assert rejected.reason.code.startswith("nothing in it could be mapped")
