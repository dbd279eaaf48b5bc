import csv
import datetime
import re
import resource
import subprocess

import openpyxl
from batch_files import RENT, SUPPLIERS, camt, payroll
from statement_case import StatementTest
from statement_files import archive, cfonb, detail, movement

LATER = {"before": "040325", "day": "050325"}
FIRST = cfonb(movement(-123456, '=1+1; "É" & <B>', reference="007"), detail("NPYMUÑOZ"), movement(5), movement(5))
LINES = [*FIRST, *cfonb(account="0000731205S"), *cfonb(movement(1, day="050325"), opening=-122446, **LATER)]


class Export(StatementTest):
    def convert(self, name, *options, content=LINES, **how):
        self.cli("statements", "convert", self.save(content), "--output", name, *options, **how)
        return self.cli.home / name

    def test_csv(self):
        with open(self.convert("out.csv", language="fr"), newline="", encoding="utf-8") as file:
            rows = list(csv.DictReader(file))
        self.assertEqual([row["amount"] for row in rows], ["-1234.56", "0.05", "0.05", "0.01"])
        self.assertEqual([rows[0][name] for name in ("booking-date", "label", "reference", "type-name", "details")],
                         ["2025-03-04", "'=1+1; \"É\" & <B>", "007", "Virement reçu", "NPY MUÑOZ"])

    def test_spreadsheet_csv(self):
        text = self.convert("out.CSV", "--spreadsheet", language="es").read_text(encoding="utf-8")
        row = next(csv.DictReader(text.splitlines(), delimiter=";"))
        self.assertEqual((text[0], row["Importe"], row["Fecha contable"]), ("\ufeff", "-1234,56", "04/03/2025"))
        self.assertEqual(row["Detalles"], "Ordenante: MUÑOZ")

    def test_xlsx(self):
        header, first, *rest = openpyxl.load_workbook(self.convert("out.xlsx", language="fr")).active.rows
        cells = {title.value: (cell.data_type, cell.value) for title, cell in zip(header, first)}
        self.assertEqual([cells[name] for name in ("Montant", "Date comptable", "Libellé", "Référence")], [
            ("n", -1234.56), ("d", datetime.datetime(2025, 3, 4)), ("s", '=1+1; "É" & <B>'), ("s", "007")])
        self.assertEqual(len(rest), 3)

    def test_a_sheet_is_ready_to_read(self):
        content = cfonb(*[movement(1, "A")] * 300, movement(-99999999999, "B" * 31), detail("NBEMUÑOZ"), detail("MMOUSD200000000125000"),
                        detail("RCNNOTPROVIDED"), detail("ZZZLIBRE"))
        sheet = openpyxl.load_workbook(self.convert("out.xlsx", content=content, language="en")).active
        self.assertEqual((sheet.title, sheet.freeze_panes, sheet.auto_filter.ref), ("Movements", "A2", "A1:P302"))
        self.assertGreater(sheet.column_dimensions["D"].width, 31)
        self.assertGreater(sheet.column_dimensions["E"].width, len("-999,999,999.99"))
        self.assertEqual(sheet["N302"].value, "Beneficiary: MUÑOZ | Original amount: US$1,250.00 | Other information (ZZZ): LIBRE")

    def rows(self, content):
        with open(self.convert("out.csv", content=content), newline="", encoding="utf-8") as file:
            return list(csv.DictReader(file))

    def sheets(self, content):
        book = openpyxl.load_workbook(self.convert("out.xlsx", content=content, language="en"))
        return {sheet.title: [dict(zip(next(sheet.values), row)) for row in [*sheet.values][1:]] for sheet in book}

    def test_new_columns_come_last(self):
        self.assertEqual(" ".join(self.rows(LINES)[0]), "account booking-date value-date label amount currency code type-name "
                         "counterparty remittance reference entry-number reject-code details balance parts")

    def test_each_statement_runs_from_its_own_opening_balance(self):
        after_a_gap = [*FIRST, *cfonb(movement(1, day="050325"), opening=-1, **LATER)]
        self.assertEqual([row["balance"] for row in self.rows(after_a_gap)], ["-1224.56", "-1224.51", "-1224.46", "0.00"])
        self.assertEqual({name: [row["Balance"] for row in rows] for name, rows in self.sheets(after_a_gap).items()},
                         {"Movements": [-1224.56, -1224.51, -1224.46, 0]})

    def test_no_balance_is_invented(self):
        advice = camt(SUPPLIERS, RENT)
        self.assertEqual([row["balance"] for row in self.rows(advice)], ["", ""])
        self.assertEqual([row["Balance"] for row in self.sheets(advice)["Movements"]], [None, None])
        text = self.convert("out.ofx", content=advice).read_text("utf-8")
        self.assertEqual(re.findall(r"<(?:TRNAMT|BALAMT)>([^<]*)", text), ["-512.40", "700.00"])

    def test_an_advice_beside_its_statement_counts_once(self):
        both = archive({"advice.xml": camt(RENT), "statement.xml": camt(SUPPLIERS, RENT, opening=0)})
        self.assertEqual([row["amount"] for row in self.rows(both)], ["-512.40", "700.00"])

    def test_a_batch_is_one_row_of_csv(self):
        self.assertEqual([(row["amount"], row["parts"]) for row in self.rows(camt(SUPPLIERS, RENT, opening=0))], [
            ("-512.40", "NORVIA ÉNERGIE · FACTURE 7731 · E2E-1 · -387.15 | =DORVAL · FACTURE 88 · E2E-2 · -125.25"),
            ("700.00", "")])

    def test_a_workbook_has_a_row_for_each_payment(self):
        sheets = self.sheets(camt(RENT, SUPPLIERS, payroll(1000), opening=0))
        movements, payments = sheets.values()
        self.assertEqual([row["Amount"] for row in movements], [700, -512.4, -1505505])
        self.assertEqual(movements[2]["Payments of the batch"], f"See the sheet “{[*sheets][1]}”.")
        self.assertEqual([(row["Row of the movement"], row["Counterparty"], row["Amount of the payment"])
                          for row in (*payments[:3], payments[-1])],
                         [(3, "NORVIA ÉNERGIE", -387.15), (3, "=DORVAL", -125.25), (4, "SALARIE 0001", -1001.01),
                          (4, "SALARIE 1000", -2010)])
        self.assertEqual(len(payments), 1002)

    def dump(self, content):
        dumped = subprocess.run(["ofxdump", self.convert("out.ofx", content=content, language="fr")], check=True,
                                capture_output=True, encoding="utf-8", errors="replace", env={"TZ": "UTC"})
        self.assertNotIn("ERROR", dumped.stderr)
        return lambda name: re.findall(rf"{name}[^:\n]*: (.*)", dumped.stdout)

    def test_ofx(self):
        values = self.dump(LINES)
        self.assertEqual(values("Total money amount"), ["-1234.56", "0.05", "0.05", "0.01"])
        self.assertEqual(values("Ledger balance(?! date)"), ["10.00", "-1224.45"])
        self.assertRegex(values("Date posted")[0], "Mar +4 .*2025")
        self.assertRegex(values("Name of payee")[0], '=1\\+1; ".+" & <B>')

        ids = values("Financial institution's ID")
        self.assertEqual(len(set(ids)), 4)
        self.assertEqual(self.dump(FIRST)("Financial institution's ID"), ids[:3])

    def test_an_ofx_account_id_has_22_characters_at_most(self):
        def identify(account):
            balances = "".join(f"<Bal><Tp><CdOrPrtry><Cd>{kind}</Cd></CdOrPrtry></Tp><Amt Ccy='EUR'>1</Amt><CdtDbtInd>CRDT"
                               "</CdtDbtInd><Dt><Dt>2025-03-04</Dt></Dt></Bal>" for kind in ("OPBD", "CLBD"))
            text = self.convert("out.ofx", content=[
                '<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.02"><BkToCstmrStmt><Stmt>'
                f"<Acct><Id>{account}</Id></Acct>{balances}</Stmt></BkToCstmrStmt></Document>"]).read_text("utf-8")
            return re.findall(r"<(?:BANKID|BRANCHID|ACCTID)>([^<]*)", text)

        self.assertEqual(identify("<IBAN>MT84MALT011000012345MTLCAST001S</IBAN>"), ["MT84MALT", "0", "11000012345MTLCAST001S"])
        self.assertEqual(identify("<IBAN>DE89370400440532013000</IBAN>"), ["DE893704", "00440532013000"])
        for french in "<IBAN>FR1420041010050500013M02606</IBAN>", "<Othr><Id>20041010050500013M02606</Id></Othr>":
            self.assertEqual(identify(french), ["20041", "01005", "0500013M026"])
        numbers = ("A" + "1" * 33, "B" + "1" * 33, "A" + "1" * 32 + "2", "20041010050500013M02607", "1" * 22)
        ids = [identify(f"<Othr><Id>{number}</Id></Othr>")[-1] for number in numbers]
        self.assertEqual((len(set(ids)), max(map(len, ids)), ids[-1]), (5, 22, numbers[-1]))

    def test_nothing_is_half_written(self):
        def limit_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))

        for name in "out.csv", "out.xlsx", "out.ofx":
            with self.subTest(name):
                earlier = self.cli.home / name
                earlier.write_text("earlier")
                self.convert(name, content=LINES[:-1], status=1)
                self.convert(name, status=1, preexec_fn=limit_files)
                self.assertEqual(earlier.read_text(), "earlier")
                self.assertEqual(list(self.cli.home.glob(".comptoir*")), [])

    def test_wrong_output(self):
        self.assertFalse(self.convert("out.pdf", status=2).exists())
        self.convert("absent/out.csv", status=1)
