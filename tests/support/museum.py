"""Small sample records in the museum formats, and what they convert to."""

from transforms.convert import Converter
from transforms.options import MappingOptions
from transforms.profile.model import to_json
from transforms.profile.public import public_view

BY = "http://creativecommons.org/licenses/by/4.0/"
CC0 = "http://creativecommons.org/publicdomain/zero/1.0/"
INC = "http://rightsstatements.org/vocab/InC/1.0/"
NAMESPACES = """
    xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
    xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/"
    xmlns:edm="http://www.europeana.eu/schemas/edm/" xmlns:ese="http://www.europeana.eu/schemas/ese/"
    xmlns:ore="http://www.openarchives.org/ore/terms/" xmlns:skos="http://www.w3.org/2004/02/skos/core#"
    xmlns:geo="http://www.w3.org/2003/01/geo/wgs84_pos#" xmlns:rda="http://rdvocab.info/ElementsGr2/"
    xmlns:ks="http://kulturarvsdata.se/ksamsok#" xmlns:foaf="http://xmlns.com/foaf/0.1/"
"""


def convert(xml, **options):
    return Converter(MappingOptions(**options)).convert(xml.encode())


def one(xml, **options):
    (record,) = convert(xml, **options).records.values()
    return record


def published(record):
    return to_json(public_view(record)).decode()


def roles(agents):
    return [(agent.name, agent.role) for agent in agents]


def years(date):
    return date and tuple(bound and bound[:4] for bound in (date.earliest, date.latest))


def nest(path, content, **attributes):
    """nest("a/b", "x", c="d") is <a c="d"><b>x</b></a>."""
    outer, *inner = path.split("/")
    for name in reversed(inner):
        content = f"<{name}>{content}</{name}>"
    written = "".join(f' {name}="{value}"' for name, value in attributes.items())
    return f"<{outer}{written}>{content}</{outer}>"


def vra(*records):
    return f'<vra xmlns="http://www.vraweb.org/vracore4.htm">{"".join(records)}</vra>'


def rdf(body):
    return f"<rdf:RDF {NAMESPACES}>{body}</rdf:RDF>"
