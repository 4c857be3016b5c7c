import pytest

from tests.support.library import links, published, texts
from tests.support.museum import BY, NAMESPACES, convert, one, roles

SITE = "https://x.example"
MORE = """xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#" xmlns:s="https://schema.org/"
    xmlns:u="http://data.ub.uib.no/ontology/" xmlns:rel="http://id.loc.gov/vocabulary/relators/" """


def rdf(body):
    return f"<rdf:RDF {NAMESPACES} {MORE}>{body}</rdf:RDF>"


def picture(fields):
    number = "<dcterms:identifier>q-7</dcterms:identifier><rdfs:label>Kaien</rdfs:label>"
    return f'<rdf:Description rdf:about="{SITE}/7">{number}{fields}</rdf:Description>'


def test_a_flat_description_as_marcus_gives_it():
    record = one(
        rdf(
            picture(
                "<rdf:type>Fotografi</rdf:type><foaf:maker>Ada Lund</foaf:maker>"
                "<u:invertedName>Lund, Ada</u:invertedName><rel:prt>Vik</rel:prt>"
                "<u:madeAfter>1910-01-01</u:madeAfter><u:madeBefore>1920-12-31</u:madeBefore>"
                "<dcterms:available>2015-02-03</dcterms:available>"
                "<dcterms:relation>Per Vik</dcterms:relation><u:showWeb>true</u:showWeb>"
                f"<u:hasThumbnail>{SITE}/7_th.jpg</u:hasThumbnail>"
                "<u:internalNote>SECRET</u:internalNote><u:price>SECRET</u:price>"
            )
        )
    )
    assert (record.identifier, record.title, record.landing_page) == ("q-7", "Kaien", f"{SITE}/7")
    assert roles(record.agents) == [("Ada Lund", "photographer"), ("Vik", "printer")]
    assert (record.motif_date.earliest, record.motif_date.latest) == ("1910-01-01", "1920-12-31")
    assert texts(record.subjects) == ["Per Vik"]
    assert links(record) == [(f"{SITE}/7_th.jpg", "thumbnail")]
    assert "Kaien" in published(record)
    assert "SECRET" not in published(record)


@pytest.mark.parametrize("flag", ["<u:showWeb>false</u:showWeb>", "<u:clause>true</u:clause>"])
def test_what_marcus_does_not_show_is_withheld(flag):
    assert published(one(rdf(picture(flag)))) == ""


def test_links_are_resolved_and_only_works_are_records():
    found = convert(
        rdf(
            picture(
                f'<rdf:type rdf:resource="{SITE}/o/Photograph"/>'
                f'<foaf:maker rdf:resource="{SITE}/p"/>'
                f'<dcterms:spatial rdf:resource="{SITE}/s"/>'
                f'<dcterms:isPartOf rdf:resource="{SITE}/c"/>'
                "<foaf:depicts><foaf:Person><foaf:name>Per Vik</foaf:name></foaf:Person>"
                "</foaf:depicts>"
            )
            + f'<foaf:Person rdf:about="{SITE}/p"><dcterms:identifier>p1</dcterms:identifier>'
            f'<foaf:name>Ada Lund</foaf:name><foaf:made rdf:resource="{SITE}/7"/>'
            "<foaf:mbox>SECRET</foaf:mbox><s:birthDate>1870</s:birthDate></foaf:Person>"
            f'<rdf:Description rdf:about="{SITE}/s"><skos:prefLabel>Vardvik</skos:prefLabel>'
            "<geo:lat>60.5</geo:lat><geo:long>5.5</geo:long></rdf:Description>"
            f'<rdf:Description rdf:about="{SITE}/c"><rdfs:label>Album</rdfs:label>'
            "</rdf:Description>"
        )
    ).records
    assert list(found) == ["q-7"]
    record = found["q-7"]
    assert roles(record.agents + record.depicted) == [
        ("Ada Lund", "photographer"),
        ("Per Vik", "depicted"),
    ]
    assert (record.agents[0].born, record.part_of) == ("1870", ("Album",))
    assert (record.places[0].name, record.places[0].latitude) == ("Vardvik", 60.5)
    assert "SECRET" not in published(record)


def test_schema_org_alone():
    record = one(
        rdf(
            f'<s:Photograph rdf:about="{SITE}/7"><s:name>Quay</s:name>'
            "<s:creator>Ada Lund</s:creator>"
            f'<s:dateCreated>1911</s:dateCreated><s:license rdf:resource="{BY}"/>'
            f"<s:image><s:ImageObject><s:name>Scan</s:name>"
            f'<s:contentUrl rdf:resource="{SITE}/7.jpg"/>'
            "</s:ImageObject></s:image><s:keywords>nets, oars</s:keywords></s:Photograph>"
        )
    )
    assert (record.title, record.motif_date.edtf, record.rights.uri) == ("Quay", "1911", BY)
    assert roles(record.agents) == [("Ada Lund", "photographer")]
    assert (links(record), texts(record.subjects)) == (
        [(f"{SITE}/7.jpg", "full")],
        ["nets", "oars"],
    )


def test_a_nested_web_resource_gives_its_address_and_a_place_relator_is_no_agent():
    licence = "http://creativecommons.org/licenses/by/4.0/"
    record = one(
        '<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"'
        ' xmlns:t="http://purl.org/dc/terms/" xmlns:e="http://www.europeana.eu/schemas/edm/"'
        ' xmlns:m="http://id.loc.gov/vocabulary/relators/">'
        "<r:Description><t:identifier>F.7</t:identifier><m:pup>Vardvik</m:pup>"
        '<e:isShownAt><e:WebResource r:about="https://x.example/7"><t:format>text/html</t:format>'
        "</e:WebResource></e:isShownAt>"
        '<e:isShownBy><e:WebResource r:about="https://x.example/7.jpg">'
        f'<t:license r:resource="{licence}"/></e:WebResource></e:isShownBy></r:Description></r:RDF>'
    )
    assert record.landing_page == "https://x.example/7"
    assert (record.images[0].url, record.rights.uri) == ("https://x.example/7.jpg", licence)
    assert (record.agents, record.places[0].role) == ((), "place of origin")
