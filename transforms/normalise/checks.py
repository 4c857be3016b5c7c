"""What each field's values can be. Every format's draft passes here before it is read.

A value that cannot be what its field is for goes to the field where it plainly belongs. If there
is none, it is kept as a note and raised as a question.
"""

import re
from collections.abc import Callable
from functools import partial

from transforms.normalise.authorities import with_uri
from transforms.normalise.dating import read_period
from transforms.normalise.dimensions import mentions_size, unit_named
from transforms.normalise.findings import Attributes, Findings, as_text, ask
from transforms.normalise.lexicon import Lexicon
from transforms.normalise.links import is_document, is_local_file
from transforms.normalise.readers import READERS
from transforms.normalise.shapes import Shape, shape_of, technical_shape

# The element of the draft that a value of each shape belongs in. None: a person must say.
Moves = dict[Shape, str | None]
Move = tuple[str | None, str]  # Such an element, and the text that it gets.
Check = Callable[[str, Attributes, Lexicon], Move | None]

DOUBTED = "value:"  # Before a field's name, in the question about a value that fails its check.

_OF_A_FILE: Moves = {"media_type": "material", "file_size": "material", "path": "admin_note"}
_NO_TEXT: Moves = _OF_A_FILE | {"size": "material", "file_name": "other_identifier"}
_NO_HEADING: Moves = _NO_TEXT | {
    "mail": "admin_note",
    "scale": "note",
    "identifier": None,
    "truth": None,
}
_NO_NAME: Moves = _NO_HEADING | {
    "position": None,
    "angle": None,
    "figures": None,
    "date": None,
    "prose": "note",
}
_NO_AGENT: Moves = _NO_NAME | {"address": "related_link", "code": None, "town": None}
_NO_TERM: Moves = _NO_NAME | {"address": None, "prose": "technical_note"}
_NO_PLACE: Moves = _NO_HEADING | {
    "angle": "angle",
    "code": None,
    "date": "period",
    "period": "subject",
    "prose": "note",
}
_NO_DATE: Moves = _NO_HEADING | {"address": "related_link"}

_RELATED = {"relation": "related"}
_TARGETS = READERS | {
    "period": read_period,
    "angle": as_text("angles"),
    "related_link": lambda text, _, lexicon: READERS["related_work"](text, _RELATED, lexicon),
}
_SCHEME_LAST = re.compile(r"(.*?) ?[(\[]( ?)([a-zA-Z]{3,8}) ?[)\]]")
_MOST_WORDS_IN_A_HOLDER = 25
_LONGEST_SYMBOL = 3  # Of a unit that we do not know. A longer word names what is counted.
_FILE_PATH = re.compile(r"^\S*[/\\]|\.[a-zA-Z][a-zA-Z\d]{1,3}$")


