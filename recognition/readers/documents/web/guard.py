"""Which machines a page may lead us to.

The user may name any address, one on their own network included. What that address then names, in a
redirect or a picture, must be public or be that same server: a stranger's page is not to reach a router.
"""

import ipaddress
import socket
from typing import NamedTuple
from urllib.parse import quote, urljoin, urlsplit

from recognition.chart import ChartError

_NOT_VALID = "That is not a valid web address. Check its spelling."
_PORTS = {"http": 80, "https": 443}
# IPv6 addresses that end in an IPv4 one: mapped, translated, compatible and NAT64.
_CARRIERS = [
    ipaddress.IPv6Network(prefix) for prefix in ("::ffff:0:0/96", "::ffff:0:0:0/96", "::/96", "64:ff9b::/96")
]
# All that is routed on the internet lies in the first. The others hold tunnels and special uses.
_UNICAST = ipaddress.IPv6Network("2000::/3")
_SPECIAL = [ipaddress.ip_network(prefix) for prefix in ("2002::/16", "2001::/23", "192.0.0.0/24")]


class Target(NamedTuple):
    """An address, taken apart for a request."""

    secure: bool
    host: str
    port: int
    path: str


def target_of(url: str) -> Target:
    try:
        parts = urlsplit(url.strip())
        if parts.scheme not in _PORTS:
            raise ChartError("I fetch only addresses that start with http or https.")
        host = (parts.hostname or "").encode("idna").decode("ascii")
        port = parts.port or _PORTS[parts.scheme]
        path = quote((parts.path or "/") + (f"?{parts.query}" if parts.query else ""), "%/?&=:@!$'()*+,;[]")
        if not host or not host.isprintable() or " " in host:
            raise ValueError(host)
    except ValueError as error:
        raise ChartError(_NOT_VALID) from error
    return Target(parts.scheme == "https", host, port, path)


def joined(url: str, link: str) -> str:
    """Where a link on the page at `url` leads."""
    try:
        return urljoin(url, link)
    except ValueError as error:
        raise ChartError(_NOT_VALID) from error


def is_public(address: str) -> bool:
    ip = ipaddress.ip_address(address.partition("%")[0])
    if any(ip in carrier for carrier in _CARRIERS):
        ip = ipaddress.IPv4Address(ip.packed[-4:])
    if any(ip in network for network in _SPECIAL) or (ip.version == 6 and ip not in _UNICAST):
        return False
    return ip.is_global and not ip.is_multicast


class Guard:
    """Looks each name up once, so that it cannot pass the check and then lead somewhere else."""

    def __init__(self, given: Target) -> None:
        self._given = given
        self._known: dict[str, list[str]] = {}

    def addresses(self, target: Target) -> list[str]:
        """The numeric addresses to which a connection for this target may be made."""
        if target.host not in self._known:
            self._known[target.host] = _look_up(target)
        found = self._known[target.host]
        # A name that has public addresses is a public name, whatever else it claims.
        if public := list(filter(is_public, found)):
            return public
        # A server may move a request from http to https, but not to another of its machine's ports.
        upgraded = (self._given.port, target.port) == (_PORTS["http"], _PORTS["https"])
        if target.host == self._given.host and (target.port == self._given.port or upgraded):
            return found
        raise ChartError("The page leads to a private address, which I do not follow.")


def _look_up(target: Target) -> list[str]:
    try:
        answers = socket.getaddrinfo(target.host, target.port, type=socket.SOCK_STREAM)
    except (OSError, ValueError) as error:
        raise ChartError(f"I cannot find {target.host}. Check the address, and your connection.") from error
    return list(dict.fromkeys(str(answer[4][0]) for answer in answers))
