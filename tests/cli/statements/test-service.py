"""The statements verbs, against the sandbox and against replies that Python's email package writes."""

import base64
import csv
import datetime
import email.message
import email.policy
import io
import resource
import threading
import time
import unittest
import zipfile
from pathlib import Path

from cfonb import movement, statement
from cli import Cli, settings
from lxml import etree
from sandbox import Sandbox, wait_until
from stub import Stub
from zeep.wsse.username import UsernameToken

ALWAYS = ("--from", "2000-01-01", "--to", "2099-12-31")
FILE = statement("2025-03-02", "2025-03-03", 1000, [movement("2025-03-03", -250, "CB CAFÉ")]).encode("latin-1")
AWKWARD = bytes(range(256)) + b"\r\n--not-the-boundary\r\n\n\r"
XML = {"Content-Type": "text/xml"}

def envelope(body):
    return ('<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/"'
            f' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><e:Body>{body}</e:Body></e:Envelope>')

def response(content, outcome="SUCCESS", element="successfullResponse", kind="X"):
    return envelope(f'<wsResponse xmlns="urn:any"><responseType>{outcome}</responseType><response>'
                    f'<{element} xsi:type="{kind}">{content}</{element}></response></wsResponse>')

def failure(content, kind="BusinessErrorResponse"):
    return 200, response(content, "ERROR", "errorResponse", kind), XML

def fault(code, text):
    return 500, envelope(f"<e:Fault><faultcode>{code}</faultcode><faultstring xml:lang='fr'>{text}</faultstring></e:Fault>"), XML

def listing(ids, total=None, deleted=0):
    return 200, response(f"<totalResult>{len(ids) if total is None else total}</totalResult><statements>" + "".join(
        f"<statement><idStatement>{n}</idStatement><state>SUCCESS</state><errorMessage xsi:nil='true'/>"
        f"<nbTransactionsDeleted>{deleted}</nbTransactionsDeleted></statement>" for n in ids) + "</statements>"), XML

def files(data, name="a.cfonb", count=1):
    return response(f"<files><file><data>{data}</data><filename>\n{name}\n</filename><zip>>false</zip>"
                    f"<format>CFONB120</format><nbTransactions>{count}</nbTransactions></file></files>")

def inline(content, **options):
    return 200, files(base64.encodebytes(content).decode(), **options), XML

def include(cid):
    return f'<xop:Include xmlns:xop="http://www.w3.org/2004/08/xop/include" href="cid:{cid}"/>'

def text(request, name):
    return etree.fromstring(request.body).findtext(".//{*}" + name)

