"""The tour of imports, exports and changes to many users."""

from sandbox import Sandbox
from tour import Tour
from user_files import as_csv, table, with_hidden_rows
from window import BUTTONS


class Bulk(Tour):
    def test_many_users(self):
        window = self.start("users")
        self.stop("users", "Hélène Durand")
        window.select("Hélène Durand")
        window.key("shift+Down")
        self.enter("block users", "Block all…")
        self.type("Reason", "Fraude")
        self.sandbox.fault("error-before", "PUT", "/v1.1/users/", status=403)
        self.sandbox.fault("stall-before", "PUT", "/v1.1/users/")
        self.enter("blocking users", "_Block", "Why it failed")
        self.sandbox.control("release")
        window.wait(lambda: not window.look("_Stop", BUTTONS), "the end of the batch")
        self.stop("users not blocked")
        self.leave()
        window.select(("user status", "Blocked"))
        window.key("ctrl+a")
        window.find("Unblock all…", BUTTONS)
        self.stop("selected users")
        self.dialog("unblock users", "Unblock all…")

    def test_slow_list(self):
        self.sandbox = self.enterContext(Sandbox("--users", 900, "--pace", -1))
        self.sandbox.fault("stall-before", "GET", "/v1.1/users", count=-1)
        window = self.start("users")
        self.sandbox.wait_for_request("GET", "/v1.1/users")
        self.stop("loading")
        self.sandbox.recover()
        window.see("Hélène Durand")
        self.sandbox.fault("stall-before", "GET", "/v1.1/users", count=-1)
        window.click("Export")
        window.click("Plain CSV…")
        window.pick_file(self.cli.home / "clients.csv")
        window.find("Cancel the export", BUTTONS)
        self.stop("exporting a list")
        window.click("Cancel the export")

    def test_import(self):
        window = self.start("users")
        window.click("More on the list of users")
        self.enter("import", "_Import users…")
        window.click("Choose a _file…")
        rows = table(birth_date=["1985-09-29", "31/02/1990", "2001-12-01"])
        (path := self.file("clients.xlsx", as_csv(rows))).write_bytes(with_hidden_rows(rows, 4))
        window.pick_file(path)
        self.stop("import, rows", ("import row", "To mend"), ("import row", "To check"))
        self.menu("More on the import")
        self.tabs("import", "Columns")
        self.enter("import, confirmation", "_Import")
        self.sandbox.fault("stall-before", "POST", "/v1.1/users", count=-1)
        self.answer("C_reate")
        self.stop("import, sending", ("import row", "Sending"))
        self.sandbox.recover()
        window.find("Save the failed rows…", BUTTONS)
        self.stop("import, ended", ("import row", "Created"))
        window.type("Date of birth", "04/03/1990")
        self.enter("discard corrections", "_Close")
