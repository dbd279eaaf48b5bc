import csv
import datetime
import io
import json
import os
import random
import subprocess
import tempfile
import unittest
from pathlib import Path

import openpyxl
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from statement_files import archive

ROWS = [["Nom", "Adresse", "Solde"], ["Muñoz", '12, rue "Haute"; bât. B\nCœur', "1,50"], ["Hélène", "", "-3,20"]]


class TableTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def tool(self, verb, name, *rest, records=None, status=0):
        done = subprocess.run([os.environ["COMPTOIR_BUILD"] + "/tests/formats/table-tool", verb, self.folder / name, *rest],
                              input=json.dumps(records), capture_output=True, encoding="utf-8",
                              env={**os.environ, "G_DEBUG": "fatal-warnings"})
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stderr if status else json.loads(done.stdout or "null")

    def read(self, content, status=0):
        if isinstance(content, openpyxl.Workbook):
            content.save(self.folder / "table")
        else:
            (self.folder / "table").write_bytes(content.encode() if isinstance(content, str) else content)
        return self.tool("read", "table", status=status)


def as_csv(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


class Csv(TableTest):
    def test_forms(self):
        for separator in ";,\t":
            text = as_csv(ROWS, delimiter=separator)
            forms = [text.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")]
            forms += [f"sep={separator}\r\n{text}", text.replace("\r\n", "\r"), text.replace("\r\n", "\n").rstrip(),
                      text + "\x1a", as_csv(ROWS, delimiter=separator, quoting=csv.QUOTE_ALL),
                      as_csv([["", *(f" {cell}\u00a0" for cell in row), ""] for row in [[], *ROWS, [""]]], delimiter=separator)]
            for number, form in enumerate(forms):
                with self.subTest(separator=separator, form=number):
                    self.assertEqual(self.read(form)["rows"], ROWS)

    def test_title_and_lines(self):
        read = self.read("Clients, Lyon, mars, 2025\n\n" + as_csv(ROWS, delimiter=";"))
        self.assertEqual((read["rows"][1:], read["header"], read["lines"]), (ROWS, 1, [1, 3, 4, 6]))

    def test_the_code_pages_of_ms_dos_and_of_the_macintosh(self):
        for rows in ([["Prénom", "Ville"], ["Élodie", "Nîmes"], ["François", "São Tomé"]],
                     [["Teléfono", "País"], ["IÑAKI MUÑOZ", "Málaga, nº 3"]]):
            for encoding in "cp1252", "cp850", "mac-roman":
                with self.subTest(encoding, rows=rows):
                    self.assertEqual(self.read((as_csv(rows, delimiter=";") + "\x1a").encode(encoding))["rows"], rows)

    def test_a_short_table_is_windows_1252(self):
        for cell in "Muñoz", "Peña Ibáñez", "1.º", "12 €", "£12", "d’art", "Cœur", "HÉlène", "Aix–en–Provence, Rhône, été":
            with self.subTest(cell):
                self.assertEqual(self.read(f"a;b\n{cell};1\n".encode("cp1252"))["rows"][1], [cell, "1"])

    def test_an_unclear_encoding_is_refused(self):
        # "Franáois" on a Macintosh; "Mu–oz" under Windows; nothing sound in any of the three.
        for content in ("François".encode("cp850"), "Muñoz".encode("mac-roman"), "Wałęsa, Łódź".encode("cp852"),
                        "Noël".encode("mac-roman")):
            with self.subTest(content):
                self.assertRegex(self.read(b"a;b\n1;2\n3;" + content, 1), "Line 3: .*encoding is unclear.*CSV UTF-8")

    def test_mixed_encodings_are_refused(self):
        self.assertRegex(self.read("a;b\nZoé;1\n".encode() + b"N\xeemes;2", 1), "two encodings: line 2 .*UTF-8.* line 3 ")

    def test_commas_in_cells(self):
        self.assertEqual(self.read("Nom;Rue\nA;1, b, c\nB;2, d, e\n")["rows"][2], ["B", "2, d, e"])

    def test_cells(self):
        self.assertEqual(self.read('a;b;c;d\n="007";\'=1;\'t Hooft;5" disk\n')["rows"][1], ["007", "=1", "'t Hooft", '5" disk'])

    def test_faults(self):
        for content, pattern in [('a;b\n1;"x\n2;y\n', "Line 2: .*never closed"), ('a;b\n1;"x\n2;"y"\n', "Line 2"),
                                 (" ;;\n", "empty"), (b"%PDF-1.4", "PDF.*CSV or XLSX"), ("x;" * 300, "256 columns"),
                                 ("a;b\n" * 3000 + "\0;x\n", "Line 3001")]:
            with self.subTest(pattern):
                self.assertRegex(self.read(content, status=1), pattern)

    def test_row_limit(self):
        self.assertEqual(len(self.read("Title\n" + "a;b\n" * 200_001)["rows"]), 200_002)
        self.assertRegex(self.read("a;b\n" * 200_002, status=1), "limit of 200.?000 rows")


class Xlsx(TableTest):
    def test_cells(self):
        for is_1904 in False, True:
            book = openpyxl.Workbook()
            if is_1904:
                book.epoch = CALENDAR_MAC_1904
            book.active["B3"] = "Nom"
            book.active.append([None, " Hélène ", datetime.date(1985, 9, 29), datetime.datetime(2025, 3, 4, 14, 30),
                                612345678, 0.1 + 0.2, 1200, True, "=A1", -5])
            book.active["G4"].number_format = "00000"
            book.active["J4"].number_format = '0.00" days";[Red]-0.00'
            read = self.read(book)
            self.assertEqual(read["lines"], [3, 4])
            self.assertEqual(read["rows"][1], [
                "Hélène", ["date", "1985-09-29"], ["date", "2025-03-04T14:30:00"], ["number", "612345678"],
                ["number", "0.3"], ["number", "01200"], "true", "=A1", ["number", "-5"]])

    def test_early_dates(self):
        book = openpyxl.Workbook()
        book.active.append([datetime.date(1900, 2, 28), datetime.date(1900, 3, 1)])
        self.assertEqual(self.read(book)["rows"], [[["date", "1900-02-28"], ["date", "1900-03-01"]]])

    def test_choice_of_sheet(self):
        book = openpyxl.Workbook()
        for name in "hidden", "data", "later":
            book.create_sheet(name)["A1"] = name
        book["hidden"].sheet_state = "hidden"
        self.assertEqual(self.read(book)["rows"], [["data"]])

    def test_strings(self):
        def book(cells):
            return archive({
                "xl/workbook.xml": '<workbook xmlns:r="r"><sheets><sheet name="A" r:id="x"/></sheets></workbook>',
                "xl/_rels/workbook.xml.rels": '<Relationships><Relationship Id="x" Target="s.xml"/></Relationships>',
                "xl/sharedStrings.xml": '<sst><si><r><t xml:space="preserve">Jean </t></r><r><t>Luc</t></r></si></sst>',
                "xl/s.xml": f"<worksheet><sheetData><row>{cells}</row></sheetData></worksheet>"})

        cells = '<c t="s"><v>0</v></c><c t="inlineStr"><is><t>a_x000A_b</t></is></c><c><v>6.1E+10</v></c>'
        self.assertEqual(self.read(book(cells))["rows"], [["Jean Luc", "a\nb", ["number", "61000000000"]]])
        self.assertIn("damaged", self.read(book('<c t="s"><v>1</v></c>'), status=1))


class Writers(TableTest):
    RECORD = {"id": 6000000001, "note": "+33", "card": "4111111111111111", "limit": {"unit": "USD", "value": "-1234.50"},
              "born": "1985-09-29", "seen": "2025-03-04T13:30:00Z", "count": 3, "state": "on-hold"}

    def test_csv(self):
        self.tool("write", "a.csv", records=[self.RECORD])
        self.assertEqual((self.folder / "a.csv").read_text().splitlines(), [
            "id,note,limit,limit-currency,born,seen,count,state",
            "6000000001,'+33,-1234.50,USD,1985-09-29,2025-03-04T13:30:00Z,3,on-hold"])
        self.tool("write", "a.csv", "spreadsheet", records=[self.RECORD])
        self.assertEqual((self.folder / "a.csv").read_text(encoding="utf-8").splitlines(), [
            "\ufeffId;Note;Limit;Limit (currency);Born;Seen;Count;State",
            "6000000001;'+33;-1234,50;USD;29/09/1985;04/03/2025 14:30:00;3;On hold"])

    def test_xlsx(self):
        huge = {"limit": {"unit": "EUR", "value": "99999999999999.99"}, "born": "1899-12-31"}
        self.tool("write", "a.xlsx", records=[self.RECORD, huge])
        _, first, second = openpyxl.load_workbook(self.folder / "a.xlsx").active.values
        self.assertEqual(first, ("6000000001", "+33", -1234.5, "USD", datetime.datetime(1985, 9, 29),
                                 datetime.datetime(2025, 3, 4, 14, 30), 3, "On hold"))
        self.assertEqual(second[2:5], ("99999999999999.99", "EUR", "1899-12-31"))

    def test_round_trip(self):
        chance = random.Random(10)
        pieces = [*"=+-@'\";,\né<&", "a", "0", "_x0041_", '="', "sep=;"]
        notes = [note for _ in range(400) if (note := "".join(chance.choices(pieces, k=chance.randint(1, 5))).strip())]
        for name, *options in [("a.csv",), ("a.csv", "spreadsheet"), ("a.xlsx",)]:
            self.tool("write", name, *options, records=[{"id": 1, "note": note} for note in notes])
            self.assertEqual([row[1] for row in self.tool("read", name)["rows"][1:]], notes)

    def test_sheets(self):
        for count, expected in [(0, [[]]), (3, [[0, 1, 2]]), (7, [[0, 1, 2], [3, 4, 5], [6]])]:
            self.tool("sheets", "a.xlsx", str(count))
            sheets = [[row[0] for row in sheet.values] for sheet in openpyxl.load_workbook(self.folder / "a.xlsx")]
            self.assertEqual(sheets, [["n", *rows] for rows in expected])
        # Excel refuses a name of more than 31 UTF-16 units, one with []:*?/\, and one that starts with an apostrophe.
        self.assertEqual([(sheet.title, sheet.auto_filter.ref) for sheet in openpyxl.load_workbook(self.folder / "a.xlsx")], [
            ("’Rows’  1 2   <a b > & 🏦 from", "A1:A4"), ("’Rows’  1 2   <a b > & 🏦 fro 2", "A1:A4"),
            ("’Rows’  1 2   <a b > & 🏦 fro 3", "A1:A2")])

    def test_abandoned(self):
        for name in "a.csv", "a.xlsx":
            self.tool("abandon", name, records=[self.RECORD] * 2000)
        self.assertEqual(list(self.folder.iterdir()), [])
