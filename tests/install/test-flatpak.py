"""The installed flatpak reaches files, secrets, other programs and notifications through the real portals, and in no other way."""

import contextlib
import os
import subprocess
import unittest
from pathlib import Path

from gi.repository import Gio, GLib

from browser import Browser
from cli import Cli
from postgresql import PostgreSQL
from sandbox import Sandbox
from secret_service import start_keyring
from team import OWNER, Team
from window import APP_ID, Window, find_x_windows, wait_for, xdotool

STATEMENT = Path(os.environ["COMPTOIR_SOURCE"], "tests/formats/data/cfonb/crlf.cfonb")


def find_portal_window():
    return find_x_windows("--onlyvisible", "--class", "xdg-desktop-portal-gtk")


def answer_portal():
    for dialog in find_portal_window():
        with contextlib.suppress(subprocess.CalledProcessError):  # It has closed meanwhile.
            xdotool("windowfocus", "--sync", dialog, "key", "Return")


def pick_file(window, path):
    chooser = window.wait(find_portal_window, "the portal's file chooser")[-1]
    xdotool("windowfocus", "--sync", chooser, "key", "ctrl+l", "ctrl+a")
    xdotool("type", path)
    window.wait(lambda: not find_portal_window() or answer_portal(), "the file chooser to close")


class Notifications:
    """The desktop's notification server, behind the portal. It answers when `shown` is read."""

    NAME, PATH = "org.freedesktop.Notifications", "/org/freedesktop/Notifications"
    INTERFACE = '<node><interface name="%s"><method name="Notify">%s<arg type="u" direction="out"/></method></interface></node>' % (
        NAME, "".join(f'<arg type="{kind}"/>' for kind in "s u s s s as a{sv} i".split()))

    def __enter__(self):
        self.bus, self._shown = Gio.bus_get_sync(Gio.BusType.SESSION), []
        self.object = self.bus.register_object(self.PATH, Gio.DBusNodeInfo.new_for_xml(self.INTERFACE).interfaces[0], self.notify)
        self.owner = Gio.bus_own_name_on_connection(self.bus, self.NAME, Gio.BusNameOwnerFlags.NONE)
        return self

    def __exit__(self, *_):
        Gio.bus_unown_name(self.owner)
        self.bus.unregister_object(self.object)

    def notify(self, bus, sender, path, interface, method, arguments, call):
        self._shown.append((len(self._shown) + 1, arguments[3]))
        call.return_value(GLib.Variant("(u)", (len(self._shown),)))

    @property
    def shown(self):
        while GLib.MainContext.default().iteration(False):
            pass
        return self._shown

    def activate(self, number):
        self.bus.emit_signal(None, self.PATH, self.NAME, "ActionInvoked", GLib.Variant("(us)", (number, "default")))


class Portals(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        start_keyring(cls.addClassCleanup)

    def test_a_file_that_was_not_handed_over_is_out_of_sight(self):
        def check(*options):
            return subprocess.run(["flatpak", "--user", "run", *options, "--command=comptoir-cli", APP_ID,
                                   "statements", "check", STATEMENT], capture_output=True).returncode

        self.assertEqual((check(), check(f"--filesystem={STATEMENT.parent}:ro")), (1, 0))

    def test_its_own_libpq_reaches_a_team_and_has_tls_and_kerberos(self):
        def run(command, *arguments, options=()):
            return subprocess.run(["flatpak", "--user", "run", *options, f"--command={command}", APP_ID, *arguments],
                                  stdout=subprocess.PIPE, text=True, check=True).stdout

        libraries = run("ldd", "/app/bin/comptoir-cli")
        for needed in "/app/lib/libpq.so.5", "libssl.so", "libgssapi_krb5.so":
            self.assertIn(needed, libraries)

        seat = Team(self, self.enterContext(PostgreSQL()), members=None).seat(OWNER)
        options = [f"--filesystem={seat.profile_file}:ro", *[f"--env={name}={value}" for name, value in seat.env.items()]]
        for verb in ["init"], ["add", "ana", "--role", "agent"], ["members"]:
            printed = run("comptoir-cli", "--profile-file", seat.profile_file, "team", *verb, options=options)
        self.assertIn("ana", printed)

    def test_the_file_chooser_is_the_desktop_s(self):
        window = Window(self, None, "--sandbox", "--open", "statements")
        window.see("Sample data")

        window.key("ctrl+o")
        pick_file(window, STATEMENT)
        window.see("PRLV NORVIA ENERGIE")

    def test_a_saved_statement_opens_in_the_desktop_s_viewer(self):
        viewed, entry = Path.home() / "viewed", Path.home() / ".local/share/applications/viewer.desktop"
        entry.parent.mkdir(parents=True, exist_ok=True)
        entry.write_text(f"[Desktop Entry]\nType=Application\nName=Viewer\nMimeType=application/pdf;\nExec=cp %f {viewed}\n")
        subprocess.run(["update-desktop-database", entry.parent], check=True)
        subprocess.run(["gio", "mime", "application/pdf", entry.name], check=True, capture_output=True)

        window = Window(self, None, "--sandbox", "--open", "users/hdur00112")
        window.see("Country of birth")
        window.click(("user tab", "Statements"))
        window.click("Previous month")
        window.click("_Save…")
        pick_file(window, window.home / "month.pdf")
        window.click("_Open")
        window.wait(lambda: viewed.exists() and viewed.read_bytes().startswith(b"%PDF-") or answer_portal(), "the viewer")

    def test_the_guide_opens_in_the_desktop_s_browser(self):
        browser = Browser(Path.home() / ".local/share", Path.home() / ".config")
        window = Window(self, None, "--sandbox")
        window.see("Sample data")
        window.key("F1")
        self.assertIn('<html lang="fr">', window.wait(lambda: browser.take_page() or answer_portal(), "the browser"))

    def test_a_notification_reaches_the_desktop_and_leads_back(self):
        desktop = self.enterContext(Notifications())
        sandbox = self.enterContext(Sandbox("--users", 20))
        window = Window(self, sandbox, "--open", "users")
        window.see("Hélène Durand")
        sandbox.wait_for_request("GET", "/webhooks")
        window.open("journal")
        window.see_no("Hélène Durand")
        # Only a window that is not in front tells the desktop.
        window.lose_focus()
        sandbox.control("users/kyc/imun00113", {"status": 1})
        number, text = window.wait(lambda: next((each for each in desktop.shown if "imun00113" in each[1]), None), "the notification")
        desktop.activate(number)
        window.see("inaki.munoz@example.org")

    def test_a_secret_is_remembered(self):
        sandbox = self.enterContext(Sandbox("--users", 20))
        name = Cli(self, sandbox)("accounts", "list", "billing").json[0]["name"]
        token = sandbox.env.pop("COMPTOIR_ACCOUNTS_TOKEN")
        window = Window(self, sandbox, "--open", "accounts")
        window.wait(lambda: [node for node, role in window.widgets() if role == "password text"], "the sign-in")[0].set_text(token)
        window.click("_Sign in")
        window.see(name)
        keyring = window.home / f".var/app/{APP_ID}/data/keyrings/default.keyring"
        wait_for(keyring.exists, "the flatpak's own keyring")
        window.close()
        self.assertNotIn(token.encode(), keyring.read_bytes())
        Window(self, sandbox, "--open", "accounts", home=window.home).see(name)