class AgainstTheSandbox(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox())
        self.cli = Cli(self, self.sandbox)

    def search(self, **criteria):
        return self.cli("statements", "search", *ALWAYS, *settings(criteria)).json

    def test_search_reads_every_page_and_state(self):
        found = self.search()
        self.assertEqual(len({row["id"] for row in found}), 63)
        failed = [row for row in found if row["state"] == "error"]
        self.assertEqual(len(failed), 2)
        self.assertTrue(all(row["error-message"] and row["attempts"] for row in failed))
        self.assertIn("refused", self.cli("statements", "download", failed[0]["id"], "--output", "out", status=1).stderr)
        self.assertFalse((self.cli.home / "out").exists())

    def test_criteria_and_order(self):
        fortnight = datetime.date.today() - datetime.timedelta(14)
        for criteria, total in [({"state": "pending"}, 1), ({"company": "helene"}, 12), ({"siret": "000 000 000 0001"}, 12),
                                ({"account": "1000 0000 113"}, 12), ({"accounts": "test"}, 12), ({"user-name": "agent"}, 39),
                                ({"user-name": "agent", "children": "true"}, 63), ({"period-from": fortnight}, 10),
                                ({"period-to": fortnight}, 50)]:
            self.assertEqual(len(self.search(**criteria)), total, criteria)
        sirets = [row["siret"] for row in self.search(sort="siret", descending="true")]
        self.assertEqual(sirets, sorted(sirets, reverse=True))
        self.cli("statements", "search", "--from", "2025-02-02", "--to", "2025-02-01", status=1)

    def test_plain_zipped_and_inline_files_are_the_same(self):
        def download(folder, *options):
            saved = self.cli("statements", "download", 100001, "--output", folder, *options).json
            return [(file["format"], Path(file["path"]).read_bytes()) for file in saved]

        plain = download("plain")
        self.assertEqual([kind for kind, _ in plain], ["cfonb120", "csv"])
        self.assertEqual(download("zipped", "--zip"), plain)
        self.sandbox.control("settings", {"mtom": False})
        self.assertEqual(download("inline"), plain)

    def test_sync_fills_the_library_once(self):
        first = self.cli("statements", "sync", *ALWAYS).json
        self.assertEqual([first[key] for key in ("found", "pending", "in-error", "downloaded")], [63, 1, 2, 60])
        self.assertEqual(first["added"], sum(row["transactions"] or 0 for row in self.search()))
        self.sandbox.control("statements/deliver")
        self.assertEqual(self.cli("statements", "sync", *ALWAYS).json["downloaded"], 1)

        marked = self.cli("library", "search", "", "--set", "deleted=true").json
        self.assertEqual(sorted(row["deletion"] for row in marked), ["deleted"] * 2 + ["maybe-deleted"] * 2)
        self.assertEqual({row["label"] for row in marked if row["deletion"] == "maybe-deleted"}, {"CB CAFÉ DE LA GARE"})
        self.assertTrue(all(row["deleted-at"] for row in marked))
        self.cli("library", "export", "", "--set", "deleted=true", "--output", "deleted.csv")
        with open(self.cli.home / "deleted.csv", encoding="utf-8", newline="") as file:
            self.assertEqual([(row["amount"], row["deleted-amount"]) for row in csv.DictReader(file)],
                             [("0.00", row["amount"]) if row["deletion"] == "deleted" else (row["amount"], "") for row in marked])
        notices = [notice["kind"] for account in self.cli("library", "accounts").json for notice in account["notices"]]
        self.assertEqual(sorted(notices), ["deleted", "deleted", "gap", "maybe-deleted", "unbalanced"])

    def test_sync_resumes_after_a_kill(self):
        self.sandbox.fault("stall-before", "POST", "bankStatement", skip=11, count=-1)
        process = self.cli.start("statements", "sync", *ALWAYS)
        self.sandbox.wait_for_request("POST", "bankStatement", count=12)
        wait_until(lambda: self.cli("library", "accounts").json, "a statement in the library")
        process.kill()
        process.communicate()
        self.sandbox.recover()
        self.assertIn(self.cli("statements", "sync", *ALWAYS).json["downloaded"], range(1, 60))
        self.assertEqual(len(self.cli("library", "search", "", "--limit", 10000).json),
                         sum(row["transactions"] or 0 for row in self.search()))

    def test_sso_needs_no_password(self):
        self.sandbox.configure({"statements": {"sso": "true"}})
        self.assertEqual(len(self.cli("statements", "deleted", 100001, env={"COMPTOIR_STATEMENTS_PASSWORD": ""}).json), 2)
        self.assertIn("sso:", self.sandbox.requests("POST", "bankStatement")[-1]["body"])
        self.sandbox.configure({"statements": {"sso-zone": "Asia/Tokyo"}})
        self.cli("statements", "deleted", 100001, status=1)

