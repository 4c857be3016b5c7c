"""The rules of KB's "Katalogisering av affischer", in the order of that document."""

import pytest

from tests.support.library import links, marc, published, texts
from tests.support.museum import roles, years

TITLE = "245 10 $aHavsbadet$h[Affisch]"


def poster(*lines, kind="nkm"):
    return marc("001 1", TITLE, *lines, kind=kind)


@pytest.mark.parametrize(
    ("kind", "lines", "term"),
    [
        ("nkm", [TITLE, "007 kj co", "500 ## $aBildaffisch"], "Bildaffisch"),
        ("nam", [TITLE, "500 ## $aTextaffisch."], "Textaffisch"),
        ("nkm", [TITLE], "Bildaffisch"),
        ("nam", [TITLE], "Textaffisch"),
        ("nam", ["245 10 $aMöte", "500 ## $aTextaffisch"], "Textaffisch"),
        ("nkm", [TITLE, "655 #7 $aFotografier$2gmgpc//swe"], "Bildaffisch"),
    ],
)
def test_a_poster_is_illustrated_or_text_only(kind, lines, term):
    record = marc(*lines, kind=kind)
    assert (record.work_type, record.work_type_term) == ("poster", term)


def test_each_sab_code_is_a_classification():
    record = poster("084 ## $aInma$2kssb/8", "084 ## $aQz$2kssb/8")
    assert [(each.scheme, each.code) for each in record.classifications] == [
        ("kssb/8", "Inma"),
        ("kssb/8", "Qz"),
    ]


@pytest.mark.parametrize(
    ("field", "title"),
    [
        ("$aHavet$h[Affisch] /$cFilm A.B. Norr", "Havet"),
        ("$aHavet $h [Affisch] : $b ett äventyr / $c Norr ; [ill.] Berg", "Havet : ett äventyr"),
        ("$aHavet$h[Affisch]$bett äventyr", "Havet : ett äventyr"),
        (
            "$aHavet$h[Affisch] :$bett stort äventyr i fem akter ...",
            "Havet : ett stort äventyr i fem akter ...",
        ),
        ("$aHavet$h[Affisch].$bSkogen /$cNorr", "Havet. Skogen"),
        (
            "$aHavet$h[Affisch] :$bdrama ; Skogen : lustspel /$cNorr",
            "Havet : drama ; Skogen : lustspel",
        ),
        ("$aKom och se!$h[Affisch]", "Kom och se!"),
    ],
)
def test_the_title_has_no_medium_and_no_closing_punctuation(field, title):
    assert texts(marc(f"245 10 {field}").titles) == [title]


def test_a_title_spelt_out_is_an_alternative():
    record = marc("245 10 $a33$h[Affisch]", "740 0# $aTrettiotre.")
    assert [(each.text, each.type) for each in record.titles] == [
        ("33", "original"),
        ("Trettiotre", "alternative"),
    ]


def test_the_statement_of_responsibility_stays_searchable():
    record = marc("245 10 $aHavet$h[Affisch] /$cNorr, Stockholm ; [ill.] Berg")
    assert record.notes == ("Norr, Stockholm ; [ill.] Berg",)


def test_each_issuing_body_is_a_publisher():
    record = poster("710 2# $aNorrfilm$4oth", "710 2# $aSydfilm", "710 2# $aBankbolaget$4spn")
    assert roles(record.agents) == [
        ("Norrfilm", "publisher"),
        ("Sydfilm", "publisher"),
        ("Bankbolaget", "other"),
    ]
    assert {agent.kind for agent in record.agents} == {"organisation"}


def test_an_illustrator_has_life_dates():
    (agent,) = poster("700 1# $aBerg, Eric,$d1891-1949,$4ill").agents
    assert (agent.name, agent.role, agent.born, agent.died) == (
        "Berg, Eric",
        "illustrator",
        "1891",
        "1949",
    )
    assert agent.comment is None


def test_another_person_in_700_is_no_illustrator():
    assert roles(poster("700 1# $aLind, Eva").agents) == [("Lind, Eva", "other")]


@pytest.mark.parametrize("note", ["Illustratör okänd", "Otydlig signatur"])
@pytest.mark.parametrize("mark", ["$cSign.$4ill", "$csign.", "$c(sign.),$4ill"])
def test_a_signature_is_the_name_and_the_doubt_a_comment(note, mark):
    sure, signed = poster(
        f"500 ## $a{note}", "700 1# $aLind, Eva$4ill", f"700 0# $aGek,{mark}"
    ).agents
    assert (signed.name, signed.role, signed.unknown) == ("Gek", "illustrator", False)
    assert signed.comment == f"{note}; sign."
    assert sure.comment is None


@pytest.mark.parametrize("note", ["Illustratör anonym", "Illustratör okänd.", "Otydlig signatur"])
def test_an_illustrator_with_no_name_is_an_explicit_unknown(note):
    (agent,) = poster(f"500 ## $a{note}").agents
    assert (agent.role, agent.unknown, agent.key) == ("illustrator", True, None)
    assert agent.comment == note.rstrip(".")


