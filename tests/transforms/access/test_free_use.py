from tests.support.drafts import drafted, element

FREE = """
No known restrictions. ¦ No known copyright restrictions ¦ Copyright has lapsed ¦ Copyright expired.
Copyright has lapsed: this picture is in the public domain and needs no permission.
The copyright in this image has expired ¦ No longer protected by copyright
Ingen kjente restriksjoner ¦ Ingen kjente opphavsrettslige begrensninger ¦ Opphavsretten er utløpt
Vernetiden er utløpt ¦ Ingen kjende avgrensingar ¦ Opphavsretten har gått ut
Inga kända upphovsrättsliga begränsningar ¦ Upphovsrätten har upphört ¦ Skyddstiden har löpt ut
Ingen kendte ophavsretlige begrænsninger ¦ Ophavsretten er udløbet
Ei tunnettuja tekijänoikeusrajoituksia ¦ Tekijänoikeusrajoituksia ei ole tiedossa
Tekijänoikeus on rauennut ¦ Keine bekannten Urheberrechtsbeschränkungen
Keine bekannten urheberrechtlichen Einschränkungen ¦ Das Urheberrecht ist erloschen
Droits d'auteur expirés
Geen bekende auteursrechtelijke beperkingen ¦ Het auteursrecht is verlopen
Aucune restriction connue ¦ Aucune restriction de droit d'auteur connue
Les droits d'auteur ont expiré ¦ Nessuna restrizione nota ¦ Il diritto d'autore è scaduto
"""
LIMITED = """
Copyright has not lapsed ¦ Copyright expires in 2060 ¦ Opphavsretten er ikke utløpt
May be used once copyright has expired ¦ Kan brukes når opphavsretten er utløpt
No known restrictions, but permission is needed ¦ Copyright has lapsed. © Vik museum
Ingen kjente begrensninger. Bruk krever tillatelse. ¦ Copyright is held by the archive.
Copyright expired in Norway; all rights reserved elsewhere
"""


def restricted(texts):
    listed = texts.strip().replace("\n", " ¦ ").split(" ¦ ")
    return {text: bool(drafted(element("rights", text)).rights.restricted) for text in listed}


def test_no_known_restrictions_and_a_lapsed_copyright_restrict_nothing():
    assert [text for text, limited in restricted(FREE).items() if limited] == []


def test_a_notice_that_says_more_still_limits_use():
    assert [text for text, limited in restricted(LIMITED).items() if not limited] == []
