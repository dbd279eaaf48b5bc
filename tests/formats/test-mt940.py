import subprocess
import sys

from statement_case import StatementTest
from statement_files import FORMATS, archive

IBAN = "FR7699901000110001234567845"
SPANISH_IBAN = "ES9121000418450200051332"
CREDIT, DEBIT = ":61:2603040304C10,00NTRFNONREF", ":61:2603040304D10,00NTRFNONREF"


def mt940(*fields, account=IBAN, number="1/1", opening="F:C260303EUR100,00", closing="F:C260304EUR110,00"):
    return [":20:RELEVE", f":25:{account}", f":28C:{number}", f":60{opening}", *fields, f":62{closing}", "-"]


STATEMENT = mt940(CREDIT, ":86:VIR CAFÉ MUÑOZ")


class Files(StatementTest):
    def test_answers(self):
        self.assert_answers(sorted((FORMATS / "data/mt940").glob("*.json")))

    def test_as_banks_send_it(self):
        body = "\r\n".join(STATEMENT[:-1])
        text, blocks = body + "\r\n-", "{1:F01XMPLFRPPAXXX0000000000}{2:O9400000260304XMPLFRPPXXXXN}{3:{108:A}}{4:"
        expected = self.read([*STATEMENT, *STATEMENT])["statements"]
        self.assertEqual([each["transactions"][0]["label"] for each in expected], ["VIR CAFÉ MUÑOZ"] * 2)
        for name, content in {
            "blocks": f"{blocks}\r\n{text}}}{{5:{{CHK:1}}}}" * 2, "blocks on the line": f"{blocks}{body}-}}\n" * 2,
            "SOH and ETX": f"\1{blocks}\n{text}}}\3" * 2, "SOH alone": f"\1{text}\3" * 2, "no last line end": text * 2,
            "ABN": f"XMPLNL2A\n940\nXMPLNL2A\n{text}\n" * 2, "ING": f"0000 01XMPLNL2AXXXX00001\n940 00\n{text}XXX\n" * 2,
            "Rabobank": ":940:\n" + f"{body}\n" * 2, "no :20:": f"{text.split(chr(10), 1)[1]}\n" * 2,
            "@@": f"\r\n{text}".replace("\r\n", "@@") * 2, "CR": f"{text}\r\n".replace("\n", "") * 2,
            "CR CR LF": f"{text}\r\n".replace("\r", "\r\r") * 2, "blank lines": f"{text}\n".replace("\r", "\n") * 2,
            "padded": "".join(f"{line:80}\n" for line in STATEMENT) * 2, "two marks": f"\ufeff{text}\n" * 2 + "\x1a",
            "UTF-16": (f"{text}\n" * 2).encode("utf-16"), "Windows-1252": f"{text}\n".encode("cp1252") * 2,
            "mixed": f"{text}\n".encode("cp1252") + text.encode(),
            "other fields": f"{body}\n:64:C260304EUR1,\n:65:C260305EUR2,\n:86:SOLDE\n".replace(":25:", ":21:A\n:25:") * 2,
        }.items():
            with self.subTest(name):
                self.assertEqual(self.read(content)["statements"], expected)

    def test_generated(self):
        content = subprocess.check_output([sys.executable, FORMATS / "generate-mt940.py", "300"])
        read = self.read(content)
        self.assertEqual(read["warnings"], [])
        self.assertEqual([each["reference"] for statement in read["statements"] for each in statement["transactions"]],
                         [f"B{serial}" for serial in range(1, 301)])

    def test_accounts(self):
        cases = {
            **dict.fromkeys([f"{IBAN}EUR", f"/{IBAN}", f"{IBAN}/EUR", f"XMPLFRPP/{IBAN}", f"99901/{IBAN}", IBAN.lower(),
                             "FR76 9990 1000 1100 0123 4567 845 EUR", IBAN[4:], f"{IBAN[4:]}EUR",
                             "99901/00011/00012345678", f"XMPLFRPPXXX/{IBAN[4:-2]}"], (IBAN, "99901", "00012345678")),
            **dict.fromkeys([SPANISH_IBAN[4:], "2100-0418-45-0200051332", "2100 0418 0200051332",
                             "XMPLESMM/210004180200051332"], (SPANISH_IBAN, "2100", "0200051332")),
            "NL91ABNA0417164300 EUR": ("NL91ABNA0417164300", "", "NL91ABNA0417164300"),
            "21000418/450200051332": (None, "21000418", "450200051332"),
            "XMPLBANK/0390123456": (None, "XMPLBANK", "0390123456"), "1234.56.789EUR": (None, "", "1234.56.789"),
            **{number: (None, "", number) for number in (IBAN[4:-2], IBAN[4:-1] + "6", "21000418460200051332")},
        }
        read = self.read([line for account in cases for line in mt940(CREDIT, account=account)])["statements"]
        self.assertEqual({account: (each["iban"], each["bank"], each["account"]) for account, each in zip(cases, read)}, cases)

    def test_figures(self):
        cases = {
            "260304C1,5NTRF": ("2026-03-04", "2026-03-04", "1.50"), "260304    D000000000007,10N044": ("2026-03-04", "2026-03-04", "-7.10"),
            "2603040305C500NTRF": ("2026-03-05", "2026-03-04", "500.00"), "260304260305DR,5NCHG": ("2026-03-05", "2026-03-04", "-0.50"),
            "2402300301RDR2,S   X": ("2024-03-01", "2024-02-29", "2.00"), "2602290229RC2.25FMSC": ("2026-02-28", "2026-02-28", "-2.25"),
            "9912310103CR\n3,000NMSC": ("2000-01-03", "1999-12-31", "3.00"), "2603040000D0,": ("2026-03-04", "2026-03-04", "0.00"),
        }
        read = self.movements(mt940(*(f":61:{line}" for line in cases)))
        self.assertEqual([(each["booking_date"], each["value_date"], each["amount"]) for each in read], list(cases.values()))

    def test_balances(self):
        first, second = self.read([*mt940(DEBIT, opening="F:C000000EUR0,", closing="F:D26030510,"),
                                   *mt940(":61:260304C250,00NTRF", opening="F:D260303JPY50,", closing="F:C260304JPY200,")])["statements"]
        self.assertEqual((first["opening_date"], first["closing"], first["balanced"]), ("2026-03-04", "-10.00", True))
        self.assertEqual((second["opening"], second["transactions"][0]["amount"], second["balanced"]), ("-50", "250", True))
        self.assertEqual(self.warnings(mt940(DEBIT)), [("unbalanced", 1)])
        self.assertEqual(self.warnings(mt940(CREDIT, closing="F:C260304USD110,00")), [("unbalanced", 1)])

    def test_pages(self):
        pages = [mt940(CREDIT, number="4/1", closing="M:C260304EUR110,"),
                 mt940(CREDIT, DEBIT, number="4/2", opening="M:C260304EUR110,", closing="M:C260304EUR110,"),
                 mt940(CREDIT, number="4/3", opening="M:C260304EUR110,", closing="F:C260304EUR120,")]
        for kept, lines in [((0, 1, 2), []), ((0,), [1]), ((2,), [1]), ((1,), [1, 1]), ((0, 2), [8]), ((0, 1), [8])]:
            with self.subTest(kept):
                self.assertEqual(self.warnings([line for i in kept for line in pages[i]]),
                                 [("missing-page", line) for line in lines])
        self.assertEqual(self.warnings(archive({str(i): "\n".join(page) for i, page in enumerate(pages)})), [])
        self.assertEqual(self.warnings(pages[0][:-1] + pages[2][3:]), [])

    def test_a_header_repeated_among_the_movements(self):
        first, second = [CREDIT, ":86:UN"], [":61:2603040304C0,00NTRFNONREF", ":86:DEUX"]
        for end in [], ["-"], ["-}", "{1:F01XMPLFRPPAXXX0000000000}{4:"]:
            self.assertEqual(self.read(mt940(*first, *end, *mt940(number="1/2")[:3], *second))["statements"],
                             self.read(mt940(*first, *second))["statements"])
        self.assert_refused(mt940(*first, *mt940(account=SPANISH_IBAN)[:3], *second), "Line 8: A new statement starts")

    def test_faults(self):
        for content, pattern in [
            (STATEMENT[:6], "ends before the closing balance.*line 1"), (STATEMENT + STATEMENT[:1], "ends before.*line 9"),
            (STATEMENT + ["{1:F01XMPLFRPPAXXX}{2:I9"], "ends before.*line 9"), ("\n".join(STATEMENT)[:-6], "cut short"),
            ("\n".join(STATEMENT[:5])[:-22], "cut short"),
            (STATEMENT[:6] + STATEMENT, "Line 10.*line 1 has no closing"), (STATEMENT[:3] + STATEMENT, "Line 4.*line 1 has no closing"),
            (STATEMENT[:3] + STATEMENT[4:], "Line 4: No opening"), (STATEMENT + [CREDIT], "Line 9: No opening"),
            (STATEMENT + STATEMENT[:1] + STATEMENT[2:], "Line 11.*no account"),
            (mt940(":61:260431C1,NTRF"), "Line 5: “260431” is not a date"), (mt940(":61:2603041304C1,NTRF"), "Line 5.*not a date"),
            (mt940(":61:260304X1,NTRF"), "Line 5.*neither"), (mt940(opening="F:C260303100,"), "Line 4.*no currency"),
            (mt940(closing="F:C260304EUR1O0,00"), "Line 5: “1O0,00” is not an amount"),
            *((mt940(f":61:260304C{amount}NTRF"), "Line 5.*not an amount")
              for amount in ("", "1.250,00", "1 250,00", "1,250.00", "1.250", "-1,", "1'250,", "1O0,00", "1,00051", "9" * 19)),
            (mt940(*[f":61:260304C{'9' * 16},NTRF"] * 10), "Line 14.*too large"),
            (mt940(CREDIT, ":86:" + "A" * 70000), "Line 6.*limit of 64 KiB"),
            (STATEMENT[:3] + [":34F:EUR0,", ":13D:2603041200+0100", CREDIT, "-"], "MT942"),
        ]:
            with self.subTest(pattern, content=content[-3:]):
                self.assert_refused(content, pattern)


