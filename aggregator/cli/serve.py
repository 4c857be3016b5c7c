import socket
import threading
from collections.abc import Callable
from contextlib import nullcontext

import click

from aggregator.child_process import collect_seldom
from aggregator.cli.context import pass_home
from aggregator.cli.process import log_to_stderr, stop_on_signals, wait_for
from aggregator.cli.web_processes import more_processes, wanted
from aggregator.home import Home
from aggregator.pictures.service import tending_pictures
from aggregator.scheduling.scheduler import Scheduler
from aggregator.web.app import create_app
from aggregator.web.server import address_of, listen, serving

host_option = click.option("--host", default="127.0.0.1", show_default=True)
port_option = click.option("--port", default=8000, show_default=True, type=click.IntRange(0, 65535))


@click.command()
@host_option
@port_option
@click.option("--no-scheduler", is_flag=True, help="Only serve.")
@pass_home
def serve(home: Home, host: str, port: int, no_scheduler: bool) -> None:
    """Run the web server and the scheduler."""
    log_to_stderr()
    with listen(host, port) as listener, stop_on_signals() as stop:
        address = address_of(listener)
        message = f"Serving {address}/ with OAI-PMH at {address}/oai. Ctrl-C stops."
        serve_until(stop, home, listener, not no_scheduler, lambda: click.echo(message))


def serve_until(
    stop: threading.Event,
    home: Home,
    listener: socket.socket,
    scheduled: bool,
    announce: Callable[[], None],
) -> None:
    app = create_app(home)
    scheduler = Scheduler(home).running() if scheduled else nullcontext()
    pictures = tending_pictures(home, fetching=scheduled)
    others = more_processes(home, listener, wanted(home) - 1)
    collect_seldom()
    with home.index.following(), scheduler, pictures, serving(app, listener), others:
        announce()
        wait_for(stop)
