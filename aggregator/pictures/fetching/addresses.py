"""Which addresses may be fetched. Links are other people's text, and may point into our network."""

from collections.abc import Sequence
from ipaddress import IPv6Address, ip_address, ip_network
from typing import NamedTuple
from urllib.parse import quote, urlsplit

from aggregator.pictures.fetching.errors import RefusedError
from aggregator.sources.hosts import is_listed, plain_host

_PORTS = {"http": 80, "https": 443}
_LONGEST = 4_000
_GLOBAL_UNICAST = ip_network("2000::/3")
_NAT64 = ip_network("64:ff9b::/96")
# Special ranges that some versions of Python take for global.
_SPECIAL = tuple(
    map(ip_network, ("192.0.0.0/24", "192.88.99.0/24", "2001::/23", "2002::/16", "3fff::/20"))
)


class Target(NamedTuple):
    scheme: str
    host: str
    port: int
    path: str  # With the query, percent-encoded.
    trusted: bool  # The operator has named the host, so its address may be a private one.

    @property
    def authority(self) -> str:
        host = f"[{self.host}]" if ":" in self.host else self.host
        return host if self.port == _PORTS[self.scheme] else f"{host}:{self.port}"

    @property
    def origin(self) -> str:
        return f"{self.scheme}://{self.authority}"


def is_public(address: str) -> bool:
    """Whether an IP address is an ordinary one on the open internet."""
    ip = ip_address(address.partition("%")[0])
    if isinstance(ip, IPv6Address):
        if ip.ipv4_mapped or ip in _NAT64:
            return is_public(str(ip_address(int(ip) & 0xFFFF_FFFF)))
        if ip not in _GLOBAL_UNICAST:
            return False
    return ip.is_global and not ip.is_multicast and not any(ip in each for each in _SPECIAL)


def target_of(url: str, hosts: Sequence[str]) -> Target:
    """Raises RefusedError. `hosts` are the source's picture hosts, if it has any."""
    try:
        parts = urlsplit(url)
        host, port = plain_host(parts.hostname or ""), parts.port or _PORTS.get(parts.scheme, 0)
        path = f"{parts.path or '/'}?{parts.query}" if parts.query else parts.path or "/"
        path = quote(path, safe="!#$%&'()*+,/:;=?@[]~")
    except ValueError:
        raise RefusedError("It is not a valid http or https address.") from None
    if parts.scheme not in _PORTS or len(url) > _LONGEST:
        raise RefusedError("It is not a valid http or https address.")
    if "@" in parts.netloc:
        raise RefusedError("An address with a name or password in it is not fetched.")
    if hosts and not is_listed(host, port, hosts):
        raise RefusedError(f"{host} is not one of the source's picture hosts.")
    return Target(parts.scheme, host, port, path, trusted=bool(hosts))