class Texts(StatementTest):
    def one(self, *fields):
        return self.movements(mt940(*fields))[0]

    def assert_parties(self, cases, *header):
        lines = mt940(*(f"{entry}\n:86:{text}" for entry, text, *_ in cases))
        read = self.movements(lines[:3] + list(header) + lines[3:])
        self.assertEqual([(*case[:2], each["counterparty"], each["remittance"]) for case, each in zip(cases, read)], cases)

    def test_free_text(self):
        full = "PAIEMENT CARTE 4974 BOULANGERIE TILLAC PARIS QUINZIEME LE 0403 16"
        cases = {
            f"{full}\n:20:37 CAISSE 2": f"{full}:20:37 CAISSE 2", "REMISE\n-\n-5 POUR CENT\n:-)": "REMISE - -5 POUR CENT :-)",
            f"{full}    \n4": f"{full}4", "LOYER   \n:86:MARS\t2026": "LOYER MARS 2026", "FACTURE 2026/ID/12 A@@B": "FACTURE 2026/ID/12 A@@B", "": "",
        }
        self.assertEqual([each["label"] for each in self.movements(mt940(*(f"{CREDIT}\n:86:{text}" for text in cases)))],
                         list(cases.values()))

    def test_a_space_after_each_line(self):
        path = FORMATS / "data/mt940/february-30.sta"
        self.assertEqual(self.read(path.read_text().replace("\n", " \n")), self.read(path))

    def test_a_character_cut_by_the_line(self):
        content = "\n".join(mt940(CREDIT, ":86:" + "A" * 64 + "ÉTÉ")).encode().replace(b"\xc3", b"\xc3\n", 1)
        self.assertEqual(self.movements(content)[0]["label"], "A" * 64 + "ÉTÉ")

    def test_references(self):
        transfer, cheque, padded, bare = self.movements(mt940(
            ":61:260304C1,NTRFFA/12//B/1", "AGENCE DE LYON", ":61:260304D1,NCHK0001234//NONREF",
            ":61:260304D1,N030NONREF          GARAGE PRADINEL", ":61:260304C1,NTRFEREF//B2/TRCD/00100/"))
        self.assertEqual((transfer["code"], transfer["reference"], transfer["label"]), ("NTRF", "B/1", "AGENCE DE LYON"))
        self.assertEqual(self.details(transfer), [("REF", "FA/12", None), ("LIB", "AGENCE DE LYON", None)])
        self.assertEqual((cheque["entry_number"], cheque["reference"]), ("0001234", None))
        self.assertEqual(padded["label"], "GARAGE PRADINEL")
        self.assertEqual((bare["reference"], bare["bank_code"], self.details(bare)), ("B2", "00100", []))

    def test_german(self):
        read = self.one(":61:260304D13,N109NONREF", ":86:109?00RUECKLASTSCHRIFT?20EREF+E-1?21MREF+M-7?22CRED+DE98ZZZ09999999999?2",
                        "3OAMT+10,00 COAM+3,00?24SVWZ+BEITRAG MAERZ?60MITGLIED 4?31DE02120300000000202051?32ANNA",
                        " WEBER?34906")
        self.assertEqual([read[name] for name in ("label", "counterparty", "remittance", "reject_code", "bank_code")],
                         ["RUECKLASTSCHRIFT", "ANNA WEBER", "BEITRAG MAERZ MITGLIED 4", "AM04", "109"])
        self.assertCountEqual([each[:2] for each in self.details(read)], [
            ("RCN", "E-1"), ("RUM", "M-7"), ("ICS", "DE98ZZZ09999999999"), ("MMO", "10.00 EUR"), ("FEE", "3.00 EUR"),
            ("LCC", "BEITRAG MAERZ MITGLIED 4"), ("RET", "AM04"), ("NPY", "ANNA WEBER"), ("CPY", "DE02120300000000202051")])

    def test_non_swift_lines(self):
        read = self.one(CREDIT, ":NS:01MIETE", "02MAERZ", "15ANNA WEBER", "17GUTSCHRIFT")
        self.assertEqual((read["label"], read["counterparty"], read["remittance"]), ("GUTSCHRIFT", "ANNA WEBER", "MIETE MAERZ"))

    def test_foreign_amount(self):
        read = self.one(DEBIT, "/OCMT/USD1250,5//CHGS/EUR18,/", ":86:VIR INTL", "USA /EXCH/1,0825/BENM/ACME INC")
        self.assertEqual((read["label"], read["amount"]), ("VIR INTL USA", "-10.00"))
        self.assertEqual(self.details(read), [("MMO", "1250.50 USD", "1.0825"), ("FEE", "18.00 EUR", None), ("NBE", "ACME INC", None)])

    def test_notations(self):
        self.assert_parties([
            (CREDIT, "/TRTP/SEPA OVERBOEKING/IBAN/NL91ABNA0417164300/BIC/XMPLNL2A/NA\nME/J. SMIT/REMI/HUUR 3/2026/EREF/NOTPROVIDED", "J. SMIT", "HUUR 3/2026"),
            (CREDIT, "/EREF/1//CNTP/NL91ABNA0417164300/XMPLNL2A/NORVIA A/S///REMI/USTD//F 12/", "NORVIA A/S", "F 12"),
            (CREDIT, "/CNTP/NL91ABNA0417164300//J. SMIT/DELFT//REMI/STRD/CUR/1234/", "J. SMIT", "1234"),
            (DEBIT, "/BENM//NAME/J. SMIT/REMI//CDTRREFTP//CD/SCOR/CDTRREF/RF18/ISDT/2026-03-04", "J. SMIT", "RF18"),
            (CREDIT, "/ULTD//NAME/MAISON MERE/ORDP/NAME/FILIALE", "FILIALE", None),
            (CREDIT, "/ORDP/NORVIA/CTRY/DK\n/REMI/FACTURE\nDE MARS", "NORVIA", "FACTURE DE MARS"),
            (CREDIT, "/LIB/VIR RECU/NPY/LUCIE ORSANNE/LCC/LOYER", "LUCIE ORSANNE", "LOYER"),
            (CREDIT, "VIR SEPA RECU /DE LUCIE ORSANNE /MOTIF LOYER DE MARS /REF 12", "LUCIE ORSANNE", "LOYER DE MARS"),
            (DEBIT, "VIR EMIS\nPOUR: GARAGE PRADINEL\nMotif : VIDANGE", "GARAGE PRADINEL", "VIDANGE"),
            (CREDIT, "TRANSFERENCIA ORDENANTE: ANA MUÑOZ CONCEPTO: ALQUILER", "ANA MUÑOZ", "ALQUILER"),
            (CREDIT, "020\n:86:020~00PRZELEW~20FAKTURA 7~32JAN NOWAK", "JAN NOWAK", "FAKTURA 7"),
            (CREDIT, "EREF+1 SVWZ+MIETE", None, "MIETE"), (CREDIT, "REMISE DE CHEQUES", None, None),
        ])

    def test_the_holder_is_not_the_counterparty(self):
        both = "/ORDP//NAME/PAYER/BENM//NAME/PAYEE"
        self.assert_parties([
            (CREDIT, both, "PAYER", None), (DEBIT, both, "PAYEE", None), (":61:260304D1,NRTINONREF", both, "PAYER", None),
            (":61:260304RD1,NTRFNONREF", both, "PAYEE", None), (CREDIT, "/RTRN/AC04" + both, "PAYEE", None),
            (DEBIT, "/ORDP/THE HOLDER", None, None), (CREDIT, "/BENM/THE HOLDER", None, None),
            (":61:260304D1,NDDTNONREF", "/ORDP/CREDITOR", "CREDITOR", None),
            (DEBIT, f"808?00ENTGELT?31{IBAN}?32THE HOLDER", None, None), (DEBIT, "/NAME/Atelier Brumelle", None, None),
            (DEBIT, "/ORDP/PAYER/BENM/ATELIER BRUMELLE", "PAYER", None),
        ], ":NS:22ATELIER BRUMELLE")
