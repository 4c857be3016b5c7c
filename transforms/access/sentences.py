"""What one folded sentence says in a field made for restrictions, and the tests that tell."""

import re
from enum import IntEnum
from functools import cache

from transforms.access.release_dates import has_year_to_come
from transforms.access.words import any_of, glancing_for, has, is_one_of, pattern, without

SENTENCE_END = re.compile(r"[;|\n]|(?<=[.!?])(?<![ .][A-Z]\.)\s+(?=[^\Wa-zà-ÿ\d])")
_NUMBERS = re.compile(r"\b\d+\b")


_has_telling_word = glancing_for(
    "publish", "show", "publication", "ban", "secret", "in_house", "embargo", "public"
)


class Sense(IntEnum):
    NOTHING = 0
    OPEN = 1
    NOTICE = 2
    PHYSICAL = 3  # A notice about handling the original.
    NO_PICTURE = 4
    LIMITED = 5  # "Restricted", with no word of how.
    UNKNOWN = 6
    DOUBTFUL = 7  # Unknown, and with a word that may restrict.
    CLOSED = 8


@cache
def _refusal(verbs: tuple[str, ...], outright: bool) -> re.Pattern[str]:
    """ "Skal ikke publiseres", "Publiseres ikke", "Publisering: nei", "Publication prohibited"."""
    no, verb = any_of("negations"), any_of(*verbs)
    between = any_of("linking", "filler", "show") if outright else r"\w+"
    return re.compile(
        rf"{no}(?: {between}){{0,4}} {verb}|{verb} (?:{no}|{any_of('no')}$)"
        rf"|{any_of('publication')}(?: \w+){{0,2}} {any_of('forbidden')}|{any_of('ban')}"
    )


@cache
def _negated(gap: int, *lists: str) -> re.Pattern[str]:
    return re.compile(
        rf"{any_of('negations')}(?: longer| lenger)?(?: \w+){{0,{gap}}} {any_of(*lists)}"
    )


def unrestricted_as_open(sentence: str) -> str:
    """With "no restrictions" and "not confidential" as the one word "open"."""
    sentence = _negated(0, "secret", "closed", "limited").sub(_unless_closing, sentence)
    if has(without(sentence, "unrestricted"), "negations") and has(sentence, "publish", "show"):
        return sentence  # "Ønsker ikke at det kan publiseres"
    return pattern("unrestricted").sub("open", without_freeing(sentence, "open"))


@cache
def _freeing() -> re.Pattern[str]:
    none = rf"{any_of('negations', 'without')}(?: {any_of('known')})* {any_of('restraints')}"
    lapsed = rf"{any_of('protection')}(?: {any_of('auxiliaries')})* {any_of('expired')}"
    return re.compile(rf"{none}(?: {any_of('known')})*|{lapsed}|{any_of('free_of_rights')}")


def without_freeing(sentence: str, instead: str = "") -> str:
    """Without "no known restrictions", "copyright has lapsed" and their like."""
    return sentence if has(sentence, "supposing") else _freeing().sub(instead, sentence)


def is_lifted(sentence: str) -> bool:
    """Whether it tells of a restriction that has been lifted, wholly and already."""
    if not (lifted := pattern("lifted").search(sentence)):
        return False
    what, when = sentence[: lifted.start()], sentence[lifted.end() :]
    rest = without(what, "secret", "closed", "limited", "auxiliaries", "until", "formerly")
    return not (
        without(_NUMBERS.sub("", f"{rest} {when}"), "filler")
        or has_year_to_come(when, this_year=False)
    )


def _unless_closing(match: re.Match[str]) -> str:
    """ "No internal access" opens nothing, so only "not" and its like turn a word round."""
    return match[0] if is_one_of(match[0].split()[0], "no") and match[0][:3] != "non" else "open"


def refuses(sentence: str, *verbs: str, outright: bool = False) -> bool:
    return bool(_refusal(verbs, outright).search(without(sentence, "terms_of_use")))


