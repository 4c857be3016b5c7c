from transforms.formats.format import Format

_DC = ("{http://purl.org/dc/elements/1.1/}*", "{http://purl.org/dc/terms/}*")

FORMATS: tuple[Format, ...] = (
    Format("oai_dc", "Dublin Core", "dublin-core.xsl", (),
           lambda element: next(element.iterchildren(*_DC), None) is not None,
           namespaces=("http://www.openarchives.org/OAI/2.0/oai_dc/",), prefixes=("oai_dc",), richness=10),
)
