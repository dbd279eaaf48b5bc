"""users freeze and unfreeze, a lost card, and the review of a closure."""

import unittest

from cardholders import link_holder
from cli import Cli, settings
from freeze import ACTIVE, BLOCKED, USER, accounts, active_card, cards, changes, everything, is_frozen, user_status
from payments import sample_order
from sandbox import Sandbox, wait_until


class Case(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20, "--statements", 1, "--pace", -1))
        self.cli = Cli(self, self.sandbox)
        self.cli("notes", "add", USER, "So that the desk has its file")
        link_holder(self.cli, USER, 686)
        self.before = everything(self.sandbox)
        self.billing = next(id for kind, id in self.before[1] if kind == "billing")

    def freeze(self, *more, user=USER, reason="Stolen phone", **options):
        return self.cli("users", "freeze", user, "--reason", reason, "--yes", *more, **options)

    def unfreeze(self, **options):
        return self.cli("users", "unfreeze", USER, "--reason", "Cleared", "--yes", **options)

    def results(self, outcome, kind):
        return sorted(item["result"] for item in outcome.json["items"] if item["kind"] == kind)

    def set_state(self, state):
        self.cli("accounts", "update", "billing", self.billing, "--set", f"state={state}")

    def order(self, amount="12.50"):
        return self.cli(*sample_order(self.sandbox, amount)).json["id"]

    def status_of(self, payment):
        return self.cli("payments", "status", payment).json["status"]

    def fail_reads(self, path):
        self.sandbox.fault("error-before", "GET", path, status=403, count=-1)


