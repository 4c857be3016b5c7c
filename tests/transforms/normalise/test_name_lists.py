"""Names that say more than a name: lists, doubts, addresses and trades."""

import pytest

from tests.support.drafts import drafted, dublin_core, element
from tests.support.library import marc, mods
from tests.support.lido import event, lido
from tests.support.museum import one, roles


def agents(text, **attributes):
    return drafted(element("agent", text, **attributes)).agents


@pytest.mark.parametrize(
    ("written", "names"),
    [
        ("Lund, Ada & Vik, Per", ["Lund, Ada", "Vik, Per"]),
        ("Lund, Ada, 1870-1950 and P. A. Vik", ["Lund, Ada", "P. A. Vik"]),
        ("Ada Lund, Per Vik og Ola van Nord", ["Ada Lund", "Per Vik", "Ola van Nord"]),
        ("Lund, Ada, van Vik, Per O.", ["Lund, Ada", "van Vik, Per O."]),
        ("Ada van Lund, Per Vik", ["Ada van Lund", "Per Vik"]),
        ("Lund, Ada (fotograaf), Vik & Co. (uitgever)", ["Lund, Ada", "Vik & Co."]),
        ("Lund, Ada (fotograf), Vik, Per", ["Lund, Ada", "Vik, Per"]),
        ("Ada Lund (1880-1950), Per Vik (1885-1960)", ["Ada Lund", "Per Vik"]),
    ],
)
def test_a_list_of_whole_names_is_split(written, names):
    assert [agent.name for agent in agents(written)] == names


@pytest.mark.parametrize(
    "name",
    [
        "Lund & Vik",
        "Lund, Ada og Per",
        "Lund, Vik & Co.",
        "Lund, Vik, Nord, Berg & Co.",
        "García Lorca, Ana María",
        "Bakke Lund, Kari Anne",
        "Mies van der Vik, Ludwig Tobias",
        "Ada Lund / Vardvik Kystlag",
        "Vardvik Gard og Slekt, Per Vik",
        "Lund, Ada, Jr., Dr.",
        "B. & L. Photo",
        "After Dark Studio",
    ],
)
def test_one_name_stays_whole(name):
    assert [(agent.name, agent.comment) for agent in agents(name)] == [(name, None)]


@pytest.mark.parametrize(
    ("written", "name", "comment"),
    [
        ("Attributed to Lund, Ada", "Lund, Ada", "Attributed to"),
        ("trolig Ada Lund", "Ada Lund", "trolig"),
        ("Ada Lund (copy after)", "Ada Lund", "copy after"),
        ("A. B. Lund, Bergen", "A. B. Lund", "Bergen"),
        ("Ada Lund, Salem, Mass.", "Ada Lund", "Salem, Mass."),
        ("Lund, Ada, Bergen, Norge", "Lund, Ada", "Bergen, Norge"),
    ],
)
def test_doubts_and_addresses_are_comments(written, name, comment):
    assert [(agent.name, agent.comment) for agent in agents(written)] == [(name, comment)]


@pytest.mark.parametrize(
    "caption",
    [
        "Ylva Eksempel, Pål Prøve",
        "Fra venstre: Ylva Eksempel og Pål Prøve.",
        "Fra venstre Ylva Eksempel, Pål Prøve",
        "Bak f.v.: Ylva Eksempel, ukjent. Foran: Pål Prøve",
        "1. rekke: Ylva Eksempel. 2. rekke: Pål Prøve",
        "v.l.n.r.: Ylva Eksempel und Pål Prøve",
        "1. Ylva Eksempel 2. ukjent 3. Pål Prøve",
        "Ylva Eksempel, okänd, Pål Prøve",
    ],
)
def test_a_caption_gives_the_names_alone(caption):
    shown = drafted(element("depicted", caption, several="true")).depicted
    assert [each.name for each in shown if not each.unknown] == ["Ylva Eksempel", "Pål Prøve"]


@pytest.mark.parametrize(
    "name", ["Bakke Prøve, Per A.", "Bakke Prøve, Kari Anne", "Fra venstre: Prøve, Per"]
)
def test_one_person_is_one_also_where_several_are_expected(name):
    assert len(drafted(element("depicted", name, several="true")).depicted) == 1


def test_a_trade_in_the_plural_is_everyones():
    both = agents("Ada Lund and Per Vik, photographers")
    assert roles(both) == [("Ada Lund", "photographer"), ("Per Vik", "photographer")]
    (firm,) = agents("Lund and Vik, lithographers")
    assert (firm.name, firm.role_term) == ("Lund and Vik", "lithographers")


@pytest.mark.parametrize("written", ["Ukjent, Ukjent", "Unknown, unknown", "N.N., N.N."])
def test_unknown_twice_is_nobody(written):
    (agent,) = agents(written, kind="person")
    assert (agent.unknown, agent.key, agent.kind) == (True, None, None)


def test_an_imprints_town_is_no_part_of_the_publisher():
    (publisher,) = dublin_core(publisher="Bergen : Lund og Vik").agents
    assert (publisher.name, publisher.comment) == ("Lund og Vik", "Bergen")
    publishers = dublin_core(publisher=["Trenkler, Leipzig", "Lévy (Paris)", "Lund, Ada"]).agents
    named = [(each.name, each.comment) for each in publishers]
    assert named == [("Trenkler", "Leipzig"), ("Lévy", "Paris"), ("Lund, Ada", None)]


