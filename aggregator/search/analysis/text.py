"""Words as the index holds them. Records and queries both pass through here."""

import re
import tomllib
import unicodedata
from functools import cache, lru_cache
from importlib.resources import files

import tantivy

MAX_WORD = 40
# With the ʻokina, Skolt Sami's soft sign and the marks of transliteration. They part words.
APOSTROPHES = "'`´‘’‛′ʹʺʻʼʽʾʿˈˊˋꞌ"

TABLES = tomllib.loads(files(__package__).joinpath("languages.toml").read_text("utf-8"))
_PLAIN = str.maketrans(TABLES["plain"])
_STEMMERS: dict[str, str] = {codes[0]: name for name, codes in TABLES["stemmers"].items()}
_CODES: dict[str, str] = {c: codes[0] for codes in TABLES["stemmers"].values() for c in codes}
LANGUAGES = frozenset(_STEMMERS)
_DEFAULT_LANGUAGE = "en"

# Accents, soft hyphens and joiners are part of a word, and fold to nothing.
_SILENT = re.compile(
    "[\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u00ad\u200c\u200d\u2060\ufe20-\ufe2f]"
)
# Scripts that are written without spaces are matched sign by sign.
_SIGNS = "\u3040-\u30ff\u3400-\u9fff"
_WORD = re.compile(f"[{_SIGNS}]|[^\\W_{_SIGNS}{APOSTROPHES}]+")
_ASCII_WORD = re.compile("[a-z0-9]+")
_ASCII_CASED = re.compile("[A-Za-z0-9]+")


def words(text: str) -> list[str]:
    """Lower case, without accents or punctuation: Tromsø and TROMSÖ both give tromso."""
    if text.isascii():
        found = _ASCII_WORD.findall(text.lower())
    else:
        decomposed = unicodedata.normalize("NFKD", text).casefold()
        found = _WORD.findall(_SILENT.sub("", decomposed).translate(_PLAIN))
    return found if len(text) <= MAX_WORD // 4 else [word[:MAX_WORD] for word in found]


def written_words(text: str) -> list[str]:
    """Lower case, with their accents."""
    return _WORD.findall(_SILENT.sub("", unicodedata.normalize("NFKC", text).lower()))


def cased_words(text: str) -> list[str]:
    """With their accents and capitals."""
    if text.isascii():
        return _ASCII_CASED.findall(text)
    return _WORD.findall(_SILENT.sub("", unicodedata.normalize("NFKC", text)))


def spelt_out(text: str) -> str:
    text = unicodedata.normalize("NFC", text).lower()
    for letter, letters in TABLES["spelt_out"].items():
        text = text.replace(letter, letters)
    return text


def respellings(text: str) -> list[str]:
    """The other way to write the words that have one: aalesund for Ålesund."""
    if text.isascii():
        return []
    other = words(spelt_out(text))
    usual = words(text)
    return [word for word in other if word not in usual]


def typed_spellings(word: str) -> list[str]:
    """The folded words that a typed one finds. Barum finds Bærum, but Lærdal is not Lardal."""
    return [*words(word)[:1], *respellings(word.lower().replace("æ", "ae"))]


@lru_cache(maxsize=256)
def stemming_language(code: str | None) -> str:
    """The code of the stemmer for a language; empty if there is none."""
    if not code or code == "und":
        return _DEFAULT_LANGUAGE
    return _CODES.get(re.split("[-_]", code.lower())[0], "")


@cache
def _stemmer(language: str) -> tantivy.TextAnalyzer:
    builder = tantivy.TextAnalyzerBuilder(tantivy.Tokenizer.raw())
    return builder.filter(tantivy.Filter.stemmer(_STEMMERS[language])).build()


def stem(word: str, language: str) -> str | None:
    """A word's stem, marked with its language so that it meets only stems of that language."""
    if not language or len(word) < 3 or not word.isalpha():
        return None
    return f"{language}:{''.join(_stemmer(language).analyze(word))}"
