from urllib.parse import urlencode, urlsplit

import msgspec
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from msgspec import inspect

from tests.support.catalogue import id_of, picture
from tests.support.searches import PARAMS
from transforms.profile.model import Record

MARKUP = """javascript:x//"'></title></script><mark onx=1>%(a)s {{ 7 * 7 }} &lt;"""


def everywhere(kind, text):
    """A value of the model with this text in each of its text fields."""
    match kind:
        case inspect.StrType():
            return text
        case inspect.UnionType():
            return everywhere(kind.types[0], text)
        case inspect.LiteralType():
            return kind.values[0]
        case inspect.VarTupleType():
            return (everywhere(kind.item_type, text),)
        case inspect.StructType():
            return kind.cls(**{field.name: everywhere(field.type, text) for field in kind.fields})
    return False if isinstance(kind, inspect.BoolType) else None


@pytest.mark.parametrize("text", [MARKUP, f"https://x.invalid/{MARKUP}", "//x.invalid/a"])
def test_harvested_and_typed_text_stays_text_and_only_web_addresses_are_links(
    catalogue, read, text
):
    whole = msgspec.structs.replace(everywhere(inspect.type_info(Record), text), parent=None)
    part = msgspec.structs.replace(whole, level="item", parent=id_of("whole"))
    catalogue.put({"whole": whole, "part": part})
    typed = urlencode(dict.fromkeys(("q", "place", "institution", "within"), text))
    urls = ["/", "/?q=", f"/?{typed}", "/institutions", "/collections", f"/collections?{typed}"]
    pages = [
        read(url) for url in (*urls, f"/records/{id_of('whole')}", f"/records/{id_of('part')}")
    ]
    for page in (*pages, read(f"/?{urlencode({'from': text})}", 400)):
        assert not page.xpath("//mark | //*[@onx or @style] | //script[not(@src or @type)]")
        for address in page.xpath("//@href | //@src | //@action | //@data-smaller"):
            assert urlsplit(address).scheme in ("http", "https") or address.startswith(("/", "#"))
            assert not address.startswith("//")
    assert pages[-1].xpath("//h1")[0].text == text


def test_a_record_with_nothing_in_it_and_a_cycle_of_parents_have_pages(catalogue, read):
    catalogue.put(
        {"a": picture(parent=id_of("b")), "b": picture(parent=id_of("a")), "c": picture()}
    )
    for key in "abc":
        assert read(f"/records/{id_of(key)}").xpath("//h1")[0].text == "Untitled"


@settings(max_examples=120, suppress_health_check=list(HealthCheck))
@given(path=st.sampled_from(["/", "/collections"]), params=PARAMS)
def test_no_query_gives_a_server_error(filled, app, path, params):
    assert app.test_client().get(path, query_string=params).status_code in (200, 400)


@pytest.mark.parametrize(
    ("url", "status"),
    [
        ("/?q=%ff%00", 200),
        ("/?size=0&from=-9999&to=9999", 200),
        ("/?q=" + "a" * 2001, 400),
        ("/records/%00%ff", 404),
        ("/records/", 404),
        ("/static/site/none.css", 404),
    ],
    ids=lambda value: str(value)[:20],
)
def test_every_page_carries_the_policy(app, url, status):
    reply = app.test_client().get(url)
    assert (reply.status_code, reply.mimetype) == (status, "text/html")
    assert "default-src 'none'" in reply.headers["Content-Security-Policy"]
