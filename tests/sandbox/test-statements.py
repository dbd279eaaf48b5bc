"""The statements service, seen through zeep's WS-Security and the email package's MIME."""

import base64
import collections
import datetime
import email
import hashlib
import io
import tempfile
import unittest
import zipfile
import zoneinfo

from lxml import etree
from sandbox import Sandbox
from zeep.wsse.username import UsernameToken

ALWAYS = {"receptionStartDate": "2000-01-01T00:00:00", "receptionEndDate": "2999-01-01T00:00:00"}
PAGE = {"resultsByPage": 50, "pageNum": 1, "sortOrder": "ASC", "orderBy": "RECEPTION_DATE"}
HELENE_LAST, HELENE_BEFORE = 100001, 100006


def elements(values):
    return "".join(f"<w:{name}>{elements(value) if isinstance(value, dict) else value}</w:{name}>"
                   for name, value in values.items())


def text(element, name):
    return element.findtext(".//{*}" + name)


def cents(record):
    negative, last = divmod("{ABCDEFGHI}JKLMNOPQR".index(record[103]), 10)
    return (int(record[90:103]) * 10 + last) * (-1 if negative else 1)


class StatementsCase(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox())

    def call(self, body, password=None, brand_password=None, **token):
        secrets = self.sandbox.secrets
        user = {"login": "agent", "password": password or secrets["statements-password"]}
        envelope = etree.fromstring(
            '<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/" xmlns:w="http://aspone.fr/mb/webservices">'
            f'<s:Header>{elements({"serviceVersion": "1.0", "context": {"user": user}})}</s:Header>'
            f"<s:Body>{elements(body)}</s:Body></s:Envelope>")
        UsernameToken("brand", brand_password or secrets["statements-brand-password"], use_digest=True,
                      **token).apply(envelope, {})
        reply = self.sandbox.call("POST", "/ws/bankStatement", etree.tostring(envelope),
                                  headers={"Content-Type": "text/xml; charset=utf-8", "SOAPAction": '""'})
        message = email.message_from_bytes(f"Content-Type: {reply.headers['Content-Type']}\r\n\r\n".encode() + reply.body)
        self.assertEqual(message.defects, [])
        if not message.is_multipart():
            return etree.fromstring(reply.body)
        self.parts = {part["Content-ID"]: part.get_payload(decode=True) for part in message.get_payload()}
        return etree.fromstring(self.parts[message.get_param("start")])

    def search(self, page=None, **criteria):
        return self.call({"statementSearchCriteria": {**ALWAYS, **criteria},
                          "statementSearchPagination": {**PAGE, **(page or {})}})

    def get(self, statement=HELENE_LAST, zipped="false", **credentials):
        return self.call({"getStatementCriteria": {"statementId": statement, "zip": zipped}}, **credentials)

    def files(self, *arguments):
        return [self.parts[f"<{link.get('href')[4:]}>"] for link in self.get(*arguments).iterfind(".//{*}Include")]

    def records(self, statement):
        return self.files(statement)[0].decode("iso-8859-15").splitlines()

    def deleted(self, statement, **page):
        reply = self.call({"getTransactionsDeletedCriteria": {"statementId": statement},
                           "getTransactionsDeletedPagination": {**PAGE, "orderBy": "ORDER_DATE", **page}})
        return [amount.text for amount in reply.iterfind(".//{*}amount")]


class Logins(StatementsCase):
    def test_brand(self):
        old = datetime.datetime.utcnow() - datetime.timedelta(hours=1)
        self.assertEqual(text(self.get(brand_password="wrong"), "faultcode"), "wsse:FailedAuthentication")
        self.assertEqual(text(self.get(created=old), "faultcode"), "wsse:MessageExpired")
        self.assertEqual(text(self.get(nonce="once"), "responseType"), "SUCCESS")
        self.assertIn("nonce", text(self.get(nonce="once"), "faultstring"))

    def test_lock_out(self):
        self.assertIn("incorrect", text(self.get(password="wrong"), "faultstring"))
        # Each adds ten seconds, so the lock-out outlasts any test.
        for _ in range(100):
            self.get(password="wrong")
        self.assertIn("bloqué", text(self.get(), "faultstring"))
        self.sandbox.control("statements/unlock")
        self.assertEqual(text(self.get(), "responseType"), "SUCCESS")

    def test_sso(self):
        now = datetime.datetime.now(zoneinfo.ZoneInfo("Europe/Paris"))
        for time, outcome in [(now, "SUCCESS"), (now - datetime.timedelta(hours=2), None)]:
            token = hashlib.sha256(f"{self.sandbox.secrets['statements-sso-key']}agent{time:%y%m%d%H%M}".encode())
            self.assertEqual(text(self.get(password=f"sso:{time:%y%m%d:%H%M}:{token.hexdigest()}"), "responseType"), outcome)


