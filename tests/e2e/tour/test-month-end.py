"""The tour of the Month end tab."""

import getpass

from month_end import IBAN, add_march
from tour import Tour


class MonthEnd(Tour):
    def test_month_end(self):
        add_march(self.cli)
        self.typed += [getpass.getuser(), "PDF", "XLSX"]
        window = self.start("reconciliation/month-end")
        self.stop("accounts at month end", ("period", "Not ready"))
        window.open(f"reconciliation/month-end/{IBAN}/2025-03-31")
        self.stop("balances", "The corrected balances agree.")
        self.menu("Save the statement")
        self.enter("close a period", ("period", "Close…"))
        self.answer("Close the _period")
        self.tabs("month end", "Only at the bank", "Only in the books", "Closed periods")
        self.dialog("reopen a period", ("period", "Reopen…"))
