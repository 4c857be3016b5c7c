"""Asking and answering at the command line."""

from tests.support.commands import json_lines, lysbord
from tests.support.files import save

CATALOGUE = """ID;Tittel;Datering;Klausul;Zq7
1;Kai;1931;Nei;Prøvesen, Anna
2;Torg;like etter brannen;Se avtale;
3;Bru;1932;se avtale.;Mønstad, Aksel
4;Fest;1933;Konfidensielt;
5;Skole;like etter brannen;Nei;
"""


def harvested(home, folder, name="lag", text=CATALOGUE):
    lysbord(home, "source", "add", name, save(folder, text, f"{name}.csv"), "--language", "no")
    return lysbord(home, "harvest", name)


def asked(home, *arguments):
    """By subject."""
    lines = json_lines(lysbord(home, "questions", "--json", *arguments))
    return {each["subject"]: each for each in lines}


def answer(home, subject, value, *options, source="lag", status=0):
    question = (asked(home, source, "--answered") | asked(home, source))[subject]
    return lysbord(home, "answer", question["id"], value, *options, status=status)


def public(home, source="lag"):
    return {entry.record.identifier: entry.record for entry in home.store.feed.live(source)}
