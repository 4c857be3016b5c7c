import pytest

from tests.support.museum import BY, INC, convert, nest, one, rdf, roles, years

EDM = "http://www.europeana.eu/schemas/edm/"
FILE = "http://example.org/1.jpg"


def cho(fields="", about="#1"):
    return f'<edm:ProvidedCHO rdf:about="{about}">{fields}</edm:ProvidedCHO>'


def aggregation(fields, about="#1"):
    link = f'<edm:aggregatedCHO rdf:resource="{about}"/>'
    return f'<ore:Aggregation rdf:about="{about}-a">{link}{fields}</ore:Aggregation>'


def shown_by(url):
    return f'<edm:isShownBy rdf:resource="{url}"/>'


TITLE = "<dc:title>Harbour</dc:title>"
TYPED = f"""<rdf:Description rdf:about="#1">
  <rdf:type rdf:resource="{EDM}ProvidedCHO"/></rdf:Description>
  <rdf:Description rdf:about="#1">{TITLE}</rdf:Description>"""


@pytest.mark.parametrize(
    "body",
    [
        '<edm:ProvidedCHO rdf:ID="1" dc:title="Harbour"/>' + aggregation(shown_by(FILE)),
        cho("<dc:title><rdf:Alt><rdf:li>Harbour</rdf:li></rdf:Alt></dc:title>")
        + aggregation(shown_by(FILE)),
        cho(TITLE)
        + aggregation(f'<edm:isShownBy><edm:WebResource rdf:about="{FILE}"/></edm:isShownBy>'),
        cho(TITLE) + aggregation(shown_by(FILE)) + '<edm:EuropeanaAggregation rdf:about="#1-a"/>',
        TYPED + aggregation(shown_by(FILE)),
        nest("rdf:Description", cho(TITLE) + aggregation(shown_by(FILE))),
        f"<ore:Aggregation><edm:aggregatedCHO>{cho(TITLE)}</edm:aggregatedCHO>{shown_by(FILE)}</ore:Aggregation>",
    ],
)
def test_every_way_of_writing_the_graph_reads_alike(body):
    expected = convert(rdf(cho(TITLE) + aggregation(shown_by(FILE))))
    assert expected.records["#1"].images[0].url == FILE
    assert convert(rdf(body)) == expected


def test_several_objects_each_get_their_own_aggregation():
    part = TITLE + '<dcterms:isPartOf rdf:resource="#1"/>'
    body = cho(TITLE) + cho(part, "#2") + aggregation(shown_by(FILE), "#2")
    records = convert(rdf(body)).records
    assert [len(record.images) for record in records.values()] == [0, 1]
    assert records["#2"].part_of == ("#1",)


def test_the_providers_proxy_is_read_and_europeanas_enrichment_is_not():
    def proxy(name, fields):
        return (
            f'<ore:Proxy rdf:about="{name}"><ore:proxyFor rdf:resource="#1"/>{fields}</ore:Proxy>'
        )

    enriched = "<edm:europeanaProxy>true</edm:europeanaProxy><dc:subject>Guess</dc:subject>"
    record = one(rdf(cho() + proxy("#e", enriched) + proxy("#p", TITLE)))
    assert (record.title, record.subjects) == ("Harbour", ())


def test_links_to_entities_become_their_labels_and_facts():
    fields = """<dc:title xml:lang="nb">Havn</dc:title><dc:creator rdf:resource="#ida"/>
      <dc:subject rdf:resource="http://example.org/boat"/><dc:subject rdf:resource="#per"/>
      <dcterms:spatial rdf:resource="#bergen"/><dcterms:created rdf:resource="#then"/>
      <dc:type>Fotografi</dc:type>"""
    entities = """
      <edm:Agent rdf:about="#ida"><skos:prefLabel>Berg, Ida</skos:prefLabel>
        <rda:dateOfBirth>1870</rda:dateOfBirth></edm:Agent>
      <edm:Agent rdf:about="#per"><skos:prefLabel>Dahl, Per</skos:prefLabel></edm:Agent>
      <skos:Concept rdf:about="http://example.org/boat">
        <skos:prefLabel xml:lang="en">boat</skos:prefLabel>
        <skos:prefLabel xml:lang="no">båt</skos:prefLabel></skos:Concept>
      <edm:Place rdf:about="#bergen"><skos:prefLabel>Bergen</skos:prefLabel>
        <geo:lat>60.39</geo:lat><geo:long>5.32</geo:long></edm:Place>
      <edm:TimeSpan rdf:about="#then">
        <edm:begin>1901</edm:begin><edm:end>1910</edm:end></edm:TimeSpan>"""
    record = one(rdf(cho(fields) + entities))
    assert [(a.name, a.role, a.born) for a in record.agents] == [
        ("Berg, Ida", "photographer", "1870")
    ]
    assert roles(record.depicted) == [("Dahl, Per", "depicted")]
    assert [(s.text, s.uri) for s in record.subjects] == [("båt", "http://example.org/boat")]
    assert [(p.name, p.latitude) for p in record.places] == [("Bergen", 60.39)]
    assert years(record.motif_date) == ("1901", "1910")