@pytest.mark.parametrize("field", ["$aBerg, Eric,$d1891-1949$4ill", "$aBerg, Eric"])
def test_probably_illustrated_by_comments_on_the_one_it_names(field):
    record = poster(
        "500 ## $aTroligen illustrerad av Eric Berg", f"700 1# {field}", "700 1# $aLind, Eva$4ill"
    )
    assert [(each.name, each.role, each.comment) for each in record.agents] == [
        ("Berg, Eric", "illustrator", "Troligen illustrerad av Eric Berg"),
        ("Lind, Eva", "illustrator", None),
    ]


def test_a_probable_illustrator_needs_no_700():
    (agent,) = poster("500 ## $aTroligen illustrerad av Eric Berg.").agents
    assert (agent.name, agent.role) == ("Eric Berg", "illustrator")
    assert agent.comment.startswith("Troligen")


@pytest.mark.parametrize(
    "imprint",
    ["$c1927$e(Stockholm :$fOlssons lit. tr.)", "$c[1927] ;$e(Stockholm$fOlssons lit. tr.)"],
)
def test_the_imprint_gives_year_place_and_printer(imprint):
    record = poster(f"260 ## {imprint}")
    assert years(record.motif_date) == years(record.copies[0].production_date) == ("1927", "1927")
    assert [(place.name, place.role) for place in record.places] == [
        ("Stockholm", "place of printing")
    ]
    assert roles(record.agents) == [("Olssons lit. tr.", "printer")]


def test_a_printing_year_is_read():
    assert years(poster("260 ## $ctr. 1927").motif_date) == ("1927", "1927")


def test_variants_are_a_note_and_the_illustration_a_description():
    record = poster("500 ## $a2 varianter finns", "520 ## $aEn segelbåt i storm.")
    assert (record.notes, record.description) == (("2 varianter finns",), "En segelbåt i storm.")


@pytest.mark.parametrize("code", "vy")
def test_a_person_with_bilder_is_depicted(code):
    record = poster(f"600 17 $aHolm, Greta,$d1905-1990${code}bilder$2sao")
    assert [(each.name, each.born, each.died) for each in record.depicted] == [
        ("Holm, Greta", "1905", "1990")
    ]
    assert record.subjects == ()


def test_a_person_without_bilder_is_a_subject():
    record = poster("600 14 $aHolm, Greta,$d1905-1990")
    assert (texts(record.subjects), record.depicted) == (["Holm, Greta, 1905-1990"], ())


def test_subjects_keep_their_scheme_and_lose_their_marks():
    record = poster(
        "610 24 $aS.B.D.",
        "611 24 $aaffkb",
        "650 #7 $aBiografer$2sao",
        "650 #7 $aSegelbåtar$vbilder$2sao",
        "653 ## $aFyrtornet (fiktiv gestalt) (prel/S)",
        "653 ## $aBiografprogram (prel/[Sbi])",
        "655 #7 $aPorträtt$2gmgpc//swe",
    )
    assert [(each.text, each.scheme) for each in record.subjects] == [
        ("S.B.D.", None),
        ("Biografer", "sao"),
        ("Segelbåtar", "sao"),
        ("Fyrtornet (fiktiv gestalt)", None),
        ("Biografprogram", None),
        ("Porträtt", "gmgpc//swe"),
    ]
    assert record.agents == ()


@pytest.mark.parametrize(("codes", "colour"), [("kj co", "colour"), ("kj bo", "black_and_white")])
def test_007_gives_colour_and_paper(codes, colour):
    (copy,) = poster(f"007 {codes}", "300 ## $a1 affisch :$bill.").copies
    assert (copy.colour_concepts, copy.support_concepts, copy.count) == ((colour,), ("paper",), "1")


@pytest.mark.parametrize(
    "url", ["https://library.example/1.jpg", "https://library.example/bild?id=1"]
)
def test_the_link_of_the_description_is_a_public_image(url):
    assert links(poster(f"856 41 $u{url}")) == [(url, "full")]


SHELF = "852 ## $bS$hAffisch$lInma 1927 70x100 nr 4"
LARGE = "856 41 $uhttps://inside.example/large.tif"


@pytest.mark.parametrize("holdings", [[SHELF, f"{LARGE}$5S"], ["841 ## $ax", SHELF, LARGE]])
def test_holdings_within_the_description_are_private(holdings):
    record = poster("856 41 $uhttps://library.example/1.jpg", *holdings)
    assert record.copies[0].location == "S Affisch Inma 1927 70x100 nr 4"
    assert links(record) == [
        ("https://library.example/1.jpg", "full"),
        ("https://inside.example/large.tif", "internal"),
    ]
    assert "Inma" not in published(record)
    assert "inside" not in published(record)


def test_a_holdings_record_is_kept_for_staff_under_its_description():
    record = marc("001 77", "004 1", SHELF, LARGE, kind="nx ")
    assert (record.part_of, links(record)[0][1]) == (("1",), "internal")
    assert "Inma" in record.copies[0].location
    assert published(record) == ""


def test_the_unfilled_fields_of_the_template_give_nothing():
    record = poster(
        "084 ## $a$2kssb/8",
        "260 ## $c$e($f)",
        "600 17 $a, ,$d,$vbilder$2sao",
        "650 #7 $a$vbilder$2sao",
        "653 ## $a(prel/S)",
        "700 1# $a, ,$csign.$d,$4ill",
        "710 2# $a$4oth",
    )
    assert record.agents == record.depicted == record.subjects == ()
    assert record.places == record.classifications == ()
    assert record.motif_date is None
