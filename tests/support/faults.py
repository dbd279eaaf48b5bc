"""A relay in front of the sandbox, and the ways in which it can misbehave."""

import collections
import contextlib
import http.client
import select
import socket
import urllib.parse
from pathlib import Path

from cardholders import CASH, NEW_CARD
from cli import settings
from payments import IBAN, SETTLED
from stub import SERVICES, Stub
from timers import Timers

READS = {
    "users": ("users", "show", "hdur00112"),
    "accounts": ("accounts", "list", "format"),
    "payments": ("payments", "status", SETTLED),
    "statements": ("statements", "search", "--from", "2000-01-01", "--to", "2099-01-01"),
    "cardholders": ("cardholders", "show", "686"),
}
# The statements service takes no change.
CHANGES = {
    "users": ("users", "block", "zndi00120"),
    "accounts": ("accounts", "create", "format", "--set", "name=Short"),
    "payments": ("payments", "create", *settings({"amount": "19,99", "originator-id": "6000000001", "debtor-iban": IBAN,
                                                  "creditor-type": "ShareId", "creditor-value": "share-imun00113"})),
    "cardholders": ("cardholders", "fund", "686", "--yes", *settings({"account-id": CASH, "amount": "12,50", **NEW_CARD})),
}


def is_token(request):
    return request.path.endswith("/connect/token")


def is_soap(request):
    return request.path.endswith("/bankStatement")


def is_change(request):
    return request.method != "GET" and not is_token(request) and not is_soap(request) and "/hub" not in request.path


class Relay(Stub):
    """Passes requests on to the sandbox, apart from those that `meets` picks: `spoil` answers them, as for a Stub."""

    def __init__(self, sandbox, spoil=None, meets=lambda request: not is_token(request), keys=None, tls=None, url=None):
        self.sandbox, self.spoil, self.meets, self._url = sandbox, spoil, meets, url
        self.timers = Timers()
        super().__init__(self._answer, keys, tls)
        self.env = sandbox.env

    def __exit__(self, *details):
        self.timers.close()
        super().__exit__(*details)

    def configure(self, keys):
        """Rewrites profile_file, with these keys added for every service."""
        text = Path(self.sandbox.profile_file).read_text("utf-8").replace(self.sandbox.url, self._url or self.url)
        for name in SERVICES:
            text = text.replace(f"[{name}]\n", f"[{name}]\n" + "".join(f"{key}={value}\n" for key, value in keys.items()))
        Path(self.profile_file).write_text(text, "utf-8")

    def _answer(self, request):
        request.relay = self
        return self.spoil(request) if self.spoil and self.meets(request) else self.forward(request)

    def forward(self, request):
        headers = {name: value for name, value in request.headers.items() if name != "Host"}
        with contextlib.closing(http.client.HTTPConnection(urllib.parse.urlsplit(self.sandbox.url).netloc)) as connection:
            connection.request(request.method, request.path + "?" + urllib.parse.urlencode(request.query), request.body, headers)
            reply = connection.getresponse()
            return reply.status, reply.read(), {name: reply.headers[name] for name in ("Content-Type", "X-Total-Count")
                                                if name in reply.headers}

    def changes(self):
        return list(filter(is_change, self.requests))


def raw(data):
    """Answers with these bytes, and hangs up."""
    return lambda request: request.connection.sendall(data)


def stall(request, each_moment=lambda: None):
    """Lets time pass for the relay's client, in small steps, until it hangs up."""
    while not select.select([request.connection], [], [], 0.02)[0]:
        each_moment()
        request.relay.timers.let_pass(0.2)


def trickle(request):
    request.connection.sendall(b"HTTP/1.1 200 OK\r\nContent-Length: 99999\r\n\r\n")
    stall(request, lambda: request.connection.sendall(b" "))


def reply(status, body="", soap=None, **headers):
    headers = {name.replace("_", "-"): value for name, value in headers.items()}
    return lambda request: ((status, soap, {"Content-Type": "text/xml", **headers}) if soap and is_soap(request)
                            else (status, body, headers))


def envelope(response):
    return (b'<?xml version="1.0" encoding="UTF-8"?><s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>'
            b"<wsResponse><responseType>SUCCESS</responseType><response><statementSearchResponse>%s"
            b"</statementSearchResponse></response></wsResponse></s:Body></s:Envelope>" % response)


CHUNKED = b"HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n"
PAGE = "<!DOCTYPE html><html><body>Sign in to the network<br></body></html>"
# How a read exits (None where that depends on libsoup's version), what the agent is told, and what the journal makes of a change.
Fault = collections.namedtuple("Fault", "spoil read_status words outcome keys", defaults=[{}])
FAULTS = {
    "stalled": Fault(stall, 4, "did not answer in time", "unknown", {"timeout": 3}),
    "trickling": Fault(trickle, 4, "did not answer in time", "unknown", {"timeout": 3}),
    "hung up": Fault(raw(b""), 4, "lost before the whole reply", "unknown"),
    "cut body": Fault(raw(b'HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\n{"id":"42"}'), 4, "lost before the whole reply", "unknown"),
    "cut in a chunk": Fault(raw(CHUNKED + b'ff\r\n{"id":"42"}'), 4, "lost before the whole reply", "unknown"),
    "cut between chunks": Fault(raw(CHUNKED + b'8\r\n{"id":"4\r\n'), None, "cannot be read|lost before", "unknown"),
    "cut, of no stated length": Fault(raw(b'HTTP/1.0 200 OK\r\n\r\n{"id":"4'), 1, "cannot be read", "unknown"),
    "not HTTP": Fault(raw(b"220 mail ready\r\n\r\n"), 4, "lost before the whole reply", "unknown"),
    "web page": Fault(reply(200, PAGE, Content_Type="text/html"), 1, "web page", "unknown"),
    "web page under another type": Fault(reply(200, "<html><p>Sign in</p></html>"), 1, "web page", "unknown"),
    "web page that forbids": Fault(reply(403, PAGE, Content_Type="text/html"), 1, "web page", "refused"),
    "web page that finds nothing": Fault(reply(404, PAGE, Content_Type="text/html"), 1, "web page", "refused"),
    "bad gateway": Fault(reply(502, PAGE, Content_Type="text/html"), 4, "failing", "unknown"),
    "a number": Fault(reply(200, "42", envelope(b"<statements><statement>42</statement></statements>")), 1, "reply", "unknown"),
    "nested lists": Fault(reply(200, "[[1]]", b"<a><a/></a>"), 1, "reply", "unknown"),
    "members of wrong types": Fault(reply(200, dict.fromkeys(("id", "AppUserId", "status", "value", "result"), {"a": []})), 1,
                                    "reply", "unknown"),
    "empty object": Fault(reply(200, "{}"), 1, "reply", "unknown"),
    "null": Fault(reply(200, "null"), 1, "reply", "unknown"),
    "invalid UTF-8": Fault(reply(200, b'{"id":"\xff"}', envelope(b"<a>\xff\xfe</a>")), 1, "not valid UTF-8", "unknown"),
    "400": Fault(reply(400, b"\xff"), 1, "refused", "refused"),
    "408": Fault(reply(408), 4, "failing", "unknown"),
    "429": Fault(reply(429), 4, "too many calls", "refused"),
    "500": Fault(reply(500), 4, "failing", "unknown"),
    "503": Fault(reply(503), 4, "failing", "unknown"),
    "503 for a day": Fault(reply(503, Retry_After=86400), 4, "failing", "unknown"),
}


@contextlib.contextmanager
def closed_port():
    """An address of ours at which nothing listens."""
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{unused.getsockname()[1]}"
