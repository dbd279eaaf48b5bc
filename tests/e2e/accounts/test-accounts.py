import json
import unittest

from accounts import BASE, first_id, start_sandbox
from cli import Cli, desk_sql
from window import BUTTONS, Window, labels_of

NAME = ("account", "Name")


class Accounts(unittest.TestCase):
    def start(self, kind="billing", dialect="r17", hub=True, switches=None, **options):
        """Opens the first resource of a kind."""
        self.sandbox = start_sandbox(self, dialect, users=130)
        self.sandbox.configure({"accounts": {"hub": str(hub).lower()}})
        self.sandbox.control("accounts/settings", switches or {})
        self.identifier = first_id(self.sandbox, kind)
        self.window = Window(self, self.sandbox, "--open", f"accounts/{kind}/{self.identifier}", **options)
        self.window.find("_Edit", ("push button",))
        return self.window

    def add(self, field, action="Add…"):
        count = len(self.window.frames())
        self.window.click(self.window.labelled(field, action))
        self.window.wait(lambda: len(self.window.frames()) > count, "a dialog")

    def apply(self, button="_Apply"):
        count = len(self.window.frames())
        self.window.click(button)
        self.window.wait(lambda: len(self.window.frames()) < count, "the dialog to close")

    def pick(self, field, text, action="Choose…"):
        self.add(field, action)
        self.window.select(text)
        self.apply("C_hoose")

    def edit_the_contact(self):
        self.window.click("Contacts")
        # She is a related party too, with a button of the same name.
        contacts = self.window.find(self.window.labelled("Contacts", "Add…"), BUTTONS).parent
        while not self.window.look(self.window.labelled("Edit", "Hélène Durand"), BUTTONS, contacts):
            contacts = contacts.parent
        self.window.click(self.window.labelled("Edit", "Hélène Durand"), contacts)
        self.window.find("_Apply", BUTTONS)

    def stored(self):
        return self.sandbox.call("GET", f"{BASE}/billingAccount/{self.identifier}").json

    def change_elsewhere(self, patch):
        self.assertEqual(self.sandbox.call("PATCH", f"{BASE}/billingAccount/{self.identifier}", patch).status, 201)

    def test_create_suspend_and_follow_another_client(self):
        window = self.start(dialect="v4")
        window.click("_New")
        window.type(NAME, "Atelier <b>Zoé</b> & Cie")
        window.click(("party role", "Owner"))
        window.select("hdur00112")
        self.apply("C_hoose")
        window.type("Credit limit", "1 500,50")

        window.click("Contacts")
        self.add("Contacts")
        window.type(("party", "Name"), "Zoé Marchal")
        window.type("E-mail", "zoe@example.org")
        self.apply()

        window.click("Billing")
        self.pick("Billing cycle", "Trimestriel")
        self.pick("Default payment method", "Prélèvement SEPA")
        self.add("Payment plans")
        window.type("Total amount", "300")
        window.type("Valid until", "01/01/2001")
        window.click("_Apply")
        window.see("The period cannot end before it starts.", "This field is required.")
        window.type("Valid until", "")
        self.add("Payment method", "Choose…")
        window.click("Type another…")
        window.type("Id", "SDD-1")
        self.apply()
        self.apply()
        self.apply("C_reate")

        window.see("Atelier <b>Zoé</b> & Cie", ("account state", "Defined"))
        account = self.sandbox.call("GET", f"{BASE}/billingAccount?offset=130").json[0]
        self.identifier = account["id"]
        self.assertEqual(account["creditLimit"], {"unit": "EUR", "value": 1500.5})
        self.assertEqual(account["contact"][0]["contactMedium"][0]["characteristic"], {"emailAddress": "zoe@example.org"})
        self.assertEqual(account["paymentPlan"][0]["totalAmount"]["value"], 300)
        self.assertEqual(account["paymentPlan"][0]["paymentMethod"], {"id": "SDD-1"})
        self.assertEqual(account["billStructure"]["cycleSpecification"]["name"], "Trimestriel")
        hers = self.sandbox.call("GET", f"{BASE}/billingAccount?relatedParty.id=hdur00112").json[0]
        self.assertEqual((account["relatedParty"][0]["id"], account["relatedParty"][0]["name"], account["defaultPaymentMethod"]),
                         ("hdur00112", "Hélène Durand", hers["defaultPaymentMethod"]))

        window.type("Filter the list", "atelier zoe")
        for step, state in (("Activate", "Active"), ("Suspend", "Suspended")):
            window.click("Change the state")
            window.click(step)
            if step == "Suspend":
                window.type("Reason", "Impayés")
                window.click("Suspend")
            window.wait(lambda state=state: [row[-1] for row in window.rows()[1:]] == [window._(("account state", state))], state)
        self.assertEqual(self.stored()["state"], "Suspended")
        self.assertEqual(Cli(self, self.sandbox, window.home).journal("reason")[:2], ["Impayés", None])

        self.change_elsewhere({"name": "Atelier Zoé bis", "description": "Vu ailleurs"})
        window.see("Vu ailleurs")
        window.wait(lambda: window.rows()[1][0] == "Atelier Zoé bis", "the renamed row")
        window.close()
        self.assertEqual(self.sandbox.control("accounts/listeners", method="GET"), [])

    def test_a_conflict_shows_both_values_and_the_form_keeps_its_input(self):
        window = self.start(language="es")
        window.click("_Edit")
        window.type(NAME, "La mía")
        window.type("Credit limit", "10")
        self.change_elsewhere({"name": "La suya", "description": "Añadida"})
        window.see("Añadida")
        self.assertEqual(window.read(NAME), "La mía")
        self.sandbox.clear_requests()
        window.click("_Save")
        window.see("Someone else changed this meanwhile", "La mía", "La suya")
        self.assertEqual(self.sandbox.requests("PATCH"), [])
        window.point(window.find("Take theirs", ("radio button", "check box")))
        window.click("_Save")
        patch, = self.sandbox.wait_for_request("PATCH")
        self.assertEqual(json.loads(patch["body"]), {"creditLimit": {"unit": "EUR", "value": 10}})
        window.see_no_dialog()

    def test_without_a_hub_f5_refreshes_and_links_lead_on(self):
        window = self.start(hub=False)
        self.change_elsewhere({"state": "Dormant"})
        window.key("F5")
        window.see("Dormant")
        window.click("Links")
        window.click(window.labelled("Open", "Foyer Durand"))
        window.see("Party account")
        window.key("alt+Left")
        window.see("Billing account", "Dormant")
        self.assertEqual(self.sandbox.requests("POST", "/hub"), [])

    def test_deleting_takes_the_name_and_an_administrator(self):
        window = self.start("cycle", switches={"not-admin": True})
        window.see("Next dates")
        for is_admin in (False, True):
            self.sandbox.control("accounts/settings", {"not-admin": not is_admin})
            window.click("Delete")
            window.type_to_confirm("Mensuel, le 1er")
            window.click("_Delete")
            if not is_admin:
                window.see("This takes an administrator of the accounts service.")
                self.apply("_Close")
        window.wait(lambda: not window.look("_Edit", BUTTONS), "the page to close")
        window.wait(lambda: len(window.rows()[1:]) == 3, "three cycles")

    def test_sub_resources_are_changed_removed_and_linked(self):
        window = self.start()
        window.click("_Edit")
        window.find("_Save", BUTTONS)
        window.click("Links")
        window.click(window.labelled("Remove", "Foyer Durand"))
        self.add("Related accounts")
        window.choose("Relationship", ("relationship", "Contains"))
        self.pick("Account", "Facturación Muñoz")
        self.apply()
        self.edit_the_contact()
        window.type("Role", "Trésorière")
        self.apply()
        before = self.stored()
        self.apply("_Save")
        patch = self.sandbox.bodies("PATCH")[0]
        self.assertEqual(patch.keys(), {"contact", "accountRelationship"})
        self.assertEqual(patch["contact"], [{**before["contact"][0], "partyRoleType": "Trésorière"}])
        self.assertEqual([(link["relationshipType"], link["account"]["name"]) for link in patch["accountRelationship"]],
                         [("contains", "Facturación Muñoz")])

    def test_a_contact_takes_one_dialog_and_keeps_the_rest(self):
        window = self.start(hub=False)
        contact, = self.stored()["contact"]
        email, phone, postal = contact["contactMedium"]
        fax = {"type": "Fax", "characteristic": {"faxNumber": "+33140000000"}}
        postal["characteristic"]["floor"] = 3
        self.change_elsewhere({"contact": [{**contact, "contactMedium": [fax, postal, email, phone]}]})
        window.key("F5")
        window.click("Contacts")
        window.see("+33 1 40 00 00 00")
        window.click("_Edit")
        window.find("_Save", BUTTONS)
        self.edit_the_contact()
        self.assertEqual(window.read("E-mail"), email["characteristic"]["emailAddress"])
        window.type("E-mail", "h@example.org")
        window.type("Phone", "")
        window.click("Country")
        options = window.wait(lambda: window.find("Country", BUTTONS).parent.children[1], "the countries")
        self.assertEqual([name for name in labels_of(options) if name][1:3], ["France", "Afghanistan"])
        window.key("Escape")
        window.wait(lambda: options.is_gone, "the countries to close")
        window.write("ETH")
        window.key("Return")
        window.see("Éthiopie")
        window.write("belg")
        window.key("Return")
        window.see("Belgique")
        self.apply()
        self.apply("_Save")
        self.assertEqual(self.stored()["contact"][0]["contactMedium"],
                         [fax, {**postal, "characteristic": {**postal["characteristic"], "country": "BE"}},
                          {**email, "characteristic": {"emailAddress": "h@example.org"}}])

    def test_forms_within_a_form_come_back_after_a_crash(self):
        def drafts():
            return "".join(row for row, in desk_sql(window.home, "SELECT content FROM documents WHERE collection = 'drafts'"))

        window = self.start(hub=False)
        before, = self.stored()["contact"]
        window.click("_Edit")
        window.find("_Save", BUTTONS)
        self.edit_the_contact()
        window.type("Role", "Trésorière")
        self.add("Other contact details")
        window.choose("Type", "E-mail")
        window.type("E-mail", "tresorerie@exam")
        window.wait(lambda: "tresorerie@exam" in drafts(), "the stored input")
        window.kill()

        window = self.window = Window(self, self.sandbox, "--open", f"accounts/billing/{self.identifier}", home=window.home)
        window.click("_Edit")
        window.see_dialogs(3)
        self.assertEqual(window.read("E-mail"), "tresorerie@exam")
        window.type("E-mail", "tresorerie@example.org")
        self.apply()
        self.apply()
        self.apply("_Save")
        after, = self.stored()["contact"]
        self.assertEqual((after["contactName"], after["partyRoleType"]), (before["contactName"], "Trésorière"))
        self.assertEqual(after["contactMedium"][:-1], before["contactMedium"])
        self.assertEqual(after["contactMedium"][-1]["characteristic"], {"emailAddress": "tresorerie@example.org"})
        window.wait(lambda: drafts() == "", "the input to be dropped")

    def test_a_taken_seat_is_explained_and_the_focus_refreshes(self):
        sandbox = self.sandbox = start_sandbox(self)
        sandbox.control("accounts/settings", {"one-seat": True})
        sandbox.call("POST", BASE + "/hub", {"callback": sandbox.url + "/elsewhere"})
        self.identifier = first_id(sandbox, "billing")
        window = Window(self, sandbox, "--open", f"accounts/billing/{self.identifier}")
        window.see("The service has room for one listener, and another program holds the place. Comptoir leaves it alone.",
                   "hdur00112")
        self.change_elsewhere({"description": "Pendant la pause"})
        window.lose_focus()
        window.focus()
        window.see("Pendant la pause")
        window.close()
        self.assertEqual(len(sandbox.control("accounts/listeners", method="GET")), 1)

    def test_the_embedded_sandbox_is_live_and_cleans_up_after_a_crash(self):
        def seats(home):
            """As the desk noted them, since the window keeps its sandbox to itself."""
            return desk_sql(home, "SELECT content FROM documents WHERE collection = 'accounts-hub'")

        home, env = None, {"COMPTOIR_SANDBOX_OPTIONS": "--users 20"}
        for seat in ("1", "2"):
            window = Window(self, None, "--sandbox", "--open", "accounts", home=home, env=env)
            home = window.home
            window.see("Facturation Durand")
            window.wait(lambda seat=seat: [json.loads(row)["id"] for row, in seats(home)] == [seat], "one seat")
            (window.kill if seat == "1" else window.close)()
        self.assertEqual(seats(home), [])
