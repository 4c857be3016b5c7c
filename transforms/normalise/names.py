"""Taking a name apart: the name itself, life dates, a role and a doubt."""

import re
from dataclasses import dataclass
from functools import lru_cache

from transforms.normalise.lexicon import Lexicon
from transforms.normalise.text import without_final_stop
from transforms.vocabulary.folding import fold, words

LONGEST_NAME = 300

_ALSO_NAMES = ("After", "Etter", "Nach", "Wohl", "Naar")
_LAST_YEAR = 2099
_LONGEST_LIFE = 140  # Dates such as "1470/1475-1600" are estimates.
_ABOUT = r"(?:(?:approximately|approx|circa|ca|c|um|omkr|omkring|ante|post|vor|nach)\.? ?)?"
_YEAR = (
    rf"{_ABOUT}(?:\d\d?\.){{0,2}}(?:\d{{3,4}}(?:-\d\d-\d\d)?|1\d[\d.?]{{2}})"
    r"(?:(?:/ ?| or )\d{1,4})?(?: ?\?| ca\b\.?)?"
)
_BORN = r"(?:born|b|født|född|f|geb|geboren|nato|nata|n|s|synt|\*)\.? ?"
_DIED = r"(?:died|d|død|död|gest|gestorben|morto|morta|m|k|†)\.? ?"
_LIFE = re.compile(
    rf"(?:{_BORN})?(?P<born>{_YEAR}|\?|\.{{4}}) ?(?:[-–—]+|/ ) ?"
    rf"(?:{_DIED})?(?P<died>{_YEAR}|\?|\.{{3,4}}|…)?"
    rf"|{_BORN}(?P<only_born>{_YEAR})(?:,? {_DIED}(?P<then_died>{_YEAR}))?"
    rf"|(?:{_DIED}|[-–] ?)(?P<only_died>{_YEAR})",
    re.IGNORECASE,
)
_ACTIVE = re.compile(
    r"(?:active|fl|flourished|verksam|virksom|aktiv|attivo|attiva|notizie|tätig|werkzaam"
    r"|actif|verksom|toimi)\b.*\d.*|\d\d(?:th|st) cent(?:ury)?\.?|\d{4}-(?:tal|talet|tallet)",
    re.IGNORECASE,
)
_BRACKETED_END = re.compile(r"(.*\S) ?[(\[<]([^()\[\]<>]+)[)\]>]\.?")
_COMMA_END = re.compile(r"(.*\S) ?, ?([^,()\[\]]+)")
_SENTENCE_END = re.compile(r"(.*\b[A-Z]\.|.*[^\s,](?=\. | [-/] ))(?:\.| [-/])? ([^.,()\[\]]+)\.?")
_YEARS_END = re.compile(r"(\D*[^\d\s,]) (\d{4} ?[-–] ?(?:\d{4})?)\.?")
# "Lund, Ada (1870-1950) tegner" and "Lund, Ada, 1870-1950, sculp."
_AFTER_A_LIFE = re.compile(r"(\D*\S(?: \(|, )([^(),]*\d{4}[^(),]*)(?:\),?|,)) (?P<remark>[^\d()]+)")
_SMALL_BRACKET_END = re.compile(r"(\S+ .*\S) \( ?(?P<remark>[a-zß-ÿ][a-zß-ÿ ,-]{3,}?) ?\)\.?")
_CREDIT_END = re.compile(r"(\D*[^\d\s,]),? \(?(?P<remark>(?:\d\d?\.){0,2}(?:1[5-9]|20)\d\d)\)?\.?")
# A house number beside a word for a street, and whatever follows.
_STREET_END = re.compile(
    r"(.+?), ((?:no\. ?\d+ |\d+[a-z]? [^,]*\b(?:street|st|road|rd|avenue|ave|lane|broadway)\b"
    r"|[^,\d]*(?:gate|gata|gatan|gade|vei|veien|vägen|straße|strasse|str\.|straat|katu) \d).*)",
    re.IGNORECASE,
)
_CREDIT_FIRST = re.compile(r"(?:©|\(c\)) ?(?=[^\W\d])")
_TRADE_FIRST = re.compile(
    r"(\w*(?:fotografo?|photographer|fphotograph)|(?:f|ph)ot\.) ([^,]+ [^,]+(?:,.+)?)", re.I
)
_ROLE_FIRST = re.compile(
    r"([^:]{3,40}): ?(.+)|(\w+ (?:by|av|to|of|fra|från|von)) (.+)", re.IGNORECASE
)
# A role that the vocabulary lacks: "Description by Ada Lund".
_TASK_FIRST = re.compile(r"([A-Z]?[a-z]+(?: [a-z]+){0,2} by):? ([A-Z]\S* [A-Z].*)")
_DASHED_END = re.compile(r"(.*\S) ?-- ?([^-]+)")
_OTHERS_END = re.compile(r"(.*[^\s,]),? (et al\.?|m\. ?fl\.?|u\. ?a\.|and others|med fler[ae])")
_MAIL = re.compile(r",? [(<]?[\w.+-]+@[\w-]+\.[\w.-]+[)>]?")
_STREET = re.compile(r"\d{1,4} [^\W\d].+|[^\W\d][^\d]{3,} \d{1,3} ?[a-zA-Z]?")
_PLAIN = re.compile(r"[^\W\d]+, ([^\W\d]+(?: [^\W\d]+)?)")
_FOUR_FIGURES = re.compile(r"\d{4}")
_BRACKETS = re.compile(r"\([^()]*\)")
_LONG_WORD = re.compile(r"[^\W\d]{2}")
_INITIALS_FIRST = re.compile(r"(?:[^\W\d]\. ?){1,3}[^\W\d][^\s,]+")
_NOT_A_PERSON = re.compile(r"[&\d:]| (?:and|og|och|und) ")


