"""The original of one picture: what its files say, as one XML element.

<pictureFile path="Album 1/0001.jpg">
  <xmp file="0"><rdf:RDF>…</rdf:RDF></xmp>
  <iim file="1" block="0" dataset="2:120">…</iim>    with newer="true" if it outdates its file's XMP
  <exif file="1" name="DateTimeOriginal">…</exif>
  <text file="1" name="Comment">…</text>             the file type's own, such as a PNG's Title
</pictureFile>

The files are numbered in order of preference, with a sidecar first.
"""

import re

from lxml import etree
from lxml.etree import _Element as Element

from messages import Message
from providers.pictures.embedded import Embedded
from providers.pictures.iim import read_iim, undeclared_text
from providers.pictures.limits import DamagedPictureError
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


def original_of(path: str, files: list[Embedded]) -> Element:
    """`path` is relative to the source's folder. Raises DamagedPictureError."""
    root = etree.Element("pictureFile", path=clean(path))
    for number, found in enumerate(files):
        file = {"file": str(number)}
        for packet in (packet for packet in found.xmp if packet.strip(b"\0 \r\n")):
            etree.SubElement(root, "xmp", file).append(_parsed(packet))
        for block, iim in enumerate(found.iim):
            newer = {"newer": "true"} if not block and found.is_newer_than_xmp(iim) else {}
            for dataset, text in read_iim(iim):
                attributes = file | newer | {"block": str(block), "dataset": dataset}
                etree.SubElement(root, "iim", attributes).text = clean(text)
        for tag, texts in (("exif", found.exif.items()), ("text", found.texts)):
            for name, data in texts:
                # A text ends at a NUL. Exif's Copyright may have a blank before it, and go on.
                if text := clean(undeclared_text(data.lstrip(b" \0").partition(b"\0")[0])):
                    etree.SubElement(root, tag, file, name=name).text = text
    return root


def _parsed(packet: bytes) -> Element:
    if wide := wide_encoding(packet):
        packet = packet.decode(wide, "replace").encode()
    start = re.search(rb"<[\w.-]+:(?:x(?:mp|ap)meta|RDF)\b", packet)
    match = start and _PACKET.match(packet, start.start())
    if not match:
        raise DamagedPictureError(
            Message("its XMP is cut short, or holds no RDF; save the caption again")
        )
    parser = etree.XMLParser(resolve_entities=False, no_network=True, huge_tree=False)
    try:
        root = etree.fromstring(match[0], parser)
    except etree.XMLSyntaxError:
        try:
            root = etree.fromstring(repair(match[0])[0], parser)
        except etree.XMLSyntaxError as error:
            raise DamagedPictureError(
                Message("its XMP is not well-formed: {cause}", cause=error.msg)
            ) from error
    for description in root.iter(f"{_RDF}Description"):
        for name in [name for name in description.keys() if name.startswith(_BULK)]:  # noqa: SIM118
            del description.attrib[name]
    for bulky in [each for each in root.iter(etree.Element) if str(each.tag).startswith(_BULK)]:
        if (parent := bulky.getparent()) is not None:
            parent.remove(bulky)
    return next(root.iter(f"{_RDF}RDF"), root)
