"""xDams lets an album describe its pictures in its own record. Each becomes a unit under it."""

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.ead.privacy import is_internal
from transforms.formats.ead.units import UNITS, detach, text_of

_SINGLE_PHOTOGRAPH = "singola foto"
_MIXED = "materiale vario"


def split_pictures(root: Element) -> None:
    for unit in list(root.iter(*UNITS)):
        if _is_group(unit):
            for block in unit.findall("did/physdesc"):
                if _is_picture(block):
                    _make_unit(block, unit)


def name_pictures(root: Element) -> None:
    """A picture has no title or kind but its album's. Call this once what is internal is gone."""
    for album in root.iter(*UNITS):
        pictures = [part for part in album.iterchildren("c") if part.get("picture") is not None]
        if not pictures:
            continue
        title = _own_text(album, "did/unittitle/title[@encodinganalog='SGLT']")
        title = title or _own_text(album, "did/unittitle")
        kind = _own_text(album, "did/materialspec[@encodinganalog='OGTD']")
        for picture in pictures:
            picture.set("album_title", title)
            if kind != _MIXED and picture.find("did/physdesc[@encodinganalog='FVC']") is None:
                picture.set("album_kind", kind)


def _own_text(unit: Element, path: str) -> str:
    field = unit.find(path)
    if field is None:
        return ""
    return " ".join(text or "" for text in (field.text, *(each.tail for each in field))).strip()


def _is_group(unit: Element) -> bool:
    if level := unit.get("level", "").strip().lower():
        return level != "item"
    return text_of(unit.find("did/materialspec[@encodinganalog='OGTS']")) != _SINGLE_PHOTOGRAPH


def _is_picture(block: Element) -> bool:
    """A form that was left blank is saved too; ICCD's export has the album's size in <emph>."""
    kind = block.get("encodinganalog")
    if not (kind == "FVC" or (kind == "MT" and block.get("label") == "specific")):
        return False
    return bool(_number(block)) or any(
        text_of(field) or field.get("href", "").strip()
        for field in block.iterchildren(etree.Element)
        if field.tag != "emph"
    )


def _number(block: Element) -> str:
    return block.get("altrender", "").strip() or block.get("id", "").strip()


def _make_unit(block: Element, album: Element) -> None:
    picture = etree.SubElement(album, "c", level="item", picture=_number(block))
    did = block.getparent()
    if is_internal(block) or (did is not None and is_internal(did)):
        picture.set("audience", "internal")
    detach(block)
    etree.SubElement(picture, "did").append(block)
