"""The cardholders verbs against replies that the sandbox never gives."""

import unittest
from datetime import datetime, timedelta, timezone
from zoneinfo import ZoneInfo

from cardholders import CODE, NEW_CARD, NUMBER, leaks, written_under
from cli import Cli, settings
from stub import Stub

ACCOUNT = {"id": 51, "accountType": "POINT", "name": "Cash", "balanceAvailable": 19.99, "currencyCodeNumeric": "840",
           "rules": {"accessLevel": "FULL", "loadAmountMin": 2, "loadAmountMax": 500}}
TYPES = ("AUTHORIZATION BALANCEINQUIRY OPENTOBUYINQUIRY PURCHASE VOID REFUND RELOAD COMPLETION "
         "AUTH REPEATAUTH ADDVALUE OTB PLANRESET INITIALCREDIT INITIALDEBIT").split()


def transaction(number, kind="PURCHASE", direction="Dr", account="51"):
    return {"id": str(number), "transactionDateTime": "2026-03-01T23:30:00", "transactionType": kind,
            "transactionTypeName": "As sent", "transactionEntry": {
                "creditDebitType": direction, "currencyCodeAlpha3": "USD", "amount": 12.3, "account": {"id": account}}}


class Replies(unittest.TestCase):
    def setUp(self):
        self.routes = {"/accounts": (200, [ACCOUNT])}
        self.stub = self.enterContext(Stub(lambda request: self.routes.get(
            request.path.removeprefix("/cardholders/accountholders/7"), (404, "no such route"))))
        self.cli = Cli(self, self.stub)

    def fund(self, reply, status, cli=None, **options):
        self.routes["/fundings/creditdebitcard"] = reply
        return (cli or Cli(self, self.stub))("cardholders", "fund", 7, "--yes",
                                             *settings({**NEW_CARD, "account-id": 51, "amount": 5}), status=status, **options)

    def transactions(self, items, **options):
        self.routes["/transactions"] = 200, items
        return self.cli("cardholders", "transactions", 7, **options)

    def test_only_the_needed_routes_are_needed(self):
        self.assertEqual(self.cli("cardholders", "accounts", 7).json[0]["balance"], "19.99")
        self.routes = {"/accounts/51": (200, ACCOUNT)}
        self.fund((200, {"result": "APPROVED", "transactionId": None}), 0)
        self.assertEqual({request.headers["userContextId"] for request in self.stub.requests}, {"7"})

    def test_both_tables_of_types_are_translated(self):
        items = [transaction(n, kind) for n, kind in enumerate([*TYPES, "CUSTOM", "NOVEL"])]
        english, french, spanish = ([t["type-name"] for t in self.transactions(items, language=language).json]
                                    for language in ("en", "fr", "es"))
        for kind, *names in zip(TYPES, english, french, spanish):
            self.assertEqual(len({*names, "As sent"}), 4, kind)
        self.assertEqual(french[-2:], ["As sent"] * 2)

    def test_signs_and_entries_that_share_an_id(self):
        found = self.transactions({"items": [transaction(1), transaction(1, direction="Cr", account="52"),
                                             transaction(2, direction=None)]}).json
        self.assertEqual([t["amount"] for t in found], ["-12.30", "12.30", None])
        self.assertRegex(found[0]["date"], r"^2026-03-01T23:30:00(Z|\+00:00)$")

    def test_a_day_is_the_desks_own(self):
        """Europe's clocks changed on both days, which last 23 and 25 hours there."""
        hours = [datetime(2025, month, day, 0, 30, tzinfo=timezone.utc) + timedelta(hours=n)
                 for month, day in ((3, 29), (10, 25)) for n in range(72)]

        def answer(request):
            first, last = (request.query.get(key + "transactionDateTime", request.query.get("transactionDateTime")) for key in ("min_", "max_"))
            return 200, [{**transaction(n), "transactionDateTime": f"{hour:%FT%T}"} for n, hour in enumerate(hours)
                         if (first or "0") <= f"{hour:%F}" <= (last or "9")] if request.path.endswith("/transactions") else []

        self.stub.answer = answer
        for zone, lengths in {"Europe/Paris": (23, 25), "Atlantic/Canary": (23, 25), "America/Mexico_City": (24, 24), "UTC": (24, 24)}.items():
            def listed(*options):
                return [int(t["id"]) for t in self.cli("cardholders", "transactions", 7, *options, env={"TZ": zone}).json]

            days = [f"{hour.astimezone(ZoneInfo(zone)):%F}" for hour in hours]
            for day, length in zip(("2025-03-30", "2025-10-26"), lengths):
                with self.subTest(zone=zone, day=day):
                    self.assertEqual(listed("--day", day), list(range(days.index(day), days.index(day) + length)))
            with self.subTest(zone):
                self.assertEqual(listed("--to", "2025-03-30"), [n for n, day in enumerate(days) if day <= "2025-03-30"])
                self.assertEqual(listed("--from", "2025-10-26"), [n for n, day in enumerate(days) if day >= "2025-10-26"])

    def test_a_service_that_ignores_paging(self):
        self.assertEqual(len(self.transactions([transaction(n) for n in range(250)]).json), 250)

    def test_what_is_no_list_is_not_an_empty_one(self):
        for body in ({"error": {"code": 1}}, {"errors": []}, [1], [{}], "null", ""):
            self.assertEqual(self.transactions(body, status=1).stdout, "")

    def test_a_funding_without_a_result_is_unknown(self):
        for reply in ((201, {}), (201, {"result": "PENDING"}), (201, ""), (500, {"error": {"code": 1022}}), None):
            self.fund(reply, 3)

    def test_every_code_has_its_own_message_in_each_language(self):
        codes = {404: [1003], 500: [1019, 1020, 1021, 1022], 400: [3000, 3008, 3009, 3010, 3501, 3502, 9], 422: range(4000, 4009)}
        said = [self.fund((status, {"error": {"code": code}}), 3 if status == 500 else 1, language=language)
                .stderr.splitlines()[0].split(". ")[0]
                for status, some in codes.items() for code in some for language in ("en", "fr", "es")]
        self.assertEqual([text for text in said if said.count(text) > 1], [])

    def test_a_refusal_names_its_field_in_any_shape(self):
        for body, name in [({"error": {"code": 4005}}, "card-number"), ({"code": "4004"}, "amount"),
                           ({"errors": [{"code": 3000, "field": "paymentMethod.billingAddress.postalCode"}]}, "postal-code")]:
            self.assertIn(name, self.fund((422, body), 1).stderr)

    def test_a_card_that_the_service_repeats_is_masked(self):
        echo = f"card {NUMBER} or {NEW_CARD['card-number']} with code {CODE}"
        for reply in [(422, {"error": {"code": NUMBER, "message": echo}}),
                      (201, {"result": "DECLINED-CREDITDEBITCARD", "declineReasons": {"creditDebitCard": [{"message": echo}]}})]:
            said = self.fund(reply, 1, self.cli).stderr
            self.assertIn("••••1881", said)
            self.assertEqual(leaks(said.encode() + written_under(self.cli.home)), [])
