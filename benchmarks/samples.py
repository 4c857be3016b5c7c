"""Invented records, shaped like real photograph catalogues: about 20 fields and 2 KB in oai_dc.

Titles, descriptions, numbers and links never repeat. Names, subjects and places follow a
long-tailed distribution, so caches help no more than they would on real data.
"""

import random
from collections.abc import Callable
from itertools import accumulate

_SYLLABLES = [
    start + vowel + end
    for start in ("b", "br", "d", "f", "fj", "g", "h", "k", "l", "m", "n", "r", "s", "st", "t", "v")
    for vowel in "aaeeiioouuyø"
    for end in ("", "", "l", "n", "r", "s")
]
_TYPES = ("Photograph", "Photographs", "Black-and-white negatives", "Postcards", "Lantern slides")
_MATERIALS = ("gelatin silver print", "albumen print", "glass plate negative", "image/jpeg")
_RIGHTS = (
    "https://creativecommons.org/licenses/by/4.0/",
    "http://rightsstatements.org/vocab/InC/1.0/",
    "This sample picture may be used for study and teaching. Ask the Sample Museum &amp; Archive "
    "before you publish it, and name the photographer and the collection wherever it is shown.",
)
_DATES = ("{y}", "{y}", "{y}-{m:02}-{d:02}", "ca. {y}", "{y}-{later}", "May {d}, {y}", "{decade}0s")


class Samples:
    def __init__(self) -> None:
        self._random = chance = random.Random(1)
        made = ("".join(chance.choices(_SYLLABLES, k=chance.randint(1, 3))) for _ in range(70_000))
        self.words = list(dict.fromkeys(made))
        self._word = self._long_tailed(self.words)
        self._person = self._long_tailed([self._name() for _ in range(20_000)])
        self._subject = self._long_tailed([self._proper(2) for _ in range(30_000)])
        self._place = self._long_tailed([self._proper(1) for _ in range(5_000)])

    def _long_tailed(self, values: list[str]) -> Callable[[int], list[str]]:
        weights = list(accumulate(1 / rank for rank in range(1, len(values) + 1)))
        return lambda count: self._random.choices(values, cum_weights=weights, k=count)

    def _proper(self, words: int) -> str:
        return " ".join(self._random.choices(self.words, k=words)).capitalize()

    def _name(self) -> str:
        born = self._random.randint(1820, 1940)
        life = f", {born}-{born + 70}" if born % 3 == 0 else ""
        return f"{self._proper(1)}, {self._proper(1)}{life}"

    def _sentence(self, shortest: int, longest: int) -> str:
        return " ".join(self._word(self._random.randint(shortest, longest))).capitalize()

    def _date(self) -> str:
        chance = self._random
        year = chance.randint(1860, 1999)
        return chance.choice(_DATES).format(
            y=year,
            m=chance.randint(1, 12),
            d=chance.randint(1, 28),
            later=year + chance.randint(1, 9),
            decade=year // 10,
        )

    def oai_dc(self, number: int) -> str:
        chance = self._random
        fields = [
            ("title", self._sentence(3, 9)),
            ("creator", self._person(1)[0]),
            *(("subject", subject) for subject in self._subject(chance.randint(3, 7))),
            ("description", f"{self._sentence(8, 50)}."),
            ("contributor", "Sample Museum"),
            ("date", self._date()),
            ("type", chance.choice(_TYPES)),
            ("type", "Image"),
            ("format", chance.choice(_MATERIALS)),
            ("identifier", f"SM.{number:07}"),
            ("identifier", f"https://museum.example/collection/photographs/id/{number}"),
            ("identifier", f"https://museum.example/thumbnails/photographs/{number}.jpg"),
            ("relation", f"Sample collection {number // 5000}"),
            *(("coverage", place) for place in self._place(chance.randint(1, 2))),
            ("rights", chance.choice(_RIGHTS)),
        ]
        body = "".join([f"\n  <dc:{name}>{value}</dc:{name}>" for name, value in fields])
        return (
            '<oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" '
            'xmlns:dc="http://purl.org/dc/elements/1.1/" '
            'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" '
            'xsi:schemaLocation="http://www.openarchives.org/OAI/2.0/oai_dc/ '
            f'http://www.openarchives.org/OAI/2.0/oai_dc.xsd">{body}\n</oai_dc:dc>'
        )

    def marc21(self, number: int) -> str:
        chance = self._random
        fields = [
            _field("100", "1 ", a=f"{self._person(1)[0]},", e="photographer."),
            _field("245", "10", a=self._sentence(3, 9), h="[graphic]."),
            _field("260", "  ", c=f"{self._date()}."),
            _field(
                "300", "  ", a="1 photograph :", b=f"{chance.choice(_MATERIALS)} ;", c="9 x 12 cm."
            ),
            _field("520", "  ", a=f"{self._sentence(8, 50)}."),
            _field("540", "  ", a=chance.choice(_RIGHTS)),
            *(_field("650", " 0", a=f"{each}.") for each in self._subject(chance.randint(3, 7))),
            *(_field("651", " 0", a=f"{each}.") for each in self._place(chance.randint(1, 2))),
            _field("655", " 7", a=chance.choice(_TYPES), **{"2": "gmgpc"}),
            _field("852", "  ", a="Sample Library", c=f"Shelf {number // 200}"),
            _field("856", "40", u=f"https://library.example/pictures/{number}.jpg"),
        ]
        return (
            '<record xmlns="http://www.loc.gov/MARC21/slim">'
            "<leader>00000nkm a2200000 a 4500</leader>"
            f'<controlfield tag="001">{number}</controlfield>'
            f'<controlfield tag="007">kh bo </controlfield>{"".join(fields)}</record>'
        )


def _field(tag: str, indicators: str, **subfields: str) -> str:
    parts = "".join(
        f'<subfield code="{code}">{text}</subfield>' for code, text in subfields.items()
    )
    first, second = indicators[0], indicators[1]
    return f'\n<datafield tag="{tag}" ind1="{first}" ind2="{second}">{parts}</datafield>'
