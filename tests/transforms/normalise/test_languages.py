import pytest

from tests.support.archives import convert, finding_aid
from tests.support.drafts import drafted, dublin_core, element
from tests.support.library import marc
from transforms.outputs.edm.description import Description


def written_in(code):
    return f"008 240101s1911    xx nnn            kn{code} d"


def tags(record):
    statements = Description(record, "urn:x").object.statements
    return {value: language for _, value, language in statements}


def test_the_language_of_the_captions_is_not_the_cataloguers():
    found = tags(marc(written_in("ita"), "245 00 $a[Quay]", "500 ## $aFaded.", "650 #0 $aNets"))
    assert (found["Quay"], found["Faded."], found["Nets"]) == (None, None, "en")


@pytest.mark.parametrize(("more", "language"), [([], None), (["242 00 $aQuay$yeng"], "sv")])
def test_a_transcribed_title_is_not_in_the_cataloguers_language(more, language):
    found = tags(
        marc(written_in("swe"), "040 ## $beng", "245 00 $aKajen", "500 ## $aFaded.", *more)
    )
    assert (found["Kajen"], found["Faded."]) == (language, "en")


def test_a_text_in_another_script_has_no_tag():
    found = tags(marc("040 ## $beng", "245 00 $aQuay", "246 3# $aПристань"))
    assert (found["Quay"], found["Пристань"]) == ("en", None)


def test_an_english_term_is_english_in_any_record():
    assert tags(dublin_core(language="no", type="Still Image"))["Still Image"] == "en"


@pytest.mark.parametrize(
    ("description", "language"),
    [("The quay and the sheds", None), ("Le quai avec les barques", "fr"), ("Quai", "fr")],
)
def test_the_resources_language_counts_unless_the_words_are_anothers(description, language):
    assert dublin_core(terms_language="fre", description=description).language == language


def test_an_internal_header_still_gives_the_language():
    header = '<profiledesc><langusage><language langcode="swe"/></langusage></profiledesc>'
    xml = finding_aid(header=header).replace("<eadheader>", '<eadheader audience="internal">')
    assert [record.language for record in convert(xml).values()] == ["sv"]


def test_a_title_loses_a_tag_that_its_words_contradict():
    def tag(language):
        title = element("title", "The quay with the boats", language=language)
        return drafted(title).titles[0].language

    assert (tag("fin"), tag("eng")) == ("und", "en")
