"""The rules of the sandbox's cardholder service that Comptoir's own checks never let it reach."""

import datetime
import unittest

from cardholders import CASH, GRANT, MEALS, NUMBER
from sandbox import Sandbox


class Rules(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20))

    def call(self, method, path, body=None, headers=None):
        return self.sandbox.call(method, "/user/v1" + path, body, headers={"userContextId": "686", **(headers or {})})

    def test_languages(self):
        for header, name in [(None, "Purchase"), ("fr-FR", "Purchase"), ("es-MX", "Compra"), ("fr, es-ES;q=0.5", "Compra"),
                             ("es-ES, en-US;q=0.2", "Purchase"), ("en;q=0.3, es;q=0.8", "Compra")]:
            found = self.call("GET", "/accountholders/686/transactions", headers={"Accept-Language": header}).json
            self.assertEqual({t["transactionTypeName"] for t in found if t["transactionType"] == "AUTH"}, {name}, header)
        self.assertEqual(self.call("GET", "/issuers", headers={"Accept-Language": "ninechars-FR"}).status, 400)

    def test_rights_and_paging(self):
        for path, status in [("/accountholders/687", 403), ("/beneficiarys/686", 403), ("/beneficiarys/689", 403),
                             ("/beneficiarys/690/accounts", 403), ("/beneficiarys/687/cards", 404),
                             ("/accountholders/691/cards", 403), ("/accountholders/x", 400),
                             ("/accountholders/686/transactions?page=1", 400),
                             ("/accountholders/686/transactions?page=1&pageSize=201", 400)]:
            self.assertEqual(self.call("GET", path).status, status, path)
        self.assertEqual(self.call("GET", "/user", headers={"userContextId": None}).json["error"]["code"], 3000)
        self.assertEqual(self.call("GET", "/user", headers={"Authorization": None}).status, 401)

    def test_funding_codes(self):
        for code, change in [(3000, {"accountId": None}), (4000, {"accountId": "1"}), (4002, {"accountId": GRANT}),
                             (4003, {"accountId": MEALS}), (3501, {"amount": 5.001}), (4004, {"amount": 501}),
                             (4005, {"number": NUMBER[:-1] + "2"}), (4006, {"expireMonth": 13}),
                             (4008, {"securityCode": "12"}), (3502, {"countryCode": "US"})]:
            flat = {"amount": 5, "amountCurrencyCodeNumeric": "840", "accountId": CASH, "number": NUMBER, "expireMonth": 1,
                    "expireYear": datetime.date.today().year + 1, "securityCode": "123", "line1": "a", "postalCode": "1", **change}
            body = {**flat, "paymentMethod": {"creditDebitCard": flat, "billingAddress": flat}}
            self.assertEqual(self.call("POST", "/accountholders/686/fundings/creditdebitcard", body).json["error"]["code"], code)

    def test_upload_codes(self):
        def upload(content, **headers):
            return self.call("POST", "/images", b'--b\r\nContent-Disposition: form-data; name="image"\r\n\r\n'
                             + content + b"\r\n--b--\r\n", headers)

        self.assertEqual(upload(b"\x89PNG..", **{"Content-Type": "multipart/form-data; boundary=b"}).status, 415)
        self.assertEqual([upload(content).json["error"]["code"] for content in (b"", b"GIF89a", b"\x89PNG" + bytes(52000))],
                         [3008, 3009, 3010])
        self.assertEqual(upload(b"\x89PNG..").status, 201)
        self.assertEqual(upload(b"\x89PNG..").json["error"]["code"], 4007)
