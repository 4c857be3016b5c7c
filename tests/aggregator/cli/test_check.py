import json
import re
from pathlib import Path

import pytest
from click.testing import CliRunner
from lxml import html

from aggregator.cli.main import main
from tests.support.reports import MARKUP, in_oai_record, sample_file


@pytest.fixture
def check(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("LYSBORD_HOME", raising=False)
    Path("sample.xml").write_bytes(sample_file())
    return lambda *arguments: CliRunner().invoke(main, ["check", *arguments])


def test_text_ranks_the_findings_and_nothing_is_stored(check, tmp_path):
    result = check("sample.xml")
    assert result.exit_code == 0, result.output
    assert "4 records read: 3 public, 1 withheld. 1 rejected." in result.stdout
    assert result.stdout.index("No rights statement: 2") < result.stdout.index("Missing parents: 1")
    assert re.search(r"Title +100% +4\n", result.stdout)
    assert [path.name for path in tmp_path.iterdir()] == ["sample.xml"]


def test_json_gives_each_records_tier_and_what_would_raise_it(check):
    report = json.loads(check("sample.xml", "--json").stdout)
    tiers = {each["record"]: each for each in report["record_tiers"]}
    assert [each["tier"] for each in tiers.values()] == ["B", "0", None, None]
    assert "Name the photographer or other creator." in tiers["S.1"]["advice"]
    assert "State the language" in tiers["S.2"]["advice"][0]
    assert tiers["S.3"]["obstacles"] == ["no work type, subject, place or motif date"]
    assert tiers["S.4"]["obstacles"] == ["withheld"]
    assert (report["breaches"], report["limit"], report["failure"]) == (None, None, None)


def test_every_json_name_is_documented(check):
    manual = (Path(__file__).parents[3] / "docs/quality.md").read_text("utf-8")
    report = json.loads(check("sample.xml", "--json").stdout)
    lists = [report[name][0] for name in ("fields", "tasks", "findings", "record_tiers")]
    parts = (report, report["europeana"], report["findings"][0]["examples"][0], *lists)
    assert [n for part in parts for n in part if not re.search(rf"`{n}(\[\])?`", manual)] == []


def test_the_language_counts_towards_the_tier(check):
    report = json.loads(check("sample.xml", "--json", "--language", "no").stdout)
    assert report["europeana"]["tiers"]["0"] == 0


def test_the_html_file_loads_nothing_and_quotes_text_as_text(check):
    assert check("sample.xml", "--html", "report.html").exit_code == 0
    page = html.parse("report.html")
    assert page.xpath("//script | //link | //@src | //@href") == []
    assert "url(" not in page.findtext(".//style")
    assert MARKUP in page.xpath("//q/text()")


def test_no_form_quotes_what_is_private_or_withheld(check):
    forms = check("sample.xml", "--html", "r.html").stdout + check("sample.xml", "--json").stdout
    assert "SECRET" not in forms + Path("r.html").read_text("utf-8")


def test_text_cannot_steer_the_terminal(check):
    Path("odd.xml").write_bytes(sample_file(**{"a\x9b2J\u202e": "<oddity>!</oddity>", "odd": ""}))
    assert "a\ufffd2J\ufffd" in check("odd.xml").stdout


@pytest.mark.parametrize(
    ("limit", "records", "told"), [("2", 2, 2), ("5", 4, None), ("0", 4, None)]
)
def test_a_limit_is_told_only_if_it_left_records_out(check, limit, records, told):
    report = json.loads(check("sample.xml", "--json", "--limit", limit).stdout)
    assert (report["records"], report["limit"]) == (records, told)


def test_a_file_whose_every_record_is_rejected_fails_with_its_report(check):
    Path("odd.xml").write_text(f"<list>{in_oai_record('a', '<oddity>?</oddity>')}</list>")
    result = check("odd.xml")
    assert (result.exit_code, "<oddity>" in result.stdout) == (1, True)


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["missing.xml"], 1, "no such file"),
        (["sample.xml", "--set", "a"], 1, "Sets apply to an OAI-PMH repository"),
        (["sample.xml", "--language", "Norsk bokmål"], 1, "not a language code"),
        (["sample.xml", "--html", "missing/report.html"], 1, "no such folder"),
        (["sample.xml", "--html", "sample.xml"], 1, "would overwrite"),
        (["sample.xml", "--limit", "-1"], 2, "--limit"),
    ],
)
def test_bad_input_gets_a_message_and_no_report(check, arguments, status, message):
    result = check(*arguments)
    assert (result.exit_code, result.stdout) == (status, "")
    assert message in result.stderr
