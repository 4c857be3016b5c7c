from tests.support.museum import convert, rdf, roles, years

RESOURCES = "http://kulturarvsdata.se/resurser/"
BY = "http://creativecommons.org/licenses/by/4.0/"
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
    assert [(p.name, p.latitude, p.longitude) for p in record.places] == [("Visby, Gotland", 57.64, 18.29)]
    assert ([image.url for image in record.images], record.rights.uri) == (["http://example.org/1.jpg"], BY)


def test_the_maker_of_an_object_is_not_a_photographer():
    (record,) = convert(rdf(PHOTO.replace("#photo", "#object"))).records.values()
    assert (record.agents, roles(record.depicted)) == ((), [("Berg, Ida", "object_creator")])
