"""The strictest scope along a record's ancestors holds."""

from msgspec.structs import replace

from transforms.profile.model import Rights, Scope

_STRICTNESS: dict[Scope | None, int] = {None: 0, "use": 1, "image": 2, "record": 3}


def strictness(rights: Rights | None) -> int:
    return _STRICTNESS[rights.scope] if rights else 0


def restrict(rights: Rights | None, scope: Scope) -> Rights:
    """These rights, made at least as strict as the scope."""
    if rights and strictness(rights) >= _STRICTNESS[scope]:
        return rights
    return replace(rights or Rights(), restricted=True, scope=scope)


def inherit_rights(own: Rights | None, passed: Rights | None) -> Rights | None:
    if own is None or passed is None:
        return own or passed
    bare_yes = own.restricted and not (own.comment or own.holder or own.uri or own.code)
    if bare_yes and passed.restricted:
        return restrict(passed, own.scope or "use")
    if strictness(passed) > strictness(own):
        return replace(
            own,
            restricted=True,
            scope=passed.scope,
            code=passed.code or own.code,
            comment=own.comment or passed.comment,
            holder=own.holder or passed.holder,
            inherited_from=passed.inherited_from,
        )
    return own
