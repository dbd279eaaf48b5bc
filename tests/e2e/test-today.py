"""Today, the home page."""

import unittest

from cases import open_case
from cli import Cli
from payments import sample_order
from sandbox import Sandbox
from window import Window, labels_of, name_of

CARDS = ("panel", "filler", "grouping")


def badge(window):
    row = next(node for node, role in window.widgets() if role == "list item" and window._("Today") in name_of(node))
    return [node.name for node, role in window.widgets(row) if role == "label"][1:]


class Today(unittest.TestCase):
    def test_a_new_sample_desk_has_work_in_it(self):
        window = Window(self, None, "--sandbox", env={"COMPTOIR_SANDBOX_OPTIONS": "--users 20"})
        window.see("Payments to approve", "Zoé N'Diaye", "45,90 €", "Il manque un relevé", "La banque a supprimé",
                   "_statements.zip", "Nothing to do")
        window.see("Cases due soon or overdue", "Stéphane Mercier", "Other open cases")
        cli = Cli(self, None, home=window.home)
        due = len(cli("--sandbox", "cases", "list", "--set", "view=due").json)
        window.wait(lambda: badge(window) == [str(1 + due)], "the badge")

    def test_the_keyboard_alone_works_through_it(self):
        sandbox = self.enterContext(Sandbox("--users", "20", "--pace", "-1"))
        cli = Cli(self, sandbox)
        for amount in "1,10", "2,20", "3,30", "4,40":
            cli(*sample_order(sandbox, amount))
        window = Window(self, sandbox, "--open", "today", language="en", home=cli.home)
        window.see("4.40", "Lucía Ordóñez", "Zoé N'Diaye", "Ramón Peña", "Noémie Lefèvre")
        window.wait(lambda: badge(window) == ["4"], "the badge")
        titles = "Payments to approve", "KYC waiting", "KYC refused", "Users in debt"

        def columns():
            return [window.find(title, CARDS).box()[0] for title in titles]

        before = columns()
        window.key("ctrl+a")
        window.see("4 lines selected", "1.10")
        self.assertEqual(columns(), before)
        window.key("space")
        window.see("3 lines selected")
        window.key("ctrl+e")
        window.see("Mark 3 lines done?")
        window.write("Paid by cheque")
        window.key("Return")
        window.see_no_dialog()
        window.see("3 lines done")
        window.wait(lambda: badge(window) == ["1"], "the badge to leave out what is done")
        window.key("ctrl+z")
        window.wait(lambda: badge(window) == ["4"], "the lines to come back")
        window.key("ctrl+a", "ctrl+l")
        window.see("_Tomorrow")
        window.key("alt+t")
        window.see_no_dialog()
        window.wait(lambda: badge(window) == [], "the badge to leave out what is put off")

        window.key("Return")
        window.see("1 of ", "lord00125")
        window.key("alt+Down", "alt+Down")
        window.see("3 of ", "rpen00116")
        window.key("ctrl+g")
        window.see_dialogs(1)
        window.key("Escape")
        window.see_no_dialog()
        window.key("ctrl+t")
        window.see("Yours")
        window.key("ctrl+e")
        window.see("Mark 1 line done?")
        window.key("Return")
        window.see("4 of ", "nlef00115")
        window.key("ctrl+shift+n")
        window.see("_Open the case")
        window.key("ctrl+s")
        window.see("Made into a case")
        case = cli("cases", "list").json[0]
        self.assertEqual((case["kind"], case["user-id"]), ("follow-up", "nlef00115"))

        window.key("alt+1")
        window.see("Other open cases")
        window.see_no("4 of ")
        window.see_no("Ramón Peña")
        window.click(("lines", "Done"))
        window.see("Ramón Peña", "Dealt with", case["id"])
        window.key("ctrl+b")
        window.see_no("Ramón Peña")
        self.assertEqual(cli.journal("action")[:3], ["line-reopen", "line-done", "case-open"])

    def test_the_queue_undoes_from_a_filter_and_comes_back_to_its_line(self):
        sandbox = self.enterContext(Sandbox("--users", "20", "--pace", "-1"))
        cli = Cli(self, sandbox)
        for amount in "1,10", "2,20", "3,30", "4,40", "5,50":
            cli(*sample_order(sandbox, amount))
        window = Window(self, sandbox, "--open", "today", language="en", home=cli.home)
        window.see("5.50", "Lucía Ordóñez", "Noémie Lefèvre")
        window.key("Return")
        window.see("1 of ", "New · Payments to approve")
        window.key("ctrl+t")
        window.see("1 line taken")
        window.key("ctrl+f", "ctrl+z")
        window.see(("change to lines", "Undone"))
        window.key("alt+Down", "alt+Down", "alt+Down")
        window.see("4 of ")
        window.key("alt+1")
        window.see_no("4 of ")
        window.wait(lambda: any("2.20" in node.name and node.has("focused") for node, _ in window.widgets()), "the folded line")
        window.key("ctrl+e")
        window.see_dialogs(1)
        self.assertIn("2.20", " ".join(labels_of(window.frames()[0])))

    def test_a_case_is_closed_from_its_line_and_undone(self):
        sandbox = self.enterContext(Sandbox("--users", "20", "--pace", "-1"))
        cli = Cli(self, sandbox)
        case = open_case(cli, kind="unauthorised-payment")["id"]
        window = Window(self, sandbox, "--open", "today", language="en", home=cli.home)
        window.wait(lambda: badge(window) == ["1"] and window.shows("Yours"), "the case")
        window.key("ctrl+e")
        window.type(("case", "Conclusion"), "Refunded")
        window.click(("a case", "C_lose"))
        window.see("Choose the outcome, and write the conclusion.")
        window.see_dialogs(1)
        self.assertEqual(window.read(("case", "Conclusion")), "Refunded")
        window.key("space")
        window.click(("a case", "C_lose"))
        window.see("1 line done")
        self.assertEqual(cli("cases", "show", case).json["outcome"], "upheld")
        window.see_no_dialog()
        window.click(("toast", "Undo"))
        window.see(("change to lines", "Undone"), "Yours")
        self.assertEqual(cli("cases", "show", case).json["state"], "open")

    def test_an_unknown_outcome_comes_first_and_a_failed_card_stands_alone(self):
        sandbox = self.enterContext(Sandbox("--users", "20", "--pace", "-1"))
        cli = Cli(self, sandbox)
        sandbox.fault("drop-before", "POST", "p2p_payments")
        cli(*sample_order(sandbox, "8,20"), status=3)
        sandbox.fault("html", "POST", "/ws/bankStatement", count=-1)
        window = Window(self, sandbox, language="es", home=cli.home)
        window.see("8,20 €", "Noémie Lefèvre")
        window.find("Try again", ("push button",))
        sandbox.clear_faults()
        window.click("Try again")
        window.wait(lambda: window.look("Try again", ("push button",)) is None, "the card to load")
        window.wait(lambda: badge(window) == ["1"], "the badge")

        window.close()
        window = Window(self, sandbox, "--open", "today", language="es", home=cli.home)
        window.see("8,20 €")
        window.key("Return")
        window.see(sandbox.requests("POST", "p2p_payments")[0]["headers"]["correlationid"])
