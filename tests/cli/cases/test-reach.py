"""The report, and links, on a desk that works alone."""

import unittest

from case_report import ReportContract
from cases import lone_desk, open_case
from cfonb import movement, statement
from cli import Cli
from payments import SAMPLE_ID
from sandbox import Sandbox


class Report(ReportContract, unittest.TestCase):
    def setUp(self):
        self.desk = lone_desk(self)
        self.sql = self.desk.sql


class Links(unittest.TestCase):
    def test_a_movement_is_found_by_its_key_on_another_desk(self):
        files = [statement("2025-03-01", "2025-03-02", 0, [movement("2025-03-02", -120, f"FRAIS {name}") for name in "AB"] +
                           [movement("2025-03-02", 900, "CB 4111111111111111")]),
                 statement("2025-03-01", "2025-03-02", 0, [movement("2025-03-02", -120, "AUTRE")], account=2)]
        first, second = lone_desk(self), lone_desk(self)
        for desk, order in (first, files), (second, files[::-1]):
            for number, content in enumerate(order):
                (desk.home / str(number)).write_text(content, "utf-8")
                desk("library", "import", number)
        rows, case = first("library", "search", "").json, open_case(second)
        for row in rows:
            links = second("cases", "link", case["id"], "movement", row["key"]).json["links"]
        self.assertEqual({link["location"]: link["label"].split(" · ")[0] for link in links},
                         {f"statements/movement/{row['key']}": row["label"].replace("411111111111", "••••") for row in rows})
        self.assertEqual(len(links), 4)
        for wrong in rows[0]["key"] + "0", "7", "":
            self.assertIn("does not have this movement", second("cases", "link", case["id"], "movement", wrong, status=1).stderr)

    def test_a_payment_is_linked_once_and_only_when_followed(self):
        desk = Cli(self, self.enterContext(Sandbox("--users", 20)))
        case = open_case(desk)
        self.assertIn("not followed", desk("cases", "link", case["id"], "payment", SAMPLE_ID % 3, status=1).stderr)
        desk("payments", "show", SAMPLE_ID % 3)
        for spelling in SAMPLE_ID % 3, (SAMPLE_ID % 3).upper():
            links = desk("cases", "link", case["id"], "payment", spelling).json["links"]
        self.assertEqual([(link["kind"], link["location"]) for link in links], [("payment", "payments/" + SAMPLE_ID % 3)])
        desk("cases", "link", case["id"], "card", "1", status=2)
