"""From a picture's properties to the fields that picture.xsl writes into the draft."""

import re
from collections.abc import Iterator
from hashlib import blake2b
from pathlib import PurePosixPath
from urllib.parse import quote

from lxml import etree
from lxml.etree import _Element as Element

from transforms.access.prose import may_close
from transforms.access.release_dates import in_full
from transforms.formats.picture.dating import motif_date
from transforms.formats.picture.keywords import keyword_fields
from transforms.formats.picture.properties import Item, blocks, properties_of, table
from transforms.options import MappingOptions
from transforms.vocabulary.folding import fold, words
from transforms.vocabulary.licences import canonical_rights

Field = tuple[str, str, dict[str, str]]  # A draft's element, its text and its attributes.

_PATH = re.compile(
    r"[a-z]:[\\/]|\\\\|file:|/(?:\w[^/]*/){2}|[^\s\\/]*[\\/].*\.(?:jpe?g|tiff?|psd)$", re.IGNORECASE
)
_FILE_NAME = re.compile(r".*\.(?:jpe?g|tiff?|png|psd|dng|nef|cr[23])", re.IGNORECASE)
_NUMBER = re.compile(r"(?=.*\d{3})(?!\d{4}(?:-\d{2,4})?$)[\w.:/-]+")
_UNNAMED = re.compile(r"(?:scan|skann|img|image|dsc|untitled|uten navn)[ _-]*\d+", re.IGNORECASE)
_CONTACT = re.compile(
    r"[\s,;(<]*(?:[\w.+-]{1,64}@[\w.-]+\w|(?:\b(?:tlf|tel|mob)\W*|\+)\d[\d -]{6,})[)>]?"
)
_DEGREES = re.compile(r"(\d{1,3}),(\d\d?(?:\.\d+)?)(?:,(\d\d?(?:\.\d+)?))?([NSEW])")
_LABEL_STEP = re.compile(r"[|/;]")  # Between the levels of a hierarchy, and Windows' keywords.
_MARKUP = re.compile(r"</?\w[^<>]*>")  # ACDSee keeps its categories as XML within a text.
_IN_COPYRIGHT = "http://rightsstatements.org/vocab/InC/1.0/"
_EXT = "Iptc4xmpExt:"
_PLACE_PARTS = ("LocationName", "Sublocation", "City", "ProvinceState", "CountryName")
_OLDER_PLACE = ("Iptc4xmpCore:Location", "photoshop:City", "photoshop:State", "photoshop:Country")


def prepare_picture(original: Element, _: MappingOptions) -> None:
    """Add <fields> to a picture's or a folder's element."""
    path = PurePosixPath(original.get("path", ""))
    if original.tag == "pictureFolder":
        key, found = _folder_key(path), [*_folder(path), *_within(path)]
    else:
        key, found = _file_key(path), [*_picture(original, path), *_within(path)]
        written = {text for name, text, _ in found if name in ("title", "description", "rights")}
        found += _private(blocks(original), written)
        found += _elsewhere(original, {text for _, text, _ in found})
    fields = etree.SubElement(original, "fields", key=key)
    for name, text, attributes in found:
        etree.SubElement(fields, name, attributes).text = text


def _folder_key(folder: PurePosixPath) -> str:
    """An id is public, so it holds a digest of the path and not the path."""
    return f"series-{blake2b(str(folder).encode(), digest_size=5).hexdigest()}"


def _file_key(path: PurePosixPath) -> str:
    return f"{_folder_key(path.parent)}/{_stem(path)}" if path.parent.name else _stem(path)


def _stem(path: PurePosixPath) -> str:
    return PurePosixPath(path.stem).stem if _FILE_NAME.fullmatch(path.stem) else path.stem


def _folder(path: PurePosixPath) -> Iterator[Field]:
    yield "title", path.name, {"type": "constructed"}
    yield "level", "series", {}


def _within(path: PurePosixPath) -> Iterator[Field]:
    if path.parent.name:
        yield "part_of", _folder_key(path.parent), {}
    for name in (*path.parent.parts, path.stem):
        yield "rights", name, {"asks": "label", "field": "name of the folder or file"}


