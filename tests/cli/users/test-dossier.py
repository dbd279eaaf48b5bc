"""users dossier: all that is held on one person, and nothing of anyone else."""

import datetime
import os
import re
import signal
import unittest
from pathlib import Path

from accounts import BASE
from cases import lone_desk, open_case
from cli import Cli, last_days
from dossier import save_dossier
from payments import SETTLED, order
from sandbox import Sandbox
from stub import Stub

BATCH = Path(os.environ["COMPTOIR_SOURCE"], "tests/formats/data/camt/camt053-batch-amounts.xml")
OTHER_IBAN = "FR1420041010050500013M02606"


class Case(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20, "--pace", 0))
        self.cli = Cli(self, self.sandbox)
        self.helene, self.inaki, *_ = self.people = self.sandbox.people()

    def link(self, person):
        self.cli("notes", "list", person["user_id"])
        self.cli.sql(f"INSERT INTO cardholder_links VALUES ('{person['user_id']}', '{person['cardholder_id']}', NULL, 'ana', "
                     "'2026-12-01T10:00:00Z', 1)")

    def details_of_others(self, person):
        return [detail for other in self.people if other != person
                for detail in (other["user_id"], other["iban"], other["email"], other["phone"][-9:], other["originator"])]

    def leftovers(self):
        return [path.name for path in self.cli.home.iterdir() if path.is_file()]


