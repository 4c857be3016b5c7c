"""Telling a landing page, an image and an inventory number apart."""

import re
from functools import lru_cache
from typing import cast

from transforms.normalise.findings import Attributes, Finding, Findings, Slots, warning
from transforms.normalise.lexicon import Lexicon
from transforms.normalise.platforms import any_platform, derive
from transforms.normalise.storage import is_storage
from transforms.profile.model import Image, ImageKind, Record, RelatedWork
from transforms.vocabulary.folding import words

_ADDRESS = re.compile(r'https?://[^\s/?#<>"\\]+(?:[/?#][^<>"]*)?', re.IGNORECASE)
_WITHIN = re.compile(r'https?://[^\s<>"]+[^\s<>".,;)]', re.IGNORECASE)
_CUT_BY_A_SPACE = re.compile(r"\S+ (?:[/?&]\S+|(?=\S*[\d/])[\w.:/=&%-]+)")
_STRAY_SPACE = re.compile(r"(?<=[:=?&/]) | (?=[/?&]\S)")
_PICTURE = r"\.(?:jpe?g|png|gif|tiff?|jp2|webp|avif|bmp|svg)"
_PICTURE_END = re.compile(rf"{_PICTURE}(?:$|[?&#;])")
_SMALL = re.compile(r"thumb|/tn\b|[_.-]tn?\.|/small/|_small\b|/square|miniat|/mini/|\.lowres$")
_IIIF = re.compile(r"/manifest(?:\.json)?/?(?:$|\?)|/info\.json$")
# A file with a number in its name is taken for a picture, and so is Italian "catalogo.jpg".
_DECORATION = re.compile(
    r"(?:[a-z_-]{0,30}(?<![aio])logo|favicon|spacer|placeholder"
    r"|no[-_]?(?:img|image|photo|picture|preview|thumb(?:nail)?)(?:[-_]?available)?"
    r"|(?:image|photo)[-_]?(?:not[-_]?|un)available|default[-_](?:image|thumb(?:nail)?))\.\w+"
)
_SITE_ICON = re.compile(
    r"(?:/icons/|/themes?/.*|/skins?/.*|[-/]web/images/)"
    r"(?<=/)[a-z_-]+(?:16|24|32|48|64)?\.(?:png|gif|svg)$"
)
_PAGE_ABOUT_A_FILE = re.compile(
    r"/(?:wiki/[^/]+|file?|datei|fichier|bestand|tiedosto)(?::|%3a)(?!/)"
)
_DOWNLOAD = re.compile(r"\.(?:pdf|xml|zip|mp[34]|docx?)(?:$|\?)|viewcontent|/download|/bitstream/")
_DOCUMENT = re.compile(r"\.(?:pdf|html?|xml|txt|docx?|zip|mp[34]|wav|mov)$", re.IGNORECASE)
_METADATA_ENDINGS = (".mods", ".mets", ".marc", ".mrc", ".rdf", ".ttl", ".json")
_METADATA_ADDRESS = re.compile(
    r"[?&]verb=getrecord|/datastream/(?:mods|dc)\b|/api/items/\d+$|[/_.](?:mets|mods|marc|dc)\.xml$"
)
_BARE_HANDLE = re.compile(r"\d[\d.]*/\S+")
_LOCAL_FILE = re.compile(r"file:|smb:|[a-z]:[\\/]|\\\\|\w+://[^/]*@", re.IGNORECASE)
_SCHEME = re.compile(r"[a-z][a-z+.-]+:|//", re.IGNORECASE)
_PLAIN_NUMBER = re.compile(r"[A-Za-z]{1,8}[._-]?\d[\d._-]{0,20}|\d{1,20}")
_GENERAL_NUMBER = re.compile(
    rf"(?:oai|urn|ark|doi|hdl|info|uuid|isbn|issn|ftp)[: ]|10\.\d{{4,}}/"
    rf"|.*(?:{_PICTURE}|\.xml|\.pdf|\.cpd)$"
    r"|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$",
    re.IGNORECASE,
)
# A source's addresses mostly differ by numbers alone. Only those of "jp2" and "%3a" tell anything.
_SHAPE = bytes.maketrans(b"1456789", b"0000000")
_GENERAL_SCHEMES = ("isbn", "issn", "doi", "uri", "urn")
_MOST_WORDS_IN_A_NUMBER = 8


