"""From text to tokens. A word with several meanings gives a choice of tokens."""

import re

from transforms.dates.figures import FIRST_YEAR, LAST_YEAR, order_shown, read_figures
from transforms.dates.words import Lexicon, Token, convention, fold, lexicon

Choice = tuple[Token, ...]

_ROMAN = "i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx xxi"
_ROMANS = {numeral: value for value, numeral in enumerate(_ROMAN.split(), 1)}
_CLOCK = (
    r"(?:[01]?\d|2[0-4]):[0-5]\d(?::\d\d+(?:[.,]\d+)?)?(?: ?[ap]\.?m\b\.?| uhr)?"
    r"(?: ?(?:z|utc|gmt|[cem]e?s?t)\b)?(?: ?[+-](?:0\d|1[0-4])(?::?(?:00|30|45))?(?![\d./]))?"
)
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"^(\d{4}):(\d\d):(\d\d)(?= \d\d:)", r"\1-\2-\3"),  # Exif
        (rf"(?:(?<=\d)t|(?<=[\d,]) (?:at |kl\.? |klo |ore |um )?){_CLOCK}", " "),
        (r"\bklo?\.? ?\d\d?(?:[.:]\d\d)?", " "),
        (r"\[(\d{1,3})(\??)\](\d{1,3})\b", r"\1\3\2"),  # [19]32
        (r"\b(\d{2,3})[\[(]([\d?-]{1,3})[\])]", r"\1\2"),  # 193[2], 196(?)
        (r"(\d{4})[年년] ?(\d\d?)[月월] ?(\d\d?)[日일]", r"\1-\2-\3"),
        (r"(\d{4})[年년] ?(\d\d?)[月월]", r"\2/\1"),
        (r"(\d{4})[年년]", r"\1"),
        (r"(?<![\d.-])(\d{4})\u2013(\d\d)(?![\d\u2013-])", r"\1 - \2"),  # A dash is no ISO month.
        (r"[\u2010-\u2015\u2212]", "-"),
        (r"\bc:a\b", "ca"),
        (r"[‘’`\u02bc]", "'"),
        (r"\b(1\d)-\?(?![\d?])", r"\1--?"),
    )
]
_PIECE = re.compile(r"(\d+)(?:[:-]?([^\W\d_]+)|°)?|([^\W\d_]+)|(-+>?|\.{2,}|\+/?-|\S)")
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
    text = cased.casefold()
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    if (shown := order_shown(text)) is not None:
        month_first = shown
    return _look_up(_pieces(text, table, month_first), lexicon(table), cased)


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
            if length == 1 and piece in _ROMANS and (piece != "xx" or cased != piece):
                meanings += (Token("r", _ROMANS[piece]),)
            choices.append(meanings or _other_word(piece, words, cased))
        index += length
    return choices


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
    # A sigil ("SM 1929", "Fo1932") marks an inventory number.
    sigil = len(word) < 3 or (len(word) < 6 and word.upper() in cased)
    glued = re.search(rf"{word}[-_./]?\d|\d{word}", cased.casefold())
    return (Token("!" if glued else "x", sigil),)
