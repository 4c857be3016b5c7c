from transforms.formats.format import Format

FORMAT = Format(
    "arno",
    "ARNO",
    "arno.xsl",
    ("document",),
    lambda record: "/arno/" in str(record.tag),
    namespaces=("http://arno.uvt.nl/xsd/1.3/arno/",),
    richness=15,
    plain=True,
)
