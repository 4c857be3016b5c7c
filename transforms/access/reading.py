"""Reading the whole text of a field, by the question that the field asks. The strictest holds."""

import re
from collections.abc import Iterator

import msgspec

from transforms.access import prose, sentences
from transforms.access.codes import SCOPE_OF_CODE
from transforms.access.release_dates import day_of_release, has_come
from transforms.access.sentences import SENTENCE_END, Sense
from transforms.access.words import folded_name, has, is_one_of, without
from transforms.profile.model import Reading
from transforms.vocabulary import Vocabulary
from transforms.vocabulary.folding import fold

STRICTNESS: tuple[Reading | None, ...] = (None, "open", "use", "image", "unclear", "record")

# What yes and no mean, by the question that a field asks.
# Those from "outlet" to "status" are for fields that only sound like restrictions.
ANSWERS: dict[str, tuple[Reading | None, Reading | None]] = {
    "restricted": ("use", "open"),
    "conditions": ("use", "open"),
    "collection": ("use", "open"),
    "access": ("open", "record"),
    "public": ("open", "record"),
    "withheld": ("record", "open"),
    "outlet": ("open", "record"),
    "refusing": ("open", "record"),
    "marking": ("record", "open"),
    "status": (None, None),
    "release": (None, None),  # A day of release.
    "label": (None, None),  # A keyword, or the name of a folder.
    "name": (None, None),  # A sheet's name that has been found to close it.
    "doubt": (None, None),  # Unclear whatever it says, as "hidden row" is.
    "notice": (None, None),
}
# Their text is a notice for the public. The others only mark a record.
WORDED = ("restricted", "conditions", "collection", "access", "notice")

_LONGEST = 20_000
_WORDS_OF_PROSE = 6
_CLAUSE_END = re.compile(r"(?:,|\s[-–])\s+(?=[a-zà-ÿ])")
_PIECE_END = re.compile(r"[,:/()\[\]+&]|\s[-–]\s|(?<=\b\d)\.\s")
_ERROR_VALUE = re.compile(r"#[A-Z][A-Z/\d]{2,12}[!?]?|#{3,}")  # Of a spreadsheet: #REF!, #N/A.
_LEADING_CODE = re.compile(
    r"(?:(?:klausul\w*|ja)\W+){0,2}(?:(?:kode|code|kod)\W*)?"
    r"0?([1-6])(?:\.0)?(?:$|[:.)] ?\D|\s[-–(])",
    re.IGNORECASE,
)
_RANGE = re.compile(r"\b0?([1-6]) ?[-–] ?0?([1-6])\b")
_DECIMAL = re.compile(r"\b(\d)[.,]0+\b")
_ADDRESS = re.compile(r"(?:https?://|info:|www\.)[^\s<>]*[^\s<>.,;)]|[\w.+-]{1,64}@[\w.-]+\w")
_KEYED_TERM = re.compile(r"[a-zA-Z]{0,12}\d{1,12}[/:|=] ?([^\W\d]{2,8})")  # Of a list: "lst12/Nee".
_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z])")
# COAR's vocabulary of access rights.
_COAR = {
    "c_abf2": "open access",
    "c_f1cf": "embargoed access",
    "c_16ec": "restricted access",
    "c_14cb": "metadata only",
}
_READINGS: dict[Sense, Reading | None] = {
    Sense.NOTHING: None,
    Sense.OPEN: "open",
    Sense.NOTICE: "use",
    Sense.PHYSICAL: "use",
    Sense.NO_PICTURE: "image",
    Sense.CLOSED: "record",
}


class Verdict(msgspec.Struct, frozen=True):
    reading: Reading | None = None  # None: the text says nothing about access.
    codes: str = ""  # Feltkatalogen's, as "13".
    bare: bool = False  # An answer or codes, and no words of its own.
    understood: Reading | None = None  # The reading without the parts that are unclear.
    settled: bool = False
    until: str | None = None  # The day of release that it gives.


def strictest(*readings: Reading | None) -> Reading | None:
    return max(readings, key=STRICTNESS.index, default=None)


