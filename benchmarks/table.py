from typing import NamedTuple

HEADING = "| Work | Lysbord | Beside | Ratio | Goal | Met |\n|---|---|---|---|---|---|"


class Row(NamedTuple):
    work: str
    ours: str
    beside: str
    ratio: str
    goal: str
    met: bool

    def __str__(self) -> str:
        return f"| {' | '.join(self[:5])} | {'yes' if self.met else '**no**'} |"