@dataclass
class Name:
    text: str
    born: str | None = None
    died: str | None = None
    role: str | None = None
    comment: str | None = None

    def take_dates(self, text: str) -> bool:
        life = _LIFE.fullmatch(text) or _LIFE.fullmatch(text.removesuffix("."))
        if not life or not any(map(str.isdigit, text)):
            return False
        years = [int(year) for year in _FOUR_FIGURES.findall(text)]
        if years and (max(years) > _LAST_YEAR or not 0 <= years[-1] - years[0] <= _LONGEST_LIFE):
            return False
        self.born = _stated(life["born"] or life["only_born"])
        self.died = _stated(life["died"] or life["then_died"] or life["only_died"])
        return True

    def remark(self, text: str) -> None:
        self.comment = f"{text}; {self.comment}" if self.comment else text


def _stated(year: str | None) -> str | None:
    return year if year and year.strip("?.…") else None


def parse_name(text: str, lexicon: Lexicon, dated: bool) -> Name:
    """Reads "Lund, Ada, 1870-1950, photographer." from its end. `dated`: years are a life's."""
    name = Name(text)
    plain = _PLAIN.fullmatch(text)
    if len(text) > LONGEST_NAME or (plain and not _take_word(Name(text), plain[1], lexicon)):
        return name
    if credit := _CREDIT_FIRST.match(text):
        name.text = text = text[credit.end() :]
    if "@" in text:
        name.text = text = _MAIL.sub("", text)
    if others := _OTHERS_END.fullmatch(text):
        name.text = text = others[1]
        name.remark(others[2])
    trade = _TRADE_FIRST.fullmatch(text)
    if trade and role_named(trade[1], lexicon) and _is_plain(trade[2].partition(",")[0], lexicon):
        name.role, name.text = trade[1], trade[2]
    elif opening := _ROLE_FIRST.fullmatch(text):
        label, rest = opening[1] or opening[3], opening[2] or opening[4]
        if _take_word(name, label, lexicon):
            name.text = rest
    task = " by" in text and _TASK_FIRST.fullmatch(name.text)
    if task and lexicon.word(task[1]) != "doubt":
        name.role, name.text = task[1], task[2]
    _take_attribution(name, lexicon)
    if (not dated or " " in name.text.partition(",")[0]) and (
        street := _STREET_END.fullmatch(name.text)
    ):
        name.text = street[1]
        name.remark(street[2])
    while _take_ending(name, lexicon, dated):
        pass
    if dated and "," in name.text and not is_organisation(name.text.partition(",")[0], lexicon):
        _take_address(name, lexicon)
        _take_ending(name, lexicon, dated=False)  # "Emil Brandt, Hofphotograph, Berlin"
    name.text = without_final_stop(name.text)
    if name.text.startswith("[") and name.text.find("]") == len(name.text) - 1:
        name.text = name.text[1:-1].strip()
    if name.text.endswith("?") and (sure := name.text.rstrip("? ")):
        name.text = sure
        name.remark("?")
    return name


