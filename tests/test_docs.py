"""The manual names every command, option and setting, and its links lead somewhere."""

import re
from pathlib import Path

import click

from aggregator.cli.main import main
from aggregator.settings import Settings
from aggregator.sources.model import SourceConfig

ROOT = Path(__file__).parents[1]


def commands(group, path="lysbord"):
    context = click.Context(group)
    for name in group.list_commands(context):
        command = group.get_command(context, name)
        if isinstance(command, click.Group):
            yield from commands(command, f"{path} {name}")
        else:
            yield f"{path} {name}", command


def test_the_reference_has_every_command_and_option():
    words = []
    for name, command in commands(main):
        options = [word for each in command.params for word in each.opts + each.secondary_opts]
        words += [name, *(option for option in options if option.startswith("--"))]
    reference = (ROOT / "docs/reference.md").read_text("utf-8")
    assert [word for word in words if not re.search(rf"{word}(?![\w-])", reference)] == []


def test_the_examples_explain_every_setting():
    for fields, example in ((Settings, "lysbord.toml"), (SourceConfig, "sources.toml")):
        named = re.findall(r"^(?:# )?(\w+) =", (ROOT / "config" / example).read_text("utf-8"), re.M)
        assert set(fields.__struct_fields__) - {"name"} <= set(named)


def test_links_lead_to_a_file_and_a_heading():
    broken = []
    for page in (ROOT / "README.md", *(ROOT / "docs").rglob("*.md")):
        for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            target = page.parent / path if path else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.name}: {path}#{anchor}")
    assert broken == []


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]
