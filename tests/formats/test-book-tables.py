"""The books as people and accounting programs save them."""

import datetime
import io
import unittest

import openpyxl
from book_files import add, counts, entries
from cases import lone_desk
from user_files import as_xlsx

PLAIN = ["date,amount,reference,batch,counterparty,label", "2025-03-03,1250.00,00123456,LOT-1,Lucie Hébert,Loyer mars",
         "2025-03-04,-41.37,PR-77881,,Norvia,Électricité"]
LEDGER = ["Date;Libellé;Débit;Crédit", "03/03/2025;Loyer;1 250,00;", "04/03/2025;Norvia;0,00;41,37"]


class BookTables(unittest.TestCase):
    def setUp(self):
        self.desk = lone_desk(self)

    def assert_read(self, *lines, totals=("1250.00", "-41.37"), opening=None, **values):
        report = add(self.desk, *lines, options=["--preview"], **values)
        self.assertEqual([report[name] for name in ("money-in", "money-out", "opening-balance", "from", "to")],
                         [*totals, opening, "2025-03-03", "2025-03-04"], lines)

    def assert_refused(self, pattern, *lines, status=1, **values):
        self.assertRegex(add(self.desk, *lines, status=status, **values), f"(?s){pattern}")

    def test_the_same_rows_are_the_same_entries_however_they_are_saved(self):
        add(self.desk, *PLAIN)
        french = ("Grand livre 512;;;;;\r\nÉdité le 02/04/2025\r\n\r\nLibellé;Tiers;Date;Lot;Référence;Montant (€)\r\n"
                  "Électricité;Norvia;04/03/2025;;PR-77881;-41,37\r\n;;;;;\r\n\"Loyer\r\nmars\";Lucie  Hébert;03/03/25;LOT-1;00123456;1 250,00\r\nTotal;;;;;1 208,63\r\n")
        spanish = as_xlsx([["Fecha", "Importe", "Referencia", "Remesa", "Tercero", "Concepto"],
                           [datetime.date(2025, 3, 3), 1250, 123456, "LOT-1", "Lucie Hébert", "Loyer mars"],
                           [datetime.datetime(2025, 3, 4, 9, 30), -41.37, "PR-77881", None, "Norvia", "Électricité", None, "vu"], [None, 1208.63]])
        for content in french.encode("cp1252"), french.replace(";", "\t").encode("utf-16"), french.encode("utf-8-sig"), spanish:
            self.assertEqual(counts(add(self.desk, content)), ("known", 0, 2))
        # The start of the SHA-256 of "\t20250303\t125000\t123456\tLOT-1\tLucie Hébert\tLoyer mars\n". Stored decisions hold it.
        self.assertIn("row-429659801dd6f32c-1", entries(self.desk))

    def test_an_id_is_kept_as_it_is(self):
        add(self.desk, "id,date,amount", "007,2025-03-03,1", "7,2025-03-03,1", "a b/É,2025-03-03,1", "007,2025-03-03,1")
        add(self.desk, as_xlsx([["Nº asiento", "Fecha", "Importe"], [20250001, "03/03/2025", 1]]))
        self.assertEqual(entries(self.desk), ["007", "20250001", "7", "a b/É"])
        for other in "A,2025-03-04,1,x", "A,2025-03-03,2,x", "A,2025-03-03,1,y":
            self.assert_refused("Line 3: The id “A”.*line 2.*id-column=none", "id,date,amount,label", "A,2025-03-03,1,x", other)
        self.assert_refused("Line 2: .*rounded", "id;date;amount", "1,23457E+15;2025-03-03;1")

    def test_debits_and_credits_are_asked_about(self):
        for lines in [LEDGER, ["Fecha;Importe;D/H", "03/03/2025;1.250,00;D", "04/03/2025;41,37;H"], ["date;amount;x", "2025-03-03;1250;D", "2025-03-04;41.37;C"],
                      ["date;amount", "2025-03-03;1250.00 DR", "2025-03-04;41.37 CR"]]:
            self.assert_refused("--set debit-means=money-in or --set debit-means=money-out", *lines)
            self.assert_read(*lines, debit_means="money-in")
            self.assert_read(*lines, totals=("41.37", "-1250.00"), debit_means="money-out")
        self.assert_read("Date;Débit;Crédit", "03/03/2025;;1250", "04/03/2025;-41,37;", debit_means="money-out")
        self.assert_read("Date;Recettes;Dépenses", "03/03/2025;1250,00;", "04/03/2025;;41,37")
        self.assert_read("date,amount,D/C", "2025-03-03,1250,D", "2025-03-04,-41.37,C")

    def test_what_reads_in_two_ways_is_asked_about(self):
        self.assert_refused("Line 3.*“04/03/2025”.*date-order=", *(dates := ["date,amount", "03/03/2025,1250", "04/03/2025,-41.37"]))
        self.assert_read(*dates, date_order="day-first")
        self.assert_refused("Line 2.*“1.250”.*decimal-mark=", *(marks := ["date;amount", "2025-03-03;1.250", "2025-03-04;-41"]))
        self.assert_read(*marks, totals=("1250.00", "-41.00"), decimal_mark="comma")
        self.assert_refused("amount-column=", "date,amount,amount", "2025-03-03,1,2")
        self.assert_refused("date-column=", *(bare := ["2025-03-03,1250", "2025-03-04,-41.37"]))
        self.assert_read(*bare, date_column="A", amount_column="B")

    def test_sheets(self):
        book = openpyxl.Workbook()
        book.active.append(["Notes"])
        for name, amount in ("Banque A", 1), ("Banque B", 2):
            for row in ["date", "amount"], ["2025-03-03", amount]:
                (book[name] if name in book else book.create_sheet(name)).append(row)
        book.save(data := io.BytesIO())
        self.assert_refused("Several sheets.*--set sheet=", data.getvalue())
        self.assertEqual(add(self.desk, data.getvalue(), sheet="Banque B")["money-in"], "2.00")

    def test_balances_and_totals_are_no_entries(self):
        for first in "01/03/2025;Report à nouveau;500,00;", ";Solde initial;600,00;100,00", "01/01/2025;Asiento de apertura;500,00;":
            lines = [LEDGER[0], first, *LEDGER[1:], LEDGER[0], ";Total compte 512000;1 750,00;41,37", "31/03/2025;Solde au 31/03/2025;1 708,63;"]
            self.assert_read(*lines, opening="500.00", debit_means="money-in")
        self.assert_read(*lines, opening="7.00", debit_means="money-in", opening_balance="7")
        self.assert_read(*lines, debit_means="money-in", opening_balance="none")
        self.assert_read("date;amount;reference;label", "2025-03-03;1250;FA-1;Solde final", "2025-03-04;-41.37;;Total")

    def test_a_bad_row_fails_the_file(self):
        for row, problem in [("2025-02-30,1,", "not a date"), (",1,x", "no date"), ("2025-03-04,,x", "no amount"), ("2025-03-04,abc,", "not an amount"),
                             ("2025-03-04,0.005,", "too many decimals"), ("2025-03-04,1 USD,", "in USD"), ("2025-03-04,1,50,x", "more cells"),
                             ("2025-03-04,100000000000000.01,", "too large"), ("2025-03-04,100000000000000,", "total is too large"),
                             ("2025-03-04;1.50;x", "not in the columns")]:
            self.assert_refused(f"Line 4: .*{problem}", "date,amount,label", "2025-03-03,1.50 EUR,", "", row)
        self.assert_refused("no entry", "date,amount")
        self.assert_refused("PDF", b"%PDF-1.7\n")
        self.assert_refused("Opening balance: .*not an amount", *PLAIN, opening_balance="x", status=2)
        self.assertEqual(self.desk("books", "files").json, [])

    def test_the_limit(self):
        self.assert_refused("limit of 2,000,000 rows", b"date;amount;label\n" + b"1\n" * 2_000_040)
