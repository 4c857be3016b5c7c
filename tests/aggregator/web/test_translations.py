"""The console, /check and the quality report in Norwegian."""

import ast
import re
import tomllib
from functools import cache
from io import BytesIO
from typing import get_args

import msgspec
import pytest
from babel.messages.extract import DEFAULT_KEYWORDS, extract_from_dir
from babel.messages.pofile import read_po
from jinja2 import Environment

from aggregator.ingest.gate import questions
from aggregator.management.status import State
from aggregator.sources.model import SourceConfig
from aggregator.store.runs import Kind
from aggregator.web.app import create_app
from aggregator.web.languages import TRANSLATIONS
from aggregator.web.messages import PLACEHOLDER, translated
from transforms.outputs.edm.mandatory import NO_TITLE, NO_TOPIC
from transforms.profile.model import Level, Record, Sector
from transforms.quality.fields import FIELDS
from transforms.quality.tasks import RULES, lacks

WEB = TRANSLATIONS.parent
ROOT = WEB.parents[1]


@cache
def norwegian(pattern="nb*.po"):
    files = (read_po(BytesIO(path.read_bytes()), "nb") for path in TRANSLATIONS.glob(pattern))
    return [message for file in files for message in file if message.id]


def marked():
    keywords = DEFAULT_KEYWORDS | {"lazy_gettext": None}
    found = extract_from_dir(WEB, [("**.py", "python"), ("**.html", "jinja2")], keywords=keywords)
    return {(context, message) for _, _, message, _, context in found}


def looked_up():
    """English from tables outside the web package, which pages translate as they show it."""
    findings = tomllib.loads((ROOT / "transforms/quality/findings.toml").read_text("utf-8"))
    codes = [*RULES, *Record.__struct_fields__, *SourceConfig.__struct_fields__]
    codes += [code for kind in (State, Kind, Level, Sector) for code in get_args(kind)]
    return {
        *(text for finding in findings.values() for text in finding.values()),
        *(label for _, label in FIELDS),
        *RULES.values(),
        *(need for needs in lacks(Record()).values() for need in needs),
        *(code.replace("_", " ").capitalize() for code in codes if code != "ok"),
        *questions._WORDS.values(),
        NO_TITLE,
        NO_TOPIC,
    }


def test_every_marked_string_has_a_translation():
    done = {
        (message.context, message.id)
        for message in norwegian()
        if message.string and all(message.string) and not message.check()
    }
    assert (marked() | {(None, text) for text in looked_up()}) - done == set()


def test_no_words_are_left_unmarked_in_a_template():
    names = {"OAI", "PMH", "Europeana"}
    for path in (*WEB.glob("console/templates/**/*.html"), *WEB.glob("templates/**/*.html")):
        tokens = Environment().lex(path.read_text("utf-8"))
        markup = " ".join(text for _, kind, text in tokens if kind == "data")
        words = re.findall(r"[^\W\d]{2,}", re.sub(r"<[^>]*>", " ", markup))
        assert set(words) <= names, path.name


def test_a_pattern_keeps_its_names_and_is_still_said_somewhere():
    """A message that is reworded would otherwise fall back to English unnoticed."""
    sources = [
        path
        for name in ("aggregator", "providers", "transforms")
        for path in (ROOT / name).rglob("*.py")
    ]
    said = "\n".join(
        node.value
        for path in sources
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
    )
    stale = []
    for message in norwegian("nb-messages.po"):
        names = [set(PLACEHOLDER.findall(text)) for text in (message.id, message.string)]
        assert names[0] == names[1], message.id
        phrases = re.split(r"\{\w+\}|[:;,.]", message.id)
        if "assembled" not in message.auto_comments:
            stale += [each for each in map(str.strip, phrases) if each not in said]
    assert stale == []


@pytest.fixture
def app(home):
    return create_app(home)


def test_a_message_is_translated_around_the_names_in_it(app):
    with app.test_request_context("/?lang=nb"):
        assert (
            translated("{x} 100%.csv, line 7: the file is empty")
            == "{x} 100%.csv, linje 7: filen er tom"
        )
        assert translated("a.csv: too many odd records") == "a.csv: too many odd records"
        assert translated("a.csv: a cause that is new") == "a.csv: a cause that is new"
        assert translated("a: " * 5000) == "a: " * 5000


def test_the_report_is_norwegian_as_a_page_and_a_file_but_not_as_json(app):
    def check(form):
        file = (BytesIO(b"Nr;Tittel;Datering\n1;Havna;en gang\n"), "bilder.csv")
        headers = {"Accept-Language": "nn"}
        return app.test_client().post("/check", data={"file": file, "as": form}, headers=headers)

    for form in ("", "html"):
        page = check(form).text
        assert '<html lang="nb">' in page
        assert "Datoer som ikke kan leses" in page
        assert "Unreadable" not in page
    titles = [each["title"] for each in msgspec.json.decode(check("json").data)["findings"]]
    assert "Unreadable dates" in titles
