import random
import re
import subprocess
import sys
import unicodedata
from decimal import Decimal

from statement_case import StatementTest
from statement_files import FORMATS, balance, cfonb, detail, movement, put

ACCENTED = cfonb(movement(-1250, "CAFÉ DE L'ÉTÉ", reference="RÉF-1"), detail("RCN" + "Déjeuner".ljust(35) + "SUPP"),
                 movement(3000))


class Answers(StatementTest):
    def test_own_cases(self):
        self.assert_answers(sorted((FORMATS / "data/cfonb").glob("*.json")))

    def test_public_samples(self):
        self.assert_answers(self.outside("cfonb/public", "*.json"))

    def test_generated(self):
        made = subprocess.run([sys.executable, FORMATS / "generate.py", "3000"], capture_output=True, check=True)
        stated = {name: int(value) for name, value in re.findall(r"(\w+)=(-?\d+)", made.stderr.decode())}
        read = self.read(made.stdout)
        movements = [each for statement in read["statements"] for each in statement["transactions"]]
        self.assertEqual(stated, {"statements": len(read["statements"]), "transactions": len(movements),
                                  "details": sum(each["details"] for each in movements),
                                  "net_cents": sum(Decimal(each["amount"]) for each in movements) * 100})
        self.assertEqual(read["warnings"], [])

    def test_iban(self):
        read = self.read(FORMATS / "data/cfonb/account-versus-iban.cfonb")
        self.assertEqual(read["statements"][0]["iban"], "FR4099901000110000731205S60")

    def test_languages(self):
        lines = [balance("01", 0), movement(5), balance("07", 0, "040325")]
        results = {language: self.cli("statements", "read", self.save(lines), language=language)
                   for language in ("fr", "es")}
        names = {language: result.json["statements"][0]["transactions"][0]["type-name"]
                 for language, result in results.items()}
        self.assertEqual(names, {"fr": "Virement reçu", "es": "Transferencia recibida"})
        self.assertEqual(results["fr"].stdout.replace(names["fr"], names["es"]), results["es"].stdout)
        self.assertIn("no cuadra", results["es"].stderr)

    def test_for_a_person(self):
        shown = self.cli("statements", "read", self.save(ACCENTED), as_json=False, language="fr").stdout
        self.assertRegex(shown, r"-12,50\s€\s+Virement reçu\s+CAFÉ DE L'ÉTÉ")
        self.assertRegex(shown, r"Solde final\s: 27,50")


