"""The address rule as a pure function. Nothing here makes a connection."""

import pytest

from aggregator.errors import LysbordError
from aggregator.pictures.fetching.addresses import is_public, target_of
from aggregator.pictures.fetching.errors import RefusedError
from aggregator.sources.hosts import checked_hosts

NOT_PUBLIC = """127.0.0.1 127.9.9.9 0.0.0.0 10.1.2.3 172.16.0.1 192.168.1.1 169.254.1.1 100.64.0.1
    192.0.0.9 198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255 :: ::1 fe80::1%eth0 fc00::1 fec0::1
    ff0e::1 ::ffff:10.0.0.1 ::10.0.0.1 64:ff9b::a00:1 64:ff9b:1::1 2002:a00:1::1
    2001::1 2001:db8::1"""


def test_only_ordinary_internet_addresses_are_public():
    assert [address for address in NOT_PUBLIC.split() if is_public(address)] == []
    assert all(
        map(is_public, ["129.240.1.1", "2001:700::1", "::ffff:129.240.1.1", "64:ff9b::81f0:101"])
    )


@pytest.mark.parametrize(
    "url",
    [
        "file:///photos/1.jpg",
        "ftp://a.example/1.jpg",
        "http:///1.jpg",
        "http://a.example:99999/",
        "http://[::1/",
        "http://a b.example/",
        "http://name:secret@a.example/",
        "http://a.example\\@b.example/",
        "http://a.example/" + "x" * 5000,
    ],
    ids=lambda url: url[:30],
)
def test_other_schemes_logins_and_malformed_addresses_are_refused(url):
    with pytest.raises(RefusedError):
        target_of(url, ())


def test_an_address_is_sent_in_ascii_and_on_one_line():
    target = target_of("HTTPS://Blåbær.example./å b/%C3%A5.jpg?x=1\r\nY:2#top", ())
    assert target.origin == "https://xn--blbr-roah.example"
    assert (target.path, target.trusted) == ("/%C3%A5%20b/%C3%A5.jpg?x=1Y:2", False)


def test_picture_hosts_allow_those_hosts_and_no_others():
    hosts = checked_hosts(["A.example", " https://b.example:8443/img/ ", "::1", ""])
    assert hosts == ("a.example", "b.example:8443", "[::1]")
    for url in ("http://a.example:81/", "https://b.example:8443/", "http://[::1]/"):
        assert target_of(url, hosts).trusted
    for url in ("https://b.example/", "http://x.a.example/", "http://a.example.c.example/"):
        with pytest.raises(RefusedError, match="picture hosts"):
            target_of(url, hosts)
    with pytest.raises(LysbordError, match="not a host"):
        checked_hosts(["*.example"])
