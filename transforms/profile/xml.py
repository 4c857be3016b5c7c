"""The profile as `foto` XML, and back without loss.

An entry of a JSON list is one element, named in the singular. A value's main text is the
element's content, and its other parts are attributes under their JSON names.
"""

from pathlib import Path
from typing import Any

import msgspec
from lxml import etree
from lxml.etree import _Element as Element

from transforms.markup import XSI, attribute, text
from transforms.profile.model import Copy, Record, Value
from transforms.profile.namespace import FOTO_NAMESPACE

XSD_PATH = Path(__file__).with_name("foto.xsd")

_SINGULAR = {
    "other_identifiers": "other_identifier",
    "titles": "title",
    "part_of": "part_of",
    "optional_wholes": "optional_whole",
    "has_parts": "has_part",
    "agents": "agent",
    "depicted": "depicted",
    "subjects": "subject",
    "classifications": "classification",
    "places": "place",
    "notes": "note",
    "copies": "copy",
    "access": "access",
    "admin_notes": "admin_note",
    "cataloguing": "cataloguing",
    "images": "image",
    "related_works": "related_work",
    "warnings": "warning",
}
_PLURAL = {element: field for field, element in _SINGULAR.items()}
_CONTENT = {
    "title": "text",
    "agent": "name",
    "depicted": "name",
    "subject": "text",
    "classification": "code",
    "motif_date": "text",
    "production_date": "text",
    "place": "name",
    "dimensions": "text",
    "rights": "comment",
    "access": "wording",
    "admin_note": "text",
    "cataloguing": "name",
    "image": "url",
    "view": "description",
    "related_work": "title",
    "warning": "value",
}
_TERMS = ("colour", "technique", "support", "condition")


def to_xml(record: Record, schema_url: str = "foto.xsd") -> str:
    parts = [
        f'<record xmlns="{FOTO_NAMESPACE}" {XSI} '
        f'xsi:schemaLocation="{FOTO_NAMESPACE} {attribute(schema_url)}">'
    ]
    for field in record.__struct_fields__:
        if not (value := getattr(record, field)):
            continue
        if field in _SINGULAR:
            parts += [_element(_SINGULAR[field], entry) for entry in value]
        else:
            parts.append(_element(field, value))
    parts.append("</record>")
    return "".join(parts)


def _element(name: str, value: str | Value) -> str:
    if isinstance(value, str):
        return f"<{name}>{text(value)}</{name}>"
    if isinstance(value, Copy):
        return _copy(value)
    parts = msgspec.to_builtins(value)
    content = text(parts.pop(_CONTENT[name], ""))
    attributes = "".join([f' {key}="{_literal(part)}"' for key, part in parts.items()])
    return f"<{name}{attributes}>{content}</{name}>"


def _literal(value: str | float | bool) -> str:
    return attribute(value) if isinstance(value, str) else str(value).lower()


def _copy(copy: Copy) -> str:
    parts = []
    for field in copy.__struct_fields__:
        value = getattr(copy, field)
        if field in _TERMS and (concepts := getattr(copy, f"{field}_concepts")):
            listed = attribute(" ".join(concepts))
            parts.append(f'<{field} concepts="{listed}">{text(value or "")}</{field}>')
        elif value and not field.endswith("_concepts"):
            parts.append(_element(field, value))
    return f"<copy>{''.join(parts)}</copy>"


def from_xml(record: Element) -> Record:
    """Read exactly what `to_xml` wrote. Drafts and others' files go through the normaliser."""
    return msgspec.convert(_fields(record), Record, strict=False)


def _fields(group: Element) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for child in group.iterchildren(etree.Element):
        name = etree.QName(child).localname
        value: object = child.text
        if name == "copy":
            value = _fields(child)
        elif name in _CONTENT:
            value = dict(child.items()) | ({_CONTENT[name]: child.text} if child.text else {})
        elif name in _TERMS:
            fields[f"{name}_concepts"] = child.get("concepts", "").split()
        if name in _PLURAL:
            fields.setdefault(_PLURAL[name], []).append(value)
        else:
            fields[name] = value
    return fields
