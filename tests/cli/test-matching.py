"""The verbs that list groups and decide about them."""

from cfonb import movement, statement
from cli import settings
from library_case import LibraryCase

IBAN, OTHER = "FR7699901000110001234567845", "FR7699901000110001234568621"
BOOKS = """id,date,amount,reference,batch
paid,2025-03-03,100.00,FA-2025-001,
near,2025-03-03,50.00,FA-2025-002,
bare,2025-03-03,-71.00,,
first,2025-03-03,400.00,,LOT-0042
second,2025-03-03,600.00,,LOT-0042
alone,2025-03-20,9.00,,
"""
MOVEMENTS = {"PAID FA2025001": 10000, "NEAR FA2025002": 4999, "BARE": -7100, "BATCH LOT 0042": 99700, "FEE": -1250}


class Matching(LibraryCase):
    def setUp(self):
        super().setUp()
        self.add(statement("2025-03-03", "2025-03-04", 0, [movement("2025-03-04", cents, label) for label, cents in MOVEMENTS.items()], 12345678)
                 + statement("2025-03-03", "2025-03-04", 0, [movement("2025-03-04", 1250, "OTHER")], 12345686))
        self.cli("books", "import", self.write(BOOKS), "--account", IBAN)
        self.keys = {row["label"].split()[0]: row["key"] for row in self.search()}

    def run_verb(self, verb, *arguments, names="", status=0, **values):
        """Names in capitals are movements."""
        items = [part for name in names.split() for part in settings({"movement": self.keys.get(name, name)} if name.isupper() else {"entry": name})]
        result = self.cli("reconciliation", verb, *arguments, *items, *settings(values), status=status)
        return result.json if status == 0 else result.stderr

    def group(self, name):
        [group] = [each for each in self.run_verb("list") if self.keys.get(name, name) in each["movements"] + each["entries"]]
        return group

    def assert_group(self, group, *expected):
        self.assertEqual((group["state"], group["rule"], group["difference"], group["category"]), expected)

    def test_list_summary_and_confirm(self):
        self.assert_group(self.group("paid"), "matched", "reference", "0.00", None)
        self.assert_group(self.group("near"), "proposed", "other-amount", "-0.01", None)
        self.assert_group(self.group("alone"), "open", "none", "-9.00", None)
        self.assertEqual(self.run_verb("summary"), {"matched": 1, "proposed": 3, "explained": 0, "open": 2})
        self.assertEqual([group["movements"] for group in self.run_verb("list", "--account", OTHER)], [[self.keys["OTHER"]]])
        self.run_verb("list", "--account", "FR1420041010050500013M02606", status=1)

        self.run_verb("confirm", status=2)
        self.assertEqual([group["entries"] for group in self.run_verb("confirm", "--yes")], [["bare"]])
        self.assertEqual(self.run_verb("summary", "--account", IBAN), {"matched": 2, "proposed": 2, "explained": 0, "open": 1})

    def test_match_and_undo(self):
        self.assertIn("3.00", self.run_verb("match", names="BATCH first second", status=1))
        group = self.run_verb("match", "--reason", "Less its fee", names="BATCH first second", category="fees")
        self.assert_group(group, "matched", "decision", "-3.00", "fees")
        self.assertEqual((self.group("first"), self.run_verb("show", group["id"])), (group, group))
        [freed] = self.run_verb("undo", group["id"])
        self.assert_group(freed, "proposed", "other-amount", "-3.00", None)

        self.run_verb("undo", self.group("paid")["id"])
        self.assert_group(self.group("paid"), "open", "taken-apart", "-100.00", None)
        self.assert_group(self.run_verb("match", names="PAID paid"), "matched", "decision", "0.00", None)
        self.assert_group(self.run_verb("match", names="FEE OTHER"), "matched", "decision", "0.00", "transfer")
        self.assertEqual(self.cli.journal("action").count("reconciliation-undo"), 2)

    def test_explain_and_set_aside(self):
        group = self.run_verb("explain", self.keys["FEE"], category="fees")
        self.assert_group(group, "explained", "decision", "-12.50", "fees")
        self.run_verb("explain", self.keys["FEE"], category="interest", status=1)
        self.run_verb("match", names="FEE alone", category="fees", status=1)
        self.run_verb("undo", group["id"])
        self.assert_group(self.group("FEE"), "open", "none", "-12.50", None)

        self.run_verb("set-aside", "--reason", "Asked the bank", names="BARE")
        self.assertEqual((self.group("BARE")["reason"], self.group("bare")["state"]), ("Asked the bank", "open"))

    def test_refusals_store_nothing(self):
        before = self.run_verb("list"), self.cli.journal()
        for names, category in [("PAID near", "fees"), ("NEAR paid", "fees"), ("OTHER alone", "fees"), ("NEAR NEAR near", "fees"), ("NEAR", "fees"),
                                ("NEAR near", "unheard-of"), ("NEAR unknown", "fees"), ("UNKNOWN near", "fees")]:
            with self.subTest(names):
                self.run_verb("match", names=names, category=category, status=1)
        self.run_verb("match", status=2)
        self.run_verb("match", names="BARE bare", colour="red", status=2)
        self.run_verb("explain", self.keys["FEE"], status=1)
        self.run_verb("explain", self.keys["PAID"], category="fees", status=1)
        self.run_verb("explain", self.keys["FEE"], "--account", OTHER, category="fees", status=1)
        self.run_verb("undo", "0123456789abcdef", status=1)
        self.run_verb("undo", self.group("alone")["id"], status=1)
        self.run_verb("undo", self.group("paid")["id"], "--account", OTHER, status=1)
        self.assertEqual((self.run_verb("list"), self.cli.journal()), before)
