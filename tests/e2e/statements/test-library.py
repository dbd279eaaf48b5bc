"""The service's list, the sync and the library, in the real window."""

import unittest

from cfonb import movement, statement
from cli import Cli
from sandbox import Sandbox
from window import Window, plain, xdotool


class Library(unittest.TestCase):
    def start(self, location, *flags, **options):
        self.sandbox = self.enterContext(Sandbox("--users", 20, *flags))
        return Window(self, self.sandbox, "--open", location, **options)

    def test_search_sync_open_and_find(self):
        window = self.start("statements/service")
        window.select(("statement", "Failed"))
        window.see("Attempts", "Le site de la banque ne répond pas.")
        self.assertIsNone(window.look("Add to the library", ("push button",)))
        window.click("More criteria")
        window.type("Company name starts with", "helene")
        window.see_no("Attempts")
        window.select("HÉLÈNE")
        window.see("Deleted movements", "CB CAFÉ DE LA GARE")
        window.click("Save the files…")
        (window.home / "out").mkdir()
        window.pick_file(window.home / "out")
        window.wait(lambda: len(list(window.home.glob("out/[!.]*"))) == 2)

        window.click("Bank accounts")
        window.click("Sync with the service…")
        window.find("Received from", ("text", "entry"))
        window.click("_Sync")
        window.see("60 relevés")
        window.click("Dismiss")
        # The rows move up when the outcome goes.
        window.see_no("60 relevés")
        window.select("HÉLÈNE")
        window.see("Plusieurs peuvent correspondre", "Balance over time")

        window.click("Open the statement")
        window.click("Save the deletions…")
        window.pick_file(window.home / "deleted.csv")
        window.wait((window.home / "deleted.csv").exists)
        self.assertEqual((window.home / "deleted.csv").read_bytes(), next(window.home.glob("out/*.csv")).read_bytes())
        window.click("View and print")
        window.see("CFONB 120 · ")

        window.open("statements/search/wero emis")
        window.see("Supprimé le", "1 supprimé, hors totaux")
        window.type("Search the movements", "cafe gare")
        window.select(("movement", "Perhaps deleted"))
        window.see("Rien ne prouve")
        self.assertEqual({row[1] for row in window.rows()[-2:]}, {"CB CAFÉ DE LA GARE"})

    def test_a_click_outlasts_a_change_of_the_rows(self):
        sandbox = self.enterContext(Sandbox("--users", 5))
        cli = Cli(self, sandbox)

        def add(month, account, opening, cents):
            path = cli.home / "added.cfonb"
            path.write_text(statement(f"2025-{month}-01", f"2025-{month}-28", opening,
                                      [movement(f"2025-{month}-05", cents, "LOYER")], account=account))
            cli("library", "import", path)

        add("03", 2, 0, 11100)
        add("03", 3, 0, 22200)
        window = Window(self, sandbox, "--open", "statements", home=cli.home)
        window.see("28 mars 2025 : 111,00 €")
        balance = next(node for node, role in window.widgets() if role == "label" and plain(node.name) == "222,00 €")
        window.wait(lambda: window.hover(balance), "the pointer on the balance")
        xdotool("mousedown", 1)
        self.addCleanup(xdotool, "mouseup", 1)
        window.wait(lambda: any(balance.path in press for press in window.inspector.read_input().pressed), "the press")

        add("04", 3, 22200, 11100)
        add("03", 4, 0, 44400)
        window.key("F5")
        window.see("444,00 €")
        xdotool("mouseup", 1)
        window.see("28 avr. 2025 : 333,00 €")

    def test_a_statement_at_the_service_opens_in_a_tab(self):
        window = self.start("statements/service", size=(683, 640))
        window.wait(lambda: window.try_point(window.row("HÉLÈNE"), button=2), "a middle click")
        window.see("Deleted movements", "CB CAFÉ DE LA GARE")
        window.wait(window.hides_list, "the statement to take the place of the list")

    def test_a_sync_can_be_stopped(self):
        window = self.start("statements", language="es")
        self.sandbox.fault("stall-before", "POST", "bankStatement", body="getStatementCriteria", skip=2, count=-1)
        window.click("Sync…")
        window.click("_Sync")
        window.see(" de 60")

        # Another tab does not start a second one.
        window.key("ctrl+shift+t")
        window.see("Commands")
        window.key("Escape")
        window.open("statements/library-files")
        window.see("Save the original…")
        window.click("Sync…")
        window.click("_Sync")
        window.see("Another sync is running. Wait for it to end, or stop it.")
        window.click("_Cancel")
        window.see_no_dialog()
        window.focus()
        window.key("ctrl+w")
        window.click("Stop")
        self.sandbox.recover()
        window.see("Stopped. The library keeps what was already added.")
        self.assertLess(len(self.sandbox.requests("POST", "bankStatement")), 60)

    def test_a_sync_waits_out_a_ban(self):
        window = self.start("statements", language="en")
        self.sandbox.fault("throttle", "POST", "bankStatement", body="getStatementCriteria", skip=2, seconds=5)
        window.click("Sync…")
        window.click("_Sync")
        window.see("Waiting 5 seconds")
        window.timers.let_pass(5)
        window.see("60 statements were added.")

    def test_a_local_file_with_its_chart_filters_and_order(self):
        window = self.start("statements", language="es", theme="dark")
        path = window.home / "march.cfonb"
        path.write_text(statement("2025-03-01", "2025-03-31", 10000, [
            movement("2025-03-05", -2500, "PAN"), movement("2025-03-10", 90000, "NÓMINA"), movement("2025-03-20", -120000, "ALQUILER")]))
        window.click("Add statement files to the library")
        window.pick_file(path)
        window.see("31 mar 2025: -225,00 €", "marzo 2025")
        plot = next(node for node, role in window.widgets() if role != "label" and node.name == window._("Balance over time"))
        window.point(plot)
        window.see("5 mar 2025: 75,00 €")

        window.click("All movements")
        window.click("Amounts and dates")
        window.type("Smallest amount", "100")
        window.see("entradas +900,00 €, salidas -1.200,00 €, neto -300,00 €")
        window.point([node for node, role in window.widgets() if role == "label" and plain(node.name) == window._("Date")][-1])
        window.wait(lambda: [row[1] for row in window.rows()[-2:]] == ["NÓMINA", "ALQUILER"])

    def test_a_long_list_loads_its_far_end(self):
        window = self.start("statements")
        path = window.home / "long.cfonb"
        path.write_text(statement("2025-03-01", "2025-03-02", 0, [movement("2025-03-02", 1, f"LIGNE {n:05}", NPY=f"PAYEUR {n:05}") for n in range(30000)]))
        window.click("Add statement files to the library")
        window.pick_file(path)
        window.see("30 000 mouvements")
        window.click("Movements")
        window.select("LIGNE 29999")
        window.see("Value date")
        window.key("End")
        window.see("PAYEUR 00000")

        # The window must also close cleanly in the middle of a sync.
        self.sandbox.fault("stall-before", "POST", "bankStatement", body="getStatementCriteria", count=-1)
        window.click("Sync…")
        window.click("_Sync")
        self.sandbox.wait_for_request("POST", "bankStatement", count=3)
        window.close()
