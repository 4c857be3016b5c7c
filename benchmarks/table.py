from typing import NamedTuple

HEADING = "| Work | Lysbord | Beside | Ratio | Goal | Met |\n|---|---|---|---|---|---|"


class Row(NamedTuple):
    work: str
    ours: str
    beside: str = ""
    ratio: str = ""
    goal: str = ""
    met: bool = True

    def __str__(self) -> str:
        verdict = "" if not self.goal else "yes" if self.met else "**no**"
        return f"| {' | '.join(self[:5])} | {verdict} |"


def rate_row(work: str, ours: float, peer: str, theirs: float, factor: float | None = None) -> Row:
    return Row(
        work,
        ours=f"{ours:,.0f} records/s",
        beside=f"{peer}: {theirs:,.0f}",
        ratio=f"{ours / theirs:.2f}×",
        goal=f"≥ {factor:g}×" if factor else "",
        met=ours >= (factor or 0) * theirs,
    )
