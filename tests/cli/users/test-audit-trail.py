"""What each service's verbs tell the journal: the fields, the customer, the reason, and who was looked at."""

import datetime
import unittest
import uuid

from accounts import BASE, Driver
from cardholders import CASH, link_holder, written_under
from cli import Cli, desk_sql, settings
from payments import order
from sandbox import Sandbox
from users import TYPED

HELENE = "hdur00112"
END_OF_FILE = "\x04"


class Case(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", "20", "--pace", "-1"))
        self.cli = Cli(self, self.sandbox)

    def latest(self, member):
        return self.cli.journal(member)[0]

    def changes(self):
        return {change["field"]: (change["old"], change["new"]) for change in self.latest("changes")}

    def make_account(self, *parties):
        body = {"name": "Foyer", "state": "Active", "creditLimit": {"unit": "EUR", "value": 10},
                "relatedParty": [{"id": party, "name": name, "role": role} for party, name, role in parties]}
        return self.sandbox.call("POST", f"{BASE}/financialAccount", body).json["id"]


class Fields(Case):
    def test_an_edit_of_a_user(self):
        before = self.cli("users", "create", *settings(TYPED)).json
        self.assertEqual((self.latest("customer"), self.changes()), ("cmar-0001", {}))
        typed = {"city": "Lyon", "birth-date": "1/2/1980", "birth-name": "Roy", "civility": "Monsieur", "email": before["email"]}
        after = self.cli("users", "update", "cmar-0001", *settings(typed)).json
        self.assertEqual(self.changes(), {name: (before[name], after[name]) for name in typed if name != "email"})
        self.assertEqual((self.changes()["birth-name"], self.changes()["birth-date"][1]), ((None, "Roy"), "1980-02-01"))
        self.assertEqual(self.latest("customer"), "cmar-0001")

    def test_a_closure_erases_the_values_and_leaves_the_names(self):
        self.cli("users", "create", *settings(TYPED))
        self.cli("users", "update", "cmar-0001", "--set", "city=Quimperle")
        account = self.make_account(("cmar-0001", "Camille", "owner"))
        self.cli("accounts", "update", "financial", account, "--set", "description=Quimperle")
        self.assertIn(b"Quimperle", written_under(self.cli.home))
        self.cli("users", "close", "cmar-0001", "--yes")
        self.assertEqual(self.cli.journal("changes")[1:3], [[{"field": name, "old": None, "new": None}] for name in ("description", "city")])
        self.assertNotIn(b"Quimperle", written_under(self.cli.home))

        self.cli("accounts", "update", "financial", account, "--set", "description=Succession")
        self.assertEqual(self.changes(), {"description": (None, None)})
        self.assertNotIn(b"Quimperle", written_under(self.cli.home))

    def test_a_status(self):
        self.cli("users", "block", HELENE)
        self.assertEqual((self.latest("customer"), self.changes()), (HELENE, {"status": ("active", "blocked")}))
        self.sandbox.fault("error-before", "GET", "/users", status=403)
        self.cli("users", "unblock", HELENE)
        self.assertEqual(self.changes(), {"status": (None, "active")})

    def test_an_account_is_its_owners(self):
        account = self.make_account(("ACME", "Acme", "user"), (HELENE, "Hélène", "owner"))
        self.cli("accounts", "update", "financial", account, *settings({"name": "Maison", "credit-limit": "1 500,5"}))
        self.assertEqual((self.latest("customer"), self.changes()), (HELENE, {"name": ("Foyer", "Maison"), "credit-limit": ("10.00", "1500.50")}))
        self.cli("accounts", "update", "financial", account, "--set", "credit-limit=20 USD")
        self.assertEqual(self.changes(), {"credit-limit": ("1500.50", "20.00 USD")})
        self.cli.answer("y\n", "accounts", "delete", "financial", account)
        self.cli("accounts", "create", "billing", *settings({"name": "Neuf", "owner-id": HELENE, "owner-name": "Hélène"}))
        self.assertEqual(self.cli.journal("customer"), [HELENE] * 4)

    def test_a_deletion_with_no_question(self):
        for customer in HELENE, None:
            account = self.make_account((HELENE, "Hélène", "owner"))
            if customer is None:
                self.sandbox.fault("error-before", "GET", "financialAccount", status=403)
            deletion = self.cli("accounts", "delete", "financial", account, "--yes")
            self.assertEqual((deletion.json["outcome"], deletion.json["customer"], deletion.stderr), ("done", customer, ""))

    def test_another_partys_name_is_not_kept(self):
        account = self.make_account(("imun00113", "Kerouac", "user"), (HELENE, "Hélène", "owner"))
        for name, value in ("role", "customer"), ("name", "Cassady"):
            Driver(self, self.sandbox, "edit", "financial", account, "related-parties/" + name, value, home=str(self.cli.home)).finish()
        kept = desk_sql(self.cli.home, "SELECT field, old_value, new_value FROM journal_changes ORDER BY entry")
        self.assertRegex(kept[0][2], r"(?s)imun00113.*Customer.*Hélène")
        self.assertEqual(kept[1:], [("related-parties", None, None)])
        self.assertNotRegex(written_under(self.cli.home), b"Kerouac|Cassady")

    def test_with_no_customer_personal_values_are_not_kept(self):
        self.cli("accounts", "update", "financial", self.make_account(), *settings({"name": "Kerouac", "state": "pending-update"}))
        self.assertEqual((self.latest("customer"), self.changes()), (None, {"name": (None, None), "state": ("active", "pending-update")}))
        self.assertNotIn(b"Kerouac", written_under(self.cli.home))


class Customers(Case):
    def test_a_payment_is_its_payers(self):
        payer, payee = self.sandbox.people()[:2]
        for amount, verb, status in (1, "approve", "approved"), (2, "reject", "rejected"):
            payment = self.cli(*order(payer, "share-" + payee["user_id"], amount)).json
            self.cli("payments", verb, payment["id"], "--yes")
            self.assertEqual(self.changes(), {"status": ("initial", status)})
        request = self.sandbox.control("payments/money-requests", method="GET")[0]
        self.cli("payments", "answer", uuid.uuid4(), *settings({
            "origin": request["origin"], "request-id": request["id"], "originator-id": payer["originator"], "debtor-iban": payer["iban"]}))
        self.assertEqual(self.cli.journal("customer"), [payer["user_id"]] * 5)
        self.assertEqual(payment["customer-id"], payer["user_id"])

    def test_a_payment_that_is_read_as_received_is_its_creditors(self):
        payer, payee = self.sandbox.people()[:2]
        payment = Cli(self, self.sandbox)(*order(payer, "share-" + payee["user_id"], 1)).json["id"]
        shown = self.cli("payments", "show", payment, "--user-id", payee["originator"]).json
        self.cli("payments", "reject", payment, "--yes")
        self.assertEqual((shown["direction"], self.latest("customer")), ("received", payee["user_id"]))

    def test_a_funding_is_the_linked_users(self):
        funding = ["cardholders", "fund", 686, "--yes", *settings({"account-id": CASH, "amount": "10", "saved-card-id": "686001"})]
        self.cli(*funding)
        link_holder(self.cli, HELENE, "686")
        self.cli(*funding)
        self.assertEqual(self.cli.journal("customer"), [HELENE, None])


class Reasons(Case):
    def test_a_closure_asks_on_a_terminal(self):
        self.cli("users", "create", *settings(TYPED))
        for typed in "y\n \n", "y\n" + END_OF_FILE:
            self.assertIn("required", self.cli.answer(typed, "users", "close", "cmar-0001", status=1).stderr)
        self.assertEqual(self.sandbox.requests("PUT"), [])
        self.cli.answer("y\nDécès, carte 4111 1111 1111 1111\n", "users", "close", "cmar-0001")
        self.assertRegex(self.latest("reason"), r"^Décès, carte \D*1111$")
        # The sandbox refuses to close a user again, but the journal keeps each try.
        self.cli.answer("y\n", "users", "close", "cmar-0001", "--reason", "Again", status=1)
        self.cli.answer("", "users", "close", "cmar-0001", "--yes", status=1)
        self.assertEqual(self.cli.journal("reason")[:2], [None, "Again"])

    def test_a_suspension_asks_on_a_terminal(self):
        def update(state):
            return ["accounts", "update", "financial", account, "--set", "state=" + state]

        account = self.make_account()
        self.cli.answer("\n", *update("suspended"), status=1)
        self.cli.answer("Unpaid\n", *update("Suspended"))
        for flags in ["--reason", "Fraud"], ["--yes"]:
            self.cli.answer("", *update("active"))
            self.cli.answer("", *update("suspended"), *flags)
        self.cli(*update("active"))
        self.cli(*update("suspended"))
        self.assertEqual(self.cli.journal("reason")[::-2], ["Unpaid", "Fraud", None, None])


class Views(Case):
    def views(self):
        return self.cli.sql("SELECT kind, customer, content FROM journal_events WHERE entry IS NULL ORDER BY id")

    def test_each_read_of_one_customer(self):
        month = f"{datetime.date.today().replace(day=1) - datetime.timedelta(1):%Y-%m}"
        self.cli("users", "list")
        self.cli("users", "show", "nobody000", status=1)
        self.cli("cardholders", "show", 686)
        self.assertEqual(self.views(), [])
        link_holder(self.cli, HELENE, "686")
        reads = [["users", "show", HELENE], ["users", "balance", HELENE], ["users", "activity", HELENE, "--month", month],
                 *(["cardholders", verb, 686] for verb in ("show", "accounts", "transactions"))]
        for read in reads:
            self.cli(*read)
        self.cli("users", "statement", HELENE, "--month", month, "--output", "a.pdf")
        self.assertEqual(self.views(), [("customer-open", HELENE, None)] * len(reads) + [("export", HELENE, "user-statement")])
        self.assertEqual(self.cli.journal(), [])

    def test_a_failure_to_record_is_said_and_hides_nothing(self):
        self.cli("users", "show", HELENE)
        self.cli.sql("CREATE TRIGGER full_disk BEFORE INSERT ON journal_events BEGIN SELECT RAISE (FAIL, 'full'); END")
        shown = self.cli("users", "show", HELENE)
        self.assertEqual(shown.json["name"], "Hélène Durand")
        self.assertIn("not recorded", shown.stderr)