def read_access(text: str, asks: str, vocabulary: Vocabulary, said_open: bool = False) -> Verdict:
    """`said_open`: an attribute beside the text has answered that there is no restriction."""
    if asks == "name":  # It has been judged already, and only a settlement changes that.
        return Verdict("record")
    if asks == "doubt" or (ANSWERS[asks][0] and _ERROR_VALUE.fullmatch(text)):
        return Verdict("unclear")
    if asks == "label":
        return verdict_of(prose.in_label(folded_name(text)))
    if asks in ("release", "refusing", "outlet") and (day := day_of_release(text)):
        return Verdict("open" if has_come(day) else "record", until=day)
    if asks in ("release", "refusing") and is_one_of(fold(text), "not_yet"):
        return Verdict("unclear")
    if asks == "release":
        return Verdict()
    if bare := _bare(text, asks):
        return bare
    term = _KEYED_TERM.fullmatch(text) if asks not in WORDED else None
    if term and (bare := _bare(term[1], asks)) and bare.reading == "record":
        return bare
    if asks in ("outlet", "refusing", "status") and _ADDRESS.fullmatch(text):
        return Verdict()
    return _in_words(text, asks, vocabulary, said_open)


def _in_words(text: str, asks: str, vocabulary: Vocabulary, said_open: bool) -> Verdict:
    rest, codes = text[:_LONGEST], ""
    if asks in WORDED:
        rest, codes = _without_named_codes(rest, vocabulary)
        codes += leading[1] if (leading := _LEADING_CODE.match(text)) else ""
    rest = _ADDRESS.sub(_address_in_words, rest).replace("©", " copyright ")
    if asks == "notice" and not codes and not prose.may_close(rest):
        return Verdict()
    senses = [Sense.OPEN] if said_open else []
    answers: list[Verdict] = []
    is_prose = asks in ("conditions", "collection") or (
        asks == "access" and text.count(" ") >= _WORDS_OF_PROSE - 1
    )
    if asks == "notice":
        senses.append(prose.in_notice(rest))
    else:
        senses += _senses(rest, asks, is_prose, answers)
        senses += [Sense.DOUBTFUL] if len(text) > _LONGEST else []
    codes += "".join(answer.codes for answer in answers)
    understood = strictest(
        *(answer.reading for answer in answers),
        *(SCOPE_OF_CODE[code] for code in codes),
        *(_READINGS.get(sense) for sense in senses),
    )
    reading = strictest(understood, _of_the_rest(senses, asks, is_prose))
    if reading is None and asks in ("restricted", "access", "public", "withheld", "outlet"):
        reading = "unclear"  # Such as "?" or "*".
    return Verdict(reading, "".join(sorted(set(codes))), understood=understood)


def _senses(text: str, asks: str, is_prose: bool, answers: list[Verdict]) -> Iterator[Sense]:
    """Of each sentence. The plain answers and codes among them are added to `answers`."""
    for sentence in _sentences(text, in_cell=asks in ("restricted", "access") and not is_prose):
        names_code = "\0" in sentence
        if asks in WORDED:
            sentence, found = _without_bare_pieces(sentence, asks, is_prose)
            answers += found
        folded = fold(sentence)
        if without(folded, "code_words", "limited", "filler") if names_code else folded:
            sense = _sense(folded, asks, is_prose)
            yield Sense.DOUBTFUL if sense == Sense.OPEN and "?" in sentence else sense


def verdict_of(sense: Sense) -> Verdict:
    return Verdict("unclear" if sense == Sense.DOUBTFUL else _READINGS[sense])


def _sentences(text: str, in_cell: bool) -> list[str]:
    """In a cell, what follows a comma must be understood by itself, unless it is a name."""
    whole = SENTENCE_END.split(text)
    return [part for each in whole for part in _CLAUSE_END.split(each)] if in_cell else whole


def _bare(text: str, asks: str) -> Verdict | None:
    """The verdict on an empty text, a yes, a no or a list of codes."""
    folded = fold(_RANGE.sub(_each_code, _DECIMAL.sub(r"\1", text)))
    if "?" in text or len(folded) > 60:
        return None
    yes, no = ANSWERS[asks]
    if not text.strip("-–— .[]") or (asks != "public" and is_one_of(folded, "not_applicable")):
        return Verdict("record" if asks == "public" else None, bare=True)
    if asks == "notice" and not any(map(str.isdigit, folded)):
        return None
    if asks != "notice" and (is_one_of(folded, "no") or _is_only_lifted(folded)):
        return Verdict(no, bare=True)
    if is_one_of(folded, "yes") or text in ("✓", "✔", "☑"):
        return Verdict(yes, bare=True)
    if folded == "1" and asks not in ("restricted", "notice"):
        return Verdict(yes, bare=True)
    if is_one_of(folded, "partly") and yes == "use":
        return Verdict("use")
    numbers = [each.lstrip("0") for each in without(folded, "code_labels", "joiners").split()]
    if asks in WORDED and numbers and all(number in SCOPE_OF_CODE for number in numbers):
        reading = strictest(*(SCOPE_OF_CODE[number] for number in numbers))
        return Verdict(reading, "".join(sorted(set(numbers))), bare=True)
    return None


