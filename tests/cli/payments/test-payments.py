"""The payments verbs against the sandbox."""

import base64
import hashlib
import unittest
import uuid

from cli import Cli, settings
from payments import EXPIRED, SETTLED, order
from sandbox import Sandbox


class Payments(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", "20", "--pace", "-1"))
        self.cli = Cli(self, self.sandbox)
        self.payer, self.payee = self.sandbox.people()[:2]
        self.share = "share-" + self.payee["user_id"]

    def create(self, amount="19.99", *flags, creditor=None, status=0, language="en", **more):
        return self.cli(*order(self.payer, creditor or self.share, amount, **more), *flags, status=status,
                        language=language)

    def finish(self, payment):
        self.cli("payments", "approve", payment, "--yes")
        self.sandbox.control("payments/advance")
        self.sandbox.control("payments/advance")

    def test_a_payment_goes_to_its_end(self):
        created = self.create(title="🎁", message="Dîner <à> \"deux\"").json
        self.assertEqual((created["status"], created["creditor-country"]), ("initial", "ES"))
        self.finish(created["id"])
        payment = self.cli("payments", "status", created["id"]).json
        self.assertEqual([step["status"] for step in payment["timeline"]], ["initial", "approved", "settled"])
        self.assertEqual((payment["amount"], payment["currency"], payment["direction"], payment["own-iban"]),
                         ("19.99", "EUR", "sent", self.payer["iban"]))
        self.assertEqual((payment["counterparty-name"], payment["message"]), (self.payee["name"], "Dîner <à> \"deux\""))
        self.assertRegex(payment["transaction-id"], "^VIRINST")
        self.assertEqual(payment["psp-reference"], hashlib.md5(created["id"].encode()).hexdigest())
        self.assertEqual(self.cli("payments", "list").json, [payment])
        sent = [request["headers"]["correlationid"] for method in ("PATCH", "POST")
                for request in self.sandbox.requests(method, "p2p_payments")]
        self.assertEqual(self.cli.journal("correlation-id"), sent)

    def test_amounts_are_exact_in_every_locale(self):
        for language, typed, sent in ("fr", "19,99", "19.99"), ("es", "1.234,56 €", "1234.56"), ("en", "0.1", "0.10"):
            self.create(typed, language=language)
            self.assertIn(f'"amount":{sent},', self.sandbox.requests("POST", "p2p_payments")[-1]["body"])

    def test_each_bad_field_is_named_and_nothing_is_sent(self):
        for name, value in (("amount", "0"), ("amount", "-5"), ("amount", "1,234"), ("originator-id", "12a"),
                            ("debtor-iban", "FR7630002003900000019557R24"), ("creditor-type", "Iban"),
                            ("creditor-value", ""), ("title", "abcd"), ("message", "😀" * 251)):
            self.assertIn(f"{name}: ", self.create("5", "--set", f"{name}={value}", status=1).stderr)
        self.create(colour="red", status=2)
        self.assertEqual(self.sandbox.bodies("POST", "p2p_payments"), [])
        self.create(title="😀😀😀", message="😀" * 250)

    def test_a_repeat_needs_a_confirmation(self):
        self.create()
        self.assertIn("--yes", self.create("19,99", message="again", status=2).stderr)
        self.assertEqual(len(self.sandbox.bodies("POST", "p2p_payments")), 1)
        self.create("19.99", "--yes")
        self.create("20")

    def test_a_decision_is_confirmed_and_never_sent_again(self):
        payment = self.create().json["id"]
        self.cli("payments", "approve", payment, status=2)
        self.cli("payments", "approve", payment, "--yes")
        self.cli("payments", "approve", f" {payment.upper()}", "--yes", status=1)
        self.cli("payments", "reject", payment, "--yes", status=1)
        self.assertEqual(self.sandbox.bodies("PATCH"), [{"status": "Approved"}])

    def test_risk_data_is_only_what_was_supplied(self):
        self.sandbox.configure({"payments": {"customer-application": "API", "device-id": "desk-7"}})
        first, second = self.create("1").json["id"], self.create("2").json["id"]
        self.assertEqual(self.sandbox.bodies("POST", "p2p_payments")[0]["device"], {"id": "desk-7"})
        self.cli("payments", "approve", first, "--yes", "--set", "trusteer-score=50", status=1)
        self.cli("payments", "approve", first, "--yes", *settings(
            {"trusteer-status": "ok", "trusteer-score": 50, "partner-id": "0123", "strong-authentication": "1"}))
        self.assertEqual(self.cli("payments", "reject", second, "--yes").json["status"], "rejected")
        self.assertEqual(self.sandbox.bodies("PATCH"), [
            {"status": "Approved", "trusteer_analysis": {"status": "OK", "score": 50},
             "risk_analysis_data": {"customer_application": "API", "partner_id": "0123", "strong_authentication": "1"}},
            {"status": "Rejected"}])

    def test_an_ip_address_may_be_padded_as_in_the_spec(self):
        payment = self.create(device_ip_address="127.000.000.000").json["id"]
        for wrong in "127.000.000.256", "127.0.0", "0127.0.0.1":
            self.assertIn("ip-address: ", self.cli("payments", "approve", payment, "--yes", "--set", f"ip-address={wrong}",
                                                   status=1).stderr)
        self.cli("payments", "approve", payment, "--yes", "--set", "ip-address=127.000.000.000")
        self.assertEqual(self.sandbox.bodies("PATCH")[0]["risk_analysis_data"]["ip_address"], "127.000.000.000")

    def test_a_phone_of_the_wrong_length_is_not_sent_unhashed(self):
        self.sandbox.configure({"payments": {"proxy-hash": "none"}})
        self.assertIn("ten digits", self.create(creditor="06 12 34 56 7", creditor_type="ProxyHash", status=1).stderr)
        self.assertEqual(self.sandbox.bodies("POST", "p2p_payments"), [])

    def test_a_failure_is_explained(self):
        payment = self.create(creditor="fail-AC04").json["id"]
        self.finish(payment)
        failed = self.cli("payments", "show", payment, language="fr").json
        self.assertEqual((failed["status"], failed["failure-code"]), ("failed", "AC04"))
        self.assertIn("clôturé", failed["failure-name"])

    def test_a_failed_payment_is_started_again_once(self):
        def retry(payment, *flags, status=0):
            return self.cli("payments", "retry", payment, *flags, status=status)

        failed = self.create(creditor="fail-AB05", message="Loyer", device_id="phone-1").json["id"]
        self.assertIn("known to have failed", retry(failed, status=1).stderr)
        self.finish(failed)
        self.sandbox.fault("drop-after", "POST", "p2p_payments")
        retry(failed, status=3)
        self.assertIn("Nothing was sent", retry(failed, "--yes", "--set", "amount=5", status=3).stderr)
        self.cli("journal", "settle", self.cli.journal("id")[0], "refused")

        again = retry(failed).json
        self.assertEqual((again["status"], again["retry-of"]), ("initial", failed))
        self.assertIn("already been started again", retry(failed, "--yes", "--set", "amount=5", status=1).stderr)
        first, _, last = self.sandbox.bodies("POST", "p2p_payments")
        self.assertEqual({**last, "device": {"id": "phone-1"}}, first)
        self.assertNotIn("device", last)

        self.finish(again["id"])
        by_hand = self.create("19.99", "--yes", creditor="fail-AB05").json["id"]
        self.assertIn(by_hand, retry(again["id"], "--yes", status=1).stderr)
        duplicate = self.create("3", creditor="fail-AM05").json["id"]
        self.finish(duplicate)
        self.assertIn("duplicate", retry(duplicate, status=1).stderr)

    def test_a_mobile_needs_no_prefix_from_france_or_spain(self):
        self.sandbox.configure({"payments": {"proxy-hash": "sha256"}})
        for amount, (iban, typed, whole) in enumerate((("ES9121000418450200051332", "06 12 34 56 78", b"+33612345678"),
                                                       ("ES9121000418450200051332", "712345678", b"+34712345678"),
                                                       (self.payer["iban"], "612 345 678", b"+34612345678")), 1):
            self.create(amount, creditor=typed, creditor_type="ProxyHash", debtor_iban=iban, originator_id=77, status=1)
            self.assertEqual(self.sandbox.bodies("POST", "p2p_payments")[-1]["creditor_account_identifier"]["value"],
                             base64.urlsafe_b64encode(hashlib.sha256(whole).digest()).decode())

    def test_proxies_follow_the_profile(self):
        self.create("1", creditor=self.payee["phone"], creditor_type="ProxyHash")
        self.create("2", creditor=self.payee["email"].upper(), creditor_type="ProxyHash")
        given = self.sandbox.bodies("POST", "p2p_payments")[0]["creditor_account_identifier"]["value"]
        self.create("3", creditor=given, creditor_type="ProxyHash")
        self.assertNotIn(self.payee["phone"], str(self.sandbox.bodies("POST", "p2p_payments")))
        for unclear in "612345678", "0692 12 34 56", "+33 06 12 34 56 78":
            self.assertIn("creditor-value: ", self.create(creditor=unclear, creditor_type="ProxyHash", status=1).stderr)

        self.sandbox.configure({"payments": {"proxy-hash": "sha256"}})
        self.assertIn("annuaire", self.create(creditor="06 12 34 56 78", creditor_type="ProxyHash", status=1).stderr)
        self.assertEqual(self.sandbox.bodies("POST", "p2p_payments")[-1]["creditor_account_identifier"], {
            "type": "ProxyHash", "value": base64.urlsafe_b64encode(hashlib.sha256(b"+33612345678").digest()).decode()})

    def test_a_money_request_is_answered_once(self):
        request = self.sandbox.control("payments/money-requests", method="GET")[0]
        answer = ["payments", "answer", uuid.uuid4(), *settings({
            "origin": request["origin"], "request-id": request["id"], "originator-id": self.payer["originator"],
            "debtor-iban": self.payer["iban"]})]
        self.assertEqual(self.cli(*answer).json["creditor-iban"], request["creditor"]["iban"])
        self.assertIn("already exists", self.cli(*answer, "--yes", status=1).stderr)

    def test_a_stranger_is_told_from_an_outage(self):
        stranger = uuid.uuid4()
        self.assertEqual(self.cli("payments", "status", stranger, status=1).json["status"], "unknown")
        self.cli("payments", "show", stranger, status=1)
        self.cli("payments", "approve", stranger, "--yes", status=1)
        self.assertEqual(self.cli("payments", "list").json, [])
        self.sandbox.fault("error-before", "GET", "p2p_payments", count=-1)
        self.cli("payments", "status", stranger, status=4)

    def test_a_look_up_is_followed_for_its_customer(self):
        self.assertEqual(self.cli("payments", "show", SETTLED, "--user-id", self.payee["originator"]).json["direction"],
                         "received")
        self.assertEqual(self.cli("payments", "show", SETTLED).json["own-iban"], self.payee["iban"])
        self.cli("payments", "show", EXPIRED, "--user-id", self.payee["originator"])
        self.create()
        for flags, count in ((), 3), (("--status", "open"), 1), (("--status", "expired"), 1), (("--to", "1/1/2020"), 0):
            self.assertEqual(len(self.cli("payments", "list", *flags).json), count, flags)

    def test_an_entry_that_is_settled_later_stores_its_payment(self):
        payment = self.create().json["id"]
        self.sandbox.fault("drop-after", "PATCH")
        self.cli("payments", "approve", payment, "--yes", status=3)
        self.cli.sql("DELETE FROM followed_payments")
        self.cli("journal", "settle", self.cli.journal("id")[0], "done")
        self.assertEqual([(found["id"], found["status"]) for found in self.cli("payments", "list").json], [(payment, "approved")])

    def test_the_embedded_sandbox_follows_its_samples(self):
        listed = Cli(self)("--sandbox", "payments", "list").json
        self.assertCountEqual([payment["id"] for payment in listed],
                              [sample["id"] for sample in self.sandbox.control("payments/seeded", method="GET")])
