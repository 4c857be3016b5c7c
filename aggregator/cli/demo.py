import shlex
import socket
import sys
import tempfile
from contextlib import ExitStack, closing

import click
from click.core import ParameterSource

from aggregator.accounts.passwords import random_password
from aggregator.accounts.users import Users
from aggregator.cli.context import chosen_home, home_option
from aggregator.cli.process import log_to_stderr, stop_on_signals
from aggregator.cli.runs import run_sources
from aggregator.cli.serve import host_option, port_option, serve_until
from aggregator.demo.consenting import SHOWCASE, look_at_pictures
from aggregator.demo.institutions import create_institutions
from aggregator.demo.setup import add_sample_sources, hold_a_change
from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.ingest.harvest import harvest_source
from aggregator.pictures import extra
from aggregator.settings import Settings
from aggregator.web.server import address_of, listen, serving

_ACCOUNT = "demo"


@click.command()
@host_option
@port_option
@home_option
def demo(host: str, port: int) -> None:
    """Start invented sample institutions on loopback, harvest them, and serve the result.

    Without --home or LYSBORD_HOME it works in a temporary folder, and leaves nothing behind.
    """
    with ExitStack() as stack:
        listener = stack.enter_context(_listen(host, port))
        home = stack.enter_context(closing(_home(stack)))
        samples = stack.enter_context(listen("127.0.0.1", 0))
        stack.enter_context(serving(create_institutions(address_of(samples)), samples))
        names = add_sample_sources(home, address_of(samples))
        click.echo(f"Harvesting {len(names)} sample sources. All their data is invented.\n")
        if not run_sources(
            home, names, lambda name, *more: harvest_source(home, name, False, *more)
        ):
            raise LysbordError("The sample institutions could not be harvested.")
        hold_a_change(home, address_of(samples))
        if extra.is_installed():
            click.echo("Looking at their pictures.")
            look_at_pictures(home)
        password = _new_sign_in(home)
        log_to_stderr()
        stop = stack.enter_context(stop_on_signals())
        address = address_of(listener)
        serve_until(stop, home, listener, True, lambda: _announce(home, address, password))


def _listen(host: str, port: int) -> socket.socket:
    try:
        return listen(host, port)
    except LysbordError:
        if click.get_current_context().get_parameter_source("port") != ParameterSource.DEFAULT:
            raise
        return listen(host, 0)


def _home(stack: ExitStack) -> Home:
    if chosen := chosen_home():
        return Home(chosen)
    folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="lysbord-demo-"))
    return Home(folder, Settings(repository_name="Lysbord demo"))


def _new_sign_in(home: Home) -> str:
    """A password for this run alone, also where the home is kept from an earlier one."""
    users, password = Users(home.store), random_password()
    if account := users.find(_ACCOUNT):
        users.set_password(account, password, "demo")
    else:
        users.add(_ACCOUNT, password, "operator", (), "demo")
    return password


def _announce(home: Home, address: str, password: str) -> None:
    # After `make demo`, the program is not on the PATH.
    program = [sys.executable, "-m", "lysbord"] if sys.argv[0].endswith(".py") else sys.argv[:1]
    pictures = 'Previews and the same motif need: pip install ".[pictures]"'
    if extra.is_installed():
        showcase = f"oai:{home.settings.repository_identifier}:{SHOWCASE}"
        pictures = f"{address}/records/{showcase}   one motif at three institutions"
    click.echo(
        f"""
Open {address}/

  Console   {address}/admin   name: {_ACCOUNT}   password: {password}
            It opens on a few questions and a held change, for you to decide.
  Pictures  {pictures}
  OAI-PMH   {address}/oai?verb=ListRecords&metadataPrefix=foto
  API       {address}/api/search?q=tromso
  Commands  {shlex.join([*program, "--home", str(home.path), "source", "list"])}

Ctrl-C stops the demo."""
    )
