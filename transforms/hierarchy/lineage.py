"""Following a record's ancestors to any depth, wherever the records are kept."""

from collections.abc import Callable
from typing import Literal

import msgspec
from msgspec.structs import replace

from transforms.hierarchy.inheritance import NOTHING, Heritage, inherit, pass_down
from transforms.hierarchy.restrictions import restrict, strictness
from transforms.profile.model import Notice, Record

Problem = Literal["missing_parent", "cycle"]

_REMEMBERED = 10_000


class Node(msgspec.Struct, gc=False):
    key: int
    record: Record  # Its own description, with its id.
    parent: int | None


class Resolved(msgspec.Struct, gc=False):
    record: Record
    problem: Problem | None
    rootless: bool  # It, or an ancestor, names a whole that is not there.
    unclear: tuple[Notice, ...] = ()  # Its wholes' restrictions that are not understood.

    def annotated(self) -> Record:
        """The record, with its problem and what withholds its wholes among its warnings."""
        named = "; ".join(self.record.part_of) or None
        notices = (Notice(self.problem, "parent", named),) if self.problem else ()
        return replace(self.record, warnings=self.record.warnings + notices + self.unclear)


class _Ancestor(msgspec.Struct, gc=False):
    id: str | None
    heritage: Heritage
    rootless: bool
    unclear: tuple[Notice, ...]
    looped: Resolved | None = None  # Its own result, if it is part of a cycle.


class Lineage:
    """Remembers recent ancestors, so it must be dropped when any record changes."""

    def __init__(self, load: Callable[[int], Node]) -> None:
        self._load = load
        self._known: dict[int, _Ancestor] = {}
        self._limit = _REMEMBERED

    def resolve(self, node: Node) -> Resolved:
        if len(self._known) > self._limit:
            # Forgetting all at once keeps every remembered cycle whole.
            self._known.clear()
        if node.parent is None:
            return _below(node, None)
        parent = self._ancestor(node.parent)
        itself = self._known.get(node.key)
        return itself.looped if itself and itself.looped else _below(node, parent)

    def _ancestor(self, key: int) -> _Ancestor:
        chain: dict[int, Node] = {}
        step: int | None = key
        while step is not None and step not in self._known and step not in chain:
            chain[step] = self._load(step)
            step = chain[step].parent
        nodes = list(chain.values())
        if step in chain:
            start = list(chain).index(step)
            self._open_cycle(nodes[start:])
            del nodes[start:]
        for node in reversed(nodes):
            parent = None if node.parent is None else self._known[node.parent]
            self._known[node.key] = _as_ancestor(_below(node, parent), parent)
        self._limit = max(self._limit, 2 * len(chain))
        return self._known[key]

    def _open_cycle(self, members: list[Node]) -> None:
        """The member with the lowest id becomes the top, under the strictest scope of them all."""
        top = min(range(len(members)), key=lambda n: members[n].record.id or "")
        members = members[top + 1 :] + members[: top + 1]
        strictest = max((node.record.rights for node in members), key=strictness)
        parent: _Ancestor | None = None
        for node in reversed(members):
            resolved = _below(node, parent)
            if parent is None and strictest and strictest.scope:
                rights = restrict(resolved.record.rights, strictest.scope)
                resolved.record = replace(resolved.record, rights=rights)
            resolved.problem, resolved.rootless = "cycle", False
            parent = self._known[node.key] = _as_ancestor(resolved, parent)
            parent.looped = resolved


def _below(node: Node, parent: _Ancestor | None) -> Resolved:
    if parent is None:
        named = node.record.part_of
        missing = bool(named) and not set(named) <= set(node.record.optional_wholes)
        return Resolved(node.record, "missing_parent" if missing else None, bool(named))
    record = replace(inherit(node.record, parent.heritage), parent=parent.id)
    return Resolved(record, None, parent.rootless, parent.unclear)


def _as_ancestor(resolved: Resolved, parent: _Ancestor | None) -> _Ancestor:
    heritage = pass_down(resolved.record, parent.heritage if parent else NOTHING)
    own = (each for each in resolved.record.warnings if each.code == "unclear_restriction")
    unclear = resolved.unclear or tuple(own)
    return _Ancestor(resolved.record.id, heritage, resolved.rootless, unclear)
