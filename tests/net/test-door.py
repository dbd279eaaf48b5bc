"""The rules of the HTTP door, for all five services, against servers that misbehave."""

import gzip
import resource
import socket
import ssl
import subprocess
import tempfile
import threading
import time
import unittest
import zlib
from pathlib import Path

from cli import Cli, settings
from stub import Stub

PAYMENT = "5a4db0c5-0000-4000-8000-000000000016"
READS = {
    "users": ("users", "show", "hdur00112"),
    "accounts": ("accounts", "show", "billing", "42"),
    "payments": ("payments", "status", PAYMENT),
    "statements": ("statements", "search", "--from", "2026-01-01", "--to", "2026-01-31"),
    "cardholders": ("cardholders", "show", "686"),
}
CHANGES = {
    "users": ("users", "block", "hdur00112"),
    "accounts": ("accounts", "create", "format", "--set", "name=Short"),
    "payments": ("payments", "create", *settings({
        "amount": "19,99", "originator-id": "6000000001", "debtor-iban": "FR7630006000011234567890189",
        "creditor-type": "ShareId", "creditor-value": "share"})),
}
ACCOUNT = {"id": "42", "name": "Main"}
HTML = {"Content-Type": "text/html"}


def changes(stub):
    return [request for request in stub.requests if request.method != "GET"]


class Reads(unittest.TestCase):
    def check_each(self, answer, status, words, keys=None, **options):
        """Runs one read of each service at once, and returns the server."""
        stub = self.enterContext(Stub(answer, {name: keys or {} for name in READS}))
        running = {name: Cli(self, stub).start(*verb, **options) for name, verb in READS.items()}
        for name, process in running.items():
            with self.subTest(name):
                result = Cli.finish(process, status)
                self.assertRegex(result.stderr, words)
                self.assertEqual(result.stdout, "")
        return stub

    def test_refused_connection(self):
        with socket.socket() as unused:
            unused.bind(("127.0.0.1", 0))
            self.check_each(None, 4, "cannot be reached", {"url": f"http://127.0.0.1:{unused.getsockname()[1]}/x"})

    def test_stalled_connection(self):
        ended = threading.Event()
        self.addCleanup(ended.set)
        self.check_each(lambda request: ended.wait() and None, 4, "did not answer in time", {"timeout": 1})

    def test_cut_body(self):
        def answer(request):
            request.connection.sendall(b'HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\n{"id":"42"}')

        self.check_each(answer, 4, "lost before the whole reply")

    def test_page_from_a_proxy(self):
        self.check_each(lambda request: (200, "<html><body>Sign in<br></body></html>", HTML), 1, "web page")
        self.check_each(lambda request: (502, "<html>Bad gateway</html>", HTML), 4, "failing")

    def test_wrong_types(self):
        for body in ("42", "[[]]", "{}", "null"):
            self.check_each(lambda request: (200, body), 1, "reply")

    def test_invalid_utf8(self):
        self.check_each(lambda request: (200, b'<a>{"id":"\xff"}</a>'), 1, "UTF-8|not one of the statements service")

    def test_busy_service_is_tried_four_times(self):
        for status in (429, 503):
            stub = self.check_each(lambda request: (status, ""), 4, "too many calls|failing")
            self.assertEqual(len([request for request in stub.requests if "/accounts/" in request.path]), 4)

    def test_retry_after_is_honoured(self):
        times = []

        def answer(request):
            times.append(time.monotonic())
            return (200, ACCOUNT) if len(times) > 1 else (429, "", {"Retry-After": 1})

        self.assertEqual(Cli(self, self.enterContext(Stub(answer)))(*READS["accounts"]).json["name"], "Main")
        self.assertGreaterEqual(times[1] - times[0], 1)

    def test_redirect_is_not_followed(self):
        elsewhere = self.enterContext(Stub(lambda request: (200, ACCOUNT)))
        self.check_each(lambda request: (307, "", {"Location": elsewhere.url}), 1, "redirected", {"header.X-Key": "k"})
        self.assertEqual(elsewhere.requests, [])

    def test_refused_sign_in_is_not_repeated(self):
        stub = self.check_each(lambda request: (401, "", {"WWW-Authenticate": 'Basic realm="x"'}), 1, "sign-in")
        self.assertEqual(len(stub.requests), len(READS))

    def test_limits_hold_under_a_memory_cap(self):
        def cap():
            resource.setrlimit(resource.RLIMIT_DATA, (400 << 20, 400 << 20))

        packer = zlib.compressobj(wbits=31)
        bomb = b"".join(packer.compress(b" " * (1 << 20)) for _ in range(1100)) + packer.flush()
        options = {} if sanitized() else {"preexec_fn": cap}
        self.check_each(lambda request: (200, bomb, {"Content-Encoding": "gzip"}), 1, "limit of 32 MiB", **options)
        self.check_each(lambda request: (200, "<a>" * 99999 if request.method == "POST" else "[" * 99999), 1,
                        "64 levels", **options)
        entities = '<!DOCTYPE a [<!ENTITY b "c"><!ENTITY d "&b;&b;&b;">]><a>&d;</a>'
        self.check_each(lambda request: (200, entities), 1, "DTD|not valid JSON", **options)

    def test_gzip_within_the_limit_is_read(self):
        stub = self.enterContext(Stub(lambda request: (200, gzip.compress(b'{"id":"42","name":"Main"}'),
                                                       {"Content-Encoding": "gzip"})))
        self.assertEqual(Cli(self, stub)(*READS["accounts"]).json["name"], "Main")

    def test_an_id_stays_one_segment(self):
        stub = self.enterContext(Stub(lambda request: (200, ACCOUNT)))
        cli = Cli(self, stub)
        cli("accounts", "show", "billing", "../a b?c#d%2e", status=None)
        cli("accounts", "show", "billing", "..", status=1)
        self.assertEqual([request.path for request in stub.requests],
                         ["/accounts/billingAccount/..%2Fa%20b%3Fc%23d%252e"])