def test_a_files_own_licence_overrides_the_records():
    body = cho(TITLE) + aggregation(f'{shown_by(FILE)}<edm:rights rdf:resource="{BY}"/>')
    assert one(rdf(body)).rights.uri == BY
    own = (
        f'<edm:WebResource rdf:about="{FILE}"><edm:rights rdf:resource="{INC}"/></edm:WebResource>'
    )
    assert one(rdf(body + own)).rights.uri == INC


def test_a_film_is_not_an_image_but_its_still_is():
    links = shown_by("http://example.org/film") + f'<edm:object rdf:resource="{FILE}"/>'
    record = one(rdf(cho(TITLE + "<edm:type>VIDEO</edm:type>") + aggregation(links)))
    assert [(image.url, image.kind) for image in record.images] == [(FILE, "thumbnail")]


def test_the_current_location_is_private():
    record = one(rdf(cho(TITLE + "<edm:currentLocation>Vault 2</edm:currentLocation>")))
    assert (record.places, record.copies[0].location) == ((), "Vault 2")


def web_resource(fields, about=FILE):
    return f'<edm:WebResource rdf:about="{about}">{fields}</edm:WebResource>'


def test_a_page_with_the_objects_address_does_not_date_it():
    page = "http://example.org/1"
    record = one(
        rdf(cho(TITLE, page) + web_resource("<dcterms:created>2014</dcterms:created>", page))
    )
    assert record.motif_date is None


@pytest.mark.parametrize(
    ("kind", "role"),
    [
        ('<dc:type rdf:resource="http://vocab.getty.edu/aat/300046300"/>', "repro_photographer"),
        ("<dc:type>vase</dc:type>", "photographer"),
    ],
)
def test_a_files_creator_photographed_the_object_or_copied_the_photograph(kind, role):
    record = one(
        rdf(
            cho(kind)
            + aggregation(shown_by(FILE))
            + web_resource("<dc:creator>Lie, Ola</dc:creator>")
        )
    )
    assert roles(record.agents) == [("Lie, Ola", role)]
    assert (record.work_type == "photograph") == (role == "repro_photographer")


def test_a_holders_name_does_not_restrict_an_open_licence_but_a_further_views_statement_does():
    links = f'{shown_by("http://example.org/0.jpg")}<edm:hasView rdf:resource="{FILE}"/>'
    body = cho("<dc:rights>Sample Museum</dc:rights>") + aggregation(
        f'{links}<edm:rights rdf:resource="{BY}"/>'
    )
    rights = one(rdf(body)).rights
    assert (rights.uri, rights.scope, rights.comment) == (BY, None, "Sample Museum")
    assert one(rdf(body + web_resource(f'<edm:rights rdf:resource="{INC}"/>'))).rights.uri == INC


def test_a_language_stated_on_the_object_holds_for_its_values():
    body = cho(TITLE).replace("<edm:ProvidedCHO", '<edm:ProvidedCHO xml:lang="en"')
    assert one(rdf(body)).titles[0].language == "en"


def test_a_stricter_licence_in_words_is_not_overruled():
    body = cho("<dc:rights>CC BY-NC 4.0</dc:rights>") + aggregation(
        f'<edm:rights rdf:resource="{BY}"/>'
    )
    assert one(rdf(body)).rights.scope == "use"


def test_a_time_span_may_be_open():
    span = "<edm:TimeSpan><edm:begin>1901</edm:begin></edm:TimeSpan>"
    record = one(rdf(cho(f"<dcterms:created>{span}</dcterms:created>")))
    assert years(record.motif_date) == ("1901", None)
