from transforms.formats.format import Format

FORMAT = Format(
    "datacite",
    "DataCite",
    "datacite.xsl",
    ("resource",),
    lambda record: "datacite.org/schema/kernel" in str(record.tag),
    namespaces=("http://datacite.org/schema/kernel-4", "http://datacite.org/schema/kernel-3"),
    prefixes=("datacite", "oai_datacite"),
    richness=5,  # It links no image files, which a repository's Dublin Core often does.
    plain=True,
)
