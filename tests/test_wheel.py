"""The built wheel works away from the checkout."""

import os
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

from tests.support.files import dc, save, wrapped

ROOT = Path(__file__).parents[1]
_SERVE = """
import lysbord
client = lysbord.create_app().test_client()
for path in ("/", "/?q=havna", "/check", "/schemas/foto.xsd", "/oai?verb=ListSets", "/admin"):
    assert client.get(path, follow_redirects=True).status_code == 200, path
print(lysbord.__file__, client.get("/api/search?q=havna").json["total"])
"""


def test_a_wheel_harvests_and_serves(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    claimed = {path.name for path in (tmp_path / "site").iterdir() if "-" not in path.name}
    assert claimed == {"lysbord", "aggregator", "messages", "oai", "providers", "transforms"}

    def python(*arguments):
        # -S leaves out the hook by which the checkout is installed.
        paths = os.pathsep.join((str(tmp_path / "site"), sysconfig.get_path("purelib")))
        command, variables = [sys.executable, "-S", *arguments], {"PYTHONPATH": paths}
        done = subprocess.run(command, cwd=tmp_path, env=variables, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    python("-m", "lysbord", "source", "add", "museum", save(tmp_path, wrapped(dc(1)), "a.xml"))
    python("-m", "lysbord", "harvest")
    assert python("-c", _SERVE).split() == [str(tmp_path / "site/lysbord/__init__.py"), "1"]