class Content(Case):
    def test_every_source_and_every_page(self):
        self.link(self.helene)
        self.cli("statements", "sync", *last_days(400))
        self.cli("payments", "show", SETTLED, "--user-id", self.helene["originator"])
        self.cli("users", "update", "hdur00112", "--set", "city=Lyon")
        self.cli("notes", "add", "hdur00112", "Rappelée lundi")
        self.sandbox.control("users/kyc/hdur00112", {"status": 3})
        user, case = self.cli("users", "show", "hdur00112").json, open_case(self.cli, "data-access")
        dossier = save_dossier(self.cli, "hdur00112", "--case", case["id"])
        copy = dossier.json

        self.assertEqual((copy["complete"], dossier.result.json["complete"], set(dossier.states.values())), (True, True, {"read"}))
        self.assertEqual([name for name in dossier.states if not copy[name]], ["callbacks", "follow-ups", "approvals"])
        self.assertEqual((len(copy["transactions"]), len(copy["saved-cards"]), len(copy["accounts"])), (245, 2, 3))
        first_month = self.cli("users", "activity", "hdur00112", "--month", user["onboarding-date"][:7]).json
        self.assertLessEqual({operation["id"] for operation in first_month},
                             {operation["id"] for operation in copy["transfers"] + copy["card-operations"]})
        self.assertEqual(len(copy["movements"]), len(self.cli("library", "search", "", "--set", f"account={self.helene['iban']}",
                                                              "--limit", 10000).json))
        self.assertTrue(dossier.files[copy["photos"][0]["file"]].startswith(b"\x89PNG"))
        for text in ("Hélène Durand", "Exemple Paiements", "article 15", "This copy is complete", "kept for 6 years", "CNIL", case["id"],
                     "Rappelée lundi", "Bourg-en-Bresse → Lyon", "Opening of a customer’s record", first_month[0]["id"],
                     copy["transactions"][-1]["id"]):
            self.assertIn(text, dossier.text)
        self.assertEqual(re.findall(r"data-access|user-update|customer-open|cfonb|http|\bXXX\b", dossier.text), [])

        numbers = [card["id"] for card in self.sandbox.call("GET", "/user/v1/accountholders/686/cards", headers={"userContextId": "686"}).json
                   if len(str(card["id"])) > 12]
        self.assertTrue(numbers)
        self.assertEqual(dossier.holds(*self.details_of_others(self.helene), *numbers, *self.sandbox.env.values(), "127.0.0.1"), [])
        self.assertEqual(os.stat(self.cli.home / "copy.zip").st_mode & 0o777, 0o600)
        self.assertEqual([(view["subject"], view["user-id"]) for view in self.cli("journal", "views").json if view["action"] == "export"],
                         [("dossier", "hdur00112")])
        self.assertEqual([self.cli("cases", "show", case["id"]).json["history"][0][name] for name in ("action", "value")], ["copy", "complete"])

    def test_a_holder_for_whom_the_profile_is_only_a_benefactor(self):
        self.link(self.inaki)
        dossier = save_dossier(self.cli, "imun00113", "--language", "es", language="fr")
        self.assertEqual([card["id"] for card in dossier.json["saved-cards"]], ["687001", "687002"])
        self.assertTrue(dossier.json["prepaid-cards"])
        self.assertIn("Copia de sus datos personales", dossier.text)
        self.assertEqual(re.findall(r"\b(?:Oui|Non|Yes|Statut|Status|Montant|unités)\b", dossier.text), [])
        self.assertEqual(dossier.holds(*self.details_of_others(self.inaki), "686001", "Durand"), [])

    def test_files_get_safe_and_distinct_names(self):
        case, names = open_case(self.cli), ["a.txt", "A.TXT", "dossier.json", "..\\..\\CON:x?.txt", "é" * 120 + ".pdf", ".. "]
        for name in names:
            (self.cli.home / name).write_text(name)
            self.cli("cases", "attach", case["id"], self.cli.home / name)
        self.cli.sql("UPDATE case_files SET name = '../../etc/a.txt' WHERE name = 'a.txt'")
        dossier = save_dossier(self.cli)
        paths = [file["file"] for file in dossier.json["cases"][0]["files"]]
        self.assertCountEqual([dossier.files[path].decode() for path in paths], names)
        for path in paths:
            self.assertRegex(path, rf"^{case['id']}/\d\d-(?!.*\.\.)[\w .()-]{{0,66}}\w$")
        self.assertEqual(len({name.lower() for name in dossier.names}), len(names) + 2)

        self.cli.sql("UPDATE case_files SET digest = 'x' WHERE name = 'A.TXT'")
        dossier = save_dossier(self.cli, status=1)
        self.assertEqual((dossier.states["cases"], len(dossier.names)), ("cut-short", len(names) + 1))

    def test_without_notes(self):
        case, words = open_case(self.cli), ["Pénible", "Agressive", "Douteuse", "Infondée", "Injoignable"]
        self.cli("notes", "add", "hdur00112", words[0])
        self.cli("cases", "note", case["id"], words[1])
        self.cli("users", "block", "hdur00112", "--reason", words[2])
        self.cli("cases", "close", case["id"], "--reason", words[3], "--outcome", "rejected")
        for user, note in ("hdur00112", words[4]), ("imun00113", "Ailleurs"):
            self.cli.sql("INSERT INTO line_marks (key, card, stamp, first_seen_at, seen_at, fact, user_id, outcome, note, done_by, done_at) "
                         f"VALUES ('debt/{user}', 'debt', 's', '2026-12-01', '2026-12-01', 'f', '{user}', 'needless', '{note}', 'ana', '2026-12-02')")
        dossier = save_dossier(self.cli)
        self.assertEqual(dossier.holds(*words, "were left out", "Ailleurs"), words)
        self.assertRegex(dossier.text, "Users in debt Outcome: No action needed")
        dossier = save_dossier(self.cli, "hdur00112", "--without-notes")
        self.assertEqual(dossier.holds(*words, "were left out", case["title"]), ["were left out", case["title"]])
        self.assertEqual((dossier.json["without-notes"], dossier.json["complete"], dossier.states["notes"]), (True, True, "left-out"))

    def test_a_customer_who_was_closed_and_erased(self):
        payment = self.cli(*order(self.inaki, "share-hdur00112", "12,34")).json["id"]
        case = open_case(self.cli, "follow-up", user_id="imun00113")
        self.cli("notes", "add", "imun00113", "Se va")
        self.cli("users", "close", "imun00113", "--yes")
        dossier = save_dossier(self.cli, "imun00113")
        self.assertEqual((dossier.json["erased"], dossier.json["notes"]), (True, []))
        self.assertEqual(([one["id"] for one in dossier.json["payments"]], dossier.json["cases"][0]["id"]), ([payment], case["id"]))
        self.assertIn("user-close", [entry["action"] for entry in dossier.json["journal"]])
        self.assertIn("This is what remains", dossier.text)


