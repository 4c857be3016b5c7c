"""Which of a sheet's columns restrict, and what question each asks."""

from functools import lru_cache

from transforms.access.words import has, is_one_of, without
from transforms.formats.sheet.tables import words
from transforms.vocabulary.folding import fold

# The fields whose cells are read by `transforms.access`. Each is named after its question.
RESTRICTING = ("restricted", "access", "public", "withheld")


def is_yes(value: str) -> bool:
    return value == "1" or is_one_of(fold(value), "yes")


def is_answer(value: str) -> bool:
    return is_one_of(fold(value), "yes", "no")


def is_marked(value: str) -> bool:
    """Whether a cell that marks something as internal says anything but no."""
    return value not in ("", "-") and not is_one_of(fold(value), "no", "open", "unrestricted")


def folded_name(header: str) -> str:
    """With "isPrivate" as two words. The sheet's own folding spells æ as a."""
    return fold(" ".join(words(header.replace("æ", "ae").replace("Æ", "Ae"))))


@lru_cache(maxsize=4096)
def question_of(field: str, header: str) -> str:
    """ "Access restrictions: none" is open, although "Access: none" is not."""
    if field == "access" and has(folded_name(header), "closing", "conditions"):
        return "conditions"
    return field


@lru_cache(maxsize=4096)
def suspicion(header: str) -> str | None:
    """The question of an unmapped column whose header sounds like a restriction."""
    found = without(folded_name(header), "unrelated")
    if has(found, "closing"):
        return "refusing" if _is_turned_round(found) else "withheld"
    if has(found, "marking"):
        return "marking"
    if has(found, "aspects"):
        return None
    if is_one_of(without(found, "modals"), "permitting"):
        return "refusing"
    if has(found, "opening"):
        if has(without(found, "plain"), "negations"):
            return "withheld"
        return (
            "outlet"
            if has(found, "asking") and not without(found, "asking", "plain")
            else "refusing"
        )
    return "status" if has(found, "status") and not has(found, "other_status") else None


def _is_turned_round(header: str) -> bool:
    """ "Ikke sperret" is, and "Sperret (ikke publiser)" is not."""
    first, *rest = header.split()
    return has(header, "freeing") or (
        is_one_of(first, "negations") and is_one_of(" ".join(rest), "closing")
    )
