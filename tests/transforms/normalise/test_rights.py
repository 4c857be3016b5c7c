import pytest

from tests.support.drafts import drafted, element, warned

BY = "http://creativecommons.org/licenses/by/4.0/"
IN_COPYRIGHT = "http://rightsstatements.org/vocab/InC/1.0/"


def rights(text="", **attributes):
    return drafted(element("rights", text, **attributes)).rights


@pytest.mark.parametrize(
    ("text", "uri"),
    [
        ("https://www.creativecommons.org/licenses/by/4.0/deed.no", BY),
        ("https://creativecommons.org/licenses/by/4.0/legalcode", BY),
        ("CC BY 4.0", BY),
        ("Creative Commons Attribution 4.0 International", BY),
        (f'<a href="{BY}">Some rights reserved</a>', BY),
        ("https://rightsstatements.org/page/InC/1.0/?language=en", IN_COPYRIGHT),
        ("In Copyright", IN_COPYRIGHT),
        ("CC0", "http://creativecommons.org/publicdomain/zero/1.0/"),
        ("CC BY-SA", None),
        ("Not in the public domain", None),
    ],
)
def test_statements_get_their_canonical_uri(text, uri):
    assert rights(text).uri == uri


@pytest.mark.parametrize(
    ("text", "attributes", "scope", "code"),
    [
        ("", {"restricted": "Ja"}, "use", None),
        ("Klausulering: Ja", {}, "use", None),
        ("", {"restricted": "Nei"}, None, None),
        ("", {"restricted": "1"}, "use", None),
        ("", {"restricted": "delvis"}, "use", None),
        ("", {"code": "1"}, "use", "1"),
        ("", {"code": "2", "restricted": "nei"}, "record", "2"),
        ("", {"code": "5"}, "image", "5"),
        ("2: Taushetsbelagt", {"restricted": "ja"}, "record", "2"),
        ("Kode 4", {"restricted": "ja"}, "image", "4"),
        ("Taushetsbelagt etter offentlig regelverk", {}, "record", "2"),
        ("Klausulert, adgang gis av avbildet", {}, "image", "6"),
        ("Ikke taushetsbelagt", {"restricted": "nei"}, None, None),
        ("2 copies may be made", {}, "use", None),
        ("© Sample Museum", {}, "use", None),
        ("No known restrictions on publication.", {}, None, None),
        (BY, {}, None, None),
        (IN_COPYRIGHT, {}, "use", None),
        ("ukjent", {}, None, None),
        ("", {"scope": "hemmelig"}, "record", None),
    ],
)
def test_scope(text, attributes, scope, code):
    read = rights(text, **attributes)
    assert (read.scope, read.code, bool(read.restricted)) == (scope, code, scope is not None)


def test_the_strictest_of_several_holds():
    stated = [element("rights", each) for each in (BY, "Ask first", IN_COPYRIGHT, "Kode 3")]
    merged = drafted(*stated).rights
    assert (merged.scope, merged.uri, merged.comment) == (
        "image",
        IN_COPYRIGHT,
        "Ask first\nKode 3",
    )


def test_a_page_of_terms_is_no_statement():
    record = drafted(element("rights", "https://museum.example/terms"))
    assert (record.rights.uri, record.rights.comment) == (None, "https://museum.example/terms")
    assert warned(record) == [("unknown_rights", "https://museum.example/terms")]
