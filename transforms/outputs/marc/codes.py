"""The leader and the control fields, whose letters say what kind of thing a record describes."""

from functools import lru_cache

from transforms.outputs.addresses import marc_language
from transforms.outputs.wording import is_doubtful
from transforms.profile.model import Copy, Date, Record
from transforms.vocabulary import load_vocabulary

# Leader/06. Whatever is not listed is a graphic.
_RECORD_TYPES = {
    "manuscript": "t", "score": "c", "text": "a", "map": "e", "moving_image": "g", "sound": "i",
    "dataset": "m", "object": "r", "sculpture": "r", "building": "r",
}  # fmt: skip
_LEVELS = {"collection": "c", "series": "d"}
# 007/01, /03 and /04.
_MATERIALS = {
    "poster": "j",
    "postcard": "p",
    "drawing": "d",
    "painting": "e",
    "print": "j",
    "photograph": "v",
}
_COLOURS = {"black_and_white": "b", "colour": "c", "hand_coloured": "h"}
_SUPPORTS = {"paper": "o", "card": "c", "glass": "d", "metal": "h", "textile": "g", "wood": "t"}


@lru_cache(maxsize=128)
def _record_type(work_type: str | None) -> str:
    kinds = (work_type, *load_vocabulary().broader("work_type", work_type)) if work_type else ()
    return next((_RECORD_TYPES[kind] for kind in kinds if kind in _RECORD_TYPES), "k")


def is_text_poster(record: Record) -> bool:
    return record.work_type == "poster" and (record.work_type_term or "").lower() == "textaffisch"


def record_type(record: Record) -> str:
    return "a" if is_text_poster(record) else _record_type(record.work_type)


def leader(record: Record) -> str:
    """Unicode, at the abbreviated level, with ISBD's punctuation left out."""
    return f"00000n{record_type(record)}{_LEVELS.get(record.level or '', 'm')} a22000003c 4500"


def physical_codes(record: Record) -> str | None:
    """Field 007, for a graphic whose kind is known."""
    material = _MATERIALS.get(record.work_type or "")
    if not material or record_type(record) != "k":
        return None
    copy = record.copies[0] if record.copies else Copy()
    colour = _only([_COLOURS.get(each) for each in copy.colour_concepts])
    support = _only([_SUPPORTS.get(each) for each in copy.support_concepts])
    return f"k{material} {colour}{support}|"


def _only(codes: list[str | None]) -> str:
    return codes[0] or "|" if len(codes) == 1 else "|"


def fixed_field(record: Record) -> str:
    """Field 008. A bar says that we make no attempt to code that place."""
    visual = "nnn |     ||   in"  # Not timed, and a picture.
    material = visual if record_type(record) == "k" else "|" * 17
    language = marc_language(record.resource_language or record.language) or "|||"
    return f"000000{_coded_years(record)}xx {material}{language} d"


def _coded_years(record: Record) -> str:
    date = record.motif_date or Date()
    first, last = (date.earliest or "uuuu")[:4], (date.latest or "uuuu")[:4]
    if first == last == "uuuu":
        return "nuuuuuuuu"
    if first == last:
        return f"s{first}    "
    is_span = record.level in _LEVELS and not is_doubtful(date)
    return f"{'i' if is_span else 'q'}{first}{last}"
