"""The field of each column, by the operator's mapping, its header and the headers around it."""

from collections import Counter
from collections.abc import Container, Iterator

from msgspec.structs import replace

from transforms.formats.sheet.exports import Export
from transforms.formats.sheet.header_words import recognise_by_words, unwrapped
from transforms.formats.sheet.headers import TEXT, Target, named_target, part_of, recognise
from transforms.formats.sheet.mapping import ColumnMapping, header_key
from transforms.formats.sheet.restrictions import suspicion
from transforms.formats.sheet.tables import by_word, fields, fold, table, words

# Parts whose words mean something else alone, such as "Type", "Date" or "Kommentar".
_ONLY_AFTER_A_PART = ("comment", "date", "type", "uri", "identifier", "creator", "relation", TEXT)
_COORDINATES = ("latitude", "longitude", "point")
_NEVER_ALONE = ("surname", "forename")  # They may be a donor's.


def chosen_columns(headers: tuple[str, ...], mapping: ColumnMapping) -> Iterator[tuple[int, str]]:
    """The position and the mapping's key of each column that it names."""
    seen: Counter[str] = Counter()
    for at, key in enumerate(map(header_key, headers if mapping else ())):
        seen[key] += 1
        candidates = (f"{key}{seen[key]}", key)
        if own := next((each for each in candidates if _maps(each, key, mapping, headers)), ""):
            yield at, own


def targets_of(
    headers: tuple[str, ...], chosen: dict[int, Target | None], adlib: bool
) -> dict[int, Target | None]:
    targets: dict[int, Target | None] = {}
    paired = _has_roles_and_names(headers)
    seen: set[str] = set()
    for at, header in enumerate(headers):
        if at in chosen:
            targets[at] = chosen[at]
        elif target := (
            _by_neighbour(header, targets.get(at - 1), headers[at + 1 : at + 2])
            or _located(header, headers[at + 1 : at + 2])
            or recognise(header, adlib)
            or (paired and (_bare_role(header) or _bare_name(header)))
        ):
            targets[at] = _repeated(target) if header in seen else target
        seen.add(header)
    if not any(each and each.field.element == "identifier" for each in targets.values()):
        for at, header in enumerate(headers):
            if at not in targets and is_listed(header, "file_names"):
                return targets | {at: Target(fields()["file_name"])}
    return targets


def further_targets(
    headers: tuple[str, ...],
    known: dict[int, Target | None],
    chosen: Container[int],
    export: Export,
) -> dict[int, Target | None]:
    """What a known export, or else the words of a header, add to `known` or put right in it."""
    further = {at: target for at, target in export.targets(headers).items() if at not in chosen}
    for at, header in enumerate(() if export.closed else headers):
        if at in further or at in chosen or (at not in known and suspicion(header)):
            continue
        if nested := table("header_words")["nested"].get(unwrapped(header)):
            further[at] = named_target(nested)
            continue
        part = _by_neighbour(unwrapped(header), further.get(at - 1), ())
        if at in known:
            if part and part.part == "day":  # German "Tag" is no keyword.
                further[at] = part
        elif target := part or recognise_by_words(header):
            further[at] = target
    return further


def is_doubtful_location(header: str) -> bool:
    """Also with a language or a number after it: "location-english"."""
    languages = by_word(table("headers")["languages"])
    found = [word for word in words(unwrapped(header)) if word not in languages and word.isalpha()]
    prefixes = [*table("headers")["prefixes"], "name"]
    return is_listed(" ".join(word for word in found if word not in prefixes), "doubtful_locations")


def _repeated(target: Target) -> Target:
    """The standard has "Fra dato" and "Til dato" twice: for the motif, and then for the copy."""
    if target.field.name == "motif_date" and target.part in ("from", "to"):
        return replace(target, field=fields()["production_date"])
    return target


def is_listed(header: str, kind: str) -> bool:
    return fold(header) in map(fold, table("headers")[kind])


def _located(header: str, after: tuple[str, ...]) -> Target | None:
    """A shelf has no coordinates, so "Location" just before them is the place shown."""
    if not after or not is_doubtful_location(header):
        return None
    following = recognise(after[0]) or recognise_by_words(after[0])
    return Target(following.field) if following and following.part in _COORDINATES else None


def _maps(candidate: str, key: str, mapping: ColumnMapping, headers: tuple[str, ...]) -> bool:
    """ "Navn#2" is the second column called "Navn", unless one is called "Navn 2"."""
    return candidate in mapping and (candidate == key or candidate not in map(header_key, headers))


def _by_neighbour(header: str, before: Target | None, after: tuple[str, ...]) -> Target | None:
    """A subfield's bare name ("Fra", "Født", "Kommentar") belongs to the field beside it."""
    if header[:1].isdigit():
        return None
    if after and (leading := _leading_role(header, after[0])):
        return leading
    if before is None:
        return None
    if before.field.name == "restricted":
        before = Target(fields()["rights"], "code")
        if (comment := part_of(fields()["agent"], header)) and comment.part == "comment":
            return Target(before.field)
    if (target := part_of(before.field, header)) is None or target.part in _NEVER_ALONE:
        return None
    if target.part == TEXT:
        return target if before.part == "role" and _bare_name(header) else None
    if before.field.name == "cataloguing":
        return target  # If it is the motif's date after all, a date is missed but not made up.
    if target.part in _ONLY_AFTER_A_PART and (before.part == TEXT or recognise(header)):
        return None
    return target


def _leading_role(header: str, following: str) -> Target | None:
    """The standard puts a role before the name that it qualifies."""
    name = recognise(following) or _bare_name(following)
    if name is None or name.part != TEXT or name.field.name not in ("agent", "depicted"):
        return None
    role = part_of(name.field, header)
    return role if role and role.part == "role" else None


def _bare_name(header: str) -> Target | None:
    target = part_of(fields()["agent"], header)
    named = any(word in table("headers")["names"] for word in words(header))
    return target if target and target.part == TEXT and named else None


def _bare_role(header: str) -> Target | None:
    target = part_of(fields()["agent"], header)
    return target if target and target.part == "role" else None


def _has_roles_and_names(headers: tuple[str, ...]) -> bool:
    """ "Navn" alone could be a donor's. With a "Rolle" in the same sheet, it is an agent's."""
    return any(map(_bare_role, headers)) and any(map(_bare_name, headers))