class OtherPeople(Case):
    def test_a_payment_between_two_customers(self):
        payment = self.cli(*order(self.helene, "share-imun00113", "12,34", message=f"Pour {OTHER_IBAN}")).json["id"]
        self.cli("payments", "approve", payment, "--yes")
        self.cli("payments", "show", payment)
        self.cli.sql("UPDATE journal SET customer = NULL WHERE action = 'payment-create'")
        for person, amount, other in (self.helene, "-12.34", self.inaki), (self.inaki, "12.34", self.helene):
            dossier = save_dossier(self.cli, person["user_id"])
            self.assertEqual([(one["signed-amount"], one["counterparty-name"]) for one in dossier.json["payments"]], [(amount, other["name"])])
            self.assertEqual(dossier.holds(*self.details_of_others(person), OTHER_IBAN), [])
            self.assertEqual([entry["action"] for entry in dossier.json["journal"]],
                             ["payment-approve", "payment-create"] if person == self.helene else [])

    def test_a_share_id_in_a_link_and_in_the_note_of_a_freeze(self):
        payment = self.cli(*order(self.helene, "share-imun00113", "12,34")).json["id"]
        case = open_case(self.cli, "fraud")["id"]
        self.cli("cases", "link", case, "payment", payment)
        self.cli("users", "freeze", "hdur00112", "--reason", "Vol", "--yes")
        shown = self.cli("cases", "show", case).json
        self.assertEqual(["share-imun00113" in str(shown[part]) for part in ("links", "history")], [True, True])
        self.assertEqual(save_dossier(self.cli).holds("imun00113", "Rejection made"), ["Rejection made"])

    def test_shared_accounts_on_a_service_that_ignores_filters(self):
        period = {"startDateTime": "2026-01-01T00:00:00Z"}
        contact = {"contactName": "Iñaki Muñoz", "contactType": "primary", "validFor": period, "contactMedium": [
            {"type": "PostalAddress", "characteristic": {"street1": "9 calle Secreta"}},
            {"type": "Email", "characteristic": {"emailAddress": self.inaki["email"]}}]}
        for name, roles, limit in ("Commun", ("owner", "payer"), 111.11), ("Sien", ("payer", "owner"), 7654.32):
            parties = [{"id": person["user_id"], "name": person["name"], "role": role} for person, role in zip(self.people, roles)]
            made = self.sandbox.call("POST", BASE + "/billingAccount", {"name": name, "relatedParty": parties, "contact": [contact],
                                                                        "creditLimit": {"unit": "EUR", "value": limit}})
            self.assertEqual(made.status, 201, made.body)
        self.sandbox.control("accounts/settings", {"ignore-filters": True, "page-cap": 7})
        dossier = save_dossier(self.cli)
        self.assertEqual(len(dossier.json["accounts"]), 5)
        self.assertEqual(dossier.holds(*self.details_of_others(self.helene), "Muñoz", "Secreta", "7654.32", "111.11"), ["111.11"])

    def test_a_batch_and_the_institutions_own_account(self):
        text = BATCH.read_text()
        for number, content in enumerate([text.replace("FR7699901000110001234567845", self.helene["iban"]),
                                          text.replace("FACTURE 88", self.helene["iban"]).replace("512.40", "912.40")]):
            (self.cli.home / f"{number}.xml").write_text(content)
            self.cli("library", "import", self.cli.home / f"{number}.xml")
        dossier = save_dossier(self.cli)
        self.assertEqual([movement["amount"] for movement in dossier.json["movements"]], ["-512.40"])
        self.assertEqual(dossier.holds("NORVIA", "DORVAL", '"-387.15', "FACTURE 7731", "FR7699901000110001234567845"), [])

    def test_what_an_agent_typed_about_someone_else(self):
        spaced = " ".join(re.findall(".{1,4}", self.inaki["iban"]))
        self.cli("notes", "add", "hdur00112", f"De {self.helene['iban']} à {spaced}, {self.inaki['email']}, +34 600 000 001, "
                                              f"06 11 22 33 44. Elle : 06 39 98 00 00, le 01.02.2026 10:30")
        self.assertEqual(save_dossier(self.cli).json["notes"][0]["text"],
                         f"De {self.helene['iban']} à ••••{self.inaki['iban'][-4:]}, ••••, ••••, ••••. Elle : 06 39 98 00 00, le 01.02.2026 10:30")


