"""The corrections of an import that was cut short are personal data."""

import json
import unittest

from cli import Cli
from sandbox import Sandbox
from user_files import USERS, as_csv, table
from window import Window

# The first row is a customer by id, the second by e-mail alone, and the third is a stranger.
STREETS = ["1 rue Premiere", "2 rue Deuxieme", "3 rue Troisieme"]


def name_row(line, cells):
    """As the first release names a row among its corrections: g_str_hash() of each cell."""
    total = 0
    for cell in cells:
        hashed = 5381
        for byte in cell.encode():
            hashed = hashed * 33 + (byte - 256 * (byte > 127))
        total = total * 31 + hashed
    return f"{line}:{total % 2**32:x}"


class Unfinished(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--pace", -1, "--users", 20))
        self.cli = Cli(self, self.sandbox)
        email = self.cli("users", "show", "zndi00120").json["email"]
        self.rows = table(app_user_id=["hdur00112", "imun-0002", "kben-0003"], street=["", "", ""],
                          email=[USERS[0]["email"], email.upper(), USERS[2]["email"]])
        self.file = self.cli.home / "clients.csv"
        self.file.write_bytes(as_csv(self.rows))

    def kept(self):
        content = b"".join(path.read_bytes() for path in self.cli.home.rglob("desk.db*"))
        return [street for street in STREETS if street.encode() in content]

    def open(self, location="users/import"):
        return Window(self, self.sandbox, "--open", location, home=self.cli.home)

    def mend_then_crash(self):
        window = self.open()
        window.click("Choose a _file…")
        window.pick_file(self.file)
        for line, street in enumerate(STREETS, 2):
            if line > 2:
                window.click("_Next error")
            window.see(f"Ligne {line}")
            window.type("Number and street", street)
        window.wait(lambda: self.cli.sql(f"SELECT 1 FROM documents WHERE instr (content, '{STREETS[2]}')"), "the corrections")
        window.kill()

    def store_as_released(self):
        mends = {name_row(line, self.rows[line - 1]): {"street": street} for line, street in enumerate(STREETS, 2)}
        self.cli("users", "block", "imun00113")
        self.cli.sql("INSERT INTO documents (collection, key, content) VALUES ('imports', 'users', '%s')"
                     % json.dumps({"uri": self.file.as_uri(), "choices": {"mends": mends}}))

    def close_both_customers_and_resume(self):
        self.cli("users", "close", "hdur00112", "--yes")
        self.assertEqual(self.kept(), STREETS[1:])
        self.sandbox.fault("error-before", "PUT", "/v1.1/users/", status=403)
        self.cli("users", "close", "zndi00120", "--yes", status=1)
        self.assertEqual(self.kept(), STREETS[1:])
        self.cli("users", "close", "zndi00120", "--yes")
        self.assertEqual(self.kept(), STREETS[2:])

        window = self.open()
        window.click("_Resume the unfinished import")
        window.see("1 ligne prête · 2 lignes à corriger")
        window.see(STREETS[2])
        window.click("_Close")
        window.click("_Discard")
        window.wait(lambda: not self.cli.sql("SELECT 1 FROM documents WHERE collection = 'imports'"), "the erasure")

    def test_closing_a_customer_erases_their_row_alone(self):
        self.mend_then_crash()
        self.close_both_customers_and_resume()

    def test_those_of_the_first_release_too(self):
        self.store_as_released()
        self.close_both_customers_and_resume()

    def test_without_its_file_a_row_is_still_known_by_its_id(self):
        self.mend_then_crash()
        self.file.unlink()
        self.cli("users", "close", "hdur00112", "--yes")
        self.assertEqual(self.kept(), STREETS[1:])

    def test_those_that_could_be_anyone_s_go_with_any_closure(self):
        self.store_as_released()
        self.file.unlink()
        self.cli("users", "close", "hdur00112", "--yes")
        self.assertEqual(self.kept(), [])

    def test_they_expire(self):
        self.store_as_released()
        self.cli.sql("UPDATE documents SET updated_at = strftime ('%Y-%m-%dT%H:%M:%fZ', 'now', '-31 days')")
        (settings := self.cli.home / "config/glib-2.0/settings/keyfile").parent.mkdir(parents=True)
        settings.write_text("[org/comptoir/Comptoir]\nretention-days=uint32 30\n")
        self.open("users").wait(lambda: not self.kept(), "the expiry")
