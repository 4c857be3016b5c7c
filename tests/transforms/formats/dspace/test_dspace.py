import pytest

from tests.support.library import links, published, texts
from tests.support.museum import BY, nest, one, roles
from transforms.formats.registry import richest_prefix
from transforms.profile.public import public_view

SITE = "https://x.example"
VALUES = {
    "dc.title": "Kaien",
    "dc.contributor.photographer": "Lund, Ada",
    "dc.date.accessioned": "2018-04-05T09:10:11Z",
    "dc.date.issued": "2018",
    "dc.date.created": "1911",
    "dc.subject.lcsh": "Nets",
    "dc.coverage.spatial": "Vardvik",
    "dc.identifier.uri": f"{SITE}/handle/1/7",
    "dc.rights.uri": BY,
    "dc.description.provenance": "Submitted by SECRET",
    "dc.description.internal": "aSECRETa",
    "local.description": "SECRET",
}


def named(name, content):
    return nest("element", content, name=name)


def field(name, text):
    return nest("field", text, name=name)


def xoai(values, more=""):
    for name, text in values.items():
        content = named("en_US", field("value", text))
        for part in reversed(name.split(".")):
            content = named(part, content)
        more += content
    return f'<metadata xmlns="http://www.lyncode.com/xoai">{more}</metadata>'


def dim(values):
    parts = ((*f"{name}.".split(".")[:3], text) for name, text in values.items())
    fields = (nest("field", t, mdschema=s, element=e, qualifier=q) for s, e, q, t in parts)
    return f'<dim xmlns="http://www.dspace.org/xmlns/dspace/dim">{"".join(fields)}</dim>'


def bundles(policy=""):
    def bundle(name, kind):
        file = field("format", kind) + field("url", f"{SITE}/bitstreams/{name}/download")
        file += policy if name == "ORIGINAL" else ""
        return named("bundle", field("name", name) + named("bitstreams", named("bitstream", file)))

    kinds = {"ORIGINAL": "image/jpeg", "THUMBNAIL": "image/jpeg", "PRESERVATION": "image/tiff"}
    return named("bundles", "".join(bundle(*each) for each in kinds.items()))


def policy(group, more=""):
    return named("resourcePolicies", named("resourcePolicy", field("group", group) + more))


@pytest.mark.parametrize("written", [xoai, dim])
def test_qualified_fields_are_read_and_unknown_ones_stay_private(written):
    record = one(written(VALUES))
    assert (record.title, record.titles[0].language) == ("Kaien", None)
    assert roles(record.agents) == [("Lund, Ada", "photographer")]
    assert (record.motif_date.edtf, record.places[0].name) == ("1911", "Vardvik")
    assert (texts(record.subjects), record.rights.uri) == (["Nets"], BY)
    assert record.landing_page == f"{SITE}/handle/1/7"
    assert "Kaien" in published(record)
    assert "SECRET" not in published(record)


def test_the_simple_archive_format():
    value = nest("dcvalue", "Kaien", element="title", qualifier="none")
    assert one(nest("dublin_core", value)).title == "Kaien"


def test_originals_and_thumbnails_are_the_images():
    contact = named("repository", field("mail", "SECRET"))
    record = one(xoai(VALUES, bundles(policy("Anonymous")) + contact))
    assert [kind for _, kind in links(public_view(record))] == ["full", "thumbnail"]
    assert "SECRET" not in published(record)


@pytest.mark.parametrize(
    ("values", "more"),
    [
        ({}, bundles(policy("Staff"))),
        ({}, bundles(policy("Anonymous", field("start-date", "2090-01-01")))),
        ({}, bundles() + named("others", named("access-status", field("value", "embargo")))),
        ({"local.embargo.terms": "2090-01-01"}, bundles()),
    ],
)
def test_a_closed_file_closes_its_thumbnail_too(values, more):
    assert public_view(one(xoai(VALUES | values, more))).images == ()


def test_xoai_is_preferred_to_what_dspace_makes_of_it():
    offered = [(prefix, "") for prefix in ("oai_dc", "mods", "marc", "dim", "xoai")]
    assert richest_prefix(offered) == "xoai"


@pytest.mark.parametrize("name", ["dc.rights.accesslevel", "datacite.rights", "local.accessRights"])
def test_an_access_field_of_any_schema_is_heeded(name):
    def scope(status):
        return one(xoai({**VALUES, name: status})).rights.scope

    assert scope("closedAccess") in ("image", "record")
    assert scope("openAccess") is None
