"""When the motif was photographed, as against when the file was made."""

import re

from transforms.formats.picture.properties import Item, table

_STAMP = re.compile(
    r"(\d{4})(?:[-:]?(\d\d)(?:[-:]?(\d\d))?)?(?:[T ](\d\d:\d\d(?::\d\d)?)[\d.:Z+-]*)?"
)
_FILE_DATES = ("exif:DateTimeOriginal", "exif:DateTimeDigitized", "xmp:CreateDate")
# No scanner or digital camera is older, so an earlier date has been typed in.
_DIGITAL_ERA = "1990"
# Where clocks start when they have never been set.
_UNSET = ("1904-01-01", "1970-01-01", "1980-01-01")


def motif_date(picture: Item, exif: dict[str, str]) -> str:
    """Date Created is the motif's by the standard, but programs fill it with the file's own."""
    written = picture.first("photoshop:DateCreated") or _early(picture.first("dc:date"))
    created = _day(written)
    source_type = picture.first("Iptc4xmpExt:DigitalSourceType").rpartition("/")[2]
    if source_type in table()["born_digital"]:
        taken = _day(picture.first("exif:DateTimeOriginal") or exif.get("DateTimeOriginal", ""))
        return created or ("" if taken < _DIGITAL_ERA else taken)
    machines = {_day(each) for each in (*map(picture.first, _FILE_DATES), *exif.values())}
    whole_day = len(created) == len("1990-01-01")
    if created in machines and (created in _UNSET or (whole_day and created >= _DIGITAL_ERA)):
        return ""
    stamp = _STAMP.fullmatch(written)
    clock = (stamp and stamp[4]) or ""
    saved_then = written[:19] == picture.first("xmp:ModifyDate")[:19]
    if created >= _DIGITAL_ERA and (source_type or saved_then) and clock[3:].strip("0:"):
        return ""  # Nobody knows the second at which a print's motif was photographed.
    # A program that demands a whole date makes people write a year as 1 January.
    return created.removesuffix("-01-01") if whole_day and not clock.strip("0:") else created


def _early(text: str) -> str:
    """Dublin Core's date may be the file's, unless it is older than any file."""
    return text if text[:4].isdigit() and text < _DIGITAL_ERA and _day(text) not in _UNSET else ""


def _day(text: str) -> str:
    """As ISO 8601, without the month or day that IIM gives as 00. Other text is kept as it is."""
    if not (match := _STAMP.fullmatch(text.strip())):
        return text.strip(" :")
    year, month, day = (part if part and part.strip("0") else "" for part in match.group(1, 2, 3))
    return "-".join(filter(None, (year, year and month, year and month and day)))
