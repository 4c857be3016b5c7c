"""A value that cannot be what its field is for is never asserted as that."""

import pytest

from tests.support.drafts import drafted, dublin_core, element, warned
from tests.support.library import marc, mods
from tests.support.lido import event, lido, resource
from tests.support.museum import nest, one, roles, vra, years
from transforms.errors import TransformError
from transforms.profile.model import Copy, Record, to_json
from transforms.profile.public import public_view

NAMES_AND_TERMS = ["institution", "agent", "depicted", "subject", "place", "technique", "support"]


def bare(record):
    record.warnings = ()
    return record


@pytest.mark.parametrize("field", [*NAMES_AND_TERMS, "title", "work_type", "motif_date", "view"])
@pytest.mark.parametrize("value", ["image/tiff", "6.3 MB"])
def test_what_is_said_of_a_file_is_a_technical_note(field, value):
    record = drafted(element(field, value))
    assert record == Record(level="item", copies=(Copy(technical_note=value),))


@pytest.mark.parametrize("field", NAMES_AND_TERMS)
def test_a_value_with_no_plain_place_is_a_note_and_a_question(field):
    record = drafted(element(field, "urn:example:0042"))
    assert warned(record) == [("doubtful_value", "urn:example:0042")]
    assert bare(record) == Record(level="item", notes=("urn:example:0042",))


@pytest.mark.parametrize("field", [*NAMES_AND_TERMS, "view"])
@pytest.mark.parametrize("value", ["ada@museum.example", r"P:\scans\0042.tif"])
def test_a_mail_address_or_a_path_on_a_disk_is_private(field, value):
    record = drafted(element(field, value))
    assert [note.text for note in record.admin_notes] == [value]
    assert b"0042" not in to_json(public_view(record))
    assert b"ada@" not in to_json(public_view(record))


@pytest.mark.parametrize(
    "value", ["1932", "ca. 1930-1935", "59.91, 10.75", "TRUE", "TN-SCD-19", "Salem (Mass.)"]
)
def test_figures_codes_and_towns_are_no_names(value):
    record = drafted(element("agent", value))
    assert (record.agents, record.notes) == ((), (value,))


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("agent", "3M Company"),
        ("agent", "May, June"),
        ("subject", "Audio/Visual"),
        ("subject", "4x4"),
        ("subject", "1905"),
        ("subject", "Film (fast)"),
        ("place", "17. mai-plassen"),
        ("title", "IMG_0042.jpg"),
    ],
)
def test_an_odd_value_that_can_be_right_is_left(field, value):
    record = drafted(element(field, value))
    kept = {"agent": record.agents, "subject": record.subjects, "place": record.places}
    (found,) = kept.get(field, record.titles)
    assert value in (getattr(found, "name", None), getattr(found, "text", None))


def test_a_moved_value_never_names_the_record():
    record = drafted(element("view", "VM_0001.jpg"), element("image", "do_000417"))
    assert (record.identifier, record.view, record.images) == (None, None, ())
    assert record.other_identifiers == ("VM_0001.jpg", "do_000417")


def test_any_name_may_be_a_file_under_an_image_base():
    draft = '<record xmlns="urn:lysbord:foto:1"><image>do_000417</image></record>'
    assert [each.url for each in one(draft, has_image_base=True).images] == ["do_000417"]


def test_a_document_is_no_picture_and_is_hidden_with_the_pictures():
    document = element("image", "https://a.example/1.pdf")
    assert (drafted(document).images, drafted(document).landing_page) == (
        (),
        "https://a.example/1.pdf",
    )
    closed = drafted(document, element("rights", scope="image"))
    assert b"1.pdf" not in to_json(public_view(closed))


def test_a_period_is_no_place_but_the_position_holds():
    record = drafted(element("place", "Spätmittelalter", latitude="51.3", longitude="12.4"))
    assert [each.text for each in record.subjects] == ["Spätmittelalter"]
    assert [(each.name, each.latitude) for each in record.places] == [(None, 51.3)]