class Forms(StatementTest):
    def test_same_reading(self):
        text = "\n".join(ACCENTED) + "\n"

        def by_bytes(line):
            def cut(field):
                return field.encode()[:len(field)]
            ends = [0, 48, 79, 104, 120] if line.startswith("04") else [0, 48, 83, 120]
            return b"".join(cut(line[start:end]) for start, end in zip(ends, ends[1:]))

        clean = self.read(text)
        self.assertEqual(clean["statements"][0]["transactions"][0]["label"], "CAFÉ DE L'ÉTÉ")
        forms = {name: text.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")}
        forms.update({
            "returns": text.replace("\n", "\r"), "doubled returns": text.replace("\n", "\r\r\n"),
            "no line ends": text.replace("\n", ""), "one line": text.replace("\n", "") + "\n",
            "some line ends": text.replace("\n", "", 2), "empty lines": "\n \n" + text.replace("\n", "\n\n"),
            "trimmed": re.sub(" +\n", "\n", text), "padded": text.replace("\n", "   \n"),
            "end mark": text + "\x1a", "padding": text + "\0" * 50,
            "decomposed": unicodedata.normalize("NFD", text),
            "bytes": b"\n".join(map(by_bytes, ACCENTED)), "bytes, no line ends": b"".join(map(by_bytes, ACCENTED)),
            "French braces": text.replace("{", "é").replace("}", "è").encode("cp1252"),
        })
        for name, form in forms.items():
            with self.subTest(name):
                self.assertEqual(self.read(form), clean)

    def test_ebcdic(self):
        text = "\x85".join(cfonb(movement(-1250), movement(3000)))
        self.assertEqual(self.read(text.encode("cp037")), self.read(text.replace("\x85", "\n")))

    def test_lower_case_sign(self):
        lines = cfonb(movement(-11), movement(19))
        lines[1:3] = [put(line, 104, line[103].lower()) for line in lines[1:3]]
        self.assertEqual([each["amount"] for each in self.movements(lines)], ["-0.11", "0.19"])

    def test_amounts(self):
        self.assertEqual(self.movements(cfonb(movement(-12345, unit="TND3"), unit="TND3"))[0]["amount"], "-12.345")
        self.assertEqual(self.movements(cfonb(put(movement(0), 104, "}")))[0]["amount"], "0.00")
        self.assertEqual(self.read(cfonb(unit="    "))["statements"][0]["opening"], "10.00")
        self.assertEqual(self.read(cfonb(movement(5, unit="XPF0"), unit="    "))["statements"][0]["closing"], "1005")

    def test_century(self):
        statement = self.read(cfonb(before="311270", day="010169"))["statements"][0]
        self.assertEqual((statement["opening_date"], statement["closing_date"]), ("1970-12-31", "2069-01-01"))

    def test_reserved_zones(self):
        lines = cfonb(movement(5))
        lines[0] = put(put(lines[0], 41, "SOLDE -- 000"), 105, "150519160519")
        self.assertEqual(self.read(lines), self.read(cfonb(movement(5))))

    def test_unsigned(self):
        lines = cfonb(movement(125))
        lines[1] = put(lines[1], 104, "5")
        self.assertEqual(self.warnings(lines), [("unsigned-amount", 2)])
        self.assert_refused([*lines[:2], balance("07", 875)], "Line 2: .*no sign")


class Details(StatementTest):
    def test_qualifiers(self):
        read, = self.movements(cfonb(
            movement(-100), detail("NPYUS"), detail("NBETHEM"), detail("RUM" + "M" * 35 + "RCUR"),
            detail("MMOUSD2000000001250000400000010825"), detail("FEEEUR200000000000150"), detail("2'CODD"),
            detail("LCC" + "A" * 69), detail("LC2B")))
        self.assertEqual(self.details(read)[2:6], [("RUM", "M" * 35, "RCUR"), ("MMO", "1250.00 USD", "1.0825"),
                                                   ("FEE", "1.50 EUR", None), ("2'C", "ODD", None)])
        self.assertEqual((read["counterparty"], read["remittance"], read["amount"]), ("THEM", "A" * 69 + " B", "-1.00"))

    def test_other_layouts(self):
        read, = self.movements(cfonb(movement(100), put(detail("REMISE DU JOUR", 41), 91, "0000000000010{"),
                                     detail("040325MOTIF", 43), detail("00000NBEZEROS", 41)))
        self.assertEqual(self.details(read), [("", "REMISE DU JOUR", None), ("", "MOTIF", None), ("NBE", "ZEROS", None)])
        self.assertEqual(read["counterparty"], "ZEROS")

    def test_codes(self):
        read = self.movements(cfonb(movement(-1, code="B3", reject="20"), movement(-1, code="03", reject="20"),
                                    movement(1, code="ZZ", reject="00")))
        self.assertEqual([(each["code"], each["reject-name"]) for each in read],
                         [("B3", "Payer’s funds insufficient"), ("03", "Cheque out of date"), ("ZZ", None)])


class Faults(StatementTest):
    def test_warnings(self):
        self.assertEqual(self.warnings(cfonb(movement(1, account="99999999999"))), [("other-account", 2)])
        self.assertEqual(self.warnings(cfonb(movement(1), movement(1, day="050325"))), [("outside-period", 3)])
        later = {"before": "040325", "day": "050325"}
        self.assertEqual(self.warnings(cfonb(opening=1001, **later) + cfonb(movement(1))), [])
        self.assertEqual(self.warnings(cfonb(opening=7, **later) + cfonb(movement(1))), [("gap", 1)])

    def test_errors(self):
        for lines, pattern in [
            (cfonb(movement(1, day="310225")), "Line 2: .310225. is not a date"),
            (cfonb(put(movement(1), 43, "320125")), "Line 2: .320125"),
            ([balance("01", 0), put(movement(1), 104, "Z"), balance("07", 1)], "Line 2: .*not an amount"),
            ([balance("01", 0), put(movement(1), 1, "03"), balance("07", 1)], "Line 2: .03"),
            ([balance("01", 0), put(movement(1), 8, " " + movement(1)[7:119]), balance("07", 1)], "Line 2"),
            ([*cfonb(movement(1)), detail("LIBX")], "Line 4: Record 05"),
            (["Relevé de mars", *cfonb()], "Line 1"),
            ("".join(cfonb(movement(1), movement(1, day="000000"))), "Line 1, record 3"),
            ([balance("01", 0), *[movement(10**14 - 1)] * 93000, balance("07", 0)], "Line 92235: .*too large"),
        ]:
            with self.subTest(pattern):
                self.assert_refused(lines, pattern)

    def test_damage_never_changes_a_balanced_figure(self):
        data, chance = "\n".join(ACCENTED).encode(), random.Random(120)
        for _ in range(60):
            at = chance.randrange(len(data))
            damaged = data[:at] + chance.randbytes(chance.randrange(3)) + data[at + chance.choice([1, 1, 7, 999]):]
            result = self.cli("statements", "read", self.save(damaged), status=None)
            if result.status != 0:
                self.assertEqual((result.status, result.stdout), (1, ""))
            elif not result.json["warnings"]:
                self.assertEqual([each["amount"] for each in result.json["statements"][0]["transactions"]],
                                 ["-12.50", "30.00"])
