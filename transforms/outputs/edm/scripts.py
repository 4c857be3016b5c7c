"""A record's language does not hold for a text in another script."""

import re

# Languages by a range of the letters that they are written in. Any other uses Latin letters.
_SCRIPTS = {
    "el": "\u0370-\u03ff\u1f00-\u1fff",
    "ru uk bg be mk": "\u0400-\u052f",
    "he yi": "\u0590-\u05ff",
    "ar fa ur": "\u0600-\u06ff",
    "zh ja ko": "\u3040-\u9fff\uac00-\ud7af",
}
_LETTERS = {
    code: re.compile(f"[{letters}]")
    for codes, letters in _SCRIPTS.items()
    for code in codes.split()
}
_OTHER_SCRIPT = re.compile(f"[{''.join(_SCRIPTS.values())}]")
_LATIN_LETTER = re.compile("[A-Za-z]")


def could_be_in(text: str, language: str) -> bool:
    if letters := _LETTERS.get(language):
        return bool(letters.search(text))
    # Serbian has two scripts, and a longer tag is a rarer language or names its script.
    if text.isascii() or language == "sr" or len(language) > 2:
        return True
    return not _OTHER_SCRIPT.search(text) or bool(_LATIN_LETTER.search(text))