def is_only(sentence: str, *lists: str) -> bool:
    """Whether it has a word of these lists, and else only numbers and words that say nothing."""
    return has(sentence, *lists) and not without(
        _NUMBERS.sub("", without(sentence, *lists)), "filler"
    )


def closes(sentence: str) -> bool:
    """Whether it has a closing word, a refusal or a negated opening."""
    sentence = without(unrestricted_as_open(sentence), "terms_of_use")
    return (
        has(sentence, "secret", "closed", "unready")
        or refuses(sentence, "publish", "show")
        or bool(_negated(2, "open").search(sentence))
    )


def may_refuse(text: str) -> bool:
    """Whether a text as written has a word of publishing or of secrecy."""
    return _has_telling_word(text)


def is_on_terms(sentence: str) -> bool:
    """Whether a "without" or an "unless" follows its refusal."""
    refusal = pattern("negations", "ban", "publication").search(sentence)
    return has(sentence[refusal.start() if refusal else 0 :], "conditional")


def waits_for_a_year(sentence: str) -> bool:
    """ "Klausulert til 2060" and "Frigis 2060" do. "Copyrighted until 2060" is a term of reuse."""
    if not has_year_to_come(sentence) or has(sentence, "copyright", "reuse", "physical"):
        return False
    rest = without(sentence, "embargo")
    if has(sentence, "until") and (closes(rest) or has(unrestricted_as_open(rest), "limited")):
        return True
    release = _release().search(sentence)
    return release is not None and has_year_to_come(sentence[release.end() :], this_year=False)


@cache
def _release() -> re.Pattern[str]:
    opening = any_of("to_be_open", "publish", "published", "show")
    return re.compile(rf"{any_of('to_be_released')}|{opening}(?: \w+)? {any_of('from')}")


def in_cell(sentence: str) -> Sense:
    """In a field for a word or two, where every word must be understood."""
    if is_only(sentence, "no_picture"):
        return Sense.NO_PICTURE
    opened = unrestricted_as_open(sentence)
    if has(opened, "open") and not without(opened, "open", "filler"):
        return Sense.OPEN
    if is_lifted(sentence) and has(sentence, "secret", "closed", "limited"):
        return Sense.OPEN
    if not without(sentence, "filler"):
        return Sense.UNKNOWN
    if has(sentence, "copyright", "reuse") and _is_term_of_reuse(opened):
        return Sense.NOTICE
    if closes(sentence) or (
        has(opened, "limited") and (has(sentence, "doubtful") or _has_year(sentence))
    ):
        return Sense.CLOSED
    if not without(opened, "limited", "filler"):
        return Sense.LIMITED
    return Sense.DOUBTFUL if has(sentence, "sensitive", "doubtful", "negations") else Sense.UNKNOWN


def _has_year(sentence: str) -> bool:
    return any(len(number) == 4 and number > "2000" for number in _NUMBERS.findall(sentence))


def _is_term_of_reuse(sentence: str) -> bool:
    """Whether a sentence on copyright or reuse says nothing graver besides."""
    rest = without(sentence, "terms_of_use")
    if has(rest, "secret", "sensitive") or has(without(rest, "forbidden"), "closed"):
        return False
    if has(rest, "doubtful") and not has(sentence, "copyright"):
        return False
    offline = refuses(sentence, "show") or bool(_negated(5, "outlets").search(sentence))
    if offline and not has(sentence, "conditional", "purposes"):
        return False
    on_terms = has(sentence, "conditional") and not refuses(sentence, "show")
    return on_terms or has(sentence, "reuse") or not closes(sentence)


