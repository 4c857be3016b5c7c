"""Which of a sheet's columns restrict, and what question each asks."""

import re
from functools import lru_cache

from transforms.access.words import any_of, folded_name, has, is_one_of, without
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


@lru_cache(maxsize=4096)
def question_of(field: str, header: str) -> str:
    """ "Access restrictions: none" is open, although "Access: none" is not."""
    if field == "access" and has(folded_name(header), "closing", "conditions"):
        return "conditions"
    if field == "public" and is_one_of(folded_name(header).rpartition(" ")[2], "from"):
        return "outlet"  # "Kan publiseres fra" is left empty where nothing waits.
    return field


@lru_cache(maxsize=4096)
def suspicion(header: str) -> str | None:
    """The question of an unmapped column whose header sounds like a restriction."""
    found = _said_of_the_record(header)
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


def element_suspicion(name: str) -> str | None:
    """The same for an unmapped XML element. Only a plain answer in it counts."""
    own = name.rpartition("/")[2]
    asks = suspicion(own) or ("release" if asks_for_release(own) else None)
    return {"withheld": "marking", "outlet": "refusing"}.get(asks or "", asks)


@lru_cache(maxsize=4096)
def asks_for_release(header: str) -> bool:
    """Whether a date under this header may be the day from which the record can be shown."""
    found = _said_of_the_record(header)
    releasing = has(found, "releasing") or (has(found, "opening") and has(found, "from"))
    return releasing and not has(found, "copyright", "protection", "physical")


def _said_of_the_record(header: str) -> str:
    """Folded, and without words about the motif: "Offentlig bygg" is said of a house."""
    related = without(folded_name(header), "unrelated")
    if not has(related, "adjectives"):
        return related
    return re.sub(rf"{any_of('adjectives')} (?={any_of('things')})", "", related)


def _is_turned_round(header: str) -> bool:
    """ "Ikke sperret" is, and "Sperret (ikke publiser)" is not."""
    first, *rest = header.split()
    return has(header, "freeing") or (
        is_one_of(first, "negations") and is_one_of(" ".join(rest), "closing")
    )