class Freeze(Case):
    def test_there_and_back(self):
        payment, approved = self.order(), self.order("13")
        self.cli("payments", "approve", approved, "--yes")
        frozen = self.freeze()
        self.assertTrue(is_frozen(self.sandbox))
        self.assertEqual((frozen.json["id"], frozen.json["complete"], frozen.json["standing"]["reason"]), (USER, True, "Stolen phone"))
        self.assertEqual(self.results(frozen, "payment"), ["left", "rejected"])
        self.assertEqual((self.status_of(payment), self.status_of(approved)), ("rejected", "approved"))
        self.assertEqual({(entry["outcome"], entry["reason"], entry["customer"]) for entry in self.cli.journal()
                          if entry["action"] in ("user-block", "account-update", "card-deactivate")}, {("done", "Stolen phone", USER)})

        self.sandbox.clear_requests()
        entries = self.cli.journal("id")
        self.assertEqual(self.results(self.freeze(), "user"), ["already"])
        self.assertEqual((changes(self.sandbox), self.cli.journal("id")), ([], entries))
        self.freeze(reason="Another reason")
        self.assertEqual(self.unfreeze().json["standing"]["phase"], "not-frozen")
        self.assertEqual(everything(self.sandbox), self.before)
        self.cli("journal", "verify")

    def test_nothing_is_sent_without_a_yes_a_reason_and_a_customer(self):
        self.cli("users", "freeze", USER, "--reason", "Fraud", status=2)
        self.cli("users", "freeze", USER, "--yes", status=2)
        self.cli("users", "unfreeze", USER, "--reason", "Cleared", status=2)
        self.freeze(reason=" ", status=1)
        self.freeze("--case", "complaint", status=1)
        for user in ("nobody001", "acar00124", " "):
            self.freeze(user=user, status=1)
        self.assertEqual((changes(self.sandbox), self.cli.journal()), ([], []))

    def test_the_question_is_the_review(self):
        self.order()
        asked = self.cli.answer("n\n", "users", "freeze", USER, "--reason", "Fraud", status=1).stderr
        for text in ("Hélène Durand", self.billing, active_card(self.sandbox), "To reject", "cannot be undone", "Profile:", "Reason: Fraud"):
            self.assertIn(text, asked)
        self.assertEqual(changes(self.sandbox), [])
        self.cli.answer("y\n", "users", "freeze", USER, "--reason", "Fraud", as_json=False)
        self.assertTrue(is_frozen(self.sandbox))

    def test_what_is_someone_elses_is_left(self):
        shared = self.sandbox.call("POST", "/accountManagement/billingAccount", {"name": "Shared", "state": "Active", "relatedParty": [
            {"id": "imun00113", "name": "Iñaki", "role": "owner"}, {"id": USER, "name": "Hélène", "role": "user"}]}).json["id"]
        payer = next(person for person in self.sandbox.people() if person["user_id"] == "imun00113")
        incoming = self.cli("payments", "create", *settings({"amount": "5", "originator-id": payer["originator"], "debtor-iban": payer["iban"],
                                                             "creditor-type": "share-id", "creditor-value": f"share-{USER}"})).json["id"]
        self.cli("payments", "show", incoming, "--user-id", "6000000001")
        self.assertEqual(self.results(self.freeze(), "payment"), ["left"])
        self.assertEqual((accounts(self.sandbox)["billing", shared], self.status_of(incoming)), ("Active", "initial"))

    def test_a_payment_that_ended_meanwhile_is_no_failure(self):
        self.sandbox.control(f"payments/{self.order()}/cancel")
        self.assertEqual(self.results(self.freeze(), "payment"), ["already"])

    def test_a_refusal_stops_nothing_else_and_is_tried_alone(self):
        self.sandbox.fault("error-before", "PATCH", "billingAccount", status=409)
        partial = self.freeze(status=1)
        self.assertEqual((partial.json["complete"], partial.json["standing"]["phase"]), (False, "partly-frozen"))
        self.assertEqual(self.results(partial, "account"), ["blocked", "blocked", "refused"])
        self.assertEqual(user_status(self.sandbox), BLOCKED)
        self.sandbox.clear_requests()
        self.freeze()
        self.assertEqual(changes(self.sandbox), [f"/accountManagement/billingAccount/{self.billing}"])
        self.unfreeze()
        self.assertEqual(everything(self.sandbox), self.before)

    def test_a_source_that_cannot_be_read_is_named(self):
        self.sandbox.fault("drop-before", "GET", "/cards", count=-1)
        partial = self.freeze(status=4)
        self.assertIn("Could not be read: Cards", partial.stderr)
        self.assertEqual((partial.json["complete"], user_status(self.sandbox)), (False, BLOCKED))

    def test_a_user_who_cannot_be_read_is_blocked_once_and_stays_so(self):
        self.fail_reads("/v1.1/users/")
        self.assertEqual(self.results(self.freeze(status=1), "user"), ["blocked", "unread"])
        self.sandbox.clear_requests()
        self.freeze(status=1)
        self.assertEqual(changes(self.sandbox), [])
        self.sandbox.clear_faults()
        self.assertEqual(self.results(self.unfreeze(), "user"), ["left"])
        self.assertEqual(everything(self.sandbox), (BLOCKED, *self.before[1:]))

    def test_a_profile_without_the_users_service(self):
        self.sandbox.configure({"users": None, "payments": None})
        self.freeze(user="nobody001", status=1)
        self.assertEqual(self.cli.journal(), [])
        self.assertIn("their access is not blocked", self.freeze().stderr)
        status, states, activity = everything(self.sandbox)
        self.assertEqual((status, set(states.values()), any(activity.values())), (ACTIVE, {"Suspended"}, False))
        self.unfreeze()
        self.assertEqual(everything(self.sandbox), self.before)

    def test_lost_replies_are_read_back(self):
        self.order()
        for method in ("PUT", "PATCH"):
            self.sandbox.fault("drop-after", method, "/", count=-1)
        self.freeze()
        self.assertEqual(len(changes(self.sandbox)), len(set(changes(self.sandbox))))
        self.unfreeze()
        self.assertEqual(everything(self.sandbox), self.before)

    def test_the_case(self):
        self.sandbox.fault("error-before", "PUT", "/users/", status=403)
        case = self.freeze("--case", "fraud", status=1).json["case"]
        self.assertIsNone(self.cli("cases", "show", case).json["checked"])
        self.assertEqual(self.freeze("--case", "fraud").json["case"], case)
        shown = self.cli("cases", "show", case).json
        self.assertEqual((shown["kind"], shown["user-id"], shown["checked"]), ("fraud", USER, "freeze"))
        self.assertEqual([event["text"].split("\n")[0] for event in shown["history"] if event["action"] == "note"],
                         ["The customer is frozen.", "The freeze is not complete."])
        self.assertEqual(len(self.cli("cases", "list").json), 1)


