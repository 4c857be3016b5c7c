"""The language of a page: `?lang=`, then the visitor's earlier choice, then the browser's."""

from functools import cache
from io import BytesIO
from pathlib import Path

from babel import Locale
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from babel.numbers import format_decimal, get_group_symbol
from babel.support import Translations
from flask import Flask, Response, has_request_context, request
from flask_babel import Babel

LANGUAGES = {"en": "English", "nb": "Norsk"}
TRANSLATIONS = Path(__file__).with_name("translations")

_SPOKEN_AS = {"no": "nb", "nn": "nb"}
_CHOICE = "lang"
_SPOKEN = "lysbord.language"  # In a request's environment, once it has been asked for.
_A_YEAR = 365 * 86_400
_locale = cache(Locale.parse)
_group_symbol = cache(get_group_symbol)


def set_up_languages(app: Flask) -> None:
    babel = Babel(app, locale_selector=page_language)
    with app.app_context():
        domain = babel.domain_instance
    # Compiled here, so that no .mo file has to be built or shipped.
    for language in LANGUAGES:
        domain.cache[language, domain.domain[0]] = _compiled(language)
    app.jinja_env.globals.update(page_language=page_language, languages=LANGUAGES)
    # A page of results asks for these hundreds of times, and Flask-Babel's own are slow.
    app.jinja_env.filters["numberformat"] = lambda number: _number(number, page_language())
    app.jinja_env.install_gettext_callables(  # type: ignore[attr-defined]
        gettext=lambda text: _compiled(page_language()).gettext(text),
        ngettext=lambda *forms: _compiled(page_language()).ngettext(*forms),
        pgettext=lambda *text: _compiled(page_language()).pgettext(*text),
        npgettext=lambda *forms: _compiled(page_language()).npgettext(*forms),
        newstyle=True,
    )
    app.after_request(_remembering_the_choice)


def page_language() -> str:
    if not has_request_context():
        return "en"
    environ = request.environ
    if _SPOKEN not in environ:
        asked = (request.args.get(_CHOICE), request.cookies.get(_CHOICE))
        known = (_known(tag or "") for tag in (*asked, *request.accept_languages.values()))
        environ[_SPOKEN] = next(filter(None, known), "en")
    return str(environ[_SPOKEN])


def _number(number: float, language: str) -> str:
    if isinstance(number, int) and number >= 0:
        return f"{number:,}".replace(",", _group_symbol(language))
    return format_decimal(number, locale=_locale(language))


def _known(tag: str) -> str | None:
    language = tag.lower().replace("_", "-").partition("-")[0]
    language = _SPOKEN_AS.get(language, language)
    return language if language in LANGUAGES else None


@cache
def _compiled(language: str) -> Translations:
    """A language's messages are in `translations/LANGUAGE*.po`."""
    translations = Translations()
    for path in sorted(TRANSLATIONS.glob(f"{language}*.po")):
        compiled = BytesIO()
        with path.open("rb") as source:
            write_mo(compiled, read_po(source, locale=language))
        compiled.seek(0)
        translations.merge(Translations(compiled))
    return translations


def _remembering_the_choice(response: Response) -> Response:
    if _SPOKEN in request.environ and response.mimetype == "text/html":
        response.vary.update(("Accept-Language", "Cookie"))
        if chosen := _known(request.args.get(_CHOICE, "")):
            response.set_cookie(_CHOICE, chosen, _A_YEAR, httponly=True, samesite="Lax")
    return response
