"""Profiles, signing in and the keyring, in the real window."""

import subprocess
import unittest

from certificates import Certificates
from cli import Cli
from faults import Relay
from sandbox import Sandbox
from secret_service import start_keyring
from stub import Stub
from web_proxy import HOST, WebProxy
from window import Window, wait_for


REFUSED = "The service refused the sign-in. Check what you type: repeated failures can lock you out."


class Shell(unittest.TestCase):
    def start_sandbox(self):
        """With none of its secrets in the environment."""
        sandbox = self.enterContext(Sandbox("--users", "20"))
        sandbox.env = {}
        return sandbox

    def sign_in(self, window, secret):
        window.type("Client secret", secret)
        window.click("_Sign in")

    def test_welcome_then_reopens_where_it_was(self):
        window = Window(self)
        window.click("_Try with sample data")
        window.see(("environment", "Sandbox"))
        window.open("users/imun00113")
        window.see("inaki.munoz@example.org")
        window.open("accounts")
        window.see_no("inaki.munoz@example.org")
        window.key("alt+Left")
        window.see("inaki.munoz@example.org")
        window.close()
        Window(self, home=window.home).see("inaki.munoz@example.org")

    def test_keyring_keeps_the_secret_for_its_own_server_only(self):
        start_keyring(self.addCleanup)
        sandbox = self.start_sandbox()
        window = Window(self, sandbox, "--open", "users")
        self.sign_in(window, "wrong")
        window.see(REFUSED)
        self.assertEqual(len(sandbox.requests("POST", "/connect/token")), 1)
        self.sign_in(window, sandbox.secrets["users-client-secret"])
        window.see("Hélène Durand")
        window.close()

        Window(self, sandbox, "--open", "users", home=window.home).see("Hélène Durand")
        cli = Cli(self, sandbox, window.home)
        self.assertEqual(cli("users", "show", "hdur00112").json["last-name"], "Durand")
        for file in (path for path in window.home.rglob("*") if path.is_file()):
            self.assertNotIn(sandbox.secrets["users-client-secret"].encode(), file.read_bytes())

        elsewhere = self.enterContext(Stub(lambda request: (401, "")))
        sandbox.configure({"users": {"token-url": elsewhere.url}})
        self.assertIn("COMPTOIR_USERS_CLIENT_SECRET", cli("users", "show", "hdur00112", status=1).stderr)
        self.assertEqual(elsewhere.requests, [])

    def test_nothing_is_refused_before_it_is_typed(self):
        stub = self.enterContext(Stub(lambda request: (401, "")))
        stub.env = {}
        window = Window(self, stub, "--open", "users")
        window.type("Access token", "wrong")
        self.assertFalse(window.shows(REFUSED))
        window.click("_Sign in")
        window.see(REFUSED)

    def test_a_connection_test_blames_a_wrong_address(self):
        stub = self.enterContext(Stub(lambda request: (404, "")))
        window = Window(self, stub, "--open", "journal")
        window.click("Profile")
        window.click("_Edit the profile…")
        window.point(window.find("Profile", ("label",)))
        for page in "Users", "Accounts", "Payments", "Statements", "Cardholders":
            window.key("Down")
            window.wait(lambda: window.read("Service address") == f"{stub.url}/{page.lower()}", "the page")
            window.click("Test the connection")
            window.see("The server answers, but this service is not at that address. Check the address in the profile.")

    def test_a_picture_at_an_http_address_comes_over_https_through_the_proxy(self):
        def spoil(request):
            status, body, headers = relay.forward(request)
            return status, body.replace(sandbox.url.encode(), f"http://{HOST}:80".encode()), headers

        sandbox, certificates = self.enterContext(Sandbox("--users", "20")), self.enterContext(Certificates())
        relay = self.enterContext(Relay(sandbox, spoil, keys={"ca-file": certificates.folder / "ca.crt"},
                                        tls=certificates.context("other"), url=f"https://{HOST}"))
        proxy = self.enterContext(WebProxy(relay, ("agent", "secret")))
        window = Window(self, relay, "--open", "cardholders/686", env=proxy.env())
        window.wait(lambda: sandbox.requests("GET", "/pictures/holders/"), "the picture")
        self.assertEqual(set(proxy.targets), {f"{HOST}:443"})

    def test_without_a_keyring(self):
        sandbox = self.start_sandbox()
        window = Window(self, sandbox, "--open", "users", language="es")
        self.sign_in(window, sandbox.secrets["users-client-secret"])
        window.see("The keyring is locked or missing, so secrets last only until Comptoir closes.", "Hélène Durand")

    def test_with_a_locked_keyring(self):
        start_keyring(self.addCleanup)
        sandbox = self.start_sandbox()
        window = Window(self, sandbox, "--open", "users")
        self.sign_in(window, sandbox.secrets["users-client-secret"])
        window.see("Hélène Durand")
        wait_for(lambda: Cli(self, sandbox)("users", "show", "hdur00112", status=None).status == 0, "the stored secret")
        window.close()
        subprocess.run(["gdbus", "call", "--session", "-d", "org.freedesktop.secrets", "-o", "/org/freedesktop/secrets",
                        "-m", "org.freedesktop.Secret.Service.Lock", "['/org/freedesktop/secrets/collection/login']"],
                       check=True, capture_output=True)

        window = Window(self, sandbox, "--open", "users")
        self.sign_in(window, sandbox.secrets["users-client-secret"])
        window.see("Hélène Durand")

    def test_create_test_export_and_switch_profiles(self):
        sandbox = self.start_sandbox()
        window = Window(self)
        window.click("_Connect to your services")
        window.type("Profile name", "Paris & <Lyon>")
        window.choose("Environment", ("environment", "Live"))
        window.point(window.find("Users", ("label",)))
        window.type("Service address", "http://users.example")
        window.click("Test the connection")
        window.see("Plain HTTP is allowed only to this computer. Use an address that starts with https://.")
        window.type("Service address", sandbox.profile["users"]["url"])
        window.type("Access token", "wrong")
        window.click("Test the connection")
        window.wait(lambda: sandbox.requests("GET", "/users"), "the call")
        window.see_no("Calling the service…")
        self.assertFalse(window.shows("The service answers, and accepts the sign-in."))
        window.type("Access token", sandbox.secrets["users-token"])
        window.click("Test the connection")
        window.see("The service answers, and accepts the sign-in.")
        window.click("_Save")
        window.see("LIVE: real customers and real money", "Paris & <Lyon>")
        window.open("users/hdur00112")
        window.see("helene.durand@example.org")
        window.open("accounts")
        window.see("This service is not set up")

        exported = window.home / "site.ini"
        window.click("Profile")
        window.click("E_xport the profile…")
        window.pick_file(exported)
        window.wait(exported.exists, "the file")
        self.assertIn("environment=live", exported.read_text())
        self.assertNotIn(sandbox.secrets["users-token"], exported.read_text())

        exported.write_text("[profile]\nname=Madrid\nenvironment=test\n")
        window.click("Profile")
        window.click("_Import a profile…")
        window.pick_file(exported)
        window.see("Madrid")
        window.open("users")
        window.see("This service is not set up")
        self.assertFalse(window.shows("Durand") or window.shows("LIVE: real customers and real money"))

        window.click("_Set up this service")
        window.point(window.find("Profile", ("label",)))
        window.type("Profile name", "Sevilla")
        window.click("_Save")
        window.see("Sevilla")
        self.assertEqual(Cli(self, home=window.home)("--profile", "Sevilla", "journal", "list").json, [])
        window.run("--profile", "Paris & <Lyon>")
        window.see("LIVE: real customers and real money")
