"""Today, the home page."""

import unittest

from cli import Cli
from payments import sample_order
from sandbox import Sandbox
from window import Window, name_of


def badge(window):
    row = next(node for node, role in window.widgets() if role == "list item" and window._("Today") in name_of(node))
    return [node.name for node, role in window.widgets(row) if role == "label"][1:]


class Today(unittest.TestCase):
    def test_a_new_sample_desk_has_work_in_it(self):
        window = Window(self, None, "--sandbox", env={"COMPTOIR_SANDBOX_OPTIONS": "--users 20"})
        window.see("Payments to approve", "Zoé N'Diaye", "45,90 €", "Il manque un relevé", "La banque a supprimé",
                   "_statements.zip", "Nothing to do")
        window.wait(lambda: badge(window) == ["1"], "the badge")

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
