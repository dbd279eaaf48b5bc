"""What is checked before money leaves, and whose name a payment bears."""

import unittest
import uuid

from cardholders import written_under
from cli import Cli, settings
from payments import EXPIRED, IBAN, SAMPLE_ID, SETTLED, order
from sandbox import Sandbox
from stub import Stub

NOT_CHECKED = "The payer was not checked"
NO_FUNDS = SAMPLE_ID % 12


class WithSandbox(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", "20", "--pace", "-1"))
        self.cli = Cli(self, self.sandbox)
        self.people = {person["name"]: person for person in self.sandbox.people()}
        self.payer, self.payee = self.sandbox.people()[:2]

    def create(self, amount="10", payer=None, cli=None, status=0, **more):
        return (cli or self.cli)(*order(payer or self.payer, "share-" + self.payee["user_id"], amount, **more), status=status)

    def answer(self, *flags, status=0, **changes):
        request = self.sandbox.control("payments/money-requests", method="GET")[0]
        return self.cli("payments", "answer", uuid.uuid4(), *flags, *settings({
            "origin": request["origin"], "request-id": request["id"], "originator-id": self.payer["originator"],
            "debtor-iban": self.payer["iban"], **{name.replace("_", "-"): value for name, value in changes.items()}}), status=status)

    def changes(self):
        return [request["method"] for request in self.sandbox.requests(path="p2p_payments") if request["method"] != "GET"]

    def review(self, payment):
        return self.cli.answer("n\n", "payments", "approve", payment, status=1).stderr


class Payer(WithSandbox):
    def test_a_customer_who_may_not_pay_starts_nothing(self):
        for name, status in ("Sébastien Roux", "Blocked"), ("Lucía Ordóñez", "Frozen"):
            person = self.people[name]
            self.assertIn(status, self.create(payer=person, status=1).stderr)
            self.assertIn(status, self.answer(originator_id=person["originator"], debtor_iban=person["iban"], status=1).stderr)
        self.assertEqual(self.changes(), [])

    def test_a_customer_blocked_since_the_creation_can_only_be_rejected(self):
        payment = self.create("950").json["id"]
        self.cli("users", "block", self.payer["user_id"])
        for desk in self.cli, Cli(self, self.sandbox):
            self.assertRegex(desk("payments", "approve", payment, "--yes", status=1).stderr, "Hélène Durand.*Blocked")
        self.assertNotIn("Go on?", self.review(payment))
        self.assertEqual(self.changes(), ["POST"])
        self.cli("payments", "reject", payment, "--yes")

    def test_a_customer_closed_since_is_known_though_the_service_forgets_the_iban(self):
        payer, colleague = self.people["Zoé N'Diaye"], Cli(self, self.sandbox)
        payment = self.create(payer=payer).json["id"]
        colleague("payments", "show", payment, "--user-id", payer["originator"])
        colleague("users", "close", payer["user_id"], "--yes")
        for desk in self.cli, colleague:
            self.assertRegex(desk("payments", "approve", payment, "--yes", status=1).stderr, "[Cc]losed")
        self.assertEqual(self.changes(), ["POST"])

    def test_the_review_shows_the_payer(self):
        """The account that is debited holds a part of her 1,284.50."""
        shown = self.review(self.create("1034.50").json["id"])
        self.assertRegex(shown, r"(?s)Hélène Durand.*Active.*Available balance: €1,034.50.*Go on\?")
        self.assertNotRegex(shown, f"above|another IBAN|{NOT_CHECKED}")

        above = self.create("1034.51").json["id"]
        self.assertIn("above the available balance", self.review(above))
        self.assertIn("above the available balance", self.cli("payments", "approve", above, "--yes").stderr)

    def test_a_number_that_goes_with_another_iban(self):
        self.create()
        created = self.create("11", payer={"originator": "0" + self.payer["originator"], "iban": self.payee["iban"]})
        self.assertRegex(self.review(created.json["id"]), f"another IBAN.*{self.payer['iban'][-3:]}")

    def test_a_payer_who_cannot_be_found_is_said_so(self):
        self.assertIn(NOT_CHECKED, self.create(payer={**self.payer, "iban": IBAN}).stderr)
        payment = self.create("12").json["id"]
        self.sandbox.fault("error-before", "GET", "/users", status=403, count=-1)
        self.assertIn(NOT_CHECKED, self.cli("payments", "approve", payment, "--yes").stderr)
        self.sandbox.configure({"users": None})
        self.assertIn(NOT_CHECKED, self.create("13").stderr)
        self.assertEqual(self.changes(), ["POST", "POST", "PATCH", "POST"])


class Directory(unittest.TestCase):
    """Users services that answer a search by IBAN in other ways."""

    def pay(self, pages, status, whole=None):
        def answer(request):
            if request.method == "POST":
                return 201, {"id": str(uuid.uuid4())}
            if request.path.endswith("/users"):
                page = int(request.query["page"])
                return 200, {"value": pages(page), "links": [{"relation": "next", "url": f"/?page={page + 1}"}] * bool(pages(page + 1))}
            return (200, whole) if whole else (404, {})

        self.stub = self.enterContext(Stub(answer))
        return Cli(self, self.stub)(*order({"originator": "7", "iban": IBAN}, "abc", "5"), status=status).stderr

    @staticmethod
    def blocked(number, iban):
        return {"AppUserId": f"user{number:05}", "Status": 7, "SubAccounts": iban and [{"Iban": iban}]}

    def strangers(self, page):
        return [self.blocked(page * 50 + n, "ES9121000418450200051332") for n in range(50)]

    def test_one_that_ignores_the_filter(self):
        ours = self.blocked(1, "fr14 2004 1010 0505 0001 3m02 606")
        self.assertIn("user00001", self.pay(lambda page: {1: self.strangers(1), 2: [ours]}.get(page, []), 1))
        self.assertIn(NOT_CHECKED, self.pay(self.strangers, 0))
        self.assertLess(len(self.stub.requests), 15)

    def test_one_that_still_finds_a_closed_user(self):
        for status in 4, 5:
            closed = {"AppUserId": "user00001", "Status": status}
            self.assertRegex(self.pay(lambda page: [closed] * (page == 1), 1, whole=closed), "[Cc]losed")

    def test_a_status_that_is_new_is_not_taken_for_a_good_one(self):
        for status, is_doubted in (42, True), (-1, True), (1, False):
            user = {**self.blocked(1, IBAN), "Status": status}
            self.assertEqual(NOT_CHECKED in self.pay(lambda page: [user] * (page == 1), 0, whole=user), is_doubted)

    def test_one_whose_list_leaves_the_accounts_out(self):
        def alone(page):
            return [self.blocked(1, None)] * (page == 1)

        self.assertIn("user00001", self.pay(alone, 1, whole=self.blocked(1, IBAN)))
        self.assertIn(NOT_CHECKED, self.pay(alone, 0, whole=self.blocked(1, "ES9121000418450200051332")))


class Decisions(WithSandbox):
    def test_none_is_sent_past_deciding(self):
        for payment, status in (SETTLED, "Settled"), (SAMPLE_ID % 13, "Rejected"), (SAMPLE_ID % 18, "Accepted"):
            for verb in "approve", "reject":
                self.assertIn(status, self.cli("payments", verb, payment, "--yes", status=1).stderr)
        payer = next(person for name, person in self.people.items() if name.startswith("María"))
        self.assertIn("Expired", self.cli("payments", "approve", EXPIRED, "--yes", "--user-id", payer["originator"], status=1).stderr)
        self.assertEqual(self.changes(), [])

    def test_a_status_that_cannot_be_read_stops_only_a_known_payer(self):
        first, second = (self.create(amount).json["id"] for amount in (1, 2))
        self.sandbox.fault("error-before", "GET", "p2p_payments", status=403, count=-1)
        self.cli("payments", "approve", first, "--yes")
        self.cli("users", "block", self.payer["user_id"])
        self.cli("payments", "approve", second, "--yes", status=1)
        self.assertEqual(self.changes(), ["POST", "POST", "PATCH"])

    def test_no_spelling_gets_past_an_unknown_outcome(self):
        payment = self.create().json["id"]
        self.sandbox.fault("drop-before", "PATCH")
        self.cli("payments", "approve", payment, "--yes", status=3)
        for spelling in payment.replace("-", ""), f"{{{payment.upper()}}}", f"urn:uuid:{payment}", payment.replace("-", " "):
            self.cli("payments", "approve", spelling, "--yes", status=3)

        self.sandbox.fault("drop-after", "PUT")
        self.answer(status=3)
        self.answer("--yes", originator_id="0" + self.payer["originator"], status=3)

        self.sandbox.configure({"payments": {"proxy-hash": "none"}})
        self.sandbox.fault("drop-before", "POST", "p2p_payments")
        for phone in "+33612345678", "06 12 34 56 78":
            self.cli(*order(self.payer, phone, "5", creditor_type="proxy-hash"), status=3)
        self.assertEqual(self.changes(), ["POST", "PATCH", "PUT", "POST"])

    def test_answering_again_needs_a_confirmation(self):
        self.answer()
        self.assertIn("already answered", self.answer(status=2).stderr)
        self.assertEqual(self.changes(), ["PUT"])
        self.answer("--yes")


class Names(WithSandbox):
    def test_a_payment_names_our_customer(self):
        debtor = self.people["Noémie Lefèvre"]
        self.cli("payments", "show", NO_FUNDS, "--user-id", debtor["originator"])
        self.create()
        self.assertEqual([(payment["customer"], payment["customer-id"]) for payment in self.cli("payments", "list").json],
                         [(person["name"], person["user_id"]) for person in (self.payer, debtor)])
        self.assertRegex(self.cli("payments", "list", as_json=False).stdout, "Noémie Lefèvre.*Hélène Durand")

    def test_another_users_service_lends_no_name(self):
        self.create()
        with Stub(lambda request: (200, [])) as other:
            self.sandbox.configure({"users": {"url": other.url}})
            self.assertIsNone(self.cli("payments", "list").json[0]["customer-id"])

    def test_closing_them_takes_the_name_away(self):
        payer = self.people["Zoé N'Diaye"]
        self.assertEqual(self.create(payer=payer).json["customer"], payer["name"])
        self.cli("users", "close", payer["user_id"], "--yes")
        self.assertNotIn(b"Diaye", written_under(self.cli.home))


class CardNumbers(WithSandbox):
    def test_none_reaches_the_disk(self):
        message = f"CB 4111 1111 1111 1111, SIRET 73282932000074, {self.payee['iban']}"
        payment = self.create(message=message).json["id"]
        self.assertEqual(self.sandbox.bodies("POST", "p2p_payments")[0]["message"], message)
        self.assertEqual(self.cli("payments", "show", payment).json["message"], message.replace("4111 1111 1111 ", "••••"))
        self.cli("users", "block", self.payer["user_id"], "--reason", "Carte 5555-5555-5555-4444 volée")
        self.assertEqual(self.cli.journal("reason")[0], "Carte ••••4444 volée")
        self.assertNotRegex(written_under(self.cli.home), b"4111.?1111|5555.?5555")
