import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from providers.repair import repair, to_utf8


@pytest.mark.parametrize(
    ("written", "read", "name"),
    [
        (b"a\x00\x1bb", "ab", "control_character"),
        (b"one\x0btwo", "one two", "control_character"),
        ("a\ufffeb".encode(), "ab", "control_character"),
        (b"<![CDATA[&\x01<]]>", "&<", "control_character"),
        (b"a&#1;&#xFFFF;&#99999999;&#229;", "aå", "character_reference"),
        (b"&#xD83D;&#56832; &#xD800;", "😀 ", "character_reference"),
        (b"&#XE5;", "å", "character_reference"),
        (b"bl\xe5 \x96 gr\xc3\xa5", "blå – grå", "stray_bytes"),
        (b"\xed\xa0\xbd\xed\xb8\x80", "😀", "stray_bytes"),
        (b"A & B &amp; ?a=1&b=2 &#; &own;", "A & B & ?a=1&b=2 &#; &own;", "bare_ampersand"),
        (b"&oslash;&nbsp;&LT;", "ø\xa0<", "html_entity"),
        (b"a < b <1900", "a < b <1900", "bare_less_than"),
        (b'\xef\xbb\xbf<?xml version="1.0"?>a', "a", "xml_declaration"),
        (b"<!DOCTYPE mods SYSTEM 'mods.dtd'>a", "a", "xml_declaration"),
        (b'<b xmlns=" urn:a b "> xmlns=" c"</b>', ' xmlns=" c"', "namespace_name"),
        (b'<dc:title xsi:type="t">a</dc:title>', "a", "undeclared_prefix"),
        (b"<local:title>a</local:title>", "a", "undeclared_prefix"),
    ],
)
def test_a_fault_is_mended_and_named(written, read, name):
    mended, names = repair(b"<a>%s</a>" % written)
    assert ("".join(etree.fromstring(mended).itertext()), names) == (read, (name,))


@given(st.lists(st.sampled_from([*"&<>;#x]-?å😀 \n", "&amp;", "&#1;", "&nbsp;", "<?xml ", "dc:"])))
def test_sound_xml_comes_back_as_it_is(parts):
    text, root = "".join(parts), etree.Element("a")
    root.text = root.attrib["b"] = text
    etree.SubElement(root, "c").text = etree.CDATA(text.replace("]", ""))
    root.append(etree.Comment(text.replace("-", "")))
    for encoding in ("utf-8", "ascii"):
        sound = etree.tostring(root, encoding=encoding, xml_declaration=True)
        assert repair(sound) == (sound, ())


@pytest.mark.parametrize(
    ("text", "actual", "declared"),
    [
        ("Blå – grå", "cp1252", "ISO-8859-1"),
        ("«CAFÉ» på Grünerløkka", "latin-1", "us-ascii"),
        ("Łódź", "iso8859-2", "ISO-8859-2"),
        ("写真の目録", "shift_jis", "Shift_JIS"),
        ("Blå", "utf-8", "ISO-8859-1"),
        ("Blå", "utf-8", "no-such-encoding"),
        ("+ADw-", "utf-8", "utf-7"),
        ("Bla", "utf-8", "zlib"),
    ],
)
def test_the_declared_encoding_is_believed_within_reason(text, actual, declared):
    assert to_utf8(text.encode(actual), declared) == text.encode()