def _is_only_lifted(folded: str) -> bool:
    """ "Opphevet" is a no, whether to a restriction or to a consent."""
    return sentences.is_lifted(folded) and not has(folded, "secret", "closed", "limited")


def _each_code(match: re.Match[str]) -> str:
    low, high = sorted(map(int, match.groups()))
    return " ".join(map(str, range(low, high + 1)))


def _without_named_codes(text: str, vocabulary: Vocabulary) -> tuple[str, str]:
    """The text with a NUL for each code that it gives in words, and those codes."""
    codes = ""
    for mention in reversed(vocabulary.mentions("restriction", text)):
        if mention.concept in SCOPE_OF_CODE:
            codes += mention.concept
            text = f"{text[: mention.start]}\0{text[mention.end :]}"
    return text, codes


def _without_bare_pieces(sentence: str, asks: str, is_prose: bool) -> tuple[str, list[Verdict]]:
    """Take the answers and codes out of "Ja, 2 (se avtale)"."""
    kept: list[str] = []
    answers = []
    for piece in [sentence] if is_prose else _PIECE_END.split(sentence):
        answer = _bare(piece.strip(), asks)
        # After a label, as in "Publisering: nei", a no may mean the opposite.
        if answer and (answer.codes or not fold(without(fold("".join(kept)), "code_labels"))):
            answers.append(answer)
        else:
            kept.append(piece)
    if answers and not without(fold(" ".join(kept)), "code_labels"):
        return "", answers
    return " ".join(kept), answers


def _address_in_words(match: re.Match[str]) -> str:
    """The term of a vocabulary of access rights, such as info:eu-repo/semantics/closedAccess."""
    address = match[0].lower()
    if "creativecommons.org" in address or "rightsstatements.org" in address:
        return "copyright"
    term = match[0].rstrip("/").rpartition("/")[2]
    if term in _COAR or term.endswith("Access") or "/access-right/" in address:
        return _COAR.get(term) or _CAMEL.sub(" ", term)
    return "more information"


def _sense(sentence: str, asks: str, is_prose: bool) -> Sense:
    if is_prose:
        return sentences.in_access_note(sentence, of_collection=asks == "collection")
    sense = sentences.in_cell(sentence)
    if asks in ("public", "withheld") and sense in (Sense.NOTICE, Sense.NO_PICTURE):
        return Sense.UNKNOWN
    if asks in ("refusing", "marking", "status"):  # These columns may be about something else.
        if sense == Sense.LIMITED or (sense == Sense.CLOSED and _is_marked(sentence, asks)):
            return Sense.CLOSED
        if asks == "status" and has(sentence, "sensitive"):
            return Sense.DOUBTFUL
        return sense if sense in (Sense.OPEN, Sense.NO_PICTURE) else Sense.NOTHING
    return sense


def _is_marked(sentence: str, asks: str) -> bool:
    """An internal note that says "bought from a private collector" marks nothing."""
    if asks != "marking":
        return True
    closing = prose.in_sentence(sentence, is_remark=True, alone=True) == Sense.CLOSED
    return closing or sentences.is_only(sentence, "closed")


def _of_the_rest(senses: list[Sense], asks: str, is_prose: bool) -> Reading | None:
    """The reading of the sentences that are not understood by themselves."""
    if Sense.DOUBTFUL in senses:
        return "unclear"
    explained = is_prose and Sense.PHYSICAL in senses
    if Sense.UNKNOWN in senses and not (explained or (is_prose and Sense.OPEN in senses)):
        return "unclear"
    if Sense.LIMITED in senses:
        # Under "Klausulering", "klausulert" is the standard's yes.
        return "use" if explained or asks == "restricted" else "unclear"
    return "use" if Sense.UNKNOWN in senses else None
