"""The rules of the HTTP path, for every service, against a relay that misbehaves."""

import itertools
import json
import re
import ssl
import time
import unittest
from concurrent.futures import ThreadPoolExecutor

from certificates import Certificates
from cli import Cli
from faults import (CHANGES, CHUNKED, FAULTS, PAGE, READS, Fault, Relay, closed_port, is_change, is_soap,
                    is_token, raw, reply)
from sandbox import Sandbox
from stub import Stub

CHANGE_STATUSES = {"unknown": 3, "refused": 1, "not-sent": 4}


class HttpPath(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.sandbox = cls.enterClassContext(Sandbox("--users", 130))

    def each(self, check, *choices):
        """Checks every combination, several at a time since they mostly wait."""
        with ThreadPoolExecutor(8) as pool:
            running = [(case, pool.submit(check, *case)) for case in itertools.product(*choices)]
        for case, future in running:
            with self.subTest(case):
                future.result()

    def check_read(self, verb, fault, **options):
        with Relay(self.sandbox, fault.spoil, **{"keys": fault.keys, **options}) as relay:
            result = Cli(self, relay)(*verb, status=fault.read_status)
        self.assertIn(result.status, (1, 4))
        self.assertRegex(result.stderr, fault.words)
        self.assertEqual(result.stdout, "")
        self.assertEqual([secret for secret in self.sandbox.secrets.values() if secret in result.stderr], [])
        return relay

    def check_change(self, verb, fault):
        def spoil(request):
            # The users service is read back at once, and the relay would show another test's change.
            return fault.spoil(request) if is_change(request) else (400, "")

        def meets(request):
            return is_change(request) or (verb[0] == "users" and relay.changes() and not is_token(request))

        with Relay(self.sandbox, spoil, meets, fault.keys) as relay:
            cli = Cli(self, relay)
            self.assertRegex(cli(*verb, status=CHANGE_STATUSES[fault.outcome]).stderr, fault.words)
            self.assertEqual(cli.journal("outcome"), [fault.outcome])
            if fault.outcome == "unknown":
                self.assertIn("Nothing was sent", cli(*verb, "--yes", status=3).stderr)
            self.assertEqual(len(relay.changes()), 1)


class Faults(HttpPath):
    def test_reads(self):
        self.each(lambda name, service: self.check_read(READS[service], FAULTS[name]), FAULTS, READS)

    def test_changes(self):
        self.each(lambda name, service: self.check_change(CHANGES[service], FAULTS[name]), FAULTS, CHANGES)

    def test_a_change_is_not_sent_again_for_its_status(self):
        faults = {421: Fault(reply(421), None, "may or may not", "unknown"), 401: Fault(reply(401), None, "sign-in", "refused")}
        self.each(lambda status, service: self.check_change(CHANGES[service], faults[status]), faults,
                  ("accounts", "payments", "cardholders"))

    def test_a_failed_download_saves_nothing(self):
        def check(name):
            with Relay(self.sandbox, FAULTS[name].spoil, keys=FAULTS[name].keys) as relay:
                cli = Cli(self, relay)
                cli("statements", "download", 100001, "--output", "out", status=FAULTS[name].read_status)
                self.assertEqual(list(cli.home.glob("out/*")), [])

        self.each(check, FAULTS)

    def test_a_document_that_is_cut_between_chunks_is_not_saved(self):
        cli = Cli(self, self.enterContext(Relay(self.sandbox, raw(CHUNKED + b"8\r\n%PDF-1.4\r\n"))))
        result = cli("users", "statement", "hdur00112", "--month", "2026-01", "--output", "out.pdf", status=None)
        self.assertRegex(result.stderr, "cut short|lost before")
        self.assertFalse((cli.home / "out.pdf").exists())

    def test_xml_that_only_its_header_calls_utf8(self):
        def spoil(request):
            status, body, headers = request.relay.forward(request)
            return status, re.sub(rb"<\?xml.*?\?>", b"", body).replace("É".encode(), b"\xc9"), headers

        for is_multipart in (False, True):
            self.sandbox.control("settings", {"mtom": is_multipart})
            self.check_read(READS["statements"], Fault(spoil, 1, "not valid UTF-8", None))

    def test_a_field_of_the_wrong_type_is_named(self):
        def check(service):
            def spoil(request):
                status, body, headers = request.relay.forward(request)
                body = re.sub(rb'("(?:Amount|amount|value|balanceAvailable)" *: *)"?-?[0-9.]+"?', rb"\1[true]", body)
                return status, re.sub(rb">\d{4}-\d\d-\d\dT[^<]*<", b">soon<", body), headers

            with Relay(self.sandbox, spoil) as relay:
                result = Cli(self, relay)(*verbs[service])
            self.assertRegex(result.stderr, "a value for [a-z-]+ that cannot be read")
            self.assertIn("-unreadable", result.stdout)

        verbs = {**READS, "accounts": ("accounts", "list", "billing"), "payments": ("payments", "show", READS["payments"][2]),
                 "cardholders": ("cardholders", "accounts", "686")}
        self.each(check, verbs)

    def test_refused_connection(self):
        def check(verb):
            with Relay(self.sandbox, url=url) as relay:
                cli = Cli(self, relay)
                self.assertIn("cannot be reached", cli(*verb, status=4).stderr)
                self.assertLessEqual(set(cli.journal("outcome")), {"not-sent"})

        with closed_port() as url:
            self.each(check, (*READS.values(), *CHANGES.values()))

    def test_a_busy_service_is_tried_four_times(self):
        def check(name, service):
            paths = [request.path for request in self.check_read(READS[service], FAULTS[name]).requests]
            self.assertEqual(paths.count(paths[-1]), 4)

        self.each(check, ("429", "503"), READS)

    def test_retry_after_is_honoured(self):
        def check(status, service):
            def spoil(request):
                times.append(time.monotonic())
                return relay.forward(request) if len(times) > 1 else (status, "", {"Retry-After": 1})

            times = []
            with Relay(self.sandbox, spoil, lambda request: is_token(request) == (service == "token")) as relay:
                Cli(self, relay)(*READS.get(service, READS["users"]))
            self.assertGreaterEqual(times[1] - times[0], 1)

        self.each(check, (429, 503), (*READS, "token"))

    def test_a_redirect_is_not_followed(self):
        def check(status, service):
            fault = Fault(reply(status, Location=elsewhere.url), 1, "redirected|gave no token", "unknown", {"header.X-Key": "k"})
            if service == "token":
                self.check_read(READS["users"], fault, meets=is_token)
            else:
                self.check_read(READS[service], fault)
            if service in CHANGES:
                self.check_change(CHANGES[service], fault)

        elsewhere = self.enterContext(Stub(reply(200, {})))
        self.each(check, (301, 302, 307, 308), (*READS, "token"))
        self.assertEqual(elsewhere.requests, [])

    def test_a_refused_sign_in_is_not_repeated(self):
        def check(service):
            fault = Fault(reply(401, WWW_Authenticate='Basic realm="x"'), 1, "sign-in|client id or secret", None)
            self.assertEqual(len(self.check_read(READS[service], fault, meets=lambda request: True).requests), 1)

        self.each(check, READS)

    def test_a_web_page_settles_nothing(self):
        victim = self.sandbox.call("POST", "/accountManagement/billFormat", {"name": "Doomed"}).json["id"]
        relay = self.enterContext(Relay(self.sandbox, FAULTS["hung up"].spoil, is_change))
        cli = Cli(self, relay)
        cli("accounts", "delete", "format", victim, "--yes", status=3)
        relay.spoil, relay.meets = reply(404, PAGE, Content_Type="text/html"), lambda request: True
        cli("journal", "recover", status=3)

    def test_nothing_leaves_without_the_journal(self):
        def check(service):
            cli = Cli(self, relay)
            (cli.home / "data").write_text("a file where the folder should be")
            self.assertIn("cannot create", cli(*CHANGES[service], status=1).stderr)

        relay = self.enterContext(Relay(self.sandbox))
        self.each(check, CHANGES)
        self.assertEqual(relay.changes(), [])

    def test_an_id_stays_one_segment(self):
        stub = self.enterContext(Stub(reply(200, {"id": "42", "name": "Main"})))
        cli = Cli(self, stub)
        cli("accounts", "show", "billing", "../a b?c#d%2e", status=None)
        cli("accounts", "show", "billing", "..", status=1)
        self.assertEqual([request.path for request in stub.requests], ["/accounts/billingAccount/..%2Fa%20b%3Fc%23d%252e"])


class Paging(HttpPath):
    """Payments have no list."""

    LISTS = {"users": ("users", "list"), "accounts": ("accounts", "list", "billing"), "statements": READS["statements"],
             "cardholders": ("cardholders", "transactions", "686")}

    def test_the_first_page_for_ever(self):
        def check(service, has_total):
            def spoil(request):
                if not first:
                    first.extend(request.relay.forward(request))
                    if not has_total:
                        first[1] = re.sub(rb"<(\w+:)?(totalResult|pageIndex)>\d+</[\w:]+>", b"", first[1])
                        first[2].pop("X-Total-Count", None)
                return first

            first = []
            relay = self.check_read(self.LISTS[service], Fault(spoil, 1, "loop|incomplete", None),
                                    meets=lambda request: is_soap(request) or {"page", "offset"} & set(request.query))
            self.assertLess(len(relay.requests), 6)

        self.each(check, self.LISTS, (True, False))

    def test_links_that_never_end(self):
        def check(rows):
            def answer(request):
                page = int(request.query["page"])
                return 200, {"value": [{"AppUserId": name} for name in rows[page % len(rows)]],
                             "links": [{"relation": "next", "url": f"?page={page + 1}"}]}

            with Stub(answer) as stub:
                self.assertIn("loop", Cli(self, stub)("users", "list", status=1).stderr)

        self.each(check, (["ab"], ["ab", "cd", "ef"], ["ab", "ba"], [""]))

    def test_a_search_goes_on_past_a_reading_that_repeats_another(self):
        def answer(request):
            return 200, {"value": [{"AppUserId": "a", "Profile": {"LastName": "Martin"}}]}

        repeating, empty = self.enterContext(Stub(answer)), self.enterContext(Stub(reply(200, {"value": []})))
        self.assertEqual(len(Cli(self, repeating)("users", "list", "--search", "martin").json), 1)
        Cli(self, empty)("users", "list", "--search", "martin")
        self.assertEqual([request.query for request in repeating.requests], [request.query for request in empty.requests])


class Tokens(HttpPath):
    def test_a_token_is_renewed_before_it_expires(self):
        def spoil(request):
            if not is_token(request):
                used.append(request.headers["Authorization"].split()[1])
                # The first page outlasts three quarters of the short token's life.
                relay.timers.let_pass(155 * (len(used) == 1))
                return relay.forward(request)
            token = json.loads(relay.forward(request)[1])
            issued.append(token["access_token"])
            return 200, {**token, "expires_in": 200 if len(issued) == 1 else 3600}

        issued, used = [], []
        relay = self.enterContext(Relay(self.sandbox, spoil, lambda request: True, {"timeout": 600}))
        self.assertEqual(len(Cli(self, relay)("users", "list").json), 130)
        self.assertEqual(used, [issued[0], issued[1], issued[1]])
        self.assertNotEqual(*issued)

    def test_no_change_leaves_while_the_token_server_fails(self):
        def check(name):
            relay = self.check_read(CHANGES["users"], FAULTS[name]._replace(words="token server|" + FAULTS[name].words), meets=is_token)
            self.assertEqual(relay.changes(), [])

        self.each(check, ("stalled", "cut body", "web page", "a number", "invalid UTF-8", "429", "503"))


class Trust(HttpPath):
    VERBS = (*READS.values(), *CHANGES.values())

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.certificates = cls.enterClassContext(Certificates())

    def serve(self, certificate, files, **options):
        keys = {key: self.certificates.folder / name for key, name in files.items()}
        return self.enterContext(Relay(self.sandbox, keys=keys, tls=self.certificates.context(certificate, **options)))

    def check_refused(self, relay, verb):
        cli = Cli(self, relay)
        self.assertIn("certificate", cli(*verb, status=4).stderr)
        self.assertLessEqual(set(cli.journal("outcome")), {"not-sent"})
        self.assertEqual(relay.requests, [])

    def test_untrusted_servers_get_nothing(self):
        trusting = {"ca-file": "ca.crt"}
        self.each(self.check_refused, (self.serve("server", {}), self.serve("other", trusting), self.serve("stranger", trusting)),
                  self.VERBS)

    def test_a_private_authority_and_a_client_certificate(self):
        relays = (self.serve("server", {"ca-file": "ca.crt"}),
                  *(self.serve("server", {"ca-file": "ca.crt", "client-certificate": "client.pem"}, wants_client=True, version=version)
                    for version in (ssl.TLSVersion.TLSv1_2, ssl.TLSVersion.TLSv1_3)))
        self.each(lambda relay, verb: Cli(self, relay)(*verb), relays, self.VERBS)

    def test_a_missing_or_refused_client_certificate(self):
        def check_late_refusal(relay, verb):
            """Under TLS 1.3 the request leaves before the server judges the certificate, and it may only hang up."""
            result = Cli(self, relay)(*verb, status=None)
            self.assertIn(result.status, (3, 4))
            self.assertRegex(result.stderr, "certificate|connection to .* was lost")
            self.assertEqual(relay.requests, [])

        for version, check in ((ssl.TLSVersion.TLSv1_2, self.check_refused), (ssl.TLSVersion.TLSv1_3, check_late_refusal)):
            self.each(check, [self.serve("server", {"ca-file": "ca.crt", **identity}, wants_client=True, version=version)
                              for identity in ({}, {"client-certificate": "stranger.pem"})], self.VERBS)

    def test_unusable_files_are_named(self):
        self.each(lambda key, service: self.assertIn("ca.key", Cli(self, self.serve("server", {key: "ca.key"}))(
            *READS[service], status=1).stderr), ("ca-file", "client-certificate"), READS)
