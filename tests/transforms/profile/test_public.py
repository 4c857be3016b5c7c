from transforms.profile.model import (
    AdminNote,
    Cataloguing,
    Copy,
    Date,
    Image,
    Notice,
    Record,
    RelatedWork,
    Rights,
    Title,
    to_json,
)
from transforms.profile.public import public_view

PICTURE = "https://bilder.example/1.jpg"


def test_private_fields_are_removed_and_the_stored_record_is_untouched():
    record = Record(
        copies=(Copy(location="SECRET"), Copy(number="2", location="SECRET")),
        admin_notes=(AdminNote("SECRET"),),
        cataloguing=(Cataloguing("SECRET"),),
        images=(Image("https://x.example/SECRET", "full", internal=True), Image(PICTURE, "full")),
        warnings=(Notice("unknown_term", value="SECRET"),),
        has_parts=("SECRET",),
    )

    public = public_view(record)

    assert b"SECRET" not in to_json(public)
    assert (public.copies, public.images) == ((Copy(number="2"),), (Image(PICTURE, "full"),))
    assert to_json(record).count(b"SECRET") == 7


def test_scope_image_hides_the_picture_wherever_its_address_is_repeated():
    record = Record(
        rights=Rights(True, "image"),
        images=(Image(PICTURE, "full"),),
        landing_page=PICTURE,
        other_identifiers=(PICTURE, "A-1"),
        notes=(f"See {PICTURE}", "Signed"),
        related_works=(RelatedWork(uri=PICTURE),),
    )

    public = public_view(record)

    assert PICTURE.encode() not in to_json(public)
    assert (public.other_identifiers, public.notes) == (("A-1",), ("Signed",))


def test_a_hidden_link_is_taken_out_of_any_text_however_it_is_written():
    page, other = "https://museum.example/1", "https://bilder.example/stor/1.JPG?w=900"
    record = Record(
        id=f"arkiv/{PICTURE}",
        rights=Rights(True, "image"),
        images=(Image(PICTURE, "full"),),
        titles=(Title(f"Havna ({PICTURE})"),),
        description=f'Se "{PICTURE.replace("https", "http")}", {other} og {page}.',
        landing_page=other,
    )

    public = public_view(record)

    assert (public.title, public.description) == ("Havna (…)", f'Se "…", … og {page}.')
    assert (public.id, public.landing_page) == (record.id, None)
    assert "bilder.example" not in public.label


def test_scope_use_is_published_with_its_notice_and_scope_record_is_not():
    notice = Rights(True, "use", comment="Ask first")

    assert public_view(Record(rights=notice)).rights == notice
    assert public_view(Record(rights=Rights(True, "record"))) is None


def test_default_rights_fill_a_gap_and_override_nothing():
    assert public_view(Record(), "urn:default").rights.uri == "urn:default"
    assert public_view(Record(rights=Rights(uri="urn:own")), "urn:default").rights.uri == "urn:own"


def test_the_label_is_title_type_date_institution_and_number():
    record = Record(
        titles=(Title("Sea", "alternative"), Title("Hav")),
        work_type="photograph",
        motif_date=Date("1962"),
        institution="Sample museum",
        identifier="S.38",
    )

    assert public_view(record).label == "Hav; photograph; 1962; Sample museum; S.38"
