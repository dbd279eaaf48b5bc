"""What stands between an office and its services: a web proxy, a front end that resets HTTP/2, a token server."""

import base64
import struct
import types
import unittest
import urllib.parse
from pathlib import Path

from certificates import Certificates
from cli import Cli
from faults import CHANGES, PAGE, READS, Relay, closed_port, is_token, reply
from sandbox import Sandbox
from web_proxy import HOST, WebProxy

LOGIN = ("BANK\\agent", "p@ss:w%2Frd é")
ACTIVITY = ("users", "activity", "hdur00112", "--month", "2026-11")
REFUSED_STREAM, HTTP_1_1_REQUIRED = 0x7, 0xD


def edit_profile(server, old, new):
    path = Path(server.profile_file)
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")


class Office(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.sandbox = cls.enterClassContext(Sandbox("--users", 20))
        cls.certificates = cls.enterClassContext(Certificates())
        cls.keys = {"ca-file": cls.certificates.folder / "ca.crt", "client-certificate": cls.certificates.folder / "client.pem"}


class Proxies(Office):
    def start(self, spoil=None, **options):
        self.relay = self.enterContext(Relay(self.sandbox, spoil, keys=self.keys, url=f"https://{HOST}",
                                             tls=self.certificates.context("other", wants_client=True)))
        self.proxy = self.enterContext(WebProxy(self.relay, **options))
        self.cli = Cli(self, self.relay)

    def check_blocked(self, verb, words, env):
        result = self.cli(*verb, env=env, status=4)
        self.assertIn("proxy " + env["https_proxy"].rpartition("@")[2].removeprefix("http://"), result.stderr)
        self.assertIn(words, result.stderr)
        self.assertNotRegex(result.stderr, "p@ss|p%40ss")
        self.assertEqual((result.stdout, self.relay.requests), ("", []))

    def test_a_login_lets_every_service_through(self):
        self.start(login=LOGIN)
        for verb in *READS.values(), CHANGES["accounts"], CHANGES["payments"]:
            self.cli(*verb, env=self.proxy.env())
        self.assertEqual((len(self.relay.changes()), set(self.proxy.targets)), (2, {f"{HOST}:443"}))
        self.assertEqual([request for request in self.relay.requests if "Proxy-Authorization" in request.headers], [])

    def test_a_change_keeps_its_body_whatever_the_challenge(self):
        for options in {"hangs_up": True}, {"scheme": "Digest"}:
            with self.subTest(options):
                self.start(login=LOGIN, **options)
                self.assertEqual(self.cli(*CHANGES["accounts"], env=self.proxy.env()).json["name"], "Short")
                self.assertEqual(len(self.relay.changes()), 1)

    def test_a_wrong_login_is_sent_once(self):
        for verb in READS["users"], READS["accounts"], CHANGES["accounts"]:
            self.start(login=LOGIN)
            self.check_blocked(verb, "refused the login", self.proxy.env(("agent", "p@ss")))
            self.assertEqual(len(self.proxy.logins), 1)

    def test_a_login_that_cannot_be_given(self):
        self.start(login=LOGIN)
        self.check_blocked(CHANGES["payments"], "asks for a login", self.proxy.env(()))
        self.assertEqual(self.cli.journal("outcome"), ["not-sent"])
        self.start(login=LOGIN, scheme="NTLM")
        self.check_blocked(CHANGES["payments"], "Basic or Digest", self.proxy.env())
        self.assertEqual(self.proxy.logins, [])

    def test_a_refusal_is_the_proxys_own(self):
        for status in 302, 401, 403, 404, 429, 502:
            with self.subTest(status):
                self.start(login=LOGIN, status=status)
                self.check_blocked(CHANGES["payments"], str(status), self.proxy.env())
                self.assertEqual(self.cli.journal("outcome"), ["not-sent"])

    def test_a_refusal_is_no_empty_list_and_no_wrong_secret(self):
        self.start(status=403)
        self.check_blocked(ACTIVITY, "403", self.proxy.env())
        edit_profile(self.relay, "token-url", "unused-url")
        self.check_blocked(ACTIVITY, "403", self.proxy.env())

    def test_a_proxy_that_is_down_is_named(self):
        self.start()
        with closed_port() as url:
            self.check_blocked(CHANGES["payments"], "cannot be reached", {"https_proxy": url, "no_proxy": ""})

    def test_a_challenge_from_beyond_the_tunnel_is_not_answered(self):
        for status, exit_status, outcome in (401, 1, "refused"), (407, 4, "not-sent"):
            self.start(reply(status, WWW_Authenticate='Basic realm="office"', Proxy_Authenticate='Basic realm="office"'),
                       login=LOGIN)
            self.cli(*CHANGES["payments"], env=self.proxy.env(), status=exit_status)
            self.assertEqual((len(self.relay.changes()), self.cli.journal("outcome")), (1, [outcome]))

    def test_the_page_of_a_proxy_that_opens_tls_is_no_empty_list(self):
        self.start(reply(403, PAGE, Content_Type="text/html"))
        self.assertIn("proxy", self.cli(*ACTIVITY, env=self.proxy.env(), status=1).stderr)


def reset_streams(code):
    """Speaks just enough HTTP/2 to turn each request away."""
    def serve(connection):
        stream = connection.makefile("rb")
        stream.read(len(b"PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n"))
        connection.sendall(b"\0\0\0\x04\0\0\0\0\0")
        while head := stream.read(9):
            stream.read(int.from_bytes(head[:3], "big"))
            if head[3] == 1:
                connection.sendall(b"\0\0\x04\x03\0" + head[5:] + struct.pack(">I", code))

    return serve


class Http2(Office):
    def test_a_server_that_resets_it_gets_each_change_once(self):
        for code, verb in (HTTP_1_1_REQUIRED, "block"), (REFUSED_STREAM, "unblock"):
            with self.subTest(code):
                tls = self.certificates.context("server", wants_client=True)
                tls.set_alpn_protocols(["h2", "http/1.1"])
                relay = self.enterContext(Relay(self.sandbox, keys=self.keys, tls=tls))
                relay.http2 = reset_streams(code)
                cli = Cli(self, relay)
                cli(*CHANGES["payments"])
                cli("users", verb, "zndi00120")
                cli(*READS["statements"])
                self.assertEqual((cli.journal("outcome"), len(relay.changes())), (["done"] * 2, 2))


class ClientCredentials(Office):
    def test_they_are_form_encoded_before_basic(self):
        relay = self.enterContext(Relay(self.sandbox, reply(400), is_token))
        edit_profile(relay, "client-id=" + self.sandbox.profile["users"]["client-id"], "client-id=desk:1")
        # The end of the secret is the example of RFC 6749, appendix B.
        Cli(self, relay)(*READS["users"], env={"COMPTOIR_USERS_CLIENT_SECRET": "a-b_c.d/= %&+£€"}, status=1)
        self.assertEqual(base64.b64decode(relay.requests[0].headers["Authorization"].removeprefix("Basic ")),
                         b"desk%3A1:a-b_c.d%2F%3D+%25%26%2B%C2%A3%E2%82%AC")

    def test_the_sandbox_decodes_them(self):
        def ask(secret):
            pair = f"{self.sandbox.profile['users']['client-id']}:{secret}"
            request = types.SimpleNamespace(
                method="POST", path=urllib.parse.urlsplit(self.sandbox.profile["users"]["token-url"]).path, query={},
                body=b"grant_type=client_credentials&scope=partner",
                headers={"Authorization": "Basic " + base64.b64encode(pair.encode()).decode(),
                         "Content-Type": "application/x-www-form-urlencoded"})
            return relay.forward(request)[0]

        relay, secret = self.enterContext(Relay(self.sandbox)), self.sandbox.secrets["users-client-secret"]
        self.assertEqual([ask(text) for text in ("".join(f"%{byte:02X}" for byte in secret.encode()), secret + "%", "")],
                         [200, 400, 400])


class MissingToken(Office):
    def test_no_sign_in_was_refused(self):
        relay = self.enterContext(Relay(self.sandbox, reply(401)))
        for service in "accounts", "payments", "cardholders":
            variable = f"COMPTOIR_{service.upper()}_TOKEN"
            errors = Cli(self, relay)(*READS[service], env={variable: ""}, status=1).stderr
            self.assertIn(variable, errors)
            self.assertNotIn("refused", errors)
