"""A real Chromium that reaches only the test's own servers, and an accessibility check."""

from contextlib import ExitStack, contextmanager
from urllib.parse import urlsplit

import pytest

from tests.support.loopback import serving
from tests.support.shared import require_program

WCAG_21_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"]
DESKTOP = {"width": 1366, "height": 900}
PHONE = {"width": 375, "height": 760}


def pytest_itemcollected(item):
    if "chromium" in item.fixturenames:
        item.add_marker("slow")


@contextmanager
def launched():
    from playwright.sync_api import sync_playwright

    program = require_program("chromium", "chromium-browser", "google-chrome")
    # Requests are filtered one by one below. This also stops look-ups and early connections.
    no_names = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=[no_names])
        try:
            yield browser
        finally:
            browser.close()


def confined_page(browser, *addresses, blocked=None, **options):
    """A page whose relative addresses lead to the first of `addresses`, and that reaches no other.

    Refused addresses are added to `blocked`. `options` are those of a Playwright context.
    """
    own = {urlsplit(address).netloc for address in addresses}
    context = browser.new_context(**{"base_url": addresses[0], "viewport": DESKTOP} | options)
    context.set_default_timeout(15_000)

    def refuse(route):
        if blocked is not None:
            blocked.append(route.request.url)
        route.abort()

    context.route(lambda url: urlsplit(url).netloc not in own, refuse)
    return context.new_page()


# Playwright keeps an event loop running in this thread, so it must not outlive the module.
@pytest.fixture(scope="module")
def chromium():
    with launched() as browser:
        yield browser


@pytest.fixture
def browse(chromium):
    """`browse(app)` serves a WSGI application and gives a page: `page.goto("/")`.

    Further applications or addresses are reachable too. Keywords are those of `confined_page`.
    """
    with ExitStack() as stack:

        def open_page(*servers, **options):
            addresses = [
                server if isinstance(server, str) else stack.enter_context(serving(server))
                for server in servers
            ]
            page = confined_page(chromium, *addresses, **options)
            stack.callback(page.context.close)
            return page

        yield open_page


def violations(page):
    """What axe finds against WCAG 2.1 AA on the open page, one line for each element."""
    from axe_playwright_python.sync_playwright import Axe

    options = {"runOnly": {"type": "tag", "values": WCAG_21_AA}, "resultTypes": ["violations"]}
    return [
        f"{rule['id']}: {rule['help']}: {node['html'][:200]}"
        for rule in Axe().run(page, options=options).response["violations"]
        for node in rule["nodes"]
    ]