def _picture(original: Element, path: PurePosixPath) -> Iterator[Field]:
    picture = properties_of(original)
    exif = {each.get("name", ""): each.text or "" for each in original.iterchildren("exif")}
    exif = {name: text for name, text in exif.items() if name.startswith("DateTime")}
    yield from _names(picture, _stem(path))
    for text in picture.texts("dc:description") or picture.texts(
        "Iptc4xmpCore:AltTextAccessibility"
    ):
        yield "admin_note" if _PATH.match(text) else "description", text, {}
    yield from _people(picture)
    yield from _subjects(picture)
    yield "motif_date", motif_date(picture, exif), {}
    yield from _places(picture)
    yield from _rights(picture)
    yield from (("cataloguing", name, {}) for name in picture.texts("photoshop:CaptionWriter"))
    if path.suffix.lower() not in ("", ".xmp"):
        yield "image", f"file:{quote(str(path))}", {"kind": "full", "internal": "true"}


def _names(picture: Item, stem: str) -> Iterator[Field]:
    """The standard's Title is a short reference, and often a number or the file's name."""
    numbers, titles = [], []
    for title in picture.all("dc:title"):
        if title.text == stem or _FILE_NAME.fullmatch(title.text) or _PATH.match(title.text):
            titles += [title] if " " in title.text and title.text == stem else []
        elif _NUMBER.fullmatch(title.text):
            numbers.append(title.text)
        elif not _UNNAMED.fullmatch(title.text):
            titles.append(title)
    for number in (*picture.texts("dc:identifier"), *numbers, stem):
        yield "admin_note" if _PATH.match(number) else "identifier", number, {}
    for title in titles:
        yield "title", title.text, {"language": title.language or ""}
    for headline in picture.texts("photoshop:Headline"):
        yield "title", headline, {"type": "alternative"} if titles else {}


def _people(picture: Item) -> Iterator[Field]:
    detailed = [each.first("plus:ImageCreatorName") for each in picture.all("plus:ImageCreator")]
    copied = fold(picture.first("photoshop:AuthorsPosition")) in table()["copying_jobs"]
    role = "repro_photographer" if copied else "photographer"
    for name in picture.texts("dc:creator") or detailed:
        if not _is_a_device(name):
            yield "agent", _CONTACT.sub("", name), {"role": role, "packed": "true"}
    yield from (("agent", name, {"role": "publisher"}) for name in picture.texts("dc:publisher"))
    yield from (("depicted", text, {"packed": "true"}) for text in _persons_shown(picture))


def _is_a_device(name: str) -> bool:
    return "," not in name and any(word in table()["devices"] for word in words(name)[:2])


def _persons_shown(picture: Item) -> list[str]:
    detailed = picture.all(f"{_EXT}PersonInImageWDetails")
    return picture.texts(f"{_EXT}PersonInImage") + [p.first(f"{_EXT}PersonName") for p in detailed]


def _subjects(picture: Item) -> Iterator[Field]:
    persons = _persons_shown(picture)  # Lightroom repeats them among the keywords.
    for element, text in keyword_fields(picture):
        if text not in persons:
            yield element, text, {"packed": "true"} if element == "subject" else {}
    yield from (("coverage", text, {}) for text in picture.texts("dc:coverage"))
    for name in (f"{_EXT}Event", f"{_EXT}OrganisationInImageName"):
        for text in picture.texts(name):
            if text not in persons:
                yield "subject", text, {"packed": "true"}
    for work in picture.all(f"{_EXT}ArtworkOrObject"):
        attributes = {
            "relation": "depicts",
            "creator": "; ".join(work.texts(f"{_EXT}AOCreator")),
            "date": work.first(f"{_EXT}AODateCreated") or work.first(f"{_EXT}AOCircaDateCreated"),
            "identifier": work.first(f"{_EXT}AOSourceInvNo"),
        }
        yield "related_work", work.first(f"{_EXT}AOTitle"), attributes


def _places(picture: Item) -> Iterator[Field]:
    """The device's own position is never read: for a scan, it is somebody's desk."""
    shown = [field for each in picture.all(f"{_EXT}LocationShown") for field in _location(each)]
    shown = shown or [("place", text, {}) for name in _OLDER_PLACE for text in picture.texts(name)]
    yield from shown
    for location in picture.all(f"{_EXT}LocationCreated"):
        for name, text, attributes in _location(location):
            if all(text != other for _, other, _ in shown):
                yield name, text, attributes | ({"role": "10"} if shown else {})


