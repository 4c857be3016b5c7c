"""The code in a record's short link. It is made from the id alone, so it must never change."""

import re
from hashlib import sha256

_DIGITS = 15  # 60 bits: two of five million records share a code in one aggregate of 90,000.
_ALPHABET = "0123456789abcdefghjkmnpqrstvwxyz"  # Crockford's, without i, l, o and u.
_MISREAD = str.maketrans("ilo", "110")
_CODE = re.compile(f"[{_ALPHABET}]{{12}}")


def short_number(id: str) -> int:
    return int(sha256(id.encode()).hexdigest()[:_DIGITS], 16)


def short_code(id: str) -> str:
    number = short_number(id)
    return "".join(_ALPHABET[number >> shift & 31] for shift in range(55, -1, -5))


def number_in(code: str) -> int | None:
    """Reads a code as someone may have copied it from print: in capitals, or with O for 0."""
    code = code.lower().translate(_MISREAD).rstrip(".")
    if not _CODE.fullmatch(code):
        return None
    return sum(_ALPHABET.index(sign) << 5 * place for place, sign in enumerate(reversed(code)))
