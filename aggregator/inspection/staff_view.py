import msgspec

from transforms.profile.model import Record


class Inspected(msgspec.Struct):
    """A record as staff see it, beside what the public does."""

    local_id: str
    record: Record  # After inheritance, with private fields and warnings.
    public: Record | None
    withheld_by_hand: bool = False
    reason: str | None = None  # Given when it was withheld by hand.
    original: bytes | None = None
