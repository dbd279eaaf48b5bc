"""What the window says when a service or the disk fails, and that a form keeps its input meanwhile."""

import unittest

from certificates import Certificates
from disk import DAMAGES, Disk

from cfonb import movement, statement
from cli import Cli
from faults import FAULTS, Fault, Relay, closed_port, is_change, reply
from forms import FORMS, fill, holds, open_form
from payments import SETTLED
from sandbox import Sandbox
from window import Window


class Faults(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20, profile={"profile": {"id": "desk"}}))

    def start(self, server, **options):
        return Window(self, server, "--open", "journal", language="en", **options)

    def test_forms_keep_their_input(self):
        relay = self.enterContext(Relay(self.sandbox, meets=is_change, keys={"timeout": 8}))
        window = self.start(relay)
        cli = Cli(self, relay, window.home)
        faults = [FAULTS[name] for name in ("cut body", "web page", "429", "503", "invalid UTF-8", "a number")]
        faults.append(Fault(reply(307, Location="/elsewhere"), 1, "redirected", "unknown"))
        for service, form in FORMS.items():
            fill(window, form)
            for fault in faults + [FAULTS["stalled"]] * (service == "payments"):
                relay.spoil, count = fault.spoil, len(relay.changes())
                window.click(form.sending)
                window.wait(lambda: len(relay.changes()) > count and cli.journal()[0]["outcome"] == fault.outcome)
                entry = cli.journal()[0]["id"]
                window.see(fault.words, *[f"journal entry {entry} "] * (fault.outcome == "unknown"))
                self.assertTrue(holds(window, form), (service, fault.words))
                if fault.outcome == "unknown":
                    cli("journal", "settle", entry, "refused")
            relay.spoil = None
            window.click(form.sending)
            window.see_no_dialog()
            self.assertEqual(cli.journal()[0]["outcome"], "done")
        self.assertEqual(len(relay.changes()), len(FORMS) * (len(faults) + 1) + 1)

    def test_a_form_keeps_its_input_without_a_connection(self):
        untrusted = self.enterContext(Certificates()).context("stranger")
        for options, words in (({"url": self.enterContext(closed_port())}, "cannot be reached"), ({"tls": untrusted}, "is not trusted")):
            window = self.start(self.enterContext(Relay(self.sandbox, **options)))
            fill(window, FORMS["payments"])
            window.click("C_reate")
            window.see(words, "Nothing was sent.")
            self.assertTrue(holds(window, FORMS["payments"]))
            window.close()

    def test_each_section_says_why_and_comes_back(self):
        relay = self.enterContext(Relay(self.sandbox))
        window = self.start(relay)
        for location, shown in (("users", "Hélène Durand"), ("accounts", "Facturation Durand"), ("statements/service", "HÉLÈNE"),
                                (f"payments/{SETTLED}", "42.50"), ("cardholders/686", "Campus Cash")):
            relay.spoil = FAULTS["web page"].spoil
            window.open(location)
            window.see("A web page came")
            relay.spoil = None
            window.key("F5")
            window.see(shown)

    def test_a_full_disk(self):
        disk, form = Disk(self), FORMS["payments"]
        window = self.start(self.sandbox, env={"XDG_DATA_HOME": str(disk.path)})
        fill(window, form)
        with disk.full():
            window.click(form.sending)
            window.see("is full")
            window.click("_Cancel")
            window.click("Keep for _later")
            window.see_dialogs(1)
            window.see("is full")
            self.assertTrue(holds(window, form))
            self.assertEqual(self.sandbox.requests("POST", "p2p_payments"), [])
        window.click("_Cancel")
        window.click("Keep for _later")
        window.see_no_dialog()
        open_form(window, form)
        window.wait(lambda: holds(window, form), "what was typed")
        window.click(form.sending)
        window.see_no_dialog()

    def test_a_read_only_disk(self):
        disk = Disk(self)
        with disk.read_only():
            window = self.start(self.sandbox, env={"XDG_DATA_HOME": str(disk.path)})
            window.see("Read-only file system")
            fill(window, FORMS["users"])
            window.click("_Save")
            window.wait(lambda: any(role == "label" and "Read-only" in node.name for node, role in window.widgets()), "the cause")
            self.assertTrue(holds(window, FORMS["users"]))
            window.close()
        self.assertEqual(self.sandbox.requests("PUT"), [])

    def test_damaged_and_newer_databases(self):
        for damage, words in (DAMAGES["newer"], DAMAGES["scrambled"]):
            cli = Cli(self, self.sandbox)
            (cli.home / "file").write_text(statement("2025-03-01", "2025-03-02", 0, [movement("2025-03-02", 1, "KEPT")]))
            cli("library", "import", "file")
            cli("journal", "list")
            paths = [cli.home / "data/comptoir/desk" / name for name in ("desk.db", "library.db")]
            for path in paths:
                damage(path)
            before = [path.read_bytes() for path in paths]

            window = self.start(self.sandbox, home=cli.home)
            for location, name in (("journal", "desk.db"), ("payments", "desk.db"), ("statements/search/kept", "library.db"), ("today", ".db")):
                window.open(location)
                window.wait(lambda: any(name in text and words in text for text in window.texts()), location)
            window.open("users/hdur00112")
            window.see("helene.durand@example.org")
            window.close()
            self.assertTrue([path.read_bytes() for path in paths] == before)