def in_access_note(sentence: str, of_collection: bool) -> Sense:
    """In a note on the conditions of access, which may also be about visits and handling."""
    sense = in_cell(sentence)
    if sense <= Sense.LIMITED:
        return sense
    if _ends_open(sentence):
        return Sense.OPEN
    # In a sentence, "unpublished" describes the material, and is no status.
    if has(sentence, "unready") and not is_only(sentence, "unready"):
        return in_access_note(without(sentence, "unready"), of_collection)
    opened = unrestricted_as_open(sentence)
    if _only_warns(sentence):
        return Sense.NOTICE
    of_parts = of_collection and not pattern("whole").match(sentence)
    if of_parts and has(sentence, "papers") and not has(sentence, "pictures"):
        return Sense.NOTICE
    grave = has(without(opened, "terms_of_use"), "secret", "sensitive", "doubtful")
    on_site = has(sentence, "reading_room") and has(sentence, "only") and sense != Sense.CLOSED
    if on_site and not grave and has(sentence, "stand_ins"):
        return Sense.NO_PICTURE
    if not grave and _is_about_handling(sentence, closed=sense == Sense.CLOSED):
        return Sense.PHYSICAL
    restricting = sense == Sense.CLOSED or has(opened, "limited")
    if restricting and (has(sentence, "some") or (of_parts and has(sentence, "parts"))):
        return Sense.NO_PICTURE  # Which part is closed cannot be told.
    if on_site:
        # On a whole finding aid, that is said of the boxes, and not of their scans.
        of_originals = of_collection and not has(sentence, "outlets")
        return Sense.DOUBTFUL if grave else Sense.PHYSICAL if of_originals else Sense.NO_PICTURE
    if grave:
        return max(sense, Sense.DOUBTFUL)
    if sense == Sense.CLOSED:
        on_terms = refuses(sentence, "publish") and has(sentence, "conditional")
        return Sense.NOTICE if on_terms else sense
    if restricting:
        return Sense.DOUBTFUL
    if has(opened, "open") and not has(opened, "negations", "only", "conditional"):
        if _is_open_to_all(opened):
            return Sense.OPEN
        return Sense.NOTICE if has(sentence, "visit") else sense
    if has(sentence, "visit"):
        return Sense.NOTICE
    return Sense.DOUBTFUL if has(opened, "only", "conditional") else sense


def _ends_open(sentence: str) -> bool:
    """ "The Lund family papers are open for research": what comes first only names them."""
    found = pattern("to_all").search(sentence)
    if not found or without(sentence[found.end() :], "filler", "audience"):
        return False
    subject = sentence[: found.start()]
    limiting = ("negations", "only", "conditional", "supposing", "some", "excepting", "future")
    return not (has(subject, *limiting, "secret", "closed", "limited") or has_year_to_come(subject))


def _is_about_handling(sentence: str, closed: bool) -> bool:
    """ "Originals are closed" is. "Originals and scans are closed" is not."""
    if closed:
        if _closed_stand_ins().search(sentence):
            return False
        sentence = without(sentence, "unprocessed")
    elif has(sentence, "lending"):
        return True
    return has(sentence, "physical") and not refuses(sentence, "publish")


@cache
def _closed_stand_ins() -> re.Pattern[str]:
    closing = any_of("closed", "secret", "negations")
    return re.compile(rf"{any_of('stand_ins')}(?: \w+){{0,2}} {closing}")


def _only_warns(sentence: str) -> bool:
    """ "May be restricted" does. "Closed, as it may contain names" says more."""
    if not (hedge := pattern("hedges").search(sentence)):
        return False
    before, after = sentence[: hedge.start()], sentence[hedge.end() :]
    if closes(before) or has(unrestricted_as_open(before), "limited") or _has_year(sentence):
        return False
    return not (has(after, "definite") or refuses(after, "publish", "show"))


def _is_open_to_all(sentence: str) -> bool:
    """ "The Lund papers are open for research" is; "Open to the board" is not."""
    *_, last = pattern("open").finditer(sentence)
    return has(sentence, "to_all") or not without(sentence[last.end() :], "filler", "audience")
