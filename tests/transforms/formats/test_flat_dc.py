"""The short cut gives exactly what parsing and the stylesheet give, or stands aside."""

import random

import pytest
from lxml import etree

from tests.support.shared import CORPUS, require_shared
from transforms.convert import Converter
from transforms.formats.detect import format_of
from transforms.formats.dublin_core import LONE_FIELDS
from transforms.formats.flat_dc import flat_draft
from transforms.options import MappingOptions, NamedText
from transforms.stylesheet import built_in

NAMESPACES = (
    'xmlns:o="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:x="urn:other" '
    'xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:t="http://purl.org/dc/terms/"'
)
NAMES = sorted(("t:" if "/terms/" in tag else "dc:") + tag.split("}")[1] for tag in LONE_FIELDS)
TEXTS = ("Havna", "", " a\n\tb ", "&amp;lt; &gt;", "1910; 1920", "http://a.example/1.jpg", "港 ø")
ATTRIBUTES = ("", "", ' xml:lang="nb"', " scheme='a&amp;b\nc'", ' role="pht" ')
DAMAGE = [
    *(b"<", b">", b"&", b'"', b"/", b"]]>", b"\r\n", b"\0", b"\x0b", b"\xff", b"\xc2\xa0", b" "),
    *(b"\xef\xbf\xbf", b"\xed\xa0\x80", b"&#229;", b"&quot;", b"&nbsp;", b"<!--", b"<!-- a -->"),
    *(b"<![CDATA[<b>]]>", b"<?a b?>", b"<b>a</b>", b"<x:title>a</x:title>", b"<y:z/>", b"</o:dc>"),
    *(b"<dc:title/>", b"<dc:title>", b' a=">"', b' xmlns:dc="urn:other"', b"<o:dc/>"),
]


def record(fields, root="o:dc"):
    return f"<{root} {NAMESPACES}>{fields}\n</{root}>".encode()


def the_long_way(payload):
    root = etree.fromstring(payload)
    found = format_of(root)
    found.prepare(root, MappingOptions())
    draft = built_in(found.stylesheet)(root).getroot()
    assert not draft.keys()
    return found, [(each.tag, "".join(each.itertext()), *each.items()) for each in draft]


def how_many_are_taken(payloads):
    taken = [(payload, draft) for payload in payloads if (draft := flat_draft(payload))]
    for payload, draft in taken:
        assert draft == the_long_way(payload), payload
    return len(taken)


def made_up(chance):
    fields = [
        f"\n <{name}{chance.choice(ATTRIBUTES)}>{chance.choice(TEXTS)}</{name}>"
        for name in chance.choices(NAMES, k=chance.randint(1, 6))
    ]
    return record("".join(fields), chance.choice(("o:dc", "x:qualifieddc", "dc")))


def test_any_mixture_of_fields_is_drafted_as_the_stylesheet_does():
    chance = random.Random(1)
    assert how_many_are_taken(made_up(chance) for _ in range(1500)) > 750


def test_a_damaged_or_unusual_record_is_never_read_otherwise():
    chance = random.Random(2)
    payloads = []
    for _ in range(4000):
        whole = made_up(chance)
        at = chance.randrange(len(NAMESPACES), len(whole) + 1)
        payloads.append(whole[:at] + chance.choice(DAMAGE) + whole[at + chance.randint(0, 1) :])
    assert 50 < how_many_are_taken(payloads) < 1000


def test_real_records_are_drafted_as_the_stylesheet_does():
    require_shared()
    parser = etree.XMLParser(recover=True, resolve_entities=False)
    files = (path.read_bytes() for path in sorted(CORPUS.rglob("*.xml")))
    roots = [etree.fromstring(each, parser) for each in files if b"dc:title" in each[:20_000]]
    payloads = [
        etree.tostring(each, encoding="utf-8", with_tail=False)
        for root in roots
        if root is not None
        for each in root.iter("{*}dc", "{*}qualifieddc")
    ]
    assert how_many_are_taken(payloads) > len(payloads) / 2 > 100


@pytest.mark.parametrize("own", [False, True])
def test_a_source_with_its_own_stylesheet_takes_no_short_cut(own):
    text = """<stylesheet version="1.0" xmlns="http://www.w3.org/1999/XSL/Transform">
      <template match="/"><record xmlns="urn:lysbord:foto:1"><title>Own</title></record></template>
    </stylesheet>"""
    converter = Converter(MappingOptions(xslt=NamedText("own.xsl", text) if own else None))
    payload = record("<dc:title>Havna</dc:title><dc:identifier>1</dc:identifier>")
    assert converter.convert(payload, "a").records["a"].title == ("Own" if own else "Havna")
