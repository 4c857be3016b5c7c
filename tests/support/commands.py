"""Running `lysbord` as an operator would."""

import json
import os
import subprocess
import sys
import time
from contextlib import contextmanager

from click.testing import CliRunner

from aggregator.cli.main import main

_QUICK = {"LYSBORD_RETRY_SECONDS": "0.2", "LYSBORD_PROCESSES": "0"}


def environment(home):
    url = {"LYSBORD_DATABASE_URL": home.settings.database_url or ""}
    return _QUICK | url | {"LYSBORD_HOME": str(home.path)}


def lysbord(home, *arguments, status=0, **variables):
    """In this process. A traceback fails the test."""
    words = [str(each) for each in arguments]
    result = CliRunner().invoke(
        main, words, env=environment(home) | variables, catch_exceptions=False
    )
    assert result.exit_code == status, result.output
    return result


def json_lines(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


@contextmanager
def process(home, *arguments, **variables):
    """A real process, which is killed if the block leaves it running."""
    with subprocess.Popen(
        [sys.executable, "-m", "lysbord", *map(str, arguments)],
        env=os.environ | environment(home) | variables,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    ) as started:
        try:
            yield started
        finally:
            started.kill()


def eventually(condition, patience=90):
    """Wait for it. The limit only keeps a broken test from hanging."""
    deadline = time.monotonic() + patience
    while not (result := condition()):
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.02)
    return result