def read_checked(name: str, text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
    """The findings of one element of a draft."""
    if name in _MENDED:
        text, attributes = _MENDED[name](text, attributes, lexicon)
    if not (name in CHECKS and text and (move := CHECKS[name](text, attributes, lexicon))):
        return READERS[name](text, attributes, lexicon)
    (target, moved), questions = move, []
    if target is None:
        answer, question = ask("doubtful_value", DOUBTED + name, text, lexicon)
        target, questions = answer if answer and answer in READERS else "note", [question]
    if target == name:
        return [*READERS[name](text, attributes, lexicon), *questions]
    # A place's position or a date's bounds still hold, though the text does not.
    rest = READERS[name]("", attributes, lexicon) if attributes and name != "image" else ()
    return [*_TARGETS[target](moved, {}, lexicon), *rest, *questions]


def _heading(text: str, attributes: Attributes, lexicon: Lexicon) -> tuple[str, Attributes]:
    """Systems that flatten a heading put its vocabulary last: "Net lofts ( lcsh )"."""
    if "uri" in attributes or "id" in attributes:
        attributes = with_uri(attributes)
    if text.endswith((")", "]")) and (match := _SCHEME_LAST.fullmatch(text)):
        kind = lexicon.value_word(match[3])
        if kind == "scheme" or (kind == "scheme_or_word" and match[2]):
            return match[1], {"scheme": match[3].lower(), **attributes}
    return text, attributes


def _agent(text: str, attributes: Attributes, lexicon: Lexicon) -> tuple[str, Attributes]:
    """Someone who is given only by a URI has no name to show, but the link is kept."""
    text, attributes = _heading(text, attributes, lexicon)
    if text or "unknown" in attributes or "://" not in attributes.get("uri", ""):
        return text, attributes
    return attributes["uri"], {}


def _or_its_uri(text: str, attributes: Attributes, _: Lexicon) -> tuple[str, Attributes]:
    return text or attributes.get("uri", ""), attributes


def _holder(text: str, attributes: Attributes, lexicon: Lexicon) -> tuple[str, Attributes]:
    """A paragraph is a statement of rights, and no one's name."""
    if attributes.get("holder", "").count(" ") < _MOST_WORDS_IN_A_HOLDER:
        return text, attributes
    rest = {key: value for key, value in attributes.items() if key != "holder"}
    return f"{text}\n{attributes['holder']}".strip(), rest


def _name(moves: Moves, text: str, _: Attributes, lexicon: Lexicon) -> Move | None:
    """A name or a term, which is no date, period or position either."""
    shape = shape_of(text, lexicon)
    return (moves[shape], text) if shape in moves else None


def _words(moves: Moves, text: str, _: Attributes, __: Lexicon) -> Move | None:
    """A field that takes any words."""
    shape = technical_shape(text)
    return (moves[shape], text) if shape in moves else None


def _term(kind: str, text: str, attributes: Attributes, lexicon: Lexicon) -> Move | None:
    """A code of the list itself may be mere figures."""
    known = lexicon.vocabulary.concept(kind, text)
    return None if known else _name(_NO_TERM, text, attributes, lexicon)


def _count(text: str, _: Attributes, lexicon: Lexicon) -> Move | None:
    """A number of things. "Colour slides", "8.1 MB" and "9 x 12 cm" describe them instead."""
    counts = any(map(str.isdigit, text)) and not (technical_shape(text) or mentions_size(text))
    return None if counts or lexicon.word(text) else ("material", text)


def _dimensions(text: str, attributes: Attributes, lexicon: Lexicon) -> Move | None:
    """A measure, or the name of a format."""
    unit = attributes.get("unit")
    if unit and text.replace(".", "").isdigit() and not unit_named(unit):
        text = f"{text} {unit}"
        is_thing = len(unit) > _LONGEST_SYMBOL and not technical_shape(text)
        return "count" if is_thing else "technical_note", text
    if (shape := technical_shape(text)) in _OF_A_FILE:
        return _OF_A_FILE[shape], text
    if any(map(str.isnumeric, text)) or lexicon.word(text) or "height" in attributes:
        return None
    spoken = lexicon.vocabulary.find("word", text[:200])
    return None if "format" in spoken or "various" in spoken else ("material", text)


def _image(text: str, attributes: Attributes, lexicon: Lexicon) -> Move | None:
    """A picture's address, or the path of its file. Under `--image-base`, any name may be one."""
    if "uri" in attributes or "sent" in attributes:  # A file sent along has any name.
        return None
    if lexicon.is_yes(attributes.get("internal")) or is_local_file(text):
        return None
    if text.startswith(("http", "www.")):
        return ("link", text) if is_document(text) else None
    is_path = lexicon.has_image_base or _FILE_PATH.search(text)
    if technical_shape(text) == "identifier" or is_document(text) or not is_path:
        return None if lexicon.word(text) else ("other_identifier", text)
    return None


# What is put right in a value before it is checked.
_MENDED = {
    **dict.fromkeys(("subject", "place", "coverage", "work_type"), _heading),
    **dict.fromkeys(("agent", "depicted"), _agent),
    "material": _or_its_uri,
    "rights": _holder,
}

CHECKS: dict[str, Check] = {
    "institution": partial(_name, _NO_NAME | {"address": "related_link"}),
    "title": partial(_words, _OF_A_FILE | {"address": "related_link"}),
    "agent": partial(_name, _NO_AGENT),
    "description": partial(_words, _NO_TEXT | {"address": "relation"}),
    "depicted": partial(_name, _NO_AGENT),
    "subject": partial(_words, _NO_HEADING),
    "classification": partial(_words, _OF_A_FILE | {"mail": "admin_note"}),
    "motif_date": partial(_words, _NO_DATE),
    "date": partial(_words, _NO_DATE),
    "place": partial(_name, _NO_PLACE | {"figures": None}),
    "coverage": partial(_name, _NO_PLACE | {"identifier": "note"}),
    "note": partial(_words, _OF_A_FILE),
    "production_date": partial(_words, _NO_DATE),
    "count": _count,
    "colour": partial(_term, "colour"),
    "technique": partial(_term, "technique"),
    "support": partial(_term, "support"),
    "dimensions": _dimensions,
    "condition": partial(_words, _NO_HEADING),
    "image": _image,
    "work_type": partial(_words, _NO_TEXT | {"truth": None}),
    "view": partial(_words, _NO_HEADING | {"address": "relation"}),
    "relation": partial(_words, _OF_A_FILE),
    "origin": partial(_words, _OF_A_FILE),
    "part_of": partial(_words, _OF_A_FILE),
}
