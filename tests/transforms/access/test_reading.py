import re
from pathlib import Path
from xml.sax.saxutils import escape

import pytest

from aggregator.ingest.fetch.files import read_file
from tests.support.drafts import drafted, dublin_core, element
from tests.support.shared import corpus_counts
from transforms.access.reading import strictest
from transforms.access.statements import closing_fields, opened_by_operator, says_open
from transforms.convert import Converter
from transforms.options import MappingOptions
from transforms.profile.public import public_view

_LINES = Path(__file__).with_name("wordings.tsv").read_text("utf-8").splitlines()[1:]
_SCOPES = {"image": "image", "record": "record", "unclear": "record"}
_ACCESS = re.compile(rb'<(?:\w+:)?(?:accessrestrict|accessRights)|tag="506"')
_PLAIN = Converter(MappingOptions())


def converted(xml, **options):
    converter = Converter(MappingOptions(**options)) if options else _PLAIN
    return list(converter.convert(xml.encode()).records.values())


def row(cells, **options):
    body = "".join(
        f'<cell name="{name}">{escape(text)}</cell>' for name, text in {"ID": "1", **cells}.items()
    )
    return converted(f"<sheetRow>{body}</sheetRow>", **options)[0]


def read(where, wording):
    if where in ("conditions", "collection"):
        return drafted(element("title", "Quay"), element("rights", wording, asks=where))
    return row({where: wording})


@pytest.mark.parametrize(
    ("where", "reading", "wordings"),
    [pytest.param(*line.split("\t"), id="-".join(line.split("\t")[:2])) for line in _LINES],
)
def test_wordings_are_read(where, reading, wordings):
    wrong = {}
    for wording in wordings.split(" ¦ "):
        record = read(where, wording)
        found = strictest(*(each.reading for each in record.access)) or "none"
        scope = record.rights and record.rights.scope
        if found != reading or _SCOPES.get(scope) != _SCOPES.get(reading):
            wrong[wording] = found, scope
    assert not wrong


def marc(field):
    return f"""<record xmlns="http://www.loc.gov/MARC21/slim">
    <leader>00000nkm a2200000 i 4500</leader>
    <controlfield tag="001">1</controlfield>{field}</record>"""


def datafield(tag, indicators, code, text):
    return (
        f'<datafield tag="{tag}" ind1="{indicators[0]}" ind2="{indicators[1]}">'
        f'<subfield code="{code}">{escape(text)}</subfield></datafield>'
    )


ELEMENTS = {
    "ead": lambda text: (
        "<ead><eadheader><eadid>a</eadid></eadheader><archdesc><did><unitid>A</unitid>"
        f"</did><dsc><c><did><unitid>1</unitid></did><accessrestrict><head>Restrictions</head>"
        f"<p>{text}</p></accessrestrict></c></dsc></archdesc></ead>"
    ),
    "marc": lambda text: marc(datafield("506", "  ", "a", text)),
    "mods": lambda text: (
        '<mods xmlns="http://www.loc.gov/mods/v3"><identifier>1</identifier>'
        f'<accessCondition type="restriction on access">{text}</accessCondition></mods>'
    ),
}


@pytest.mark.parametrize("kind", [*ELEMENTS, "dc"])
@pytest.mark.parametrize(
    ("text", "public"), [("Open for research.", True), ("Ask Kari", False), ("Closed.", False)]
)
def test_every_format_reads_its_element_for_access(kind, text, public):
    if kind == "dc":
        record = dublin_core(title="Quay", terms_accessRights=text)
    else:
        record = converted(ELEMENTS[kind](text))[-1]
    assert (public_view(record) is not None, says_open(record)) == (public, public)


@pytest.mark.parametrize(("tag", "indicators", "code"), [("999", "ff", "t"), ("942", "  ", "n")])
def test_a_library_system_suppresses_a_record(tag, indicators, code):
    hidden, shown = (converted(marc(datafield(tag, indicators, code, flag)))[0] for flag in "10")
    assert public_view(hidden) is None
    assert public_view(shown).rights is None
    assert says_open(shown, closing_fields(hidden))


def test_an_empty_cell_is_silence_even_beside_an_open_one():
    closing = closing_fields(row({"Klausul": "2", "Tilgang": "Åpen"}))
    assert says_open(row({"Klausul": "Nei", "Tilgang": "Åpen"}), closing)
    assert not says_open(row({"Klausul": "", "Tilgang": "Åpen"}), closing)


@pytest.mark.parametrize(
    ("how", "scope", "comment"),
    [("open", None, None), ("use", "use", "Se avtale."), ("image", "image", "Se avtale.")],
)
def test_a_settled_wording_is_read_as_the_operator_says(how, scope, comment):
    record = row({"Klausul": "Se avtale."}, wordings={"se  AVTALE": how})
    public = public_view(record)
    assert (public.rights.scope, public.rights.comment, public.access) == (scope, comment, ())
    assert opened_by_operator(record)


def test_a_settled_wording_opens_no_other_field():
    settled = {"Se avtale": "open", "Nei": "open"}
    assert public_view(row({"Klausul": "Se avtale", "Internett": "Nei"}, wordings=settled)) is None


def test_the_text_of_a_marking_column_is_never_published():
    record = row({"Sperret av giver": "Kari ringte"}, wordings={"Kari ringte": "use"})
    assert public_view(record).rights.comment is None


def test_the_notices_of_real_finding_aids_and_catalogues_withhold_nothing():
    paths = [path for path, _ in corpus_counts() if _ACCESS.search(path.read_bytes())]
    records = [record for path in paths for record in read_file(path, MappingOptions())]
    spoken = [each for record in records for each in record.access if each.wording]
    assert len(spoken) > 200
    assert [each for each in spoken if each.reading in ("unclear", "record")] == []
