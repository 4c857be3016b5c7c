"""A visitor to the console, who fills in its forms as a browser would."""

import time

from lxml import html

from aggregator.accounts.users import Users
from aggregator.scheduling.jobs import jobs_of

PASSWORD = "sample password"


def add_account(home, name, *sources, uploads=False):
    """With no sources, an operator."""
    Users(home.store).add(
        name, PASSWORD, "staff" if sources else "operator", sources, "test", uploads
    )


def wait_for_jobs(home):
    deadline = time.monotonic() + 60
    while jobs_of(home).waiting():
        assert time.monotonic() < deadline, "a job never ended"
        time.sleep(0.01)


class Visitor:
    """`reply` and `page` are the last that it got, after redirects."""

    def __init__(self, app):
        self.client = app.test_client()

    def _got(self, reply):
        self.reply, self.page = reply, html.fromstring(reply.text)
        return self

    @property
    def text(self):
        return " ".join(self.page.find(".//main").text_content().split())

    @property
    def path(self):
        return self.reply.request.path

    @property
    def token(self):
        return self.page.xpath("string(//input[@name='csrf_token']/@value)")

    def open(self, address):
        return self._got(self.client.get(address, follow_redirects=True))

    def follow(self, label):
        return self.open(self.page.xpath("//a[contains(., $label)]/@href", label=label)[0])

    def press(self, label, **fields):
        """Sends the button's form, with `fields` in place of its own of those names."""
        [button] = self.page.xpath("//button[contains(., $label)]", label=label)
        form = next(button.iterancestors("form"))
        data = {}
        for name, value in [*form.form_values(), (button.get("name"), button.get("value"))]:
            data.setdefault(name, []).append(value)
        data.pop(None, None)
        address = form.get("action") or self.reply.request.full_path
        return self._got(self.client.post(address, data=data | fields, follow_redirects=True))

    def sign_in(self, name, password=PASSWORD, address="/admin"):
        return self.open(address).press("Sign in", name=name, password=password)