class Failures(Case):
    def test_a_service_that_is_down(self):
        case = open_case(self.cli, "data-access")
        self.sandbox.fault("error-before", "GET", "/accountManagement", status=503, count=-1)
        dossier = save_dossier(self.cli, "hdur00112", "--case", case["id"], status=4)
        self.assertEqual((dossier.json["complete"], dossier.result.json["complete"], dossier.lacking), (False, False, {"accounts"}))
        for said in dossier.text, dossier.result.stderr:
            self.assertIn("This copy is incomplete. These sources could not be read in full: Accounts.", said)
        self.assertNotIn("is complete", dossier.text)
        self.assertEqual(self.cli("cases", "show", case["id"]).json["history"][0]["value"], "incomplete")

    def test_a_list_that_is_cut_short_keeps_what_was_read(self):
        self.link(self.helene)
        self.sandbox.fault("error-before", "GET", "/transactions", status=400, skip=1, count=-1)
        self.sandbox.fault("error-before", "GET", "/sct", status=400, skip=3, count=-1)
        self.sandbox.fault("error-before", "GET", "/cardoperations", status=403, count=-1)
        dossier = save_dossier(self.cli, status=1)
        self.assertEqual({name: dossier.states[name] for name in dossier.lacking},
                         {"transactions": "cut-short", "transfers": "cut-short", "card-operations": "failed"})
        self.assertEqual(len(dossier.json["transactions"]), 100)

    def test_routes_that_the_service_does_not_have(self):
        for route, status in ("/sct", 404), ("/cardoperations", 405):
            self.sandbox.fault("error-before", "GET", route, status=status, count=-1)
        dossier = save_dossier(self.cli)
        self.assertEqual((dossier.lacking, dossier.json["complete"], dossier.result.json["complete"]),
                         ({"transfers", "card-operations"}, False, False))
        self.assertRegex(dossier.result.stderr, "(?s)Transfers: The service does not offer.*This copy is incomplete")
        self.assertIn("This copy is incomplete", dossier.text)
        self.sandbox.fault("error-before", "GET", "/bankaccounts", status=403, count=-1)
        save_dossier(self.cli, status=1)

    def test_what_rests_on_the_users_record_fails_with_it(self):
        self.sandbox.fault("html", "GET", "/users/hdur00112", count=-1)
        dossier = save_dossier(self.cli, status=None)
        self.assertNotEqual(dossier.result.status, 0)
        self.assertLessEqual({"user", "transfers", "payments", "movements"}, dossier.lacking)
        self.assertEqual(len(dossier.json["accounts"]), 3)

    def test_services_that_are_not_set_up(self):
        desk = lone_desk(self, country="ES", case_retention_years=9)
        open_case(desk)
        dossier = save_dossier(desk)
        self.assertEqual((dossier.json["complete"], dossier.states["accounts"]), (True, "not-set-up"))
        self.assertIn("payments", dossier.json["not-set-up"])
        self.assertEqual(len(dossier.holds("not set up, and were not asked: Users, Accounts", "AEPD", "kept for 9 years")), 3)

    def test_no_file_is_left_by_a_refusal_or_an_interruption(self):
        path, theirs = self.cli.home / "copy.zip", open_case(self.cli, user_id="imun00113")["id"]
        for arguments, status, cause in [(["nobody001"], 1, "nobody001"), ([" "], 1, "user id"), (["hdur00112", "--case", theirs], 1, theirs),
                                         (["hdur00112", "--language", "de"], 2, "--language")]:
            self.assertIn(cause, self.cli("users", "dossier", *arguments, "--output", path, status=status).stderr)
        self.cli("users", "dossier", "hdur00112", "--output", self.cli.home / "none/copy.zip", status=1)
        self.sandbox.clear_requests()
        self.sandbox.fault("stall-before", "GET", "/sct")
        running = self.cli.start("users", "dossier", "hdur00112", "--output", path)
        self.sandbox.wait_for_request("GET", "/sct")
        running.send_signal(signal.SIGINT)
        self.cli.finish(running, 1)
        self.assertEqual((self.leftovers(), self.cli("journal", "views").json), ([], []))


class AnotherServer(unittest.TestCase):
    """It ignores the period, gives its operations in pages, and sends members that no table knows."""

    def answer(self, request):
        if request.path.endswith("/sct"):
            page = int(request.query.get("page", 1))
            return 200, {"value": [{"Id": page, "Amount": 100, "Direction": 0, "Motif": f"Page {page}", "Channel": "Guichet",
                                    "BankAccount": {"DisplayName": "Paul Autre", "Iban": OTHER_IBAN, "Address": "3 rue Cachée"},
                                    "To": {"AppUserId": "autre0001", "Amount": 987654}}],
                         "links": [{"relation": "next", "url": f"/sct?page={page + 1}"}] if page < 3 else []}
        if request.path.endswith("/users/anna00001"):
            return 200, {"AppUserId": self.answers_for, "OnBoardingDate": str(datetime.date.today() - datetime.timedelta(70)),
                         "Profile": {"FirstName": "Anna", "TaxResidence": "Monaco", "SecondEmail": "anna@example.net"},
                         "AccessToken": "s3cr3t", "Pan": "4111111111111111", "Remark": "carte 4111 1111 1111 1111"}
        return 200, []

    def save(self, answers_for, status):
        self.answers_for = answers_for
        return save_dossier(Cli(self, self.enterContext(Stub(self.answer))), "anna00001", status=status)

    def test_unknown_members_are_theirs_but_for_secrets_and_other_people(self):
        dossier = self.save("anna00001", 0)
        self.assertEqual([transfer["label"] for transfer in dossier.json["transfers"]], ["Page 1", "Page 2", "Page 3"])
        self.assertEqual(dossier.json["user"][0]["other"]["Profile"], {"TaxResidence": "Monaco", "SecondEmail": "anna@example.net"})
        for text in "Tax residence Monaco", "Channel: Guichet", "Paul Autre":
            self.assertIn(text, dossier.text)
        self.assertEqual(dossier.holds("s3cr3t", "4111111111111111", OTHER_IBAN, "Cachée", "autre0001", "987654"), [])

    def test_someone_elses_record_is_not_taken(self):
        dossier = self.save("autre0001", 1)
        self.assertEqual((dossier.states["user"], dossier.holds("Monaco", "autre0001")), ("failed", []))
