"""The tour of the welcome page, profiles, Today and the search."""

import fcntl
import getpass

from tour import Tour
from window import BUTTONS, Window


class Shell(Tour):
    def test_shell(self):
        window = self.window = Window(self, None, **self.options)
        self.stop("welcome", "Welcome to Comptoir")
        self.menu("Main menu")
        self.enter("profile", "_Connect to your services")
        window.click("_Save")
        self.stop("profile with problems", "This field is required.")
        pages = next(node for node, role in window.widgets() if role == "list")
        for page in ("Users", "Accounts", "Payments", "Statements", "Cardholders", "Institution", "Team", "Callbacks"):
            window.point(window.find(page, ("label",), pages))
            self.stop(f"profile, {page}")
        self.leave()
        self.dialog("preferences", lambda: window.key("ctrl+comma"))
        self.dialog("shortcuts", lambda: window.key("ctrl+question"))
        self.dialog("about", "_About Comptoir", "Main menu")

    def test_profiles(self):
        window = self.window = Window(self, None, **self.options)
        profile = self.file("site.ini", b"[profile]\nname=Madrid\nenvironment=live\n")
        window.click("_Import a profile…")
        window.pick_file(profile)
        window.see("LIVE: real customers and real money")
        window.open("accounts")
        self.stop("live, not set up", "This service is not set up")
        window.open("statements/service")
        self.stop("statements not set up", "The statements service is not set up")
        window.click("Profile")
        window.click("_Import a profile…")
        window.pick_file(profile)
        self.stop("replace a profile", "Replace this profile?")
        self.leave()
        self.dialog("remove a profile", "_Remove the profile…", "Profile")

    def test_signing_in(self):
        self.sandbox.env.clear()
        window = self.start("users")
        window.find("_Sign in", BUTTONS)
        self.stop("sign in")
        self.leave()
        self.stop("signed out", "Sign in to use this service.")
        self.menu("Profile")
        self.enter("preferences of a profile", lambda: window.key("ctrl+comma"))
        self.dialog("erasure", "_Erase…")
        self.leave()

    def test_backups(self):
        self.sandbox.configure({"profile": {"environment": "live"}})
        file = self.file("saved", b"")
        self.cli("backup", "save", file)
        self.order_payment()
        folder = next(self.cli.home.rglob("desk.db")).parent
        window = self.start("journal")
        self.enter(None, lambda: window.key("ctrl+comma"))
        self.dialog("a backup before erasing", "_Erase…")
        window.click("_Restore…")
        window.pick_file(file)
        self.stop("restore", "Restore this backup?")
        with open(folder / "restore.lock") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            self.enter("progress", "_Restore")
        self.stop("restored", "Backup restored")
        self.typed += [getpass.getuser(), *map(str, folder.iterdir())]

    def test_a_change_of_address(self):
        self.order_payment()
        self.cli("accounts", "create", "format", "--set", "name=Short")
        urls = {name: self.sandbox.profile[name]["url"] for name in ("accounts", "payments")}
        self.sandbox.configure({name: {"url": url.replace("127.0.0.1", "localhost")} for name, url in urls.items()})
        self.typed += [*urls.values(), "localhost"]
        self.start("journal").see("Did the service move, or is this another one?")
        self.leave()
        self.stop("address bar", "Answer…")
        self.dialog("change of address", "Answer…")

    def test_today_and_search(self):
        self.statements("sync")
        for amount in range(4):
            self.order_payment(f"120{amount}.50")
        window = self.start("today")
        self.stop("today", "Payments to approve", "Noémie Lefèvre")
        window.key("ctrl+k")
        window.see("↑↓ to choose, Enter to open")
        palette = window.find("Search everything", BUTTONS).children[-1]
        self.stop("search", popover=palette)
        window.type("Search everything", "durand")
        self.stop("search results", "helene.durand@example.org", popover=palette)
