"""Picture files with captions in them, and no pixels."""

import struct
import zlib

NAMESPACES = (
    'xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:ps="http://ns.adobe.com/photoshop/1.0/" '
    'xmlns:rights="http://ns.adobe.com/xap/1.0/rights/" xmlns:exif="http://ns.adobe.com/exif/1.0/" '
    'xmlns:core="http://iptc.org/std/Iptc4xmpCore/1.0/xmlns/" '
    'xmlns:lr="http://ns.adobe.com/lightroom/1.0/" xmlns:xmp="http://ns.adobe.com/xap/1.0/" '
    'xmlns:digiKam="http://www.digikam.org/ns/1.0/" '
    'xmlns:ext="http://iptc.org/std/Iptc4xmpExt/2008-02-29/"'
)


def xmp(**properties):
    """`dc_title="Kai"` is dc:title. A list is a bag, and a dict is a structure."""
    descriptions = "".join(
        f"<rdf:Description {NAMESPACES}>{_property(name, value)}</rdf:Description>"
        for name, value in properties.items()
    )
    return (
        '<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>'
        '<x:xmpmeta xmlns:x="adobe:ns:meta/">'
        f'<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">{descriptions}</rdf:RDF>'
        '</x:xmpmeta>  <?xpacket end="w"?>'
    ).encode()


def _property(name, value):
    tag = name.replace("_", ":")
    if isinstance(value, list):
        value = f"<rdf:Bag>{''.join(_property('rdf_li', each) for each in value)}</rdf:Bag>"
    elif isinstance(value, dict):
        parts = "".join(_property(*each) for each in value.items())
        return f'<{tag} rdf:parseType="Resource">{parts}</{tag}>'
    return f"<{tag}>{value}</{tag}>"


def iim(*datasets, encoding="utf-8", declared=b""):
    """Each dataset is its number in the application record, and its text."""
    pairs = [(1, 90, declared)] if declared else []
    pairs += [(2, 0, b"\0\4"), *((2, number, text.encode(encoding)) for number, text in datasets)]
    return b"".join(struct.pack(">BBBH", 0x1C, *key, len(data)) + data for *key, data in pairs)


def tiff(packet=b"", datasets=b"", taken=None, order="<", big=False, more={}):  # noqa: B006
    """`taken` is Exif's DateTimeOriginal, and `more` are other tags by their numbers."""
    tags = {700: packet, 33723: datasets, 36867: taken and f"{taken}\0".encode(), **more}
    tags = {tag: data for tag, data in tags.items() if data}
    mark = b"II" if order == "<" else b"MM"
    head = struct.pack(f"{order}HHHQQ", 43, 8, 0, 16, len(tags)) if big else b""
    head = mark + (head or struct.pack(f"{order}HIH", 42, 8, len(tags)))
    entry = struct.Struct(order + ("HHQQ" if big else "HHII"))
    offset = len(head) + entry.size * len(tags) + 8
    for tag, data in tags.items():
        head += entry.pack(tag, 7, len(data), offset)
        offset += len(data)
    return head + bytes(8) + b"".join(tags.values())


def resources(datasets, digest=b""):
    """Photoshop's, with one that is of no use first."""
    parts = {0x3ED: b"x", 0x404: datasets, 0x425: digest}
    return b"".join(
        struct.pack(">4sHHI", b"8BIM", number, 0, len(data)) + data + bytes(len(data) % 2)
        for number, data in parts.items()
        if data
    )


def jpeg(packet=b"", datasets=b"", taken=None, digest=b"", exif=None):
    segments = [
        (0xE0, b"JFIF\0"),
        (0xE1, (taken or exif) and b"Exif\0\0" + tiff(taken=taken, more=exif or {})),
        (0xE1, packet and b"http://ns.adobe.com/xap/1.0/\0" + packet),
        (0xED, datasets and b"Photoshop 3.0\0" + resources(datasets, digest)),
    ]
    body = b"".join(struct.pack(">BBH", 0xFF, kind, len(d) + 2) + d for kind, d in segments if d)
    return b"\xff\xd8" + body + b"\xff\xda\0\2\xff\xd9"


def png(packet=b"", datasets=b""):
    """The captions follow the pixels. IIM is kept as ImageMagick keeps it."""
    profile = f"\niptc\n{len(datasets):8}\n{datasets.hex()}\n".encode()
    chunks = [
        (b"IHDR", bytes(13)),
        (b"IDAT", bytes(31)),
        (b"iTXt", packet and b"XML:com.adobe.xmp\0\1\0\0\0" + zlib.compress(packet)),
        (b"zTXt", datasets and b"Raw profile type iptc\0\0" + zlib.compress(profile)),
    ]
    body = b"".join(len(data).to_bytes(4) + kind + data + b"crc." for kind, data in chunks if data)
    return b"\x89PNG\r\n\x1a\n" + body + b"\0\0\0\0IENDcrc."


def webp(packet):
    body = b"WEBPVP8 \3\0\0\0odd\0XMP " + len(packet).to_bytes(4, "little") + packet
    return b"RIFF" + len(body).to_bytes(4, "little") + body


def jpeg_2000(packet):
    xmp_id = bytes.fromhex("be7acfcb97a942e89c71999491e3afac")
    boxes = [(b"jP  ", b"\r\n\x87\n"), (b"jp2c", bytes(9)), (b"uuid", xmp_id + packet)]
    return b"".join((len(data) + 8).to_bytes(4) + kind + data for kind, data in boxes)
