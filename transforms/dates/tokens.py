"""From text to tokens. A word with several meanings gives a choice of tokens."""

import re

from transforms.dates.figures import FIRST_YEAR, LAST_YEAR, order_shown, read_figures
from transforms.dates.spelling import respell, roman
from transforms.dates.words import (
    LETTER_CODE,
    SMALL_WORD,
    Lexicon,
    Token,
    convention,
    fold,
    lexicon,
)

Choice = tuple[Token, ...]

_SMALL_ROMAN = re.compile(r"x{0,2}(ix|iv|v?i{0,3})")
_PIECE = re.compile(r"(\d+)(?:[:-]?([^\W\d_]+)|°)?|([^\W\d_]+)|(-+>?|\.{2,}|\+/?-|\S)")
_FIRST_WORD = re.compile(r"[^\W\d_]+")
_NUMERAL = re.compile(r"[ivxlcdm]+[a-z]{0,3}")
_GLUED = re.compile(r"([^\W\d_]+)[-_./]?(?=\d)|(?<=\d)([^\W\d_]+)")
_SIGNS = {
    **{sign: (Token(sign),) for sign in "~?<>/,;&()[]"},
    **dict.fromkeys(("≈", "±", "+-", "+/-"), (Token("~"),)),
    **dict.fromkeys(":=", (Token(":"),)),
    **dict.fromkeys(".'\"“”«»©℗{}*", ()),
    "%": (Token("~"), Token("?")),
    "+": (Token("&"),),
    "|": (Token(";"),),
    "→": (Token("-"),),
}


def tokenise(text: str, language: str | None) -> list[Choice]:
    table, month_first = convention(language)
    cased = " ".join(fold(text.replace("´", "'")).split())
    text = respell(cased.casefold())
    if (shown := order_shown(text)) is not None:
        month_first = shown
    return _look_up(_pieces(text, table, month_first), lexicon(table), cased)


def certainty_mark(word: str) -> str | None:
    """`~` for a word such as "circa" and `?` for one such as "unsicher", in any language."""
    kinds = {choice[0].kind for choice in tokenise(word, None)} if word else set()
    return next((mark for mark in "?~" if mark in kinds), None)


def could_be_date(text: str, language: str | None) -> bool:
    """False for most names of places, at a fraction of the cost of reading them."""
    first = _FIRST_WORD.match(fold(text).casefold())
    if not first or any(map(str.isdigit, text)) or _NUMERAL.fullmatch(first[0]):
        return True
    words = lexicon(convention(language)[0])
    return first[0] in words.longest or _other_word(first[0], words, "")[0].kind != "x"


def _pieces(text: str, table: str | None, month_first: bool | None) -> list[str | Token]:
    """Figures as tokens; words and signs still as text."""
    pieces: list[str | Token] = []
    position = 0
    while match := _PIECE.search(text, position):
        start, position = match.span()
        digits, suffix = match[1], match[2]
        masked = text.startswith(("xx", "uu", "??", "__"), start)
        if (digits or masked) and (found := read_figures(text, start, month_first)):
            pieces.append(found[0])
            position = found[1]
        elif not digits:
            pieces.append(match[0])
        elif len(digits) <= 2 and suffix in lexicon(table).ordinal_suffixes:
            pieces.append(Token("n", int(digits)))
        else:
            elided = table == "it" or text[start - 1 : start] == "'"
            pieces.append(_number(digits, elided))
            position = match.end(1) if suffix else position
            if re.match(r"[.:_]\d", text[position : position + 2]) and len(digits) > 2:
                pieces.append(Token("!"))  # 1994:20 and 1982.114 are inventory numbers.
    return pieces


def _number(digits: str, elided: bool) -> Token:
    value = int(digits)
    if len(digits) <= 2:
        return Token("n", value, len(digits))
    if len(digits) == 3 and elided and value % 100 == 0 and value >= 200:
        return Token("K", 1000 + value)  # Italian '900
    if len(digits) == 3:
        return Token("#", value)
    if digits in ("0000", "9999"):
        return Token("Z")
    return (
        Token("Y", value) if len(digits) == 4 and FIRST_YEAR <= value <= LAST_YEAR else Token("!")
    )


def _look_up(pieces: list[str | Token], words: Lexicon, cased: str) -> list[Choice]:
    pieces = [piece for piece in pieces if piece not in (".", "'")]
    choices: list[Choice] = []
    index = 0
    while index < len(pieces):
        piece, length = pieces[index], 1
        if isinstance(piece, Token):
            choices.append((piece,))
        elif piece[0] == "-" or piece.startswith(".."):
            choices.append((Token("-"),))
        elif not piece.isalpha():
            choices += [(token,) for token in _SIGNS.get(piece, (Token("!"),))]
        else:
            meanings, length = _phrase(pieces, index, words)
            if length == 1 and _SMALL_ROMAN.fullmatch(piece) and cased != "xx":
                if choices and choices[-1][0].kind == "x":  # "Haakon VII 1905" is not of July.
                    meanings += (Token("x"),)
                meanings += (Token("r", roman(piece)),)
            if _follows_number(choices):  # "åra" is a suffix here, and elsewhere "the years".
                meanings = tuple(sorted(meanings, key=lambda token: token.kind != "T"))
            choices.append(meanings or _other_word(piece, words, cased))
        index += length
    return choices


def _follows_number(choices: list[Choice]) -> bool:
    return "".join(choice[0].kind for choice in choices[-2:]).rstrip("-").endswith(("Y", "n"))


def _phrase(pieces: list[str | Token], index: int, words: Lexicon) -> tuple[Choice, int]:
    for length in range(min(words.longest.get(str(pieces[index]), 0), len(pieces) - index), 0, -1):
        if meanings := words.meanings.get(tuple(map(str, pieces[index : index + length]))):
            return meanings, length
    return (), 1


def _other_word(word: str, words: Lexicon, cased: str) -> Choice:
    """A compound such as "femtiotalet", or else a word that is not about time."""
    for cut in range(3, len(word) - 2):
        if Token("T") in words.meanings.get((word[cut:],), ()):
            for stem in words.meanings.get((word[:cut],), ()):
                if stem.kind == "K":
                    return (stem,)
                if stem.kind == "n" and stem.value % 10 == 0:
                    return (Token("W", stem.value),)
    if len(word) < 3 or (len(word) < 6 and word.upper() in cased):
        look = LETTER_CODE
    else:
        look = SMALL_WORD if word in cased else 0
    glued = any(word in pair for pair in _GLUED.findall(cased.casefold()))
    return (Token("!" if glued else "x", look),)
