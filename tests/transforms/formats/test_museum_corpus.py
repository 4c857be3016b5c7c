import pytest
from lxml import etree

from tests.support.museum import NAMESPACES, nest, one, roles, years
from tests.support.shared import corpus_counts
from transforms.convert import Converter
from transforms.formats.detect import find_records
from transforms.options import MappingOptions

PREFIXES = NAMESPACES.replace("xmlns:ese", "xmlns:europeana")
REPLIES = {
    "arkivportalen-listrecords-abm.xml": "ese",
    "brabant-collectie-listrecords.xml": "arno",
    "europeana-getrecord-edm.xml": "edm",
    "kenom-listrecords-lido.xml": "lido",
    "ksamsok-listrecords-rdf.xml": "ksamsok",
    "zenodo-getrecord.xml": "datacite",
}


def conversions(path):
    content = path.read_bytes()
    if path.name == "nationaal-archief-map.xml":  # It declares none of its prefixes.
        content = content.replace(b"<record>", f"<record {PREFIXES}>".encode())
    converter = Converter(MappingOptions())
    found = find_records(etree.fromstring(content))
    return [converter.convert(etree.tostring(element)) for element, _ in found]


@pytest.mark.parametrize("folder", ["lido", "vra", "edm", "ese", "abm", "oai-responses"])
def test_real_files_give_their_counts(folder):
    files = [
        each
        for each in corpus_counts(folder)
        if folder != "oai-responses" or each[0].name in REPLIES
    ]
    assert files
    for path, count in files:
        results = conversions(path)
        assert sum(len(each.records) for each in results) == count, path.name
        assert {each.format for each in results} == {
            REPLIES.get(path.name, folder.replace("abm", "ese"))
        }


def test_one_museums_files_give_as_many_keys_as_records():
    paths = [path for path, _ in corpus_counts("lido") if path.name.startswith("nationalmuseum")]
    keys = {key for path in paths for each in conversions(path) for key in each.records}
    assert len(keys) == len(paths) > 1


def test_arno_splits_the_physical_description():
    record = one("""<document xmlns="http://arno.uvt.nl/xsd/1.3/arno/"><fields><SG>G 1</SG>
      <MW>Berg, Ida (1870-1940);</MW><DV>1917</DV><FK>techniek: foto. formaat: 17 x 23 cm.</FK>
      </fields></document>""")
    assert roles(record.agents) == [("Berg, Ida", "photographer")]
    assert (record.copies[0].technique, record.copies[0].dimensions.width) == ("foto", 23)


def test_datacite_prefers_the_date_of_creation_to_that_of_deposit():
    record = one("""<resource xmlns="http://datacite.org/schema/kernel-4">
      <identifier identifierType="DOI">10.5072/1</identifier><publicationYear>2020</publicationYear>
      <dates><date dateType="Created">1902</date></dates></resource>""")
    assert years(record.motif_date) == ("1902", "1902")
    assert record.landing_page == "https://doi.org/10.5072/1"


def test_arno_dates_the_view_apart_from_the_impression():
    record = one("""<document xmlns="http://arno.uvt.nl/xsd/1.3/arno/"><fields><DT>1631</DT><DV>1623</DV>
      <FK>techniek: ets.</FK></fields></document>""")
    assert (record.motif_date.text, record.copies[0].production_date.text) == ("1623", "1631")
    assert record.work_type == "print"


def test_datacite_does_not_date_a_picture_by_its_deposit_and_sorts_its_contributors():
    kinds = {
        "HostingInstitution": "Sample Archive",
        "RightsHolder": "Sample Studio",
        "DataCurator": "Lie, Ola",
    }
    contributors = "".join(
        nest("contributor/contributorName", name, contributorType=kind)
        for kind, name in kinds.items()
    )
    record = one(f"""<resource xmlns="http://datacite.org/schema/kernel-3"><publicationYear>2020</publicationYear>
      <resourceType resourceTypeGeneral="Image"/><contributors>{contributors}</contributors>
      {nest("geoLocations/geoLocation/geoLocationPoint", "60.39 5.32")}</resource>""")
    assert (record.motif_date, record.agents) == (None, ())
    assert (record.institution, record.rights.holder) == ("Sample Archive", "Sample Studio")
    assert record.places[0].latitude == 60.39