def sanitized():
    """AddressSanitizer reserves more address space than any cap would allow."""
    return "libasan" in subprocess.run(["sh", "-c", "ldd $(command -v comptoir-cli)"], capture_output=True, text=True).stdout


class Changes(unittest.TestCase):
    def check_each(self, answer, status, outcome, keys=None):
        for name, verb in CHANGES.items():
            with self.subTest(name), Stub(lambda request: (200, []) if request.method == "GET" else answer(request),
                                          {name: keys or {}}) as stub:
                cli = Cli(self, stub)
                cli(*verb, status=status)
                self.assertEqual([entry["outcome"] for entry in cli("journal", "list").json], [outcome])
                if outcome == "unknown":
                    cli(*verb, "--yes", status=3)
                self.assertEqual(len(changes(stub)), int(outcome != "not-sent"))

    def test_lost_reply(self):
        self.check_each(lambda request: None, 3, "unknown")

    def test_replies_that_prove_nothing(self):
        for reply in ((500, ""), (408, ""), (421, ""), (302, "", {"Location": "/elsewhere"}), (200, "<html>", HTML)):
            self.check_each(lambda request: reply, 3, "unknown")

    def test_definite_refusals(self):
        for status in (400, 401, 429):
            self.check_each(lambda request: (status, ""), 1, "refused")

    def test_no_connection(self):
        with socket.socket() as unused:
            unused.bind(("127.0.0.1", 0))
            self.check_each(None, 4, "not-sent", {"url": f"http://127.0.0.1:{unused.getsockname()[1]}/x"})

    def test_nothing_leaves_without_the_journal(self):
        stub = self.enterContext(Stub(lambda request: (201, ACCOUNT)))
        cli = Cli(self, stub)
        (cli.home / "data").write_text("a file where the folder should be")
        self.assertIn("cannot create", cli(*CHANGES["accounts"], status=1).stderr)
        self.assertEqual(changes(stub), [])


class Trust(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.issue("ca", "basicConstraints=critical,CA:TRUE")
        for name, names in (("server", "IP:127.0.0.1"), ("other", "DNS:other.example"), ("client", "DNS:desk.example")):
            cls.issue(name, "subjectAltName=" + names, "-addext", "basicConstraints=CA:FALSE", "-CA", "ca.crt",
                      "-CAkey", "ca.key")

    @classmethod
    def issue(cls, name, extension, *options):
        subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes",
                        "-subj", "/CN=" + name, "-keyout", name + ".key", "-out", name + ".crt", "-addext", extension,
                        *options], cwd=cls.folder, check=True, capture_output=True)
        (cls.folder / f"{name}.pem").write_text("".join((cls.folder / f"{name}.{part}").read_text() for part in ("crt", "key")))

    def serve(self, certificate, keys, wants_client=False):
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain(self.folder / f"{certificate}.pem")
        if wants_client:
            context.verify_mode = ssl.CERT_REQUIRED
            context.load_verify_locations(self.folder / "ca.crt")
        keys = {key: self.folder / name for key, name in keys.items()}
        return self.enterContext(Stub(lambda request: (404, ""), {name: keys for name in READS}, context))

    def test_untrusted_servers_get_nothing(self):
        for stub in (self.serve("server", {}), self.serve("other", {"ca-file": "ca.crt"})):
            for verb in (*READS.values(), *CHANGES.values()):
                self.assertIn("certificate", Cli(self, stub)(*verb, status=4).stderr)
            self.assertEqual(stub.requests, [])

    def test_private_authority_and_client_certificate(self):
        stub = self.serve("server", {"ca-file": "ca.crt", "client-certificate": "client.pem"}, wants_client=True)
        for name, verb in READS.items():
            Cli(self, stub)(*verb, status=1)
            self.assertIn(f"/{name}", stub.requests[-1].path)

    def test_missing_client_certificate(self):
        stub = self.serve("server", {"ca-file": "ca.crt"}, wants_client=True)
        Cli(self, stub)(*READS["accounts"], status=4)
        self.assertEqual(stub.requests, [])

    def test_unusable_files_are_named(self):
        for key in ("ca-file", "client-certificate"):
            self.assertIn("ca.key", Cli(self, self.serve("server", {key: "ca.key"}))(*READS["accounts"], status=1).stderr)