def web_address(text: str) -> str | None:
    if text.startswith("www.") and " " not in text:
        text = f"http://{text}"
    if "://" not in text or not _ADDRESS.fullmatch(text):
        return None
    if " " not in text:
        return text
    if " http" in text:
        return None
    if not _PICTURE_END.search(text.lower()) and not _CUT_BY_A_SPACE.fullmatch(text):
        return None  # An address, and words about it.
    return _STRAY_SPACE.sub("", text).replace(" ", "%20")


def is_local_file(text: str) -> bool:
    return bool(_LOCAL_FILE.match(text))


def addresses_within(text: str) -> list[str]:
    return _WITHIN.findall(text) if "://" in text else []


def image_kind(url: str) -> ImageKind | None:
    """None for an address that does not look like a picture's."""
    kind = _kind_of_shape(url.encode().translate(_SHAPE))
    return "thumbnail" if kind == "full" and any_platform("small").search(url) else kind


@lru_cache(maxsize=4096)
def _kind_of_shape(shape: bytes) -> ImageKind | None:
    path = shape.decode().lower().partition("//")[2]
    if _IIIF.search(path):
        return "iiif"
    if not (_PICTURE_END.search(path) or any_platform("picture").search(path)):
        return None
    if _PAGE_ABOUT_A_FILE.search(path):
        return None
    return "thumbnail" if _SMALL.search(path.partition("/")[2]) else "full"


def picture_at(url: str) -> Finding | None:
    kind = image_kind(url)
    return ("images", Image(url, kind, internal=is_local_file(url))) if kind else None


