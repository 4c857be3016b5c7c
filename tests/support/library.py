"""Small sample records in MARC 21 and MODS."""

from xml.sax.saxutils import escape

from tests.support.museum import one
from transforms.profile.model import to_json
from transforms.profile.public import public_view


def marcxml(*lines, kind="nkm"):
    """Lines such as "245 10 $aTitle", with # for a blank indicator. `kind` is leader/05-07."""
    fields = "".join(map(_field, lines))
    return (
        '<record xmlns="http://www.loc.gov/MARC21/slim">'
        f"<leader>00000{kind} a2200000 i 4500</leader>{fields}</record>"
    )


def _field(line):
    tag, rest = line[:3], escape(line[4:])
    if tag < "010":
        return f'<controlfield tag="{tag}">{rest}</controlfield>'
    first, second = rest[:2].replace("#", " ")
    parts = "".join(f'<subfield code="{p[0]}">{p[1:]}</subfield>' for p in rest.split("$")[1:])
    return f'<datafield tag="{tag}" ind1="{first}" ind2="{second}">{parts}</datafield>'


def marc(*lines, kind="nkm"):
    return one(marcxml(*lines, kind=kind))


def mods(content):
    return one(
        '<mods xmlns="http://www.loc.gov/mods/v3" xmlns:xlink="http://www.w3.org/1999/xlink">'
        f"{content}</mods>"
    )


def published(record):
    """All that the public gets to see of a record, as text."""
    public = public_view(record)
    return to_json(public).decode() if public else ""


def texts(values):
    return [value.text for value in values]


def links(record):
    return [(image.url, "internal" if image.internal else image.kind) for image in record.images]
