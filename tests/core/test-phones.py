"""A French, overseas or Spanish phone number has its length, however it is spelt and wherever it is typed."""

import json
import unittest

from cli import Cli, settings
from payments import IBAN, order
from stub import Stub
from user_files import USERS, as_csv, table
from users import TYPED, wire_user

PREFIXED = ["+33 6 12 34 56 7", "0033 6 12 34 56 789", "+33 (0)6 12 34 56 7", "+33 06 12 34 56 7", "+330612345678",
            "+34 612 345 67", "0034 612 345 6789", "+262 692 12 34 5", "+590 690 12 34 567", "00594 694 12 34 5",
            "+596 0696 12 34 56", "+687 75 12 345", "+689 87 12 34 5", "+681 72 12 345", "+508 55 12 345", "+0612345678"]
WRONG = {"FR": PREFIXED + ["06 12 34 56 7", "07.55.53.00.012", "0692 12 34 5", "3361234567", "6123456789"],
         "ES": ["612 345 6789", "06 12 34 56 7", "123456789", "3461234567"], "BE": PREFIXED}
REAL = {"FR": ["06 12 34 56 78", "0692 12 34 56", "+33 (0)6 12 34 56 78", "33612345678", "+34 612 345 678",
               "+262 692 12 34 56", "+687 75 12 34", "+689 87 12 34 56", "+508 55 12 34", "+49 151 12345678"],
        "ES": ["612 345 678", "0034 712 345 678", "06 12 34 56 78"],
        "DE": ["0151 12345678"], "AT": ["0664 1234567"], "SI": ["064 123 456"], "IT": ["347 123 4567"]}


class Phones(unittest.TestCase):
    def setUp(self):
        old = wire_user(profile={"Phonenumber": "061234567"})
        self.stub = self.enterContext(Stub(
            lambda r: (200, {**old, "Profile": {**old["Profile"], **json.loads(r.body or "{}").get("Profile", {})}}),
            {"payments": {"proxy-hash": "sha256"}}))
        self.cli = Cli(self, self.stub)

    def refused_on_import(self, numbers):
        users = [{**USERS[0], "country": country, "zip-code": "28001", "phone": phone, "app-user-id": f"u{n:08}",
                  "email": f"user{n}@example.net", "alias": f"user.{n}"}
                 for n, (country, phone) in enumerate((c, p) for c in numbers for p in numbers[c])]
        (self.cli.home / "users").write_bytes(as_csv(table(users)))
        errors = Cli(self, home=self.cli.home)("users", "import", "users", "--dry-run", status=None).stderr
        return [user["phone"] for line, user in enumerate(users, 2)
                if any(f"Line {line}: phone: " in text and "warning" not in text for text in errors.splitlines())]

    def test_the_lengths(self):
        self.assertEqual(self.refused_on_import(WRONG), sum(WRONG.values(), []))
        self.assertEqual(self.refused_on_import(REAL), [])

    def test_a_new_user_and_a_payee(self):
        for phone in "06 12 34 56 7", "612345678":
            self.assertIn("phone: ", self.cli("users", "create", *settings({**TYPED, "phone": phone}), status=1).stderr)
        payment = order({"originator": "1", "iban": IBAN}, "+262 692 12 34 5", "1", creditor_type="ProxyHash")
        self.assertIn("creditor-value: ", self.cli(*payment, status=1).stderr)
        self.assertEqual(self.stub.requests, [])

    def test_only_a_number_that_is_typed_is_checked(self):
        self.assertIn("phone: ", self.cli("users", "update", "cmar-0001", "--set", "phone=071234567", status=1).stderr)
        self.cli("users", "update", "cmar-0001", "--set", "email=new@example.net", "--set", "phone=061234567")