def test_a_trade_in_a_field_of_its_own_is_no_second_maker():
    record = dublin_core(type="foto", creator=["Lund, Ada", "Fotograf"])
    assert roles(record.agents) == [("Lund, Ada", "photographer")]


def test_a_firm_marked_as_personal_is_a_firm():
    assert agents("Vardvik Luftfoto", kind="personal")[0].kind == "organisation"


def test_a_term_stands_in_for_a_relator_that_is_not_known():
    by_address = marc("700 1# $aLund, Ada$ephotographer$4http://x.example/P1")
    by_code = marc("700 1# $aLund, Ada$ephotographer$4zzz")
    terms = '<roleTerm type="code">zzz</roleTerm><roleTerm type="text">fotograf</roleTerm>'
    in_mods = mods(f"<name><namePart>Lund, Ada</namePart><role>{terms}</role></name>")
    assert {each.agents[0].role for each in (by_address, by_code, in_mods)} == {"photographer"}


@pytest.mark.parametrize(
    ("term", "role"), [("art", "illustrator"), ("cli", "other"), ("manufacturer", "other")]
)
def test_only_its_artist_illustrates_a_poster(term, role):
    assert one(lido("poster", events=event("production", "Vik", term))).agents[0].role == role


def test_a_painter_is_not_the_photographer_of_a_slide():
    record = marc("100 1# $aVik, Per,$d1700-1760", "300 ## $a20 slides", kind="ngm")
    assert (record.work_type, record.agents[0].role) == ("photograph", "creator")


def test_a_name_in_another_script_is_the_same_person_or_place():
    record = marc(
        "600 10 $6880-02$aOrlova, Vera$vPortraits",
        "651 #4 $6880-03$aTver",
        "700 1# $6880-01$aSokolov, Ivan$4pht",
        "880 1# $6700-01/(N$aСоколов, Иван",
        "880 10 $6600-02/(N$aОрлова, Вера",
        "880 #4 $6651-03/(N$aТверь",
    )
    comments = [each.comment for each in record.agents + record.depicted]
    assert comments == ["Соколов, Иван", "Орлова, Вера"]
    assert [place.name for place in record.places] == ["Tver", "Тверь"]
    assert (record.notes, record.subjects) == ((), ())


@pytest.mark.parametrize(
    ("written", "read"),
    [
        ("Moe, Liv / Dal, Jon", [("Moe, Liv", None), ("Dal, Jon", None)]),
        ("Moe, Liv, 1871-1944, Dal, Jon, 1880-1961", [("Moe, Liv", None), ("Dal, Jon", None)]),
        ("Liv Moe or Jon Dal", [(name, "Liv Moe or Jon Dal") for name in ("Liv Moe", "Jon Dal")]),
        ("Liv Moe, Kaigata 5, Bodø", [("Liv Moe", "Kaigata 5, Bodø")]),
        ("Moe, Liv, Tromsø", [("Moe, Liv", "Tromsø")]),
        ("Bergen, Liv", [("Bergen, Liv", None)]),
        ("Hovfotograf L. Moe, Uppsala", [("L. Moe", "Uppsala")]),
        ("Jon Dal, Hofphotograph, Dresden", [("Jon Dal", "Dresden")]),
        ("Fotograf Moes Forlag", [("Fotograf Moes Forlag", None)]),
        ("Jon Dal zugeschrieben", [("Jon Dal", "zugeschrieben")]),
        ("Tillskrivs Liv Moe", [("Liv Moe", "Tillskrivs")]),
        ("Etter Studio", [("Etter Studio", None)]),
        ("Moe, Liv m.fl.", [("Moe, Liv", "m.fl.")]),
        ("Moe, Liv, liv@x.example", [("Moe, Liv", None)]),
        ("Moe, Liv--Photographer", [("Moe, Liv", None)]),
        ("Liv B. Moe/Vardvik Museum", [("Liv B. Moe", "Vardvik Museum")]),
    ],
)
def test_a_name_is_parted_from_what_is_said_beside_it(written, read):
    assert [(each.name, each.comment) for each in dublin_core(creator=written).agents] == read


@pytest.mark.parametrize("written", ["Gift of Liv Moe", "Courtesy of Liv Moe", "Gave fra Liv Moe"])
def test_a_giver_in_the_photographers_field_is_no_photographer(written):
    record = drafted(element("agent", written, role="photographer"))
    assert roles(record.agents) == [("Liv Moe", "other")]


def test_a_mods_name_in_two_scripts_is_one_agent():
    names = ("Sokolov, Ivan", "Соколов, Иван")
    record = mods("".join(f'<name altRepGroup="1"><namePart>{n}</namePart></name>' for n in names))
    assert [(each.name, each.comment) for each in record.agents] == [names]


def test_an_attributed_photographer_keeps_the_doubt():
    (agent,) = marc("100 1# $aMoe, Liv$ephotographer$4att").agents
    assert (agent.role, agent.comment) == ("photographer", "attributed")