def test_a_position_may_come_before_its_name():
    (place,) = drafted(element("place", "63.4305, 10.3950, 4 Mill Lane")).places
    assert (place.name, place.latitude, place.longitude) == ("4 Mill Lane", 63.4305, 10.395)


def test_a_vocabularys_code_is_no_part_of_a_heading():
    record = dublin_core(subject=["Net lofts ( lcsh )", " ( lcsh )"], coverage="Vik ( fast )")
    assert [(each.text, each.scheme) for each in record.subjects] == [("Net lofts", "lcsh")]
    assert record.places[0].name == "Vik"


def test_semicolons_part_subjects_and_names_in_any_format():
    record = mods(
        nest("subject/topic", "boats; quays") + nest("name/namePart", "Lund, Ada; Vik, Per")
    )
    assert [each.text for each in record.subjects] == ["boats", "quays"]
    assert [each.name for each in record.agents] == ["Lund, Ada", "Vik, Per"]


def test_a_count_counts_and_a_size_measures():
    (slides,) = drafted(element("count", "Colour slides")).copies
    assert (slides.count, slides.colour_concepts) == (None, ("colour",))
    (files,) = drafted(element("count", "8.1 MB"), element("dimensions", "12", unit="files")).copies
    assert files == Copy(count="12 files", technical_note="8.1 MB")


@pytest.mark.parametrize(
    "written",
    ["Holm, Signe, Swedish", "Holm, Signe (Swedish)", "Holm, Signe, Swedish photographer"],
)
def test_a_nationality_is_no_part_of_a_name(written):
    (agent,) = drafted(element("agent", written)).agents
    assert (agent.name, agent.comment[:7]) == ("Holm, Signe", "Swedish")
    assert drafted(element("agent", "Holm, German")).agents[0].name == "Holm, German"


@pytest.mark.parametrize("written", ["Vik, Sogn: A. Brink", "A. Brink ( Vik, Sogn )"])
def test_a_publishers_town_is_a_comment(written):
    (publisher,) = dublin_core(publisher=written).agents
    assert (publisher.name, publisher.comment) == ("A. Brink", "Vik, Sogn")


@pytest.mark.parametrize("relators", ["$eattributed to,$ephotographer.", "$4pht$4att"])
def test_an_attribution_is_a_doubt_and_no_second_role(relators):
    record = marc("001 1", f"700 1# $aLund, Ada{relators}")
    assert roles(record.agents) == [("Lund, Ada", "photographer")]
    assert record.agents[0].comment.startswith("attributed")
    assert not record.warnings


def test_an_authoritys_number_becomes_its_uri():
    name = nest("name", "Lund, Ada", vocab="VIAF", refid="123")
    image = one(vra(nest("image", nest("agentSet/agent", name), id="i")))
    numbered = nest("namePart", "Lund, Ada") + nest("nameIdentifier", "123", type="viaf")
    for record in (image, marc("100 1# $aLund, Ada$0(viaf)123"), mods(nest("name", numbered))):
        assert record.agents[0].uri == "http://viaf.org/viaf/123"
    assert drafted(element("agent", "Lund, Ada", id="123", authority="local")).agents[0].uri is None


def test_two_numbers_in_one_authority_file_are_two_people():
    def named(*uris):
        return drafted(*(element("agent", "Lund, Ada", uri=uri) for uri in uris)).agents

    assert len(named("http://viaf.org/viaf/1", "http://viaf.org/viaf/2")) == 2
    assert len(named("http://viaf.org/viaf/1", "https://viaf.org/viaf/1/", "Q42")) == 1


def dated(display, earliest, latest):
    bounds = nest("earliestDate", earliest) + nest("latestDate", latest)
    date = nest("eventDate", nest("displayDate", display) + nest("date", bounds))
    return one(lido(events=event("production", more=date))).motif_date


