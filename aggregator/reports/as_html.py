"""The report as one HTML file that loads nothing, from the partial that the site uses."""

from base64 import b64encode
from hashlib import sha256
from importlib.resources import files

from jinja2 import Environment, PackageLoader

from aggregator.reports.model import Report

_SHEETS = ("report-file.css", "report.css")


def render_html(report: Report, environment: Environment | None = None) -> str:
    """In English, unless the site's `environment` gives the language of the page that asks."""
    static = files("aggregator.web") / "static"
    style = "".join((static / name).read_text("utf-8") for name in _SHEETS)
    template = (environment or _english()).get_template("reports/file.html")
    return template.render(
        report=report, style=style, style_hash=b64encode(sha256(style.encode()).digest()).decode()
    )


def _english() -> Environment:
    environment = Environment(
        loader=PackageLoader("aggregator.web"), autoescape=True, extensions=["jinja2.ext.i18n"]
    )
    environment.install_null_translations(newstyle=True)  # type: ignore[attr-defined]
    environment.globals["page_language"] = lambda: "en"
    environment.filters.update(translated=str, numberformat="{:,}".format)
    return environment