class Unfreeze(Case):
    def test_never_frozen(self):
        self.cli("users", "block", USER)
        self.sandbox.clear_requests()
        self.assertIn("not frozen", self.unfreeze().stderr)
        self.assertEqual((changes(self.sandbox), self.cli.journal("action")), ([], ["user-block"]))

    def test_what_was_blocked_before_stays_so(self):
        self.cli("users", "block", USER, "--reason", "Stolen phone")
        self.set_state("suspended")
        self.cli("cardholders", "deactivate", 686, active_card(self.sandbox), "--cause", "fraud")
        before = everything(self.sandbox)
        self.freeze()
        self.unfreeze()
        self.assertEqual(everything(self.sandbox), before)

    def test_an_account_gets_the_state_that_it_had(self):
        self.set_state("pending-update")
        self.freeze()
        self.unfreeze()
        self.assertEqual(accounts(self.sandbox)["billing", self.billing], "pending Update")

    def test_what_was_blocked_again_stays_so(self):
        card = active_card(self.sandbox)
        self.freeze()
        self.cli("users", "block", USER, "--reason", "Stolen phone")
        self.set_state("active")
        self.set_state("suspended")
        self.cli("cardholders", "deactivate", 686, card, "--cause", "lost")
        self.freeze()
        self.unfreeze()
        self.assertEqual(everything(self.sandbox), (BLOCKED, {**self.before[1], ("billing", self.billing): "Suspended"}, {**self.before[2], card: False}))

    def test_an_account_is_suspended_again_without_a_request(self):
        party = next(id for kind, id in self.before[1] if kind == "party")
        self.freeze()
        self.set_state("suspended")
        self.cli("accounts", "update", "party", party, "--set", "description=Not its state")
        self.unfreeze()
        self.assertEqual(accounts(self.sandbox), {**self.before[1], ("billing", self.billing): "Suspended"})

    def test_a_loss_counts_even_if_its_request_failed(self):
        card = active_card(self.sandbox)
        self.sandbox.fault("error-before", "PUT", "/cards/", status=403)
        self.cli("cardholders", "deactivate", 686, card, "--cause", "stolen", status=1)
        self.freeze()
        self.unfreeze()
        self.assertFalse(cards(self.sandbox)[card])

    def test_an_earlier_freeze_counts_for_nothing(self):
        self.freeze()
        self.sandbox.call("PUT", f"/api/v1.1/users/{USER}", {"Status": ACTIVE})
        self.assertEqual(self.results(self.unfreeze(), "user"), ["already"])
        self.sandbox.call("PUT", f"/api/v1.1/users/{USER}", {"Status": BLOCKED})
        self.freeze()
        self.unfreeze()
        self.assertEqual(user_status(self.sandbox), BLOCKED)

    def test_cards_come_back_without_their_link(self):
        self.freeze()
        self.cli.sql("DELETE FROM cardholder_links")
        self.fail_reads("/cards")
        self.assertEqual(self.unfreeze(status=1).json["standing"]["phase"], "partly-unfrozen")
        self.sandbox.clear_faults()
        self.unfreeze()
        self.assertEqual(everything(self.sandbox), self.before)

    def test_a_blocked_user_is_not_forgotten_without_their_service(self):
        self.freeze()
        self.sandbox.configure({"users": None})
        self.assertEqual(self.results(self.unfreeze(status=1), "user"), ["unread"])

    def test_a_crash_in_the_middle(self):
        self.sandbox.fault("stall-after", "PUT", "/users/")
        process = self.cli.start("users", "freeze", USER, "--reason", "Fraud", "--yes")
        wait_until(lambda: is_frozen(self.sandbox), "the blocks")
        process.kill()
        process.communicate()
        self.sandbox.recover()
        self.unfreeze()
        self.assertEqual(everything(self.sandbox), self.before)

    def test_an_unknown_outcome_waits_to_be_settled(self):
        self.sandbox.fault("drop-before", "PATCH", "billingAccount")
        entry, = [item["entry"] for item in self.freeze(status=3).json["items"] if item["result"] == "unknown"]
        self.sandbox.clear_requests()
        self.freeze(status=3)
        self.assertEqual(changes(self.sandbox), [])
        self.unfreeze(status=3)
        self.assertEqual(everything(self.sandbox), self.before)
        # It lands after all.
        self.sandbox.call("PATCH", f"/accountManagement/billingAccount/{self.billing}", {"state": "Suspended"})
        self.cli("journal", "settle", entry, "done")
        self.unfreeze()
        self.assertEqual(everything(self.sandbox), self.before)