def _location(location: Item) -> Iterator[Field]:
    """The narrowest name has the position."""
    own = {
        "latitude": _degrees(location.first("exif:GPSLatitude")),
        "longitude": _degrees(location.first("exif:GPSLongitude")),
        "uri": location.first(f"{_EXT}LocationId"),
    }
    names = [name for part in _PLACE_PARTS if (name := location.first(f"{_EXT}{part}"))]
    names += [location.text] if location.text else []  # Some programs write no structure.
    if names or any(own.values()):
        yield "place", names[0] if names else "", own
    yield from (("place", name, {}) for name in names[1:])


def _degrees(text: str) -> str:
    """XMP writes degrees and minutes: "59,54.8N"."""
    if not (match := _DEGREES.fullmatch(text)):
        return text
    degrees = int(match[1]) + float(match[2]) / 60 + float(match[3] or 0) / 3600
    return f"{-degrees if match[4] in 'SW' else degrees:.6f}"


def _rights(picture: Item) -> Iterator[Field]:
    """A copyright notice beside a licence says whose the picture is, and takes nothing back."""
    links = picture.texts("cc:license") + picture.texts("xmpRights:WebStatement")
    terms = picture.texts("xmpRights:UsageTerms")
    notices = picture.texts("dc:rights") or picture.texts("tiff:Copyright")
    marked = _marked(picture)
    licence = next(filter(None, map(canonical_rights, links + terms + notices)), "")
    for link in links:
        yield "rights", "", {"uri": link if canonical_rights(link) or not licence else licence}
    for text in terms:
        yield "rights", text, {"uri": canonical_rights(text) or licence}
    for text in notices:
        claims = not licence and marked != "false"
        stated = {"copyright": "true"} if claims else {"uri": canonical_rights(text) or licence}
        yield "rights", text, stated
    if marked == "true" and not licence:
        yield "rights", "", {"uri": _IN_COPYRIGHT}
    for owner in picture.all("plus:CopyrightOwner"):
        yield "rights", "", {"holder": owner.first("plus:CopyrightOwnerName")}
    yield from (("rights", "", {"holder": name}) for name in picture.texts("xmpRights:Owner"))
    for credit in picture.texts("photoshop:Credit"):
        yield "note", credit, {}


def _marked(picture: Item) -> str:
    """ "true" for a picture that is marked as copyrighted, and "false" for the public domain."""
    status = picture.first("plus:CopyrightStatus").rpartition("/")[2]
    by_status = {"CS-PRO": "true", "CS-PUB": "false"}.get(status, "")
    return picture.first("xmpRights:Marked").lower() or by_status


def _private(every: list[Item], captioned: set[str]) -> list[Field]:
    """A closing word holds in whichever block it stands, so all of them are passed on."""
    labels = {
        step.strip(): field
        for name, field in table()["labels"].items()
        for block in every
        for text in block.texts(name)
        for step in _LABEL_STEP.split(text)
    }
    remarks = (text for name in table()["remarks"] for block in every for text in block.texts(name))
    days = dict.fromkeys(in_full(text) for block in every for text in block.texts("ReleaseDate"))
    return [
        *(("rights", day, {"asks": "release", "field": "Release Date"}) for day in days),
        *(("rights", text, {"asks": "label", "field": field}) for text, field in labels.items()),
        *(("admin_note", text, {}) for text in dict.fromkeys(remarks) if text not in captioned),
    ]


def _elsewhere(original: Element, passed_on: set[str]) -> list[Field]:
    """Refusals in the properties that are not read otherwise, such as a program's custom fields."""
    texts = dict.fromkeys(
        step.strip()
        for element in original.iterdescendants(etree.Element)
        for text in (element.text or "", *map(str, element.values()))
        if may_close(text) and text.strip() not in passed_on
        for step in _MARKUP.sub("|", text).split("|")
    )
    asks = {"asks": "remark", "field": "other metadata"}
    return [("rights", text, asks) for text in texts if text and text not in passed_on]
