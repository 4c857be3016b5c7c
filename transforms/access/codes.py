"""Feltkatalogen's six codes of restriction, and the scope that each has by default."""

from transforms.profile.model import Scope

SCOPE_OF_CODE: dict[str, Scope] = {"1": "use", "2": "record", **dict.fromkeys("3456", "image")}
