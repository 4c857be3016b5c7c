"""Which of a record's places say where the picture is from, and not where it was printed."""

import re
from functools import lru_cache

from transforms.profile.model import Place

# Roles are the source's own words, so these are their stems.
_ELSEWHERE = re.compile(
    r"print|publi|origin|manufact|product|creation|distribut|discover|former|repositor"
    r"|trykk|tryck|utgiv|produk|tillverk|valmist|julkais|stampa|pubblic|edizion|produz"
    r"|druck|verlag|erschein|herstell|gezeichnet|münzst|fund|vervaardig|uitga",
    re.IGNORECASE,
)
_PRINTING = re.compile("print|trykk|tryck|stampa|druck", re.IGNORECASE)


@lru_cache(maxsize=256)
def _is_elsewhere(role: str) -> bool:
    return bool(_ELSEWHERE.search(role))


def pictured(places: tuple[Place, ...]) -> list[Place]:
    return [place for place in places if not (place.role and _is_elsewhere(place.role))]


def printed_at(places: tuple[Place, ...]) -> list[Place]:
    return [place for place in places if place.role and _PRINTING.search(place.role)]
