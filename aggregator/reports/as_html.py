"""The report as one HTML file that loads nothing, from the partial that the site uses."""

from base64 import b64encode
from hashlib import sha256
from importlib.resources import files

from jinja2 import Environment, PackageLoader

from aggregator.reports.model import Report

_SHEETS = ("report-file.css", "report.css")


def render_html(report: Report) -> str:
    static = files("aggregator.web") / "static"
    style = "".join((static / name).read_text("utf-8") for name in _SHEETS)
    environment = Environment(loader=PackageLoader("aggregator.web"), autoescape=True)
    environment.globals["_"] = str
    return environment.get_template("reports/file.html").render(
        report=report, style=style, style_hash=b64encode(sha256(style.encode()).digest()).decode()
    )
