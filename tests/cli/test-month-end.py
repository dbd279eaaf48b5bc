"""The reconciliation statement, and the closing of a period."""

import re
import unittest
import zipfile

from cfonb import movement
from cli import Cli, settings
from month_end import (APRIL, BOOKS, IBAN, MARCH, MARCH_FIGURES, add_books, add_march, add_statement, close, figures, key_of, read_pdf,
                       reopen, report)
from stub import Stub

PAYMENT = {"id": "5a4db0c5-0000-4000-8000-000000000001", "amount": "30.00", "currency": "EUR", "created_at": "2025-03-24T10:00:00Z",
           "updated_at": "2025-03-24T10:00:00Z", "payment_reference": "WERO-123456", "viewer_type": "Payer", "viewer_iban": IBAN,
           "status": {"value": "Settled"}, "counterparty_contact": {"display_name": "Odile Vasseur"}}


def lines(found, side):
    return [(line["date"], line["amount"], line["standing"], line["category"]) for line in found[side + "-only-items"]]


class MonthEnd(unittest.TestCase):
    def setUp(self):
        self.cli = Cli(self, self.enterContext(Stub(
            lambda request: (200, {"value": "Settled"} if request.path.endswith("/status") else PAYMENT))))

    def obstacles(self, day="2025-03-31"):
        return {obstacle["kind"]: obstacle["message"] for obstacle in report(self.cli, day).json["obstacles"]}

    def test_the_statement_of_any_day(self):
        cli = self.cli
        add_march(cli)
        cli("reconciliation", "annotate", "Demandé à la banque", "--set", "movement=" + key_of(cli, "inconnu"))
        self.assertEqual(figures(cli), MARCH_FIGURES)
        found = report(cli).json
        self.assertEqual(lines(found, "bank"), [("2025-03-10", "-12.50", "explained", "fees"), ("2025-03-13", "-0.02", "adjustment", "rounding"),
                                                ("2025-03-20", "40.00", "open", None)])
        self.assertEqual(lines(found, "books"), [("2025-03-29", "-300.00", "open", None)])
        # A match counts only once its last item is dated.
        self.assertEqual(figures(cli, "2025-03-04"), ["1000.00", "1250.00", "0.00", "250.00", "0.00"])
        self.assertEqual(figures(cli, "2025-03-12"), ["1237.50", "1350.00", "-12.50", "100.00", "0.00"])
        self.assertEqual(figures(cli, "2025-04-01"), [None, "1050.00", "27.48", "-300.00", None])
        self.assertIn("the statements end on", close(cli, "2025-04-01", status=1).stderr)
        self.assertIn("begin only on", self.obstacles("2025-02-01")["no-balance"])
        self.assertIn("not-ended", self.obstacles("2099-12-31"))

        report(cli, "2025-03-31", "--output", "draft.pdf")
        self.assertIn("State Draft: it is not closed, and may still change", read_pdf(cli.home / "draft.pdf"))
        cli("reconciliation", "close", "--account", IBAN, "--to", "2025-03-31", status=2)
        self.assertIn("1,377.48", cli.answer("y\n", "reconciliation", "close", "--account", IBAN, "--to", "2025-03-31").stderr)
        report(cli, "2025-03-31", "--output", "mars.pdf", language="fr")
        text = read_pdf(cli.home / "mars.pdf")
        for line in ("État de rapprochement", "État Clôturé", "Solde en banque 1 377,48 €", "Solde en banque corrigé 1 077,48 €",
                     "Solde comptable 1 050,00 €", "Solde comptable corrigé 1 077,48 €", "Écart 0,00 €", "De 8 à 30 jours 3 +27,48 €",
                     "20/03/2025 VIR INCONNU <&> En suspens +40,00 €", "Demandé à la banque", "Dont débits 2 -12,52 €", "Dont crédits 1 +40,00 €"):
            self.assertIn(line, text)
        report(cli, "2025-03-31", "--output", "march.xlsx")
        with zipfile.ZipFile(cli.home / "march.xlsx") as book:
            sheets = [book.read(f"xl/worksheets/sheet{number}.xml").decode() for number in (1, 4)]
            self.assertIn('<sheet name="Balances"', book.read("xl/workbook.xml").decode())
        self.assertEqual(re.findall("<v>(.*?)</v>", sheets[0]), ["1377.48", "-300.00", "1077.48", "1050.00", "27.48", "1077.48", "0.00"])
        self.assertIn("=Loyer", sheets[1])
        self.assertNotIn("<f>", sheets[1])
        report(cli, "2025-03-31", "--output", "march.csv", status=2)

    def test_each_page_of_items_names_its_side(self):
        add_march(self.cli, more=[movement("2025-03-21", 100, "VIR SANS NOM")] * 70)
        report(self.cli, "2025-03-31", "--output", "long.pdf")
        text = read_pdf(self.cli.home / "long.pdf")
        self.assertEqual(next(after for line, after in zip(text, text[1:]) if re.search(r" 1 ?/ ?\d$", line)), "Only at the bank: the items")

    def test_a_difference_names_its_likely_cause(self):
        cli = self.cli
        add_march(cli, opening=None)
        self.assertEqual(figures(cli), ["1377.48", "50.00", "27.48", "-300.00", "1000.00"])
        self.assertIn("no opening balance. One of €1,000.00 would agree", close(cli, status=1).stderr)

        # 1050 on 1 April is taken back over March's entries.
        add_statement(cli, "april.txt", "2025-03-31", "2025-04-30", 137748, APRIL)
        add_books(cli, "date,amount,id\n2025-04-01,40.00,E4\n", "1050.00", "april.csv")
        self.assertEqual(figures(cli), MARCH_FIGURES)
        add_books(cli, "date,amount,id\n2025-02-20,5.00,E0\n", "990.00", "february.csv")
        self.assertIn("“april.csv” opens at €1,050.00, but the entries before it lead to €1,045.00", self.obstacles("2025-04-30")["difference"])

    def test_books_that_begin_after_the_statements(self):
        add_statement(self.cli, "february.txt", "2025-01-31", "2025-02-28", 90000, [movement("2025-02-10", 10000, "VIR ANCIEN")])
        add_march(self.cli)
        self.assertEqual([obstacle["start"] for obstacle in report(self.cli).json["obstacles"]], ["2025-03-03"])
        self.cli("reconciliation", "settings", "--account", IBAN, "--set", "start=2025-03-03")
        self.assertEqual(figures(self.cli), MARCH_FIGURES)

    def test_statements_must_chain_and_balance(self):
        cli = self.cli
        add_march(cli)
        add_statement(cli, "may.txt", "2025-04-30", "2025-05-31", 106498, [movement("2025-05-05", 100, "VIR")], closing=106500)
        self.assertEqual(set(self.obstacles("2025-04-15")), {"gap", "no-balance"})
        self.assertEqual(set(self.obstacles("2025-05-31")), {"gap", "unbalanced", "difference"})
        self.assertEqual(self.obstacles(), {})
        add_statement(cli, "other.txt", "2025-02-28", "2025-03-31", 100000, MARCH[:3] + [movement("2025-03-20", 4100, "VIR")])
        self.assertIn("contradict each other", close(cli, status=1).stderr)
        self.assertEqual(cli("reconciliation", "periods").json, [])

    def test_a_second_month_leaves_the_first_as_it_was(self):
        cli, days = self.cli, ("2025-03-04", "2025-03-24", "2025-03-31")
        cli("payments", "show", PAYMENT["id"])
        add_march(cli, more=[movement("2025-03-25", -3000, "PRLV WERO-123456")])
        drafts = [report(cli, day).json for day in days]
        self.assertEqual(figures(cli), ["1347.48", "1020.00", "27.48", "-300.00", "0.00"])
        self.assertEqual(close(cli).json["carried-count"], 4)
        self.assertIn("already closed", close(cli, "2025-03-15", status=1).stderr)
        unknown = key_of(cli, "inconnu")
        self.assertIn("closed up to", cli("reconciliation", "explain", unknown, "--set", "category=fees", status=1).stderr)

        cli.sql("DELETE FROM followed_payments")
        cli("rules", "remove", str(cli("rules", "list").json[0]["id"]), "--yes")
        cli("reconciliation", "annotate", "Plus tard", "--set", "movement=" + unknown)
        add_statement(cli, "april.txt", "2025-03-31", "2025-04-30", 134748, APRIL)
        add_books(cli, "date,amount,id\n2025-04-01,40.00,E4\n", name="april.csv")
        cli("reconciliation", "match", *settings({"movement": unknown, "entry": "E4"}))
        # 1347.48 - 300 - 12.50; 1020 + 40; two fees and the two cents.
        self.assertEqual(figures(cli, "2025-04-30"), ["1034.98", "1060.00", "-25.02", "0.00", "0.00"])
        self.assertEqual([line[2] for line in lines(report(cli, "2025-04-30").json, "bank")], ["explained", "adjustment", "open"])
        close(cli, "2025-04-30")
        self.assertEqual(figures(cli, "2025-04-01"), ["1347.48", "1060.00", "-12.52", "-300.00", "0.00"])
        for draft, day in zip(drafts, days):
            kept = report(cli, day).json
            self.assertEqual({name for name in draft if draft[name] != kept[name]}, {"state", "standing", "closed-to", "period", "prepared-by"})
        self.assertNotIn("Vasseur", str(cli.sql("SELECT * FROM period_lines")))

    def test_the_library_is_locked_until_the_period_is_reopened(self):
        cli = self.cli
        add_march(cli)
        period = close(cli).json["id"]
        corrected = ("corrected.txt", "2025-02-28", "2025-03-31", 100000, MARCH[:3] + [movement("2025-03-20", 4100, "VIR")])
        refused = add_statement(cli, *corrected, status=1)
        self.assertIn("Reopen that period first", refused.stdout + refused.stderr)
        self.assertIn("Reopen that period first", cli("library", "remove", "1", "--yes", status=1).stderr)
        reworded = add_statement(cli, "reworded.txt", *corrected[1:4], MARCH[:3] + [movement("2025-03-20", 4000, "VIR PETIT")])
        cli("library", "remove", str(reworded.json[0]["id"]), "--yes")

        reopen(cli, " ", status=1)
        self.assertEqual(reopen(cli).json["state"], "reopened")
        self.assertEqual([(entry["action"], entry["reason"]) for entry in cli.journal()[:1]], [("period-reopen", "Relevé corrigé")])
        reopen(cli, status=1)
        winner = add_statement(cli, *corrected).json[0]["id"]
        cli("library", "prefer", str(winner))
        self.assertEqual(close(cli).json["bank-balance"], "1378.48")
        self.assertIn("Reopen that period first", cli("library", "prefer", "1", status=1).stderr)
        former = cli("reconciliation", "statement", str(period)).json
        self.assertEqual((former["state"], former["bank-balance"]), ("reopened", "1377.48"))
        self.assertEqual([row["state"] for row in cli("reconciliation", "periods", "--account", IBAN).json], ["closed", "reopened"])

    def test_a_library_that_lost_the_period_is_told(self):
        cli = self.cli
        add_march(cli)
        close(cli)
        for file in cli.home.rglob("library.db*"):
            file.unlink()
        add_statement(cli, "april.txt", "2025-03-31", "2025-04-30", 137748, APRIL[1:])
        self.assertEqual((figures(cli), set(self.obstacles())), (MARCH_FIGURES, {"altered"}))
        self.assertIn("no longer has the movements", close(cli, "2025-04-30", status=1).stderr)
        cli("library", "import", "march.txt")
        close(cli, "2025-04-30")

    def test_thousands_of_items_are_carried(self):
        cli, count = self.cli, 12000
        add_statement(cli, "march.txt", "2025-02-28", "2025-03-31", 100000, [movement("2025-03-20", 100, "VIR")] * count)
        add_books(cli, BOOKS, "1000.00")
        self.assertEqual(close(cli).json["carried-count"], count + 3)
        self.assertEqual(figures(cli), ["13000.00", "1050.00", "12000.00", "50.00", "0.00"])
        self.assertEqual(cli("reconciliation", "summary").json["open"], count)
