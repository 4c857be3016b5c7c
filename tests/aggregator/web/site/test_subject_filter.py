from aggregator.search.query import SearchQuery
from aggregator.web.site.filters import choices_of
from tests.support.catalogue import Catalogue, picture
from transforms.profile.model import Subject


def test_words_for_the_medium_come_after_what_the_pictures_show(home, app):
    media = ["Aerial photographs", "Albumen prints", "Fotografi", "Slides (Photography)"]
    catalogue = Catalogue(home)
    catalogue.put(
        {
            "a": picture(subjects=tuple(map(Subject, [*media, "Buildings", "Photographers"]))),
            "b": picture(subjects=tuple(map(Subject, media))),
        }
    )
    with app.test_request_context():
        choices = choices_of("subject", SearchQuery(), catalogue.search())
    assert [each.label for each in choices] == ["Buildings", "Photographers", *media]
