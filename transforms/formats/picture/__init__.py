"""Pictures that carry their own captions, by the IPTC Photo Metadata standard."""

from transforms.formats.format import Format
from transforms.formats.picture.caption import prepare_picture

FORMAT = Format(
    "picture",
    "Picture file",
    "picture.xsl",
    ("pictureFile", "pictureFolder", "xmpmeta"),
    lambda element: element.tag in ("pictureFile", "pictureFolder", "{adobe:ns:meta/}xmpmeta"),
    hierarchical=True,
    prepare=prepare_picture,
)
