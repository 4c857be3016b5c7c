"""Putting the web application together."""

from flask import Flask, Response, g, send_file
from sqlalchemy import select
from werkzeug.middleware.proxy_fix import ProxyFix

from aggregator.errors import StoreError
from aggregator.home import Home
from aggregator.store.schema import installation
from aggregator.web import api, check, console, iiif, monitoring, pictures, previews, site
from aggregator.web.languages import set_up_languages
from aggregator.web.map import blueprint as map_blueprint
from aggregator.web.messages import translated
from aggregator.web.repository import FeedRepository
from oai.blueprint import create_blueprint
from transforms.profile.xml import XSD_PATH

# Full pictures stay at their institutions; everything else comes from here.
CONTENT_SECURITY_POLICY = (
    "default-src 'none'; img-src 'self' http: https:; style-src 'self'; script-src 'self'; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)


def create_app(home: Home) -> Flask:
    app = Flask(__name__)
    app.extensions["lysbord"] = home
    # Identifiers often hold URLs, whose double slashes must reach us as they are.
    app.url_map.merge_slashes = False
    with home.store.database.reading() as connection:
        app.secret_key = connection.scalar(select(installation.c.secret))
    if hops := home.settings.proxies:
        app.wsgi_app = ProxyFix(app.wsgi_app, hops, hops, hops, 0, hops)  # type: ignore[method-assign]

    set_up_languages(app)
    app.jinja_env.filters["translated"] = translated
    app.jinja_env.globals["site_name"] = home.settings.repository_name

    provider = create_blueprint(FeedRepository(home), home.settings.page_size)
    app.register_blueprint(provider, url_prefix="/oai")
    app.add_url_rule("/schemas/foto.xsd", "foto_schema", _foto_schema)
    app.register_blueprint(api.blueprint)
    app.register_blueprint(iiif.blueprint)
    app.register_blueprint(check.blueprint)
    app.register_blueprint(monitoring.blueprint)
    console.install(app)
    app.register_blueprint(previews.blueprint)
    app.register_blueprint(pictures.blueprint)
    app.register_blueprint(site.blueprint)
    app.register_blueprint(map_blueprint)

    app.after_request(_with_security_headers)
    app.register_error_handler(StoreError, lambda error: _unavailable(app, error))
    return app


def _foto_schema() -> Response:
    return send_file(XSD_PATH, "application/xml")


def _with_security_headers(response: Response) -> Response:
    policy = CONTENT_SECURITY_POLICY
    if g.get("asks_image_services"):  # The viewer reads their descriptions, wherever they redirect.
        policy = policy.replace("connect-src 'self'", "connect-src 'self' http: https:")
    response.headers.setdefault("Content-Security-Policy", policy)
    response.headers.setdefault("X-Content-Type-Options", "nosniff")
    response.headers.setdefault("Referrer-Policy", "same-origin")
    return response


def _unavailable(app: Flask, error: StoreError) -> Response:
    app.logger.error("%s", error)
    text = "The database is unavailable. Try again shortly.\n"
    return Response(text, 503, {"Retry-After": "30"}, mimetype="text/plain")
