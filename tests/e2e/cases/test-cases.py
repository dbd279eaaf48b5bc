"""The Cases section of a lone desk. Today is Tuesday 15 December 2026."""

import re
import unittest

from cases import lone_desk, open_case
from cli import Cli
from keyboard import Keyboard
from sandbox import Sandbox
from window import BUTTONS, Window

SUBJECT = ("case", "Subject")


class Alone(unittest.TestCase):
    def setUp(self):
        self.desk = lone_desk(self)

    def start(self, location="cases"):
        return Window(self, self.desk.server, "--open", location, home=self.desk.home)

    def show(self, case):
        return self.desk("cases", "show", case["id"]).json

    def drafts(self):
        return "".join(content for content, in self.desk.sql("SELECT content FROM documents WHERE collection = 'drafts'"))

    def test_a_complaint_by_keyboard_alone(self):
        self.desk = Cli(self, self.enterContext(Sandbox("--users", 20)))
        window = self.start("today")
        keyboard = Keyboard(self, window)
        window.key("alt+9")
        window.see("No open case")
        window.key("ctrl+n")
        window.see_dialogs(1)
        keyboard.move("space")
        window.key("Return")
        window.see("7 janv. 2027", "L133-45")
        keyboard.press("Customer")
        window.see_dialogs(2)
        window.write("helene")
        window.key("Return")
        window.see_dialogs(1)
        window.see("Hélène Durand")
        keyboard.fill(SUBJECT, "Virement perdu")
        window.key("ctrl+s")
        window.see_no_dialog()
        window.see(("of a case", "History"))
        case, = self.desk("cases", "list").json
        self.assertEqual([case[name] for name in ("kind", "user-id", "customer-name")], ["payment-complaint", "hdur00112", "Hélène Durand"])

        window.key("ctrl+m")
        window.write("Rappel fait")
        window.key("ctrl+Return")
        window.see("Note added")
        self.assertEqual(window.read("New note"), "")
        window.key("ctrl+g")
        window.see_dialogs(1)
        window.write("Camille")
        window.key("Return")
        window.see_no_dialog()
        window.see("Dossier confié à Camille")
        window.key("ctrl+l")
        window.see_dialogs(1)
        window.key("v")
        window.see("Reporté au 18 déc. 2026.")
        window.key("ctrl+e")
        window.see_dialogs(1)
        self.assertFalse(window.shows(("case outcome", "Dealt with")))
        window.key("space")
        keyboard.fill(("case", "Conclusion"), "Rendu")
        window.key("ctrl+s")
        window.see("No open case", "Reopen…")
        self.assertEqual([(event["action"], event["value"], event["text"]) for event in reversed(self.show(case)["history"])],
                         [("open", None, None), ("note", None, "Rappel fait"), ("assign", "Camille", None),
                          ("put-off", "2026-12-18", None), ("close", "upheld", "Rendu")])
        self.assertEqual([(view["action"], view["user-id"]) for view in self.desk("journal", "views").json], [("customer-open", "hdur00112")])

    def test_typed_input_survives_a_crash_and_an_id_does_without_the_service(self):
        case, other = open_case(self.desk), open_case(self.desk, title="Autre affaire")
        window = self.start("cases/" + case["id"].replace("-", " "))
        window.type("New note", "Pas fini")
        window.select("Autre affaire")
        window.see(other["id"])
        self.assertEqual(window.read("New note"), "")
        window.click("_New")
        window.choose("Kind", ("case kind", "Death"))
        window.click("_Open the case")
        window.see("Say which customer this case is about.")
        window.click("Customer")
        window.type("Name, e-mail, phone or id", "fcot00143")
        window.click(window._("Use “%s” as the user id") % "fcot00143")
        window.type(SUBJECT, "Annoncé par sa fille")
        window.wait(lambda: "sa fille" in self.drafts(), "the input to be kept")
        window.kill()

        window = self.start("cases/" + case["id"])
        window.wait(lambda: window.read("New note") == "Pas fini", "the unsent note")
        window.click("_New")
        window.see("fcot00143")
        window.click("_Open the case")
        window.point(window.find("Attach the death certificate", ("check box",)))
        window.see(("case history", "Step done"))
        death, = self.desk("cases", "list", "--set", "kind=death").json
        self.assertEqual((death["title"], self.show(death)["history"][0]["value"]), ("Annoncé par sa fille", "certificate"))
        self.assertNotIn("sa fille", self.drafts())

    def test_closing_a_customer_erases_what_was_typed_about_them(self):
        self.desk = Cli(self, self.enterContext(Sandbox("--users", 20)))
        window = self.start("cases/" + open_case(self.desk, "follow-up", user_id="zndi00120")["id"])
        window.type("New note", "Pas fini")
        window.click("_New")
        window.click("Customer")
        window.type("Name, e-mail, phone or id", "zndi00120")
        window.key("Return")
        window.see_dialogs(1)
        window.wait(lambda: "Pas fini" in self.drafts() and "Zoé" in self.drafts(), "the input to be kept")
        window.kill()
        self.desk("users", "close", "zndi00120", "--yes", "--reason", "Demande")
        self.assertEqual(self.drafts(), "")

    def test_extending_waiting_and_files(self):
        case = open_case(self.desk)
        (self.desk.home / "reçu.txt").write_text("Payé")
        (self.desk.home / "vide.txt").touch()
        window = self.start("cases/" + case["id"])
        window.click("More actions")
        window.click("E_xtend the deadline…")
        window.see("passe au 4 févr. 2027", "au plus tard le 7 janv. 2027")
        window.type("Reason", "La banque tarde")
        window.click("_Extend")
        window.see_no_dialog()
        window.see(("case history", "Deadline extended"))
        window.click("More actions")
        window.click("_Await a reply")
        window.click(("a case", "Resume"))
        window.see(("case history", "Resumed"))

        window.click("Attach…")
        window.pick_file(self.desk.home / "vide.txt")
        window.see("Nothing was attached", "vide.txt")
        window.click("_Close")
        window.see_no_dialog()
        window.click("Attach…")
        window.pick_file(self.desk.home / "reçu.txt")
        window.click("Save a copy")
        window.pick_file(self.desk.home / "copie.txt")
        window.see("copie.txt")
        self.assertEqual((self.desk.home / "copie.txt").read_text(), "Payé")
        window.wait(lambda: ("case-file", "hdur00112") in [(view["subject"], view["user-id"]) for view in self.desk("journal", "views").json],
                    "the export in the journal")
        window.click("Remove the attachment")
        window.click("_Remove")
        window.see(("case history", "Attachment removed"))
        self.assertEqual([self.show(case)[name] for name in ("due", "state", "files")], ["2027-02-04", "open", []])

    def test_a_closed_case_is_reopened_with_a_reason(self):
        case = open_case(self.desk)
        self.desk("cases", "close", case["id"], "--reason", "Remboursée", "--outcome", "upheld")
        window = self.start("cases/" + case["id"])
        window.click("Reopen…")
        window.type("Reason", "Le client conteste")
        window.key("ctrl+s")
        window.see_no_dialog()
        window.see("Le client conteste", "1 ligne")
        window.find(("a case", "Close…"), BUTTONS)
        self.assertEqual([self.show(case)[name] for name in ("state", "outcome", "due")], ["open", None, "2027-01-07"])

    def test_a_link_opens_its_record_and_can_be_removed(self):
        case, other = open_case(self.desk), open_case(self.desk, title="Autre affaire")
        self.desk.sql(f"INSERT INTO case_links SELECT uid, 'cases/{other['id']}', 'other', 'Même sujet' FROM cases WHERE id = '{case['id']}'")
        window = self.start("cases/" + case["id"])
        window.click(window._("Open: %s") % window._("Other"))
        window.see(other["id"])
        window.see_no("Même sujet")
        window.key("alt+Left")
        window.click("Remove the link")
        window.click("_Remove")
        window.see(("case history", "Link removed"))
        self.assertEqual(self.show(case)["links"], [])

    def test_a_long_list_is_read_lazily_and_filtered(self):
        late = open_case(self.desk, title="Très en retard", received="2026-11-02")
        self.desk.sql("""INSERT INTO cases (uid, id, version, kind, state, title, country, received, extended, next_day, words, agent, created_at)
                         WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 5000)
                         SELECT 'u' || i, 'C' || i, 1, 'follow-up', 'open', 'Relance', 'fr', '2026-01-01', 0, '9999-12-31', '', 'a', '2026' FROM n""")
        window = self.start()
        count = window.wait(lambda: re.search(r"(\d[\d\s]*) lignes chargées", "|".join(window.texts())), "the count")
        self.assertLess(int(re.sub(r"\D", "", count[1])), 1000)
        window.type("Filter the cases", "introuvable")
        window.see("No match")
        window.open("cases/view/overdue")
        window.see("Très en retard")
        window.see("1 ligne")
        window.see_no("Relance")
        window.key("ctrl+f")
        window.write("tres")
        window.key("Return")
        window.find("Put off…", BUTTONS)
        window.see(late["id"])
        window.click("Export")
        window.click("Plain CSV…")
        window.pick_file(self.desk.home / "dossiers.csv")
        window.wait(lambda: "cases" in [view["subject"] for view in self.desk("journal", "views").json], "the export in the journal")
        self.assertIn(late["id"], (self.desk.home / "dossiers.csv").read_text())
        window.key("ctrl+l")
        window.see("This case is due, so it cannot be put off")
        window.open("cases/C26-000-000-000")
        window.see("No such case")
