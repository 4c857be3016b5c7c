from tests.support.museum import BY, convert, nest, one, published, rdf, roles, years

RESOURCES = "http://kulturarvsdata.se/resurser/"
PHOTO = f"""<ks:Entity rdf:about="http://example.org/foto/1">
  <ks:itemTitle>Hamnen</ks:itemTitle><ks:itemType rdf:resource="{RESOURCES}EntityType#photo"/>
  <ks:itemLicenseUrl rdf:resource="http://creativecommons.org/publicdomain/zero/1.0/"/>
  <ks:itemNumber rdf:parseType="Resource"><ks:number>SM.1</ks:number></ks:itemNumber>
  <ks:context rdf:nodeID="made"/>
  <ks:image><ks:Image><ks:lowresSource>http://example.org/1.jpg</ks:lowresSource>
    <ks:mediaLicenseUrl rdf:resource="{BY}"/></ks:Image></ks:image>
</ks:Entity>
<ks:Context rdf:nodeID="made"><ks:contextType rdf:resource="{RESOURCES}ContextType#create"/>
  <foaf:name>Berg, Ida</foaf:name><ks:fromTime>1901</ks:fromTime><ks:toTime>1905</ks:toTime>
  <ks:countyName>Gotland</ks:countyName><ks:placeName>Visby</ks:placeName>
  <ks:coordinates>&lt;gml:coordinates cs=","&gt;18.29,57.64&lt;/gml:coordinates&gt;</ks:coordinates>
</ks:Context>"""


def test_a_photograph_gets_its_context_number_image_and_licence():
    record = convert(rdf(PHOTO)).records["http://example.org/foto/1"]
    assert (record.identifier, record.title, record.work_type) == ("SM.1", "Hamnen", "photograph")
    assert roles(record.agents) == [("Berg, Ida", "photographer")]
    assert years(record.motif_date) == ("1901", "1905")
    assert [(p.name, p.latitude, p.longitude) for p in record.places] == [
        ("Visby, Gotland", 57.64, 18.29)
    ]
    assert ([image.url for image in record.images], record.rights.uri) == (
        ["http://example.org/1.jpg"],
        BY,
    )


def test_the_maker_of_an_object_is_not_a_photographer():
    (record,) = convert(rdf(PHOTO.replace("#photo", "#object"))).records.values()
    assert (record.agents, roles(record.depicted)) == ((), [("Berg, Ida", "object_creator")])


def with_parts(*parts):
    nodes = ""
    for name, values in parts:
        fields = "".join(nest(f"ks:{field}", value) for field, value in values.items())
        nodes += f'<ks:{name} rdf:parseType="Resource">{fields}</ks:{name}>'
    return one(rdf(PHOTO.replace("<ks:itemTitle>", nodes + "<ks:itemTitle>")))


def test_a_repro_has_its_own_photographer_and_date():
    record = with_parts(
        ("context", {"contextLabel": "Reprofotografering", "name": "Lie, Ola", "fromTime": "1975"})
    )
    assert roles(record.agents) == [
        ("Lie, Ola", "repro_photographer"),
        ("Berg, Ida", "photographer"),
    ]
    assert (years(record.motif_date), years(record.copies[0].production_date)) == (
        ("1901", "1905"),
        ("1975", "1975"),
    )


def test_stores_and_internal_remarks_are_private():
    record = with_parts(
        ("context", {"contextLabel": "Förvaring", "placeName": "SECRET store"}),
        ("itemDescription", {"type": "Intern anmärkning", "desc": "SECRET remark"}),
        ("itemNumber", {"type": "Placering", "number": "SECRET 4"}),
    )
    assert (record.identifier, record.copies[0].location, len(record.admin_notes)) == (
        "SM.1",
        "SECRET 4",
        2,
    )
    assert "SECRET" not in published(record)


def test_a_text_of_another_type_is_a_labelled_note():
    texts = "".join(
        f'<ks:itemDescription rdf:parseType="Resource"><ks:type>{kind}</ks:type>'
        f"<ks:desc>{text}</ks:desc></ks:itemDescription>"
        for kind, text in (("Motivbeskrivning", "Bron."), ("Fotosyfte", "Vykort"))
    )
    record = one(rdf(f'<ks:Entity rdf:about="http://x.example/1">{texts}</ks:Entity>'))
    assert (record.description, record.notes) == ("Bron.", ("Fotosyfte: Vykort",))