def read_link(text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
    text = text or attributes.get("uri", "")
    is_web = text.startswith("http") and "@" not in text
    if not (is_web or attributes) and _PLAIN_NUMBER.fullmatch(text):
        return [("identifiers", text)]
    if not is_web and is_local_file(text):
        return [("images", Image(text, "full", internal=True))]
    if url := web_address(text):
        kind = image_kind(url) or _labelled_kind(attributes.get("label", ""), url, lexicon)
        return [("images", Image(url, kind)) if kind else ("pages", url)]
    if urls := addresses_within(text):
        return [picture_at(url) or ("pages", url) for url in urls]
    if "; " in text or text.endswith(";"):
        parts = [part.strip() for part in text.split(";")]
        if all(part.count(" ") < 2 for part in parts):
            return [each for part in parts for each in read_link(part, attributes, lexicon)]
    if not any(map(str.isalnum, text)):
        return []
    if is_storage(text, lexicon):
        return [("location", text)]
    if text.count(" ") >= _MOST_WORDS_IN_A_NUMBER:
        return [("notes", text)]  # A citation.
    scheme = attributes.get("scheme", "").lower()
    if _GENERAL_NUMBER.match(text) or scheme.endswith(_GENERAL_SCHEMES):
        return [("general_numbers", text)]
    return [("identifiers", text), *_handle(text, attributes)]


def _labelled_kind(label: str, url: str, lexicon: Lexicon) -> ImageKind | None:
    """A label such as "Digitalt bilde" or "Vignette" says that a link is the picture itself."""
    kinds = set(map(lexicon.vocabulary.wordings("value_word").get, words(label))) - {"of_picture"}
    if not kinds or not kinds <= {"picture", "thumbnail"} or is_document(url):
        return None
    return "thumbnail" if "thumbnail" in kinds else "full"


def is_document(address: str) -> bool:
    return bool(_DOCUMENT.search(address))


def read_other_identifier(text: str, attributes: Attributes, _: Lexicon) -> Findings:
    return [("other_identifiers", text), *_handle(text, attributes)] if text else []


def _handle(text: str, attributes: Attributes) -> Findings:
    """Without its label, only the field's type tells a handle from an inventory number."""
    typed = attributes.get("scheme", "").lower() in ("hdl", "handle")
    return [("handles", f"hdl:{text}")] if typed and _BARE_HANDLE.fullmatch(text) else []


def read_image(text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
    """A relative path is kept, for the source's `--image-base`."""
    text = attributes["uri"] if "uri" in attributes and not web_address(text) else text
    if not text or lexicon.word(text) in ("nothing", "unknown"):
        return []
    internal = is_local_file(text) or lexicon.is_yes(attributes.get("internal"))
    url = web_address(text)
    if url is None and not internal and _SCHEME.match(text):
        return [warning("bad_link", "images", text)]
    kind = attributes.get("kind")
    if kind not in ("thumbnail", "full", "iiif"):
        kind = image_kind(url or f"///{text}") or "full"
    return [("images", Image(url or text, cast(ImageKind, kind), attributes.get("copy"), internal))]


def read_landing_page(text: str, attributes: Attributes, _: Lexicon) -> Findings:
    url = web_address(attributes.get("uri", "")) or web_address(text)
    if url and not _LOCAL_FILE.match(url):
        return [("landing_page", url)]
    return [warning("bad_link", "landing_page", text)] if text else []


def related_by_address(url: str) -> Finding:
    return picture_at(url) or ("related_works", RelatedWork(relation="related", uri=url))


def landing_page(slots: Slots) -> str | None:
    if stated := slots.get("landing_page"):
        return str(stated[0])
    pages: list[str] = [url for url in slots.get("pages", ()) if not _is_metadata(url.lower())]
    if len(pages) > 1:
        return min(pages, key=lambda url: bool(_DOWNLOAD.search(url.lower())))
    return pages[0] if pages else None


def _is_metadata(url: str) -> bool:
    may_be = "verb=" in url or "/datastream/" in url or "/api/" in url or url.endswith(".xml")
    return url.endswith(_METADATA_ENDINGS) or bool(may_be and _METADATA_ADDRESS.search(url))


def add_conventional_links(record: Record, slots: Slots) -> None:
    """The page and the thumbnail that a platform's conventions give a record that lacks them."""
    if record.landing_page is None:
        numbers = (record.identifier or "", *record.other_identifiers, *slots.get("handles", ()))
        record.landing_page = derive("resolver", [n for n in numbers if "/" in n or ":" in n])
    if record.work_type in ("sound", "moving_image"):  # Their thumbnail is a stock icon.
        return
    if not record.images:
        source, url = None, derive("thumbnail_of_page", slots.get("landing_page", ()))
        url = url or derive("thumbnail_of_page", slots.get("pages", ()))
    elif all(image.kind != "thumbnail" and not image.internal for image in record.images):
        source = record.images[0]
        url = derive("thumbnail_of_picture", (source.url,))
    else:
        return
    if url and not (source and url == source.url):
        record.images += (Image(url, "thumbnail", source.copy if source else None),)


def distinct_images(images: list[Image]) -> tuple[tuple[Image, ...], Findings]:
    """The pictures, and a warning for each logo. An address that is internal anywhere stays so."""
    kept: dict[tuple[str, bool], Image] = {}
    decorations = []
    for image in dict.fromkeys(images):
        if not image.internal and _is_decoration(image.url.lower()):
            decorations.append(warning("bad_link", "images", image.url))
        else:
            kept.setdefault((image.url, image.internal), image)
    return tuple(kept.values()), decorations


def _is_decoration(url: str) -> bool:
    if url.endswith((".png", ".gif", ".svg")) and _SITE_ICON.search(url):
        return True
    return bool(_DECORATION.fullmatch(url.rpartition("/")[2]))
