"""The console, /check and the quality report in Norwegian."""

import ast
import re
import tomllib
from functools import cache
from io import BytesIO
from string import Formatter
from typing import get_args

import msgspec
import pytest
from babel.messages.extract import DEFAULT_KEYWORDS, extract_from_dir
from babel.messages.pofile import read_po
from jinja2 import Environment

from aggregator.management.status import State
from aggregator.sources.model import SourceConfig
from aggregator.store.runs import Kind
from aggregator.uploads.summaries import SHOWN_ELSEWHERE
from aggregator.web.app import create_app
from aggregator.web.languages import TRANSLATIONS
from aggregator.web.messages import translated
from messages import Message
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


def test_no_string_is_translated_in_two_ways():
    first = {}
    for each in norwegian():
        assert first.setdefault((each.context, each.id), each.string) == each.string


def test_no_words_are_left_unmarked_in_a_template():
    names = {"OAI", "PMH", "Europeana"}
    for path in (*WEB.glob("console/templates/**/*.html"), *WEB.glob("templates/**/*.html")):
        tokens = Environment().lex(path.read_text("utf-8"))
        markup = " ".join(text for _, kind, text in tokens if kind == "data")
        words = re.findall(r"[^\W\d]{2,}", re.sub(r"<[^>]*>", " ", markup))
        assert set(words) <= names, path.name


@cache
def calls():
    """Every call by a plain name in the product, after the path of its file."""
    return [
        (path.relative_to(ROOT).as_posix(), node)
        for name in ("aggregator", "messages", "providers", "transforms")
        for path in (ROOT / name).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name)
    ]


def arguments(template):
    return {tuple(rest) for _, *rest in Formatter().parse(template) if rest[0]}


def test_every_message_has_its_norwegian_with_the_same_arguments():
    codes = set()
    for path, call in calls():
        if call.func.id == "Message" and path != "messages/carrying.py":
            code = ast.literal_eval(call.args[0])
            assert {name for name, *_ in arguments(code)} == {k.arg for k in call.keywords}, code
            if any(re.search(r"\w", words) for words, *_ in Formatter().parse(code)):
                codes.add(code)
    translations = {each.id: each.string for each in norwegian("nb-messages.po")}
    assert set(translations) == codes
    assert codes >= SHOWN_ELSEWHERE
    for code, translation in translations.items():
        assert translation
        assert arguments(translation) == arguments(code), code


def has_words(node):
    if isinstance(node, ast.JoinedStr):
        return any(map(has_words, node.values))
    return isinstance(node, ast.Constant) and bool(re.search(r"\w", node.value))


def test_no_error_that_a_page_can_show_is_raised_as_plain_english():
    shown = re.compile(
        r"providers/(?!conformance)|transforms/(?!vocabulary)"
        r"|aggregator/(accounts|ingest|questions|sources|uploads|web/c)"
    )
    ours = ("Lysbord", "Provider", "Transform", "Fault", "Limit", "NotASheet")
    assert [
        f"{path}:{call.lineno}"
        for path, call in calls()
        if shown.match(path)
        and call.func.id.removesuffix("Error") in ours
        and any(map(has_words, call.args[:1]))
    ] == []


@pytest.fixture
def app(home):
    return create_app(home)


def test_a_message_is_translated_by_its_code_and_its_names_are_left_alone(app):
    limit = Message("more than the limit of {limit:,} records", limit=20_000)
    with app.test_request_context("/?lang=nb"):
        assert translated(limit.at("{x} 100%.csv")) == (
            "{x} 100%.csv: mer enn grensen på 20\xa0000 poster"
        )
        assert translated(Message("the file is empty").at("Title")) == "Title: filen er tom"
        assert translated("a.csv: the file is empty") == "a.csv: the file is empty"


@pytest.mark.parametrize(
    ("content", "english", "norwegian"),
    [
        (b"", "a.csv: the file is empty", "a.csv: filen er tom"),
        (b"Nr;Tittel\n1;B\xe5t\n", "a.csv: not UTF-8, so it", "a.csv: ikke UTF-8, så den"),
        (b"Nr;Tittel\n1;Havn\n2;a;b;c\n", "4 cells under a header of 2", "4 celler under 2"),
    ],
)
def test_a_message_keeps_its_code_out_of_the_confined_process(app, content, english, norwegian):
    def check(form):
        data = {"file": (BytesIO(content), "a.csv"), "as": form}
        return app.test_client().post("/check?lang=nb", data=data).text

    assert norwegian in check("")
    assert english in check("json")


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
