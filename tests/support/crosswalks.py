"""Checking the LIDO, MARC and IIIF that a public record gives, and reading the first two back."""

import io
import json
from functools import cache

import jsonschema
import pymarc
from lxml import etree

from tests.support.shared import SCHEMAS, require_shared
from transforms.convert import Converter
from transforms.options import MappingOptions
from transforms.outputs.registry import OUTPUTS, Site
from transforms.profile.model import Date, Rights
from transforms.profile.places import pictured

SITE = Site("Sample aggregate", "https://aggregate.example")
_SCHEMAS = {"lido": "lido/lido-v1.1.xsd", "marcxml": "marc21/MARC21slim.xsd"}


@cache
def _schema(prefix):
    require_shared()
    return etree.XMLSchema(etree.parse(SCHEMAS / _SCHEMAS[prefix]))


@cache
def _iiif_schema():
    require_shared()
    return jsonschema.Draft7Validator(json.loads((SCHEMAS / "iiif/iiif_3_0.json").read_bytes()))


@cache
def _converter():
    return Converter(MappingOptions())


def valid(prefix, record):
    xml = OUTPUTS[prefix].render(record, SITE).encode()
    _schema(prefix).assertValid(etree.fromstring(xml))
    return xml


def as_pymarc(xml):
    [marc] = pymarc.parse_xml_to_array(io.BytesIO(xml), strict=True)
    return marc


def assert_valid_iiif(document):
    _iiif_schema().validate(document)


def read_back(xml):
    [record] = _converter().convert(xml, None).records.values()
    return record


def essentials(record):
    """What must survive the way out and in again."""
    date, rights = record.motif_date or Date(), record.rights or Rights()
    photographers = [each for each in record.agents if each.role == "photographer"]
    return {
        "title": record.title,
        "photographers": {None if each.unknown else each.name for each in photographers},
        "date": (date.earliest, date.latest),
        "places": {p.name for p in pictured(record.places) if p.name and not p.unknown},
        "rights": (rights.uri, rights.holder, bool(rights.restricted)),
    }


def losses(record, xml):
    """The names of the essentials that changed. A title that the format demands is no loss."""
    before, after = essentials(record), essentials(read_back(xml))
    after["title"] = before["title"] and after["title"]
    return [name for name in before if before[name] != after[name]]