class Operations(StatementsCase):
    def test_criteria(self):
        fortnight = datetime.date.today() - datetime.timedelta(14)
        for criteria, total in [
                ({}, 63), (dict(state="PENDING"), 1), (dict(state="ERROR"), 2), (dict(companyName="helene"), 12),
                (dict(companySiret="0000000000001"), 12), (dict(accountNumber="10000000113"), 12), (dict(test="true"), 12),
                (dict(test="false"), 51), (dict(userName="agent"), 39), (dict(userName="agent", children="true"), 63),
                (dict(periodStartDate=fortnight), 10), (dict(periodEndDate=fortnight), 50),
                (dict(receptionStartDate=f"{fortnight}T00:00:00"), 13)]:
            self.assertEqual(text(self.search(**criteria), "totalResult"), str(total), criteria)

    def test_sorts_and_pages(self):
        for order, name in [("RECEPTION_DATE", "receptionDate"), ("NUM_SIRET", "companySiret"), ("NUM_ACCOUNT", "accountNumber")]:
            pages = [self.search({"orderBy": order, "sortOrder": "DESC", "pageNum": number}) for number in (1, 2, 3)]
            self.assertEqual([text(page, "returnedResults") for page in pages], ["50", "13", "0"])
            values = [found.text for page in pages for found in page.iterfind(".//{*}" + name)]
            self.assertEqual(values, sorted(values, reverse=True))

    def test_errors(self):
        pending = text(self.search(state="PENDING"), "idStatement")
        self.assertEqual(text(self.get(pending), "code"), "STATEMENT_NOT_AVAILABLE")
        self.assertEqual(text(self.get(1), "code"), "STATEMENT_NOT_FOUND")
        self.assertEqual(text(self.search({"resultsByPage": 51}), "code"), "INVALID_PAGINATION")
        self.assertEqual(text(self.search(receptionEndDate="today"), "faultcode"), "soap:Client")
        self.sandbox.fault("error-before", status=200)
        self.assertIn(b"TechnicalErrorResponse", etree.tostring(self.get()))
        self.sandbox.control("statements/deliver")
        self.assertEqual(text(self.get(pending), "format"), "CFONB120")

    def test_zip_and_base64_hold_the_same_files(self):
        plain = self.files(HELENE_LAST)
        archives = [zipfile.ZipFile(io.BytesIO(data)) for data in self.files(HELENE_LAST, "true")]
        self.assertEqual([archive.read(archive.namelist()[0]) for archive in archives], plain)
        self.assertIn("CB CAFÉ DE LA GARE;-14,80", plain[1].decode())
        self.sandbox.control("settings", {"mtom": False})
        self.assertEqual([base64.b64decode(data.text) for data in self.get().iterfind(".//{*}data")], plain)


class Books(StatementsCase):
    def test_a_state_keeps_its_first_number_of_statements(self):
        state = self.enterContext(tempfile.TemporaryDirectory()) + "/state"
        Sandbox("--state", state, "--statements", 10).close()
        self.sandbox = self.enterContext(Sandbox("--state", state))
        self.assertEqual(text(self.search(state="SUCCESS"), "totalResult"), "10")

    def test_the_number_of_statements_cannot_be_changed(self):
        reply = self.sandbox.call("POST", "/control/settings", {"statements": None},
                                  headers={"Authorization": "Bearer " + self.sandbox.secret})
        self.assertEqual(reply.status, 400)
        self.assertEqual(text(self.search(state="SUCCESS"), "totalResult"), "60")

    def test_statements_balance_and_chain_but_for_one_each(self):
        closings, flaws = {}, collections.Counter()
        for statement in (found for number in (1, 2)
                          for found in self.search({"pageNum": number}, state="SUCCESS").iterfind(".//{*}statement")):
            first, *middle, last = records = self.records(text(statement, "statementId"))
            amounts = [cents(record) for record in middle if record.startswith("04")]
            account = text(statement, "accountNumber")
            self.assertEqual({len(record) for record in records}, {120})
            self.assertEqual((first[:2], last[:2], len(amounts)), ("01", "07", int(text(statement, "nbTransactions"))))
            self.assertEqual(first[2:7] + first[11:16] + first[21:32], account[4:25])
            flaws["unbalanced"] += cents(first) + sum(amounts) != cents(last)
            flaws["gaps"] += account in closings and closings[account] != (first[34:40], cents(first))
            closings[account] = (last[34:40], cents(last))
        self.assertEqual(flaws, {"unbalanced": 1, "gaps": 1})

    def test_deletions_name_movements_of_the_statement_before(self):
        amounts = [cents(record) for record in self.records(HELENE_BEFORE) if record.startswith("04")]
        self.assertEqual(self.deleted(HELENE_LAST), ["-120.00", "-14.80"])
        self.assertEqual((amounts.count(-12000), amounts.count(-1480)), (1, 2))
        self.assertEqual(self.deleted(HELENE_LAST, resultsByPage=1, pageNum=2, sortOrder="DESC"), ["-120.00"])
        self.assertEqual(self.deleted(HELENE_BEFORE), [])

    def test_some_payments_leave_their_reference(self):
        books = "".join(record for number in range(15) for record in self.records(HELENE_LAST + number))
        statuses = [self.sandbox.call("GET", f"/wero/p2p_payments/{payment['id']}/status").json
                    for payment in self.sandbox.control("payments/seeded", method="GET")]
        self.assertEqual([number for number, status in enumerate(statuses, 1)
                          if status["value"] == "Settled" and status["originator_psp_reference"] in books], [1, 2, 3, 9])
