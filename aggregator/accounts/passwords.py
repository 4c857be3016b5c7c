"""What a password must be, and how it is kept."""

import secrets
import unicodedata
from functools import cache

from werkzeug.security import check_password_hash, generate_password_hash

from aggregator.errors import LysbordError
from messages import Message

SHORTEST = 8
LONGEST = 1024


def random_password() -> str:
    return secrets.token_urlsafe(12)


def hashed(password: str) -> str:
    """Salted scrypt. Raises if the password will not do."""
    if not SHORTEST <= len(password) <= LONGEST:
        raise LysbordError(
            Message(
                "A password needs {shortest} to {limit} characters.",
                shortest=SHORTEST,
                limit=LONGEST,
            )
        )
    if any(unicodedata.category(character) in ("Cc", "Cs") for character in password):
        raise LysbordError(Message("The password holds a control character, or is not UTF-8."))
    return generate_password_hash(_composed(password))


def matches(password: str, stored: str | None) -> bool:
    """As slow with no stored hash as with one, so that timing tells nobody which names exist."""
    same = check_password_hash(stored or _decoy(), _composed(password[: LONGEST + 1]))
    return same and stored is not None


@cache
def _decoy() -> str:
    return generate_password_hash(random_password())


def _composed(password: str) -> str:
    """A terminal and a browser may spell å differently."""
    return unicodedata.normalize("NFKC", password)
