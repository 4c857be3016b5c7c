"""The formats of museums, image libraries and the aggregators they deliver to."""

from transforms.formats.format import Format
from transforms.formats.museum_cdwa import prepare_cdwa_lite, prepare_vra
from transforms.formats.museum_ese import ABM, EDM, ESE, is_ese, prepare_ese
from transforms.formats.museum_lido import prepare_lido
from transforms.formats.rdf_edm import is_edm, prepare_edm
from transforms.formats.rdf_ksamsok import KSAMSOK, is_ksamsok, prepare_ksamsok

_VRA = "http://www.vraweb.org/vracore4.htm"
_VRA_SETS = ("{*}titleSet", "{*}agentSet", "{*}worktypeSet", "{*}relationSet")

FORMATS: tuple[Format, ...] = (
    Format(
        "lido",
        "LIDO",
        "lido.xsl",
        ("lido",),
        lambda record: (
            next(record.iterchildren("{*}lidoRecID", "{*}descriptiveMetadata"), None) is not None
        ),
        namespaces=("http://www.lido-schema.org",),
        prefixes=("lido", "oai_lido"),
        richness=70,
        plain=True,
        prepare=prepare_lido,
    ),
    Format(
        "vra",
        "VRA Core 4",
        "vra.xsl",
        ("vra", "work", "image", "collection"),
        lambda element: (
            str(element.tag).endswith("vra")
            or next(element.iterchildren(*_VRA_SETS), None) is not None
        ),
        namespaces=(_VRA,),
        prefixes=("vra", "vra4", "vracore", "vra_core", "oai_vra"),
        richness=65,
        plain=True,
        prepare=prepare_vra,
    ),
    Format(
        "cdwa-lite",
        "CDWA Lite",
        "cdwa-lite.xsl",
        ("cdwalite",),
        lambda record: record.find("{*}descriptiveMetadata") is not None,
        namespaces=("http://www.getty.edu/CDWA/CDWALite",),
        prefixes=("cdwalite", "cdwa_lite", "oai_cdwalite"),
        richness=62,
        plain=True,
        prepare=prepare_cdwa_lite,
    ),
    Format(
        "edm",
        "Europeana Data Model",
        "edm.xsl",
        ("RDF",),
        is_edm,
        namespaces=(EDM,),
        prefixes=("edm", "oai_edm", "edm-strict"),
        richness=45,
        prepare=prepare_edm,
    ),
    Format(
        "ksamsok",
        "K-samsök RDF",
        "ksamsok.xsl",
        ("RDF",),
        is_ksamsok,
        namespaces=(KSAMSOK,),
        prefixes=("ksamsok-rdf", "ksamsok"),
        richness=40,
        prepare=prepare_ksamsok,
    ),
    Format(
        "arno",
        "ARNO",
        "arno.xsl",
        ("document",),
        lambda record: "/arno/" in str(record.tag),
        namespaces=("http://arno.uvt.nl/xsd/1.3/arno/",),
        richness=15,
        plain=True,
    ),
    Format(
        "datacite",
        "DataCite",
        "datacite.xsl",
        ("resource",),
        lambda record: "datacite.org/schema/kernel" in str(record.tag),
        namespaces=("http://datacite.org/schema/kernel-4", "http://datacite.org/schema/kernel-3"),
        prefixes=("datacite", "oai_datacite"),
        richness=5,  # It links no image files, which a repository's Dublin Core often does.
        plain=True,
    ),
    Format(
        "ese",
        "Europeana Semantic Elements",
        "ese.xsl",
        (),
        is_ese,
        namespaces=(ESE, *ABM),
        prefixes=("ese", "oai_ese", "abm"),
        richness=30,
        prepare=prepare_ese,
    ),
)