class LostCard(Case):
    def test_reviving_asks(self):
        card = active_card(self.sandbox)
        self.cli("cardholders", "deactivate", 686, card, "--cause", "other", status=1)
        self.cli("cardholders", "deactivate", 686, "12", "--cause", "lost", status=1)
        self.cli("cardholders", "deactivate", 686, card, "--cause", "stolen", "--reason", "On a train")
        self.cli("cardholders", "deactivate", 686, card, "--cause", "other", "--reason", "Twice")
        asked = self.cli("cardholders", "activate", 686, card, status=2).stderr
        self.assertRegex(asked, r"lost or stolen.*\nBlocked on .*\d{4}.*: Stolen: On a train")
        self.cli.answer("n\n", "cardholders", "activate", 686, card, status=1)
        self.assertFalse(cards(self.sandbox)[card])
        self.cli.answer("y\n", "cardholders", "activate", 686, card)
        self.cli("cardholders", "deactivate", 686, card, "--cause", "other", "--reason", "Holiday")
        self.assertEqual(self.cli("cardholders", "activate", 686, card).json["status"], "active")
        self.assertEqual({shown["last4"]: shown["active"] for shown in self.cli("cardholders", "cards", 686).json}, self.before[2])


class Closure(Case):
    def ask(self, user=USER):
        return self.cli.answer("n\n", "users", "close", user, status=1).stderr

    def open_case(self, kind):
        return self.cli("cases", "open", *settings({"kind": kind, "user-id": USER, "title": "A matter"})).json["id"]

    def test_the_question_shows_the_iban_and_what_is_active(self):
        self.order("77.10")
        case = self.open_case("follow-up")
        iban = self.sandbox.call("GET", f"/api/v1.1/users/{USER}/bankaccounts").json[0]["Iban"]
        asked = self.ask()
        self.assertIn(iban, "".join(asked.split()))
        for text in ("Remaining balance", self.billing, active_card(self.sandbox), "77.10", case):
            self.assertIn(text, asked)
        self.assertIn("no valid bank account", self.ask("lleg00121"))
        self.fail_reads("Account")
        self.assertIn("Could not be read: Accounts", self.ask())

    def test_a_complaint_is_said_at_once(self):
        case = self.open_case("complaint")
        self.sandbox.clear_requests()
        said = self.cli.answer("y\n", "users", "close", USER, "--reason", "Asked", status=1).stderr
        self.assertIn(case, said)
        self.assertNotIn("Go on?", said)
        self.assertEqual(self.sandbox.requests(), [])