def test_the_bounds_that_a_source_states_outrank_our_reading():
    about = dated("um 1890", "1880", "1900")
    assert (about.text, about.approximate, years(about)) == ("um 1890", True, ("1880", "1900"))
    assert years(dated("19. Jahrhundert", "1801", "1900")) == ("1801", "1900")
    assert dated("17. Mai 1932", "1932", "1932").edtf == "1932-05-17"
    normal = drafted(element("motif_date", "circa 1893", normal="1890/1899")).motif_date
    assert years(normal) == ("1890", "1899")
    assert drafted(element("motif_date", "1893", normal="1800/1999")).motif_date.edtf == "1893"


def test_a_decade_is_not_its_first_year():
    assert years(dublin_core(date="Décennie 1930").motif_date) == ("1930", "1939")


def test_a_questionable_date_is_uncertain():
    date = mods(
        nest("originInfo", nest("dateCreated", "1893", qualifier="questionable"))
    ).motif_date
    assert (date.edtf, date.uncertain, date.approximate) == ("1893?", True, False)


@pytest.mark.parametrize("written", ["1947 [ie.1948]", "1947 [i.e. 1948]", "1947 [i.e.1948]"])
def test_a_corrected_year_holds(written):
    assert marc(f"260 ## $c{written}").motif_date.edtf == "1948"


@pytest.mark.parametrize("coded", ["r19751905", "r19051975"])
def test_of_a_reissues_two_dates_the_earlier_is_the_motifs(coded):
    record = marc(f"008 200101{coded}xx nnn            kneng d", "260 ## $c1975")
    assert (record.motif_date.edtf, record.copies[0].production_date.edtf) == ("1905", "1975")


def test_a_date_is_not_glued_to_its_other_notation():
    both = nest("date", "2011-06-02") + nest("alternativeNotation", "2011-06-02T09:15:00")
    record = one(vra(nest("image", nest("dateSet/date/earliestDate", both), id="i")))
    assert record.copies[0].production_date.text == "2011-06-02"


@pytest.mark.parametrize(
    ("written", "page"),
    [
        ("http://a.example/object/vm: 2013-15", "http://a.example/object/vm:2013-15"),
        ("http://a.example/item ?id=7", "http://a.example/item?id=7"),
        ("http://a.example/item/NF 12", "http://a.example/item/NF%2012"),
        ("http://a.example/item/7 (the museum's page)", "http://a.example/item/7"),
    ],
)
def test_an_address_is_not_cut_at_a_stray_space(written, page):
    assert dublin_core(title="Quay", identifier=written).landing_page == page


def test_marcs_labelled_and_almas_links():
    labelled = marc("856 40 $3Image$uhttps://a.example/cover?id=7", "856 40 $uhttps://a.example/7")
    assert [each.url for each in labelled.images] == ["https://a.example/cover?id=7"]
    assert labelled.landing_page == "https://a.example/7"
    alma = marc("AVD ## $b12$uhttps://a.example/view/12$hhttps://a.example/iiif/12/manifest")
    assert (alma.landing_page, alma.images[0].kind) == ("https://a.example/view/12", "iiif")


def test_a_title_has_one_full_stop():
    assert marc("245 00 $aDuluth, Minn.$h[graphic].").title == "Duluth, Minn."


def test_a_file_name_is_no_view():
    assert one(lido(admin=resource(nest("resourceDescription", "VM_1.jpg")))).view is None


def test_unimarc_is_known_by_its_fields():
    with pytest.raises(TransformError, match="UNIMARC"):
        marc("100 ## $a0611d1931", "200 1# $aLe quai")


def test_a_further_work_type_is_a_subject_and_names_no_support():
    record = dublin_core(type=["Image", "Clavichord", "Kingsley Paper"])
    assert [each.text for each in record.subjects] == ["Clavichord", "Kingsley Paper"]
    assert not record.copies


def test_a_task_is_no_part_of_a_name():
    (agent,) = drafted(element("agent", "Description by Ada Lund")).agents
    assert (agent.name, agent.role, agent.role_term) == ("Ada Lund", "other", "Description by")


