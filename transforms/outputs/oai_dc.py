"""Simple Dublin Core."""

from transforms.markup import XSI, text
from transforms.outputs.wording import RESTRICTED
from transforms.profile.model import Agent, Copy, Date, Record
from transforms.profile.places import pictured

OAI_DC_NAMESPACE = "http://www.openarchives.org/OAI/2.0/oai_dc/"
OAI_DC_SCHEMA = "http://www.openarchives.org/OAI/2.0/oai_dc.xsd"

_START = (
    f'<oai_dc:dc xmlns:oai_dc="{OAI_DC_NAMESPACE}" xmlns:dc="http://purl.org/dc/elements/1.1/" '
    f'{XSI} xsi:schemaLocation="{OAI_DC_NAMESPACE} {OAI_DC_SCHEMA}">'
)
_ELEMENT_OF_ROLE = {
    "photographer": "creator",
    "illustrator": "creator",
    "creator": "creator",
    "archive_creator": "creator",
    "publisher": "publisher",
    "depicted": "subject",
}


def render_oai_dc(record: Record) -> str:
    values = [pair for pair in _values(record) if pair[1]]
    # Most records need no escaping, and one look at all their text tells.
    if text(whole := "".join([value or "" for _, value in values])) != whole:
        values = [(name, text(value or "")) for name, value in values]
    elements = [f"<dc:{name}>{value}</dc:{name}>" for name, value in values]
    return f"{_START}{''.join(elements)}</oai_dc:dc>"


def _values(record: Record) -> list[tuple[str, str | None]]:
    values: list[tuple[str, str | None]] = [("title", title.text) for title in record.titles]
    for agent in record.agents + record.depicted:
        values.append((_ELEMENT_OF_ROLE.get(agent.role, "contributor"), _name(agent)))
    for subject in record.subjects:
        values.append(("subject", None if subject.unknown else subject.text))
    for entry in record.classifications:
        values.append(("subject", f"{entry.code} ({entry.scheme})" if entry.scheme else entry.code))
    values.append(("description", record.description))
    for note in record.notes:
        values.append(("description", note))
    values.append(("date", _date(record.motif_date)))
    values.append(("type", record.work_type_term or record.work_type))
    if record.level in ("collection", "series") and record.work_type != "collection":
        values.append(("type", "Collection"))
    for copy in record.copies:
        values += [("format", value) for value in _physical(copy) if value]
    for number in (record.identifier, *record.other_identifiers, record.landing_page):
        values.append(("identifier", number))
    for image in record.images:
        values.append(("identifier", image.url))
    values.append(("source", record.institution))
    values.append(("language", record.language))
    for whole in (record.parent,) if record.parent else record.part_of:
        values.append(("relation", f"Is part of: {whole}"))
    for work in record.related_works:
        values.append(("relation", work.title or work.uri or work.identifier))
    for place in pictured(record.places):
        values.append(("coverage", None if place.unknown else place.name))
    if rights := record.rights:
        values += [("rights", value) for value in (rights.comment, rights.holder, rights.uri)]
        if rights.restricted and not (rights.comment or rights.holder or rights.uri):
            values.append(("rights", RESTRICTED))
    return values


def _name(agent: Agent) -> str | None:
    if agent.unknown:
        return None
    if agent.born or agent.died:
        born, died = agent.born or "", agent.died or ""
        if all(year.isdigit() for year in (born, died) if year):
            return f"{agent.name}, {born}-{died}"
    return agent.name


def _date(date: Date | None) -> str | None:
    """Exact dates in ISO form, as Dublin Core advises; the rest in the cataloguer's words."""
    if date is None:
        return None
    if date.edtf and date.edtf.replace("-", "").replace("/", "").isdigit():
        return date.edtf
    return date.text or date.edtf


def _physical(copy: Copy) -> tuple[str | None, ...]:
    size = copy.dimensions.text if copy.dimensions else None
    values = (copy.technique, copy.support, copy.colour, size, copy.technical_note)
    return tuple(dict.fromkeys(values))