def _take_attribution(name: Name, lexicon: Lexicon) -> None:
    """The doubt in "attrib. Ada Lund", "Attributed to Lund, Ada" and "Ada Lund zugeschrieben"."""
    spoken = name.text.split(" ")
    last = spoken[-1]
    if len(spoken) > 2 and last.isalpha() and last.islower() and lexicon.word(last) == "doubt":
        name.text = " ".join(spoken[:-1]).rstrip(",")
        name.remark(last)
        return
    for length in (2, 1):
        opening, rest = " ".join(spoken[:length]), " ".join(spoken[length:])
        # "After Dark Studio" is a name, and so is "Likely, Ada".
        if not rest[:1].isupper() or opening.endswith(",") or lexicon.word(opening) != "doubt":
            continue
        if opening not in _ALSO_NAMES or _is_personal(opening, rest, lexicon):
            name.text = rest
            name.remark(opening.rstrip(":"))
            return


def _is_personal(opening: str, rest: str, lexicon: Lexicon) -> bool:
    return not is_organisation(rest, lexicon) and (opening == "After" or " " in rest)


def _is_plain(text: str, lexicon: Lexicon) -> bool:
    return text.istitle() and not has_firm_ending(text, lexicon)


def _take_address(name: Name, lexicon: Lexicon) -> None:
    """The town in "R. B. Lund, Bergen" and in "Lund, Ada, Ashby, Vt."."""
    parts = [part.strip() for part in name.text.split(",")]
    if "(" in parts[-1] or ")" in parts[-1] or not all(parts):
        return
    if _INITIALS_FIRST.fullmatch(parts[0]) and lexicon.word(parts[1]) not in ("suffix", "title"):
        listed = _INITIALS_FIRST.fullmatch(parts[1]) or _NOT_A_PERSON.search(parts[-1])
        kept = len(parts) if listed else 1
    elif len(parts) > 2 and lexicon.place_word(parts[-1]) == "address":
        kept = 1 if " " in parts[0] and len(parts) == 3 else 2
    elif lexicon.place_word(parts[-1]) == "town" and (len(parts) > 2 or " " in parts[0]):
        kept = len(parts) - 1
    elif _STREET.fullmatch(parts[-1]) and (len(parts) > 2 or " " in parts[0]):
        kept = len(parts)
    else:
        return
    kept = next((at for at in range(1, kept) if _STREET.fullmatch(parts[at])), kept)
    if kept < len(parts):
        name.text = ", ".join(parts[:kept])
        name.remark(", ".join(parts[kept:]).lstrip(". "))


def _take_ending(name: Name, lexicon: Lexicon, dated: bool) -> bool:
    for pattern in (_BRACKETED_END, _COMMA_END, _YEARS_END, _DASHED_END, _SENTENCE_END):
        match = pattern.fullmatch(name.text.rstrip(", "))
        # Initials alone are no name, so "Photo" in "K. & L. Photo" is no role.
        if pattern is _SENTENCE_END and match and not _LONG_WORD.search(match[1]):
            continue
        if match and _take(name, match[2].strip(), lexicon, dated):
            name.text = match[1]
            return True
    return dated and _take_remark(name)


def _take_remark(name: Name) -> bool:
    """Words after life dates or in small letters in brackets, and the year of a credit."""
    match = _AFTER_A_LIFE.fullmatch(name.text)
    if match and not Name("").take_dates(match[2]):
        return False
    if not (match := match or _SMALL_BRACKET_END.fullmatch(name.text)):
        match = _CREDIT_END.fullmatch(name.text)
        # Not "Eidsvoll 1814" or "Class of 1979", where the year is part of the name.
        if not (match and " " in match[1] and match[1].rpartition(" ")[2][0].isupper()):
            return False
    name.text = match[1]
    name.remark(without_final_stop(match["remark"]))
    return True