class AgainstOtherServers(unittest.TestCase):
    def serve(self, answer):
        self.stub = self.enterContext(Stub(answer if callable(answer) else lambda _: answer))
        self.cli = Cli(self, self.stub)

    def download(self, status=0):
        return self.cli("statements", "download", 7, "--output", "out", status=status)

    def saved(self):
        return {path.name: path.read_bytes() for path in self.cli.home.glob("out/*")}

    def test_zeep_computes_the_same_digest(self):
        self.serve(lambda request: listing([int(text(request, "pageNum"))], total=2))
        password = 'a<b&"é'
        self.cli("statements", "search", "--from", "01/03/2025", "--to", "2025-03-31", env={"COMPTOIR_STATEMENTS_PASSWORD": password})
        self.assertEqual(len({text(request, "Nonce") for request in self.stub.requests}), 2)
        request = self.stub.requests[0]
        created = datetime.datetime.fromisoformat(text(request, "Created"))
        self.assertLess(abs(created.timestamp() - time.time()), 300)

        class RawNonce(bytes):
            def encode(self, _):
                return bytes(self)

        theirs = etree.fromstring(envelope(""))
        UsernameToken("brand", "brand-secret", use_digest=True, nonce=RawNonce(base64.b64decode(text(request, "Nonce"))),
                      created=created, zulu_timestamp=True).apply(theirs, {})
        ours = etree.fromstring(request.body)
        self.assertEqual(*[[(child.tag, child.text, child.get("Type")) for child in tree.find(".//{*}UsernameToken")]
                           for tree in (ours, theirs)])
        self.assertEqual((text(request, "password"), request.headers["SOAPAction"]), (password, '""'))
        self.assertEqual(text(request, "receptionStartDate"), "2025-03-01T00:00:00")
        self.assertRegex(text(request, "receptionEndDate"), "^2025-03-31T23:59:59")

    def test_a_multipart_from_the_email_package(self):
        message = email.message.EmailMessage(email.policy.SMTP)
        message.make_related()
        message.add_related(AWKWARD, "application", "octet-stream", cid="<1:2@http://x/y>")
        message.add_related(files(include("1%3A2@http://x/y")).encode(), "application", "xop+xml", cid="<root>")
        message.set_param("start", "<root>")
        self.serve((200, message.as_bytes().split(b"\r\n\r\n", 1)[1], {"Content-Type": message["Content-Type"]}))
        self.download()
        self.assertEqual(self.saved(), {"a.cfonb": AWKWARD})

    def test_binary_parts_are_exact_or_refused(self):
        headers = {"Content-Type": 'multipart/related; boundary="=_b"'}
        content = AWKWARD + b"\n--=_bb\r"
        body = b"\r\n".join([b"", b"--=_b", b"", files(include("f")).encode(), b"--=_b", b"content-id:", b" <f>", b"", content, b"--=_b--"])
        self.serve((200, body, headers))
        self.download()
        self.assertEqual(self.saved(), {"a.cfonb": content})
        for broken in [(200, body[:-20], headers), (200, body.replace(b"<f>", b"<g>"), headers), (200, files("QUJD*"), XML),
                       (200, response("<files/>"), XML), (200, "<html/>", XML), (200, "", XML), inline(b"PK\x03\x04 cut")]:
            self.serve(broken)
            self.download(status=1)
            self.assertEqual(self.saved(), {})

    def test_a_name_chooses_no_path_and_replaces_nothing(self):
        archive = io.BytesIO()
        with zipfile.ZipFile(archive, "w") as writer:
            writer.writestr("../../x.cfonb", FILE)
        replies = [inline(FILE, name=name) for name in ("../x.cfonb", "/tmp/x.cfonb", "..\\.x.cfonb", "..", "é" * 300 + ".cfonb")]
        replies.append(inline(archive.getvalue(), name="x.zip"))
        self.serve(lambda _: replies.pop())
        (self.cli.home / "out").mkdir()
        (self.cli.home / "out/x.cfonb").write_bytes(b"mine")
        while replies:
            self.download()
        self.assertEqual(sorted(self.saved().values()), [FILE] * 6 + [b"mine"])
        self.assertEqual(list(self.cli.home.glob("*.cfonb")), [])

    def serve_a_large_file(self, size):
        archive = io.BytesIO()
        with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as writer:
            writer.writestr("a.cfonb", bytes(size))
        self.serve(inline(archive.getvalue(), name="a.zip"))

    def test_a_kill_leaves_no_file_cut_short(self):
        self.serve_a_large_file(64 << 20)
        path = self.cli.home / "out/a.cfonb"
        with self.cli.start("statements", "download", 7, "--output", "out") as process:
            while process.poll() is None and not path.exists():
                time.sleep(0.001)
            process.kill()
        self.assertEqual(path.stat().st_size, 64 << 20)

    def test_a_file_that_does_not_fit_leaves_nothing(self):
        self.serve_a_large_file(4 << 20)
        result = self.cli("statements", "download", 7, "--output", "out", status=1,
                          preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (3 << 20, 3 << 20)))
        self.assertIn("out/a.cfonb", result.stderr)
        self.assertEqual(self.saved(), {})

    def test_a_wrong_count_is_reported(self):
        self.serve(lambda request: inline(FILE, count=5) if text(request, "zip") else listing([7]))
        for result in (self.download(), self.cli("statements", "sync", *ALWAYS)):
            self.assertIn("announced 5, and the file holds 1", result.stderr)

    def test_errors_are_explained_and_not_retried(self):
        for reply, words in [(fault("e:Server", "Base indisponible"), "technical problem: “Base indisponible”"),
                             (failure("<libelle>Période trop longue</libelle>"), "refused the request: “Période trop longue”"),
                             (failure("<message>Panne</message>", "TechnicalErrorResponse"), "technical problem"),
                             (fault("wsse:FailedAuthentication", "Non"), "white-label login"),
                             (fault("wsse:MessageExpired", "Trop tard"), "clock")]:
            self.serve(reply)
            self.assertIn(words, self.cli("statements", "search", *ALWAYS, status=1).stderr)
            self.assertEqual(len(self.stub.requests), 1)
        self.serve((503, "<html>busy", XML))
        self.cli("statements", "search", *ALWAYS, status=4)

    def test_a_refused_login_stops_a_sync(self):
        for refusal in (fault("e:Server", "Mot de passe incorrect"), failure("<code>AUTH_FAILED</code>"), (401, "")):
            self.serve(refusal)
            self.cli("statements", "sync", *ALWAYS, status=1)
            self.assertEqual(len(self.stub.requests), 1)
            self.serve(lambda request, refusal=refusal: refusal if text(request, "zip") else listing(range(30)))
            self.cli("statements", "sync", *ALWAYS, status=1)
            self.assertLessEqual(len(self.stub.requests), 1 + 4)

    def test_sync_runs_four_at_a_time_past_a_broken_file(self):
        together, running, most = threading.Barrier(4), [], []

        def answer(request):
            if not text(request, "zip"):
                return listing(range(8)) if not most else listing([3])
            running.append(request)
            most.append(len(running))
            if len(most) <= 8:
                together.wait(60)
            running.remove(request)
            return inline(FILE[:200] if text(request, "statementId") == "3" and len(most) <= 8 else FILE)

        self.serve(answer)
        result = self.cli("statements", "sync", *ALWAYS, status=1)
        self.assertEqual((max(most), result.json["downloaded"], result.json["added"]), (4, 7, 1))
        self.assertIn("Statement 3", result.stderr)
        self.assertEqual(self.cli("statements", "sync", *ALWAYS).json["downloaded"], 1)

    def test_a_sync_keeps_what_came_before_its_search_failed(self):
        downloading = threading.Event()

        def answer(request):
            if text(request, "zip"):
                downloading.set()
                return inline(FILE)
            if text(request, "pageNum") == "1":
                return listing(range(2), total=3)
            downloading.wait(60)
            return failure("<code>UNKNOWN_USER</code>")

        self.serve(answer)
        self.cli("statements", "sync", *ALWAYS, status=1)
        self.assertEqual(len(self.cli("library", "accounts").json), 1)
        self.stub.answer = lambda request: inline(FILE) if text(request, "zip") else listing(range(3))
        self.assertEqual(self.cli("statements", "sync", *ALWAYS).json["downloaded"], 1)

    def test_a_list_that_ends_early_is_an_error(self):
        self.serve(lambda request: listing([1] if text(request, "pageNum") == "1" else [], total=2))
        self.assertEqual(self.cli("statements", "search", *ALWAYS, status=1).stdout, "")

    def test_deletions_are_paged_and_never_guessed(self):
        day = "2025-03-03"
        listed = [(-100, "TWINS"), (-100, "TWINS"), (-200, "PAIR"), (-200, "PAIR"), (-300, "LONG LABEL THAT THE FILE CUTS S"),
                  (-300, "NEIGHBOUR"), (-400, "STRANGER"), (500, "CREDIT")]
        reported = [("-1.0", "Twins"), ("-2", "PAIR"), ("-2.00", "PAIR"), ("-3.0", "Long label that the file cuts short"),
                    ("-4.0", "OTHER"), ("-5.0", "CREDIT")]
        content = statement("2025-03-02", day, 0, [movement(day, *line) for line in listed]).encode()

        def answer(request):
            if text(request, "zip"):
                return inline(content, count=8)
            if not text(request, "statementId"):
                return listing([7], deleted=6)
            page = int(text(request, "pageNum"))
            return 200, response("<totalResult>6</totalResult><transactions>" + "".join(
                f"<transaction><transactionId>{n}</transactionId><orderDate>{day}</orderDate><valueDate>{day}</valueDate>"
                f"<deletionDate>2025-03-05T10:00:00.000+01:00</deletionDate><transactionLabel>{label}</transactionLabel>"
                f"<amount>{amount}</amount></transaction>" for n, (amount, label) in enumerate(reported) if n // 4 + 1 == page)
                + "</transactions>", element="successfulResponse"), XML

        self.serve(answer)
        self.assertEqual([row["amount"] for row in self.cli("statements", "deleted", 7).json],
                         ["-1.00", "-2.00", "-2.00", "-3.00", "-4.00", "-5.00"])
        self.cli("statements", "sync", *ALWAYS)
        self.assertEqual([row["deletion"] for row in reversed(self.cli("library", "search", "").json)],
                         ["maybe-deleted"] * 2 + ["deleted"] * 3 + [None, "maybe-deleted", None])
        self.assertEqual(self.cli("library", "accounts").json[0]["balance"], "-11.00")
        self.assertIn("out -€9.00, net -€4.00 · 3 deleted", self.cli("library", "search", "", as_json=False).stderr)
