"""Fetching a page and its pictures over HTTP or HTTPS, within limits on time, size and redirects."""

import http.client
import socket
import ssl
import threading
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from typing import NamedTuple

from recognition.chart import ChartError
from recognition.readers import limits
from recognition.readers.documents.web.guard import Guard, Target, joined, target_of

MAX_REDIRECTS = 5
MAX_SECONDS = 30.0  # For one file, its redirects included.
MAX_TOTAL_SECONDS = 120.0  # Of waiting, for a page and all its pictures.
MAX_FILES = 80
_SECONDS_TO_CONNECT = 8.0  # To one of a name's addresses, before trying the next.

_HEADERS = {
    "User-Agent": "chartsay (describes charts for blind readers)",
    # Left to choose, servers send picture formats that few libraries can read.
    "Accept": "text/html, image/png, image/svg+xml, image/jpeg, */*;q=0.5",
    "Accept-Encoding": "gzip",
    "Connection": "close",
}
_REDIRECTS = (301, 302, 303, 307, 308)
_SAVE_IT = "Save it from your browser, and give me the file."
_REFUSALS = {
    **dict.fromkeys((401, 403, 429), f"The server will not give the page to me. {_SAVE_IT}"),
    **dict.fromkeys((404, 410), "The server has nothing at that address. Check its spelling."),
}
_GZIP = 16 + zlib.MAX_WBITS


class Fetched(NamedTuple):
    url: str  # After any redirects.
    data: bytes
    media_type: str
    charset: str


class Fetcher:
    """Fetches the address that the user gave, and what it names. It sends no cookies and uses no proxy."""

    def __init__(self, given: str) -> None:
        self._guard = Guard(target_of(given))
        self._seconds = 0.0
        self._bytes = 0
        self._files = 0

    def fetch(self, url: str) -> Fetched:
        self._files += 1
        spent = self._seconds >= MAX_TOTAL_SECONDS or self._bytes >= limits.MAX_UNPACKED_BYTES
        if spent or self._files > MAX_FILES:
            raise ChartError(f"The page has more pictures than I fetch. {_SAVE_IT}")
        start = time.monotonic()
        try:
            return self._follow(url, start + min(MAX_SECONDS, MAX_TOTAL_SECONDS - self._seconds))
        finally:
            self._seconds += time.monotonic() - start

    def _follow(self, url: str, deadline: float) -> Fetched:
        for _ in range(MAX_REDIRECTS + 1):
            target = target_of(url)
            with _response(target, self._guard.addresses(target), deadline) as response:
                if response.status in _REDIRECTS and (location := response.getheader("Location")):
                    # Headers are read as Latin-1, but servers write addresses in UTF-8.
                    url = joined(url, location.encode("latin-1").decode("utf-8", "replace"))
                    continue
                if response.status != http.HTTPStatus.OK:
                    fault = f"The server answered with error {response.status}. Try again later."
                    raise ChartError(_REFUSALS.get(response.status, fault))
                data = self._body(response)
                kind = response.headers.get_content_type()
                return Fetched(url, data, kind, response.headers.get_content_charset() or "")
        raise ChartError(f"The address redirects more than {MAX_REDIRECTS} times. {_SAVE_IT}")

    def _body(self, response: http.client.HTTPResponse) -> bytes:
        limits.check_bytes(response.length or 0)
        data = response.read(limits.MAX_BYTES + 1)
        self._bytes += len(data)
        limits.check_bytes(len(data))
        if response.length:
            raise http.client.IncompleteRead(data)  # Half a table would pass for a whole one.
        if (response.getheader("Content-Encoding") or "").lower() == "gzip":
            unpacker = zlib.decompressobj(_GZIP)
            data = unpacker.decompress(data, limits.MAX_BYTES + 1)
            limits.check_bytes(len(data))
            if not unpacker.eof:
                raise http.client.IncompleteRead(data)
        return data


@contextmanager
def _response(target: Target, addresses: list[str], deadline: float) -> Iterator[http.client.HTTPResponse]:
    """The answer from one of these checked addresses. Whatever goes wrong becomes a sentence."""
    too_slow = ChartError(f"{target.host} took too long to answer. Try again later.")
    try:
        with _connected(addresses, target.port, deadline) as channel, _cut_off(channel, deadline):
            connection = http.client.HTTPConnection(target.host, target.port)
            connection.default_port = http.client.HTTPS_PORT if target.secure else http.client.HTTP_PORT
            connection.sock = (
                _tls().wrap_socket(channel, server_hostname=target.host) if target.secure else channel
            )
            with connection.sock:
                connection.request("GET", target.path, headers=_HEADERS)
                with connection.getresponse() as response:
                    yield response
    except ssl.SSLCertVerificationError as error:
        raise ChartError(
            f"The security certificate of {target.host} is not valid, so I did not read it."
        ) from error
    except (OSError, http.client.HTTPException, zlib.error, ValueError) as error:
        if isinstance(error, TimeoutError) or time.monotonic() >= deadline:
            raise too_slow from error
        raise ChartError(
            f"The connection to {target.host} failed. Check the address, and try again."
        ) from error
    if time.monotonic() >= deadline:  # A body that was cut off may look complete.
        raise too_slow


def _connected(addresses: list[str], port: int, deadline: float) -> socket.socket:
    fault: OSError = TimeoutError()
    for address in addresses:
        if (left := deadline - time.monotonic()) > 0:
            try:
                channel = socket.create_connection((address, port), min(left, _SECONDS_TO_CONNECT))
            except OSError as error:
                fault = error
            else:
                channel.settimeout(left)
                return channel
    raise fault


@contextmanager
def _cut_off(channel: socket.socket, deadline: float) -> Iterator[None]:
    """End the connection at the deadline. A timeout alone would let a server drip bytes for ever."""
    with channel.dup() as twin:  # TLS takes the original over.

        def cut() -> None:
            with suppress(OSError):
                twin.shutdown(socket.SHUT_RDWR)

        timer = threading.Timer(deadline - time.monotonic(), cut)
        timer.daemon = True
        timer.start()
        try:
            yield
        finally:
            timer.cancel()


@cache
def _tls() -> ssl.SSLContext:
    import certifi

    context = ssl.create_default_context()
    context.load_verify_locations(certifi.where())  # Python on macOS has no certificates of its own.
    return context