def _take(name: Name, part: str, lexicon: Lexicon, dated: bool) -> bool:
    if not any(map(str.isdigit, part)):
        part = part.removesuffix(".")
        return _take_word(name, part, lexicon) or (dated and _take_nationality(name, part, lexicon))
    if not dated or name.born or name.died:
        return False
    if _ACTIVE.fullmatch(part):
        name.remark(part.removesuffix("."))
        return True
    if name.take_dates(part):
        return True
    before, _, years = part.rpartition(", ")  # "(Italian painter, 1475-1564)"
    if _ACTIVE.fullmatch(years):
        name.remark(years)
    elif not name.take_dates(years):
        return False
    if not _take_word(name, before, lexicon):
        name.remark(before)
    return True


def _take_word(name: Name, part: str, lexicon: Lexicon) -> bool:
    if part == "?" or lexicon.word(part) == "doubt":
        name.remark(part)
    elif role_named(part.removesuffix("/in"), lexicon):  # "Fotograf/in"
        name.role = part
    else:
        return False
    return True


def _take_nationality(name: Name, part: str, lexicon: Lexicon) -> bool:
    """As in "Holm, Signe, Swedish". In "Holm, German" it is a forename."""
    if lexicon.value_word(part.partition(",")[0]) != "nationality":
        first, _, trade = part.partition(" ")  # "Swedish photographer", "photographe français"
        if lexicon.value_word(trade) == "nationality":
            first, trade = trade, first
        if lexicon.value_word(first) != "nationality" or not role_named(trade, lexicon):
            return False
    if " " not in name.text.rpartition(part)[0].strip(" ,(["):
        return False
    name.remark(part)
    return True


def without_town(text: str, lexicon: Lexicon) -> tuple[str, str]:
    """A publisher's name and its place, from "Bergen : Lund", "Lund, Bergen" or "Lund ( Vik )"."""
    place, colon, name = text.partition(": ")
    if not colon and (match := _BRACKETED_END.fullmatch(text)):
        name, place = match[1], match[2]
    elif not colon and lexicon.place_word(text.rpartition(", ")[2]) == "town":
        name, _, place = text.rpartition(", ")
    is_marked = place.endswith(" ")  # ISBD's space, or a machine's.
    place = place.strip()
    is_place = is_marked or "," in place or lexicon.place_word(place) in ("town", "address")
    if not (name and is_place) or any(map(str.isdigit, place)) or role_named(place, lexicon):
        return text, ""
    return (text, "") if is_organisation(place, lexicon) else (name, place)


@lru_cache(maxsize=2048)
def role_named(text: str, lexicon: Lexicon) -> str | None:
    """The role that a word names, also "engravers". With a capital, a plural may be a name."""
    forms = (text, text.removesuffix("s"), text.removesuffix("er")) if text.islower() else (text,)
    return next(filter(None, (lexicon.vocabulary.by_term("role", form) for form in forms)), None)


def _inverted(text: str, lexicon: Lexicon) -> list[str] | None:
    """ "King, Martin Luther, Jr." in speaking order, without titles. None if it is no such name."""
    parts = [part.strip() for part in _BRACKETS.sub("", text).split(",")]
    if len(parts) < 2 or not all(parts) or _NOT_A_PERSON.search(text):
        return None
    suffixes = [part for part in parts[1:] if lexicon.word(part) == "suffix"]
    surname, *rest = [parts[0]] + [
        part for part in parts[1:] if lexicon.word(part) not in ("suffix", "title")
    ]
    return [*rest, surname, *suffixes] if len(rest) <= 1 else None


def is_inverted(text: str, lexicon: Lexicon) -> bool:
    return "," in text and _inverted(text, lexicon) is not None


def person_key(text: str, lexicon: Lexicon) -> str:
    parts = _inverted(text, lexicon) if "," in text else None
    spoken = words(" ".join(parts) if parts else _BRACKETS.sub("", text))
    if len(spoken) > 2 and spoken[0] in ("sir", "dr", "prof", "rev"):
        del spoken[0]
    return " ".join(spoken) or fold(text)


def is_organisation(text: str, lexicon: Lexicon) -> bool:
    surname, comma, forenames = text.partition(",")
    if comma and " " not in surname:
        text = forenames  # "Church, Frederic" is a person.
    if "&" in text or lexicon.has_cue(text, "organisation"):
        return True
    return has_firm_ending(text, lexicon)


def has_firm_ending(text: str, lexicon: Lexicon) -> bool:
    endings = tuple(lexicon.vocabulary.wordings("ending"))
    return any(word.endswith(endings) for word in words(text))
