"""A year of cases, and their figures counted by hand. Today is 15 December 2026."""

import csv
import zipfile

# Kind, received, due, extended, outcome, closed. The comments give the days to answer.
CASES = [("payment-complaint", "2026-03-01", "2026-03-20", 0, "upheld", "2026-03-20"),  # 19, on the deadline
         ("payment-complaint", "2026-02-27", "2026-03-20", 0, "rejected", "2026-03-21"),  # 22, a day late
         ("payment-complaint", "2026-04-29", "2026-06-23", 1, "upheld", "2026-06-10"),  # 42
         ("payment-complaint", "2026-11-23", "2026-12-14", 0, None, None),  # overdue since yesterday
         ("payment-complaint", "2026-11-24", "2026-12-15", 0, None, None),
         ("complaint", "2026-01-01", "2026-03-01", 0, "partly-upheld", "2026-03-03"),  # 61, late
         ("unauthorised-payment", "2026-05-07", "2026-05-11", 0, "upheld", "2026-05-08"),  # 1
         ("fraud", "2026-06-01", None, 0, "resolved", "2026-06-08"),  # 7
         ("complaint", "2026-06-01", "2026-08-01", 0, "mistake", "2026-06-01"),
         ("complaint", "2025-12-31", "2026-02-28", 0, "upheld", "2026-01-02")]  # 2, of the year before
FIGURES = "received", "closed", "open", "overdue", "in-time", "late", "extended", "median-days", "longest-days"
NONE = [0, 0, 0, 0, 0, 0, 0, None, None]
YEAR = {("total", "all"): [8, 6, 2, 1, 3, 2, 1, 19, 61],
        ("kind", "payment-complaint"): [5, 3, 2, 1, 2, 1, 1, 22, 42],
        ("kind", "complaint"): [1, 1, 0, 0, 0, 1, 0, 61, 61],
        ("kind", "unauthorised-payment"): [1, 1, 0, 0, 1, 0, 0, 1, 1],
        ("kind", "fraud"): [1, 1, 0, 0, 0, 0, 0, 7, 7],
        ("outcome", "upheld"): [3, 3, 0, 0, 3, 0, 1, 19, 42],
        ("outcome", "partly-upheld"): [1, 1, 0, 0, 0, 1, 0, 61, 61],
        ("outcome", "rejected"): [1, 1, 0, 0, 0, 1, 0, 22, 22],
        ("outcome", "resolved"): [1, 1, 0, 0, 0, 0, 0, 7, 7],
        ("time", "0-1"): [1, 1, 0, 0, 1, 0, 0, 1, 1],
        ("time", "2-7"): [1, 1, 0, 0, 0, 0, 0, 7, 7],
        ("time", "16-30"): [2, 2, 0, 0, 1, 1, 0, 19, 22],
        ("time", "31-60"): [1, 1, 0, 0, 1, 0, 1, 42, 42],
        ("time", "over-60"): [1, 1, 0, 0, 0, 1, 0, 61, 61],
        ("left-out", "mistake"): [1, 1, 0, 0, 1, 0, 0, 0, 0]}


def insert_cases():
    def quote(value):
        return "NULL" if value is None else repr(value)

    rows = [(f"u{n}", f"C{n}", 1, kind, "closed" if closed else "open", "Objet", "fr", received, due, extended, due or "9999-12-31",
             outcome, closed, closed, "", "ana", received) for n, (kind, received, due, extended, outcome, closed) in enumerate(CASES)]
    return ("INSERT INTO cases (uid, id, version, kind, state, title, country, received, due, extended, next_day, outcome, closed_on, "
            "closed_at, words, agent, created_at) VALUES " + ", ".join(f"({', '.join(map(quote, row))})" for row in rows) + ";")


class ReportContract:
    """Needs self.desk and self.sql()."""

    def report(self, *options):
        lines = {(line["group"], line["name"]): [line[name] for name in FIGURES] for line in self.desk("cases", "report", *options).json}
        self.assertEqual(len(lines), 20)
        return {name: figures for name, figures in lines.items() if figures != NONE}

    def test_the_report_has_the_figures_counted_by_hand(self):
        self.assertEqual(self.report(), {})
        self.sql(insert_cases())
        self.assertEqual(self.report("--from", "2026-01-01", "--to", "2026-12-31"), YEAR)
        self.assertEqual(self.report("--to", "2026-01-01")["total", "all"], [2, 2, 0, 0, 1, 1, 0, 2, 61])
        self.assertEqual(self.report("--from", "24/11/2026")["total", "all"], [1, 0, 1, 0, 0, 0, 0, None, None])
        self.assertIn("cannot end before", self.desk("cases", "report", "--from", "2026-02-01", "--to", "2026-01-31", status=1).stderr)
        self.desk("cases", "report", "--from", "soon", status=2)

    def test_the_report_exports(self):
        self.desk("cases", "list")
        self.sql(insert_cases())
        for name in "report.csv", "report.xlsx":
            self.desk("cases", "report", "--from", "2026-01-01", "--output", self.desk.home / name)
        rows = list(csv.reader((self.desk.home / "report.csv").read_text("utf-8-sig").splitlines()))
        self.assertEqual((len(rows), rows[1][0], rows[1][-9:]), (21, "2026-01-01", [str(n) for n in YEAR["total", "all"]]))
        self.assertTrue(zipfile.is_zipfile(self.desk.home / "report.xlsx"))
        self.assertEqual(["case-report" in str(view) for view in self.desk("journal", "views").json], [True, True])