def test_a_related_number_is_no_title():
    (work,) = dublin_core(relation="908").related_works
    assert (work.title, work.identifier) == (None, "908")


@pytest.mark.parametrize(
    ("written", "name", "comment"),
    [
        ("Lund, Ada, 1766-1839, sculp.", "Lund, Ada", "sculp"),
        ("Lund, Ada (storyteller)", "Lund, Ada", "storyteller"),
        ("Vik Library, 615 Quay Street, Vik, 37219", "Vik Library", "615 Quay Street, Vik, 37219"),
        ("Ada Lund, No. 10 near the Quay, Vik", "Ada Lund", "No. 10 near the Quay, Vik"),
        ("Vik Army Museum, 101 Airborne", "Vik Army Museum, 101 Airborne", None),
        ("Lund, A. (Ada)", "Lund, A. (Ada)", None),
    ],
)
def test_what_follows_a_name_is_a_comment(written, name, comment):
    assert [(a.name, a.comment) for a in drafted(element("agent", written)).agents] == [
        (name, comment)
    ]


def test_a_paragraph_is_no_rights_holder():
    paragraph = "The museum owns this content, and all copyrights in it. " * 3
    rights = dublin_core(terms_rightsHolder=paragraph).rights
    assert (rights.holder, rights.comment) == (None, paragraph.strip())


def test_an_index_of_a_units_own_terms_gives_its_places():
    unit = "<c><did><unitid>1</unitid></did><index><indexentry>{}</indexentry></index></c>"
    assert one(unit.format("<geogname>Vik</geogname>")).places[0].name == "Vik"
    assert not one(unit.format("<geogname>Vik</geogname><ref>Box 2</ref>")).places


def test_a_stock_word_for_nothing_is_no_description():
    described = [dublin_core(description=each).description for each in ("S/O", "n/a", "Inga")]
    assert described == [None, None, "Inga"]


def test_a_dcmi_point_needs_no_semicolons():
    (place,) = dublin_core(terms_spatial="north=51.22 east=4.42 name=Vik, Sogn").places
    assert (place.name, place.latitude, place.longitude) == ("Vik, Sogn", 51.22, 4.42)


@pytest.mark.parametrize(
    ("text", "normal", "edtf"),
    [
        ("undated", "1920/1940", "1920/1940"),
        ("o. J.", "1966", "1966"),
        ("sans date", "0000/9999", None),
        ("1920-tallet", "1922/1925", "1922/1925"),
        ("Enne 1931", "1900/1931", "1900/1931"),
        ("1920-tallet", "1900/1999", "192X"),
        ("1930-1935", "1930", "1930/1935"),
        ("avant 1931", "1931", "../1931"),
        ("17. Mai 1932", "1932-05", "1932-05-17"),
    ],
)
def test_a_machine_form_holds_unless_the_text_is_finer(text, normal, edtf):
    date = drafted(element("motif_date", text, normal=normal)).motif_date
    assert (date.text, date.edtf, date.unknown) == (text, edtf, edtf is None)


@pytest.mark.parametrize(
    ("word", "edtf"),
    [("unsicher", "1893?"), ("usikker", "1893?"), ("environ", "1893~"), ("exact", "1893")],
)
def test_a_dates_certainty_is_read_in_any_language(word, edtf):
    assert drafted(element("motif_date", "1893", certainty=word)).motif_date.edtf == edtf


@pytest.mark.parametrize("text", ["după 1960", "kolem roku 1931", "1947 [właściwie 1948]"])
def test_an_unknown_word_that_may_change_a_year_is_a_question(text):
    record = dublin_core(date=text)
    assert (record.motif_date.edtf, warned(record)) == (None, [("unreadable_date", text)])


@pytest.mark.parametrize("word", ["c.-à-d.", "vielm.", "eg."])
def test_a_correction_in_other_words_holds(word):
    assert dublin_core(date=f"1947 [{word} 1948]").motif_date.edtf == "1948"


