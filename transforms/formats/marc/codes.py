"""Kinds of material, dates and coordinates in MARC's coded forms."""

import re
import tomllib
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

_YEAR = re.compile(r"[12]\d[\du]{2}")
_CODED_DAY = re.compile(r"(\d{4})(\d\d)?(\d\d)?(?:[\d-]*)(?:[.+]\d+)?")
_ANGLE = re.compile(r"([NSEW+-]?)(\d{1,3}|\d{5}|\d{7})([.,]\d+)?", re.IGNORECASE)
_RANGES = frozenset("cdikmqu")
_NOT_DESCRIPTIONS = {**dict.fromkeys("uvxy", "holdings"), **dict.fromkeys("wz", "authority")}

Attributes = tuple[tuple[str, str], ...]


TABLES: dict[str, Any] = {
    table: content
    for name in ("codes.toml", "fields.toml")
    for table, content in tomllib.loads(Path(__file__).with_name(name).read_text("utf-8")).items()
}


@lru_cache(maxsize=1024)
def leader_meaning(codes: str) -> Attributes:
    """From leader/05-07: status, type of record and level."""
    status, kind, level = codes[:1], codes[1:2], codes[2:3]
    types = TABLES["record_type"]
    return stated(
        withheld="deleted" if status == "d" else _NOT_DESCRIPTIONS.get(kind),
        work_type=types.get(kind + level) or types.get(kind),
        level=TABLES["level"].get(level),
    )


@lru_cache(maxsize=1024)
def physical_meaning(codes: str) -> Attributes:
    """From 007/00-04, if it describes a graphic."""
    if codes[:1] not in ("k", "g"):
        return ()
    return stated(
        work_type=TABLES["work_type"].get(codes[:2], "image"),
        technique=TABLES["technique"].get(codes[:2]),
        colour=TABLES["colour"].get(codes[3:4]),
        support=TABLES["support"].get(codes[4:5]),
    )


def stated(**values: str | None) -> Attributes:
    return tuple([(name, value) for name, value in values.items() if value])


@lru_cache(maxsize=4096)
def fixed_field_dates(codes: str) -> str:
    """The years of 008/06-14 as `1887`, `1887/1888` or `1887/..`; of a reissue, the original's."""
    kind, first, second = codes[:1], codes[1:5], codes[5:9]
    if kind in ("r", "p") and _YEAR.fullmatch(second):
        first = min(first, second) if _YEAR.fullmatch(first) else second  # In either order.
    if kind in _RANGES and first == "uuuu" and _YEAR.fullmatch(second):
        return f"../{second.replace('u', '9')}"
    if kind in _RANGES and second in ("uuuu", "9999") and _YEAR.fullmatch(first):
        return f"{first.replace('u', '0')}/.."
    if kind == "b" or not _YEAR.fullmatch(first):
        return ""
    if kind == "e" and second[:2].isdigit():
        return coded_date(first + second.rstrip("u #|"))
    last = second if kind in _RANGES and _YEAR.fullmatch(second) else first
    first, last = first.replace("u", "0"), last.replace("u", "9")
    return first if first >= last else f"{first}/{last}"


def coded_date(text: str) -> str:
    """`19320511` and `193205--` with hyphens between their parts. Other text is left alone."""
    if re.fullmatch(r"\d{2,3}-{5,}", text):
        known = text.rstrip("-")
        return f"{known.ljust(4, '0')}/{known.ljust(4, '9')}"
    found = _CODED_DAY.fullmatch(text)
    if not found or re.match(r"\d{4}-\d", text):
        return text
    return "-".join(part for part in found.groups() if part and part != "00")


def centre(limits: Sequence[str]) -> str:
    """Decimal degrees midway between one or two limits of field 034."""
    angles = [angle for limit in limits if (angle := _degrees(limit)) is not None]
    if not angles:
        return ""
    middle = sum(angles) / len(angles)
    if max(angles) - min(angles) > 180 and angles[0] > angles[-1]:  # Across the date line.
        middle += 180 if middle <= 0 else -180
    return f"{middle:.6f}"


def _degrees(text: str) -> float | None:
    """From hdddmmss, hdddmm or hddd, each with or without decimals."""
    found = _ANGLE.fullmatch(text.replace(" ", ""))
    if not found:
        return None
    hemisphere, digits, decimals = found.groups("")
    parts = [part for part in (digits[:3], digits[3:5], digits[5:]) if part]
    parts[-1] += decimals.replace(",", ".")
    angle = sum(float(part) / 60.0**place for place, part in enumerate(parts))
    return -angle if hemisphere.upper() in ("S", "W", "-") else angle
