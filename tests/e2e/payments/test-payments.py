"""The Payments section, in the real window."""

import json
import unittest
import uuid

from cli import Cli
from payments import FAILED, SAMPLE_ID, SETTLED, fill_order, sample_order
from sandbox import Sandbox
from window import BUTTONS, ENTRIES, Window


class Payments(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", "20", "--pace", "300"))
        self.payer, self.payee = self.sandbox.people()[:2]

    def open(self, location="payments", **options):
        return Window(self, self.sandbox, "--open", location, **options)

    def changes(self, method):
        return self.sandbox.requests(method, "p2p_payments")

    def approve(self, window, *reviewed):
        window.click("Review and _approve…")
        window.find("_Approve and send", BUTTONS)
        window.see(*reviewed)
        window.click("_Approve and send")

    def open_waiting_payment(self, **options):
        cli = Cli(self, self.sandbox)
        payment = cli(*sample_order(self.sandbox, "7")).json["id"]
        return cli, payment, self.open(f"payments/{payment}", home=cli.home, **options)

    def test_a_failed_payment_is_started_again(self):
        window = self.open(f"payments/{FAILED}")
        window.click("Start again…")
        window.click("C_reate")
        window.find("Review and _approve…", BUTTONS)
        window.open(f"payments/{FAILED}")
        window.see("This payment has already been started again.")
        self.assertIsNone(window.look("Start again…", BUTTONS))
        self.assertEqual((len(self.changes("POST")), self.changes("PATCH")), (1, []))

    def test_one_payment_settles_and_another_fails(self):
        window = self.open()
        fill_order(window, self.payer, self.payee["phone"], "19,99")
        window.type("Title", "🎁")
        window.see("1 / 3")
        window.click("C_reate")
        self.approve(window, "19,99 €", self.payee["name"], "Espagne", ("environment", "Test"))
        window.see("The money reached the creditor.", "VIRINST")
        self.assertIn('"amount":19.99,', self.changes("POST")[0]["body"])

        fill_order(window, self.payer, "fail-AC04", "5")
        window.choose("Creditor named by", "Share code")
        window.click("C_reate")
        self.approve(window, "5,00 €")
        window.see("AC04 : Le compte du bénéficiaire est clôturé.")
        window.see_toast("Un paiement de 5,00 € a échoué.")
        self.assertEqual(self.sandbox.bodies("PATCH", "p2p_payments"), [{"status": "Approved"}] * 2)

        window.choose("Status", ("payment", "Settled"))
        window.wait(lambda: [row[-2:] for row in window.rows() if len(row) > 2 and "€" in row[-2]]
                    == [["-19,99 €", "Réglé"]], "only the settled payment")

    def test_the_review_shows_the_payer_and_stops_for_a_blocked_one(self):
        cli = Cli(self, self.sandbox)
        payment = cli(*sample_order(self.sandbox, "9500")).json["id"]
        window = self.open(f"payments/{payment}", home=cli.home)
        window.click("Review and _approve…")
        window.see(self.payer["name"], ("user status", "Active"), "dépasse le solde disponible")
        cli("users", "block", self.payer["user_id"])
        window.click("_Approve and send")
        window.see("Bloqué")
        window.click("_Cancel")
        window.see_no_dialog()
        window.click("Review and _approve…")
        window.see("Bloqué", "Available balance")
        self.assertFalse(window.find("_Approve and send", BUTTONS).has("sensitive"))
        self.assertEqual(self.changes("PATCH"), [])

    def test_a_payment_stored_without_its_customer_is_named_found_and_linked(self):
        cli, debtor = Cli(self, self.sandbox), self.sandbox.people()[3]
        self.sandbox.fault("error-before", "GET", "/users", count=-1)
        cli(*sample_order(self.sandbox, "7"))
        self.assertIsNone(cli("payments", "show", SAMPLE_ID % 12, "--user-id", debtor["originator"]).json["customer-id"])
        self.sandbox.clear_faults()
        window = self.open(home=cli.home)
        window.see("Hélène Durand → Iñaki Muñoz")
        window.key("ctrl+f")
        window.write("noemie")
        window.see_no("Iñaki Muñoz")
        window.open("today")
        window.see("Noémie Lefèvre → Hélène Durand")
        window.open("journal")
        window.see_no("Noémie Lefèvre → Hélène Durand")
        window.key("ctrl+k")
        window.write("noemie lefevre")
        window.see("Noémie Lefèvre → Hélène Durand")
        window.key("Escape")
        window.open("payments/" + SAMPLE_ID % 12)
        window.click(window.labelled("Open", "Name"))
        window.see(debtor["email"])

    def test_a_repeat_to_an_earlier_creditor_is_confirmed(self):
        cli, _, window = self.open_waiting_payment(language="es")
        window.see(self.payee["name"])
        fill_order(window, self.payer, "", "7")
        window.choose("Earlier creditors", f"{self.payee['name']} · {self.payee['phone']}")
        window.click("C_reate")
        window.see("Create the same payment again?")
        self.assertEqual(len(self.changes("POST")), 1)
        window.click("Create _another")
        window.see_no_dialog()
        self.assertEqual(len(cli("payments", "list").json), 2)

    def test_pasted_ids_are_looked_up(self):
        window, stranger = self.open(language="es"), str(uuid.uuid4())
        window.click("_Look up")
        window.type("Payment ids", f"{SETTLED.upper()};\n{stranger}, {FAILED}")
        window.type("Customer number", self.payer["originator"])
        window.click("_Look up")
        window.see("Se han encontrado 2 pagos.")
        self.assertEqual(window.read("Payment ids").strip(), stranger)
        window.click("_Cancel")
        window.click("_Discard")
        window.see("-42,50 €", "The money reached the creditor.", ("payment", "Failed"))

        window.open(f"payments/{stranger}")
        window.see("No such payment")
        self.sandbox.fault("error-before", "GET", "p2p_payments", count=-1)
        window.key("F5")
        window.see("The service is failing.")

    def test_a_money_request_is_answered_then_rejected(self):
        request = self.sandbox.control("payments/money-requests", method="GET")[0]
        window = self.open()
        window.click("Other ways to pay")
        window.click("_Answer a money request…")
        for name, text in (("Payment id", SETTLED), ("Money request id", request["id"]),
                           ("Customer number", self.payer["originator"]), ("IBAN to debit", self.payer["iban"])):
            window.type(name, text)
        window.choose("Kind of request", "Request open to anyone")
        window.click("C_reate")
        window.wait(lambda: "porte déjà" in window.problem("Payment id"), "the conflict under its field")
        window.type("Payment id", str(uuid.uuid4()))
        window.click("C_reate")
        window.see("-12,50 €", request["creditor"]["iban"][:4])
        window.click("_Reject…")
        window.see("Reject this payment?")
        window.click("_Reject")
        window.see("The payment was rejected, and no money moved.")

    def test_a_double_click_and_the_command_line_send_nothing_more(self):
        cli, payment, window = self.open_waiting_payment()
        self.sandbox.fault("stall-after", "PATCH", "p2p_payments")
        window.click("Review and _approve…")
        window.point(window.find("_Approve and send", BUTTONS), clicks=2)
        self.sandbox.wait_for_request("PATCH", "p2p_payments")
        cli("payments", "approve", payment, "--yes", status=3)
        self.sandbox.control("release")
        window.see("The money reached the creditor.")
        self.assertEqual(len(self.changes("PATCH")), 1)

    def test_risk_data_goes_only_with_the_button(self):
        _, _, window = self.open_waiting_payment()
        window.click("Review and _approve…")
        window.point(window.find("Add authentication and risk data", ("check box",)))
        window.type("Partner id", "0123")
        window.point(window.find("Time of the authentication", ENTRIES))
        window.key("Return", "ctrl+s")
        window.choose("Strong authentication", "Yes")
        window.click("_Approve and send")
        self.assertEqual(json.loads(self.sandbox.wait_for_request("PATCH", "p2p_payments")[0]["body"]), {
            "status": "Approved", "risk_analysis_data": {"partner_id": "0123", "strong_authentication": "1"}})

    def test_a_crash_during_an_approval_is_recovered_at_start(self):
        cli, payment, window = self.open_waiting_payment()
        self.sandbox.fault("stall-after", "PATCH", "p2p_payments")
        self.approve(window)
        self.sandbox.wait_for_request("PATCH", "p2p_payments")
        window.kill()
        self.assertEqual(cli.journal()[0]["outcome"], "unknown")

        window = self.open(f"payments/{payment}", home=cli.home)
        window.see("The money reached the creditor.")
        window.wait(lambda: cli.journal()[0]["outcome"] == "done", "the recovery")
        self.assertEqual(len(self.changes("PATCH")), 1)
