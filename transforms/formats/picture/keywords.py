"""Telling persons and places from other keywords, by the branch that Lightroom keeps them under."""

from collections.abc import Iterator

from transforms.formats.picture.properties import Item, table
from transforms.vocabulary.folding import fold


def keyword_fields(picture: Item) -> Iterator[tuple[str, str]]:
    """The draft's element for each keyword. One that is only in the hierarchy is not published."""
    elements: dict[str, str | None] = {}
    for path in picture.texts("lr:hierarchicalSubject"):
        root, *below = path.split("|")
        for element, roots in table()["branches"].items():
            if below and fold(root) in roots:
                elements[root] = None
                names = below if element == "place" else below[-1:]
                elements |= {name: element for name in names if _is_a_name(name, element)}
    for keyword in picture.texts("dc:subject"):
        if element := elements.get(keyword, "subject"):
            yield element, keyword


def _is_a_name(text: str, element: str) -> bool:
    """ "Children" and "old men" are kept under People too."""
    spoken = text.split()
    capitalised = bool(spoken) and spoken[0][0].isupper() and spoken[-1][0].isupper()
    return capitalised and (element == "place" or len(spoken) > 1)
