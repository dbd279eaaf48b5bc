"""A case that colleagues work on at the same time."""

from cases import open_case
from team import Team, TeamCase
from window import BUTTONS, Window, is_sensitive


class Colleagues(TeamCase):
    def setUp(self):
        self.team = Team(self, self.server)
        self.bruno = self.team.desk("bruno")
        self.case = open_case(self.bruno)["id"]

    def start(self, login):
        window = Window(self, self.team.seat(login), "--open", "cases/" + self.case)
        window.see("Legal basis")
        return window

    def show(self, *names):
        case = self.bruno("cases", "show", self.case).json
        return [case[name] for name in names]

    def test_handing_over_and_taking(self):
        window = self.start("ana")
        window.key("ctrl+t")
        window.see("bruno a déjà")
        window.click("_Close")
        window.see_no_dialog()
        window.click("Hand over…")
        window.see("sofia")
        self.assertEqual([row[0] for row in window.rows()[1:]], ["ana", "bruno", "serge", "sofia", "Personne"])
        window.select(("owner", "Nobody"))
        window.click("C_hoose")
        window.click(("a case or a line", "Take"))
        window.see("The case is yours")
        self.assertEqual(self.show("owner"), ["ana"])

    def test_a_colleagues_change_shows_and_loses_nothing(self):
        window = self.start("ana")
        window.type("New note", "En cours de frappe")
        window.key("F2")
        window.type(("case", "Subject"), "Objet d’Ana")
        self.bruno("cases", "edit", self.case, "--set", "description=Récit de Bruno")
        window.see("Récit de Bruno")
        window.click("_Save")
        window.see_no_dialog()
        window.see("Case saved")
        self.assertEqual(self.show("title", "description"), ["Objet d’Ana", "Récit de Bruno"])

        window.click(("a case", "Close…"))
        window.type(("case", "Conclusion"), "Remboursée")
        window.key("space")
        self.bruno("cases", "note", self.case, "Le client rappelle")
        window.click(("a case", "C_lose"))
        window.see("bruno a modifié ce dossier entre-temps (Note)", "Le client rappelle")
        self.assertEqual(self.show("state"), ["open"])
        window.click(("a case", "C_lose"))
        window.see_no_dialog()
        window.see("Case closed")
        self.assertEqual((self.show("closing-reason"), window.read("New note")), (["Remboursée"], "En cours de frappe"))

    def test_a_customers_name_stays_with_their_id_in_a_conflict(self):
        self.bruno("cases", "edit", self.case, "--set", "customer-name=Hélène Durand")
        window = self.start("ana")
        window.key("F2")
        window.click("Customer")
        window.type("Name, e-mail, phone or id", "fcot00143")
        window.click(window._("Use “%s” as the user id") % "fcot00143")
        self.bruno("cases", "edit", self.case, "--set", "user-id=zndi00120", "--set", "customer-name=Zoé N'Diaye")
        window.click("_Save")
        window.see("Someone else changed this meanwhile")
        self.assertFalse(window.shows("customer-name"))
        window.point(window.find("Take theirs", ("radio button",)))
        window.click("_Save")
        window.see_no_dialog()
        self.assertEqual(self.show("user-id", "customer-name"), ["zndi00120", "Zoé N'Diaye"])

    def test_an_auditor_changes_nothing(self):
        window = self.start("aude")
        for name in "_New", ("a case", "Close…"), "Put off…", "Hand over…", "Attach…":
            window.wait(lambda: not is_sensitive(window.find(name, BUTTONS)), f"{name!r} to be off")
