"""The original of one picture: what its files say, as one XML element.

<pictureFile path="Album 1/0001.jpg">
  <xmp><rdf:RDF>…</rdf:RDF></xmp>      a sidecar's first, then those within the files
  <iim dataset="2:120">…</iim>
  <exif name="DateTimeOriginal">…</exif>
</pictureFile>
"""

import re
from typing import IO

from lxml import etree
from lxml.etree import _Element as Element

from providers.pictures.embedded import (
    MAX_METADATA_BYTES,
    DamagedPictureError,
    Embedded,
    embedded_in,
    is_picture,
)
from providers.pictures.iim import read_iim
from providers.repair import repair
from providers.sheets.encoding import wide_encoding
from providers.sheets.table import clean

_RDF = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}"
_SIDECAR = re.compile(
    r"[\s\ufeff]*(?:<\?xml[^>]*>\s*)?(?:<!--.*?-->\s*)?<(?:\?xpacket\s|(?:\w+:)?x(?:mp|ap)meta\b)",
    re.DOTALL,
)
_PACKET = re.compile(rb"<([\w.-]+:x(?:mp|ap)meta|[\w.-]+:RDF)\b.*</\1\s*>", re.DOTALL)
# These are large, change with every edit of the pixels, and describe nothing.
_BULK = (
    "{http://ns.adobe.com/camera-raw-settings/1.0/}",
    "{http://ns.adobe.com/xap/1.0/}Thumbnails",
    "{http://ns.adobe.com/xap/1.0/mm/}History",
    "{http://ns.adobe.com/xap/1.0/mm/}Pantry",
    "{http://ns.adobe.com/photoshop/1.0/}DocumentAncestors",
    "{http://ns.google.com/photos/1.0/",
)


def is_sidecar(head: str) -> bool:
    return bool(_SIDECAR.match(head))


def metadata_in(stream: IO[bytes], *, sidecar: bool) -> Embedded:
    """Raises DamagedPictureError, as does `original_of`."""
    stream.seek(0)
    if not sidecar or is_picture(stream.read(4)):
        return embedded_in(stream)
    stream.seek(0)
    packet = stream.read(MAX_METADATA_BYTES + 1)
    if len(packet) > MAX_METADATA_BYTES:
        raise DamagedPictureError(f"larger than the limit of {MAX_METADATA_BYTES >> 20} MB")
    return Embedded(xmp=[packet])


def original_of(path: str, found: list[Embedded]) -> Element:
    """`found` is in order of preference. `path` is relative to the source's folder."""
    root = etree.Element("pictureFile", path=clean(path))
    for packet in (packet for each in found for packet in each.xmp if packet.strip(b"\0 \r\n")):
        etree.SubElement(root, "xmp").append(_parsed(packet))
    for dataset, text in next(filter(None, (read_iim(each.iim) for each in found)), ()):
        etree.SubElement(root, "iim", dataset=dataset).text = clean(text)
    for name, text in (pair for each in found for pair in each.exif.items()):
        etree.SubElement(root, "exif", name=name).text = clean(text)
    return root


def _parsed(packet: bytes) -> Element:
    if wide := wide_encoding(packet):
        packet = packet.decode(wide, "replace").encode()
    start = re.search(rb"<[\w.-]+:(?:x(?:mp|ap)meta|RDF)\b", packet)
    match = start and _PACKET.match(packet, start.start())
    if not match:
        raise DamagedPictureError("its XMP is cut short, or holds no RDF; save the caption again")
    parser = etree.XMLParser(resolve_entities=False, no_network=True, huge_tree=False)
    try:
        root = etree.fromstring(match[0], parser)
    except etree.XMLSyntaxError:
        try:
            root = etree.fromstring(repair(match[0])[0], parser)
        except etree.XMLSyntaxError as error:
            raise DamagedPictureError(f"its XMP is not well-formed: {error.msg}") from error
    for description in root.iter(f"{_RDF}Description"):
        for name in [name for name in description.keys() if name.startswith(_BULK)]:  # noqa: SIM118
            del description.attrib[name]
    for bulky in [each for each in root.iter(etree.Element) if str(each.tag).startswith(_BULK)]:
        if (parent := bulky.getparent()) is not None:
            parent.remove(bulky)
    return next(root.iter(f"{_RDF}RDF"), root)
