"""The tour of safeguarding, and of the line that offers the states of a large library."""

from cfonb import movement, statement
from safeguarding import add_file, days_ago, iban, state_balance
from tour import Tour


class Safeguarding(Tour):
    def test_first_use_and_a_check(self):
        state_balance(self.cli, 1, 100, age=10)
        self.cli("reconciliation", "settings", "--account", iban(1), "--set", "safeguarding=true")
        window = self.start("reconciliation/safeguarding")
        self.stop("first use", "Is customers’ money covered?")
        window.click("Check now")
        self.stop("a shortfall", "Held, by account")
        self.menu("Mark accounts")

    def test_a_large_library(self):
        self.typed += ["ARRONDI", "SEUL"]
        lines = [movement(days_ago(0), 1, "ARRONDI")] * 50000 + [movement(days_ago(0), 2, "SEUL")]
        add_file(self.cli, "many.txt", statement(days_ago(1), days_ago(0), 0, lines), "library", "import")
        window = self.start("statements/search/seul")
        self.stop("states that wait", "Show the states")
        window.click("Show the states")
        window.see(("match", "Open"))
