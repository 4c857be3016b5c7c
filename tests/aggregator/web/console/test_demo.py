import re
import subprocess
import sys
from pathlib import Path

import requests
from lxml import html


def test_the_demo_prints_a_password_that_opens_its_console(tmp_path):
    lysbord = Path(sys.executable).with_name("lysbord")
    command = [lysbord, "demo", "--port", "0", "--home", tmp_path]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as demo:
        try:
            line = next(line for line in demo.stdout if "Console" in line)
            address, name, password = re.findall(r"(?:Console|name:|password:) +(\S+)", line)
            with requests.Session() as visit:
                door = visit.get(address, timeout=30)
                form = dict(html.fromstring(door.text).forms[0].form_values())
                inside = visit.post(
                    door.url, form | {"name": name, "password": password}, timeout=30
                )
        finally:
            demo.terminate()
    assert len(password) >= 16
    assert "sample-museum" in inside.text
    assert all(each in inside.text for each in ("To decide", "Held changes", "Spør styret først"))
