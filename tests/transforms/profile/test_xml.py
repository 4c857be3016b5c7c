from typing import get_args, get_type_hints

import msgspec
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from lxml import etree

from transforms.profile.model import Record, Title, from_json, to_json
from transforms.profile.xml import XSD_PATH, from_xml, to_xml

TEXT = st.text(st.sampled_from("aZ0 \t\n\r<>&\"']øä—😀\x85"), min_size=1, max_size=8)
SPECIAL = {
    "earliest": st.none() | st.dates().map(str),
    "latest": st.none() | st.dates().map(str),
}
CONCEPTS = st.lists(st.sampled_from(["albumen_print", "glass"]), max_size=2).map(tuple)


def values(kind):
    """Any value of a type in the model, so that a new field is covered by itself."""
    if isinstance(kind, type) and issubclass(kind, msgspec.Struct):
        fields = {
            name: CONCEPTS if name.endswith("_concepts") else SPECIAL.get(name, values(hint))
            for name, hint in get_type_hints(kind).items()
        }
        return st.builds(kind, **fields)
    if getattr(kind, "__origin__", None) is tuple:
        return st.lists(values(get_args(kind)[0]), max_size=2).map(tuple)
    if type(None) in get_args(kind):
        return st.one_of([values(part) for part in get_args(kind)])
    simple = {str: TEXT, float: st.floats(allow_nan=False, allow_infinity=False)}
    return simple[kind] if kind in simple else st.from_type(kind)


@settings(max_examples=60, suppress_health_check=list(HealthCheck))
@given(values(Record))
def test_any_record_survives_json_and_valid_xml(record):
    element = etree.fromstring(to_xml(from_json(to_json(record))))

    etree.XMLSchema(file=str(XSD_PATH)).assertValid(element)
    assert from_xml(element) == record


def test_characters_that_xml_forbids_do_not_break_it():
    element = etree.fromstring(to_xml(Record(titles=(Title("a\x00b\ufffe"),))))

    assert from_xml(element).title == "a\ufffdb\ufffd"
