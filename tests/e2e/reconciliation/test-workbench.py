"""Deciding in the Matching tab."""

import unittest

from cli import Cli
from sandbox import Sandbox
from window import Window, labels_of
from workbench import AMOUNT_ALONE, add_month, type_filter, when_on

ENTRIES, MATCH = ("books", "Entries"), ("verb", "Match")


def rows_with(window, state):
    return [" ".join(labels_of(node)) for node, role in window.widgets() if role == "table row" and node.has(state)]


def see_row(window, state, text):
    window.wait(lambda: any(text in row for row in rows_with(window, state)), f"{text!r} to be {state}")


class Workbench(unittest.TestCase):
    def start(self, location, batch, **options):
        self.sandbox = self.enterContext(Sandbox("--users", 1))
        self.cli = Cli(self, self.sandbox)
        add_month(self.cli, batch)
        return Window(self, self.sandbox, "--open", location, home=self.cli.home, **options)

    def group_of(self, entry):
        return next(group for group in self.cli("reconciliation", "list").json if entry in group["entries"])

    def test_a_batch_less_its_fee_then_a_fee_and_a_cheque(self):
        window = self.start("reconciliation/entry/V299", 300)
        see_row(window, "selected", "Vente 299")
        window.key("ctrl+b")
        window.select("REMISE CARTES")
        window.see("+2 985,00 €", "+3 000,00 €", "-15,00 €")
        window.key("ctrl+s")
        window.see(window._("Match with an adjustment of %s?") % "-15,00 €")
        window.choose("Category", ("category", "Bank fees"))
        window.key("Return")
        window.see_toast("301 éléments rapprochés")
        window.focus()
        see_row(window, "focused", "VIR MARTIN")
        window.see("Vente du soir")
        window.see_no("Vente 299")
        self.assertEqual(rows_with(window, "selected"), [])

        # The selection, the focus and the typed words outlast a board whose items have moved.
        window.select("CHEQUE IMPAYE")
        type_filter(window, ENTRIES, "33")
        window.see_no("Facture Durand")
        (self.cli.home / "more.csv").write_text("date,amount,id,label\n2025-03-01,33.00,Y,Caution rendue\n")
        self.cli("books", "import", "more.csv", "--account", self.group_of("X")["account"])
        window.key("F5")
        window.see("Caution rendue", "Loyer du garage")
        see_row(window, "focused", "CHEQUE IMPAYE")
        window.key("ctrl+d")
        window.type("Reason", "Banque relancée")
        window.key("Return")
        window.see_no_dialog()
        window.wait(lambda: any("CHEQUE IMPAYE" in row and "Banque relancée" in row for row in window.rows()), "the reason")

        window.select("FRAIS TENUE")
        window.key("ctrl+s")
        window.see_toast("Choose what this movement is matched with, or explain it.")
        window.key("F2")
        window.type("Note", "Tarif 2025")
        window.key("Return")
        window.see(window.labelled("Note", "Tarif 2025"))
        window.key("ctrl+m")
        window.type("Note", "Tarif 2026")
        window.key("ctrl+Return")
        window.see(window.labelled("Note", "Tarif 2026"))
        window.key("ctrl+z")
        window.see(window.labelled("Note", "Tarif 2025"))
        when_on(window, "Explain…", "ctrl+j")
        window.choose("Category", ("category", "Bank fees"))
        window.key("Return")
        window.see_no("FRAIS TENUE")
        window.click("Only set aside")
        window.see_no("VIR MARTIN")
        window.see("CHEQUE IMPAYE")
        window.close()

        batch = self.group_of("V0")
        self.assertEqual((batch["state"], len(batch["entries"]), batch["difference"], batch["category"]),
                         ("matched", 300, "-15.00", "fees"))
        self.assertEqual(self.cli("reconciliation", "summary").json, {"matched": 2, "proposed": 4, "explained": 1, "open": 1})

    def test_views_by_keyboard(self):
        window = self.start("journal", 0)
        window.open("reconciliation/account/" + self.group_of("X")["account"])
        window.see("FRAIS TENUE")
        window.key("F6")
        window.wait(lambda: rows_with(window, "focused"), "a row to have the focus")
        window.select("FRAIS TENUE")
        window.key("F7")
        first = window.wait(lambda: [row for row in rows_with(window, "selected") if row in rows_with(window, "focused")
                                     and "FRAIS TENUE" not in row], "the first proposal")[0]
        self.assertEqual(first, " ".join(window.rows()[1]))
        window.key("ctrl+z")
        window.see_toast("There is nothing to undo here.")
        window.select("VIR COTISATION")
        window.key("ctrl+s")
        see_row(window, "focused", window._(("source of an item", "Bank")))
        window.key("F7", "F7")
        see_row(window, "focused", "FRAIS TENUE")

        # The keys still work once the last row has gone.
        type_filter(window, "Movements", "tenue")
        window.see_no("VIR MARTIN")
        window.select("FRAIS TENUE")
        when_on(window, "Explain…", "ctrl+j")
        window.choose("Category", ("category", "Bank fees"))
        window.key("Return")
        window.see_no_dialog()
        window.see_no("FRAIS TENUE")
        window.key("ctrl+z")
        window.see("FRAIS TENUE")

    def test_one_list_at_a_time(self):
        window = self.start("reconciliation", 0, size=(683, 640))
        window.select("VIR PETIT")
        self.assertIsNone(window.row("Facture Petit"))
        window.click(ENTRIES)
        window.select("Facture Petit")
        self.assertIsNone(window.row("VIR PETIT"))
        window.click(MATCH)
        window.see_toast("2 éléments rapprochés")
        window.see_no("Facture Durand")

        # The chooser leaves the keys to the page.
        window.choose("Bank account", "…4567845")
        window.key("F6")
        window.wait(lambda: rows_with(window, "focused"), "a row to have the focus")
        window.key("Home")
        see_row(window, "selected", "VIR DURAND")
        window.key("F6")
        see_row(window, "focused", "Facture Durand")
        window.key("space")
        when_on(window, MATCH, "ctrl+s")
        see_row(window, "focused", "REMISE CARTES")

        window.key("space")
        why = window.wait(lambda: next(node for node, role in window.widgets() if role == "label"
                                       and node.name == window._("Nothing on the other side fits it.")), "the detail")
        window.wait(lambda: window.toast().box()[1] + window.toast().box()[3] < why.box()[1], "the toast to stand above it")
        window.close()
        self.assertEqual([self.group_of(entry)["state"] for entry in "DP"], ["matched", "matched"])

    def test_proposals(self):
        window = self.start("reconciliation/entry/D", 0)
        window.see(AMOUNT_ALONE)
        # The second stroke must not reach the next proposal, and neither must the undoing.
        window.key("ctrl+s", "ctrl+s")
        window.see_toast("2 éléments rapprochés")
        see_row(window, "selected", "VIR PETIT")
        window.key("ctrl+z")
        window.click("Confirmer 2 propositions sans ambiguïté")
        window.see_no("VIR PETIT")

        window.select("VIR COTISATION")
        window.see("There are rivals. Pick the items that go together.")
        window.select("Cotisation Noé")
        when_on(window, "Confirm", "Return")
        window.see_no("VIR COTISATION")
        see_row(window, "selected", "VIR MARTIN")
        when_on(window, ("proposal", "Reject"), "Delete")
        window.see("No proposal")
        window.click(("toast", "Undo"), window.wait(window.toast, "the toast"))
        window.see("VIR MARTIN")

        window.open("reconciliation/entry/P")
        window.see("An agent decided this.")
        window.key("ctrl+z")
        window.see_no("VIR PETIT")
        window.close()

        self.assertEqual([self.group_of(entry)["state"] for entry in ("D", "P", "M", "T1", "T2")],
                         ["matched", "proposed", "proposed", "open", "matched"])
        actions = [entry["action"].removeprefix("reconciliation-") for entry in self.cli("journal", "list").json
                   if entry["action"].startswith("reconciliation-")]
        self.assertEqual(actions[::-1], ["confirm", "undo", "confirm", "confirm", "confirm", "undo", "undo", "undo", "undo"])
