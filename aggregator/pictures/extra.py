"""Whether the libraries of the `pictures` extra are there."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

from aggregator.errors import LysbordError
from aggregator.home import Home

_MODULES = ("PIL", "cv2", "numpy", "protego")


@cache
def is_installed() -> bool:
    try:
        return all(find_spec(name) for name in _MODULES)
    except (ImportError, ValueError):
        return False


def require_installed() -> None:
    if not is_installed():
        raise LysbordError(
            'Looking at pictures needs the extra lysbord[pictures]: pip install ".[pictures]" '
            "in the checkout."
        )


def index_folder(home: Home) -> Path:
    return home.path / "motifs"