@pytest.mark.parametrize(
    ("label", "kinds"),
    [
        ("Digitalt bilde", ["full"]),
        ("Image numérisée", ["full"]),
        ("Vorschau", ["thumbnail"]),
        ("Digital", []),
        ("Bild und Beschreibung", []),
    ],
)
def test_a_links_label_tells_a_picture(label, kinds):
    url = "http://museum.example/show?id=7"
    in_mods = mods(nest("location", nest("url", url, displayLabel=label)))
    for record in (in_mods, marc(f"856 40 $3{label}$u{url}")):
        assert [image.kind for image in record.images] == kinds


@pytest.mark.parametrize(
    "text", ["entre 9 x 12 et 18 x 24 cm", "9 x 12 cm à 13 x 18 cm", "högst 18 x 24 cm"]
)
def test_a_range_of_sizes_in_other_words_stays_text(text):
    size = drafted(element("dimensions", text)).copies[0].dimensions
    assert (size.text, size.height) == (text, None)


def test_figures_as_the_continent_writes_them():
    assert drafted(element("dimensions", ",75 x 1,1 cm")).copies[0].dimensions.height == 0.75
    assert drafted(element("count", "350 Ko")).copies == (Copy(technical_note="350 Ko"),)


@pytest.mark.parametrize("number", ["(DE-588)118540238", "gnd:118540238"])
def test_an_authority_number_is_no_name(number):
    assert warned(drafted(element("agent", number))) == [("doubtful_value", number)]


@pytest.mark.parametrize("remark", ["actif 1890-1910", "photographe française"])
def test_a_french_remark_is_no_part_of_a_name(remark):
    (agent,) = drafted(element("agent", f"Morand, Lise, {remark}")).agents
    assert (agent.name, agent.born, agent.comment) == ("Morand, Lise", None, remark)


def test_a_set_that_vra_lacks_is_a_question():
    warnings = one(vra(nest("work/moodSet/mood", "calm"))).warnings
    assert [each.field for each in warnings if each.code == "unmapped_field"] == ["moodSet"]


def test_a_page_about_a_file_is_no_picture():
    record = dublin_core(identifier="http://wiki.example/en/File:Quay.JPG")
    assert (record.images, bool(record.landing_page)) == ((), True)


def test_words_with_a_slash_are_no_pictures_path():
    assert drafted(element("image", "Ada Lund image/jpeg")).images == ()


def test_a_places_role_in_brackets_is_no_part_of_its_name():
    (place,) = drafted(element("place", "Berlin (Druckort)")).places
    assert (place.name, place.role) == ("Berlin", "place of printing")


def test_an_unspecified_role_is_no_part_of_a_name():
    (agent,) = dublin_core(contributor="Morand, Lise de. Fonction indéterminée").agents
    assert agent.name == "Morand, Lise de"


def test_a_maker_given_only_by_a_uri_is_kept_as_a_link():
    record = drafted(element("agent", "", uri="http://viaf.org/viaf/1"))
    assert [each.uri for each in record.related_works] == ["http://viaf.org/viaf/1"]


def test_a_mets_document_type_is_no_work_type():
    assert mods(nest("genre", "monograph", displayLabel="document type")).work_type != "book"


def test_dublin_core_with_nested_resources_gives_their_addresses():
    record = one(
        '<r:Description xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" '
        'xmlns:d="http://purl.org/dc/terms/" xmlns:e="http://www.europeana.eu/schemas/edm/">'
        '<d:title>Quay</d:title><d:creator><d:Agent r:about="http://viaf.org/viaf/1">'
        "<r:value>Ada Lund</r:value></d:Agent></d:creator>"
        '<e:object><e:WebResource r:about="http://museum.example/1.jpg">'
        "<d:format>image/jpeg</d:format></e:WebResource></e:object></r:Description>"
    )
    assert record.agents[0].uri == "http://viaf.org/viaf/1"
    assert [image.url for image in record.images] == ["http://museum.example/1.jpg"]
