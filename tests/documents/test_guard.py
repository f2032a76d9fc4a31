"""The address guard. Names and connections are both stubbed, so even a broken guard reaches nothing."""

import ipaddress
import socket
import threading

import pytest
from hypothesis import given
from hypothesis import strategies as st

from recognition.chart import ChartError
from recognition.readers import read_charts
from recognition.readers.documents.web.guard import is_public
from tests.documents import producers as make

PUBLIC, OTHER_PUBLIC = "93.184.216.34", "2606:2800:220:1::1"
PRIVATE = [
    *("127.0.0.1", "10.0.0.7", "172.16.0.1", "192.168.1.1", "169.254.0.9", "100.64.0.1", "0.0.0.0"),
    *("224.0.0.1", "::1", "::", "fe80::1", "fd00::1", "::ffff:10.0.0.7", "64:ff9b::a00:7", "2002:a00:7::"),
]


class Network:
    """Stands in for the resolver and for connecting. Each connection takes the next of `answers`."""

    def __init__(self):
        self.names = {"news.test": [PUBLIC]}
        self.answers = []
        self.connected = []

    def getaddrinfo(self, host, port, **options):
        if host not in self.names:
            raise socket.gaierror
        return [(0, 0, 0, "", (address, port)) for address in self.names[host]]

    def create_connection(self, address, timeout):
        self.connected.append(address)
        if not self.answers:
            raise ConnectionRefusedError
        ours, theirs = socket.socketpair()
        threading.Thread(target=self._answer, args=(theirs, self.answers.pop(0)), daemon=True).start()
        return ours

    def _answer(self, channel, answer):
        with channel:
            channel.recv(65536)
            channel.sendall(answer() if callable(answer) else answer)


@pytest.fixture(autouse=True)
def network(monkeypatch):
    network = Network()
    monkeypatch.setattr(socket, "getaddrinfo", network.getaddrinfo)
    monkeypatch.setattr(socket, "create_connection", network.create_connection)
    return network


def page_with(picture):
    return b"HTTP/1.0 200 OK\r\n\r\n" + make.page(f'{make.html_table()}<img src="{picture}">')


def redirect(to):
    return f"HTTP/1.0 302 Found\r\nLocation: {to}\r\n\r\n".encode()


@pytest.mark.parametrize("address", PRIVATE)
def test_neither_a_picture_nor_a_redirect_reaches_a_private_address(network, address):
    network.names["inside.test"] = [address]
    network.answers = [page_with("http://inside.test/a.png"), redirect("//inside.test/")]
    assert "private address" in read_charts("http://news.test/")[0].warnings[0]
    with pytest.raises(ChartError, match="private address"):
        read_charts("http://news.test/")
    assert network.connected == [(PUBLIC, 80)] * 2


def test_a_public_picture_is_fetched_from_its_public_address_only(network):
    network.names["pictures.test"] = ["10.0.0.7", OTHER_PUBLIC]
    network.answers = [page_with("http://pictures.test:8080/a.png")]
    read_charts("http://news.test/")
    assert network.connected == [(PUBLIC, 80), (OTHER_PUBLIC, 8080)]


def test_a_name_cannot_turn_private_after_it_was_checked(network):
    def rebinding():
        network.names["news.test"] = ["10.0.0.7"]
        return page_with("/a.png")

    network.answers = [rebinding]
    read_charts("http://news.test/")
    assert network.connected == [(PUBLIC, 80)] * 2


def test_the_user_may_name_a_private_server_but_it_leads_to_no_other(network):
    network.names |= {"intranet.test": ["10.0.0.7"], "router.test": ["10.0.0.1"]}
    network.answers = [page_with("/a.png"), redirect("http://router.test/")]
    assert "private address" in read_charts("http://intranet.test/")[0].warnings[0]
    assert network.connected == [("10.0.0.7", 80)] * 2


def test_a_saved_page_connects_nowhere(network, tmp_path):
    (tmp_path / "page.html").write_bytes(make.page(make.html_table() + '<img src="http://news.test/a.png">'))
    assert "saved without 1 picture" in read_charts(tmp_path / "page.html")[0].warnings[0]
    assert network.connected == []


@pytest.mark.parametrize(
    ("url", "sentence"),
    [
        ("http://nowhere.test/", "I cannot find nowhere.test"),
        ("http://news.test/", "connection to news.test failed"),
        *((url, "not a valid web address") for url in ("http://", "http://a b/", "http://news.test:99999/")),
    ],
)
def test_addresses_that_lead_nowhere(url, sentence):
    with pytest.raises(ChartError, match=sentence):
        read_charts(url)


@given(st.ip_addresses(v=4))
def test_an_address_is_no_more_public_inside_an_ipv6_one(address):
    for prefix in ("::ffff:", "64:ff9b::"):
        assert is_public(str(ipaddress.ip_address(f"{prefix}{address}"))) == is_public(str(address))
