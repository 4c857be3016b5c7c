"""Small made-up finding aids, and their records."""

from transforms.convert import Converter
from transforms.options import MappingOptions
from transforms.profile.model import to_json
from transforms.profile.public import public_view

_CONVERTER = Converter(MappingOptions())


def convert(xml, identifier=None):
    return _CONVERTER.convert(xml.encode(), identifier).records


def only(xml):
    (record,) = convert(xml).values()
    return record


def unit(title="Harbour", did="", body="", attributes='level="item"'):
    return f"<c {attributes}><did><unittitle>{title}</unittitle>{did}</did>{body}</c>"


def finding_aid(*units, did="", body="", header="<eadid>F1</eadid>"):
    return (
        '<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">'
        f'<eadheader>{header}</eadheader><archdesc level="fonds">'
        f"<did><unittitle>Sample fonds</unittitle>{did}</did>{body}"
        f"<dsc>{''.join(units)}</dsc></archdesc></ead>"
    )


def published(records):
    """The ids and all else that the public could see of these records, as one text."""
    views = {key: public_view(record) for key, record in records.items()}
    return " ".join(f"{key} {to_json(view).decode()}" for key, view in views.items() if view)


def span(date):
    return date.earliest, date.latest


def roles(agents):
    return [(agent.name, agent.role) for agent in agents]


def component(title="Harbour", did="", body="", attributes='level="item"'):
    return list(convert(finding_aid(unit(title, did, body, attributes))).values())[1]
