from statement_case import StatementTest
from statement_files import FORMATS, put

ACCOUNT = "210004180200051332"


def movement(cents, code="99"):
    return f"22    0418250304250305{code}000{1 if cents < 0 else 2}{abs(cents):014d}0000000042"


def norma43(*records, opening=10000, currency="978"):
    debits, credits = ([int(each[28:42]) for each in records if each.startswith("22") and each[27] == side]
                       for side in "12")
    closing = opening + sum(credits) - sum(debits)
    return [line.ljust(80) for line in [
        f"11{ACCOUNT}2503012503312{opening:014d}{currency}3TALLERES ALMORIZ", *records,
        f"33{ACCOUNT}{len(debits):05d}{sum(debits):014d}{len(credits):05d}{sum(credits):014d}"
        f"{1 if closing < 0 else 2}{abs(closing):014d}{currency}", f"88{'9' * 18}{len(records) + 2:06d}"]]


class Norma43(StatementTest):
    def test_own_cases(self):
        self.assert_answers(sorted((FORMATS / "data/norma43").glob("*.json")))

    def test_public_samples(self):
        for path in self.outside("norma43", "*.n43"):
            with self.subTest(path.name):
                # The totals of that sample are placeholders.
                self.assertEqual(self.cli("statements", "check", path).json["balanced"], "sequra" not in path.name)

    def test_statement(self):
        read = self.read(norma43(movement(-20000, "17"), "2301COMISION", "240184000000000021650", currency="826"),
                         language="es")
        statement, = read["statements"]
        self.assertEqual([statement[name] for name in ("iban", "holder", "currency", "closing", "balanced")],
                         ["ES9121000418450200051332", "TALLERES ALMORIZ", "GBP", "-100.00", True])
        fee, = statement["transactions"]
        self.assertEqual([fee[name] for name in ("booking_date", "value_date", "type-name", "entry_number", "details")],
                         ["2025-03-04", "2025-03-05", "Intereses, comisiones o impuestos", "0000000042", 1])
        self.assertEqual(self.details(fee), [("LIB", "COMISION", None), ("MMO", "216.50 USD", None)])
        self.assertEqual(read["warnings"], [])

    def test_encodings(self):
        for label in "COMISIÓN", "IÑAKI MUÑOZ", "Pagaré número 3", "ÚLTIMO DÍA", "ÍÑIGO MUÑOZ":
            for encoding in "cp850", "latin-1", "utf-8", "utf-8-sig", "utf-16":
                with self.subTest(label=label, encoding=encoding):
                    text = "\r\n".join(norma43(movement(-1), "2301" + label)) + "\x1a"
                    self.assertEqual(self.movements(text.encode(encoding))[0]["label"], label)

    def test_a_stray_byte_spoils_no_other_accent(self):
        labels = ["IÑAKI MUÑOZ", "COMISIÓN", "DÍA"]
        lines = norma43(*(line for label in labels for line in (movement(-1), "2301" + label)))
        content = b"\n".join(line.encode("latin-1" if "DÍA" in line else "utf-8") for line in lines)
        self.assertEqual([read["label"] for read in self.movements(content)], labels)

    def test_sepa(self):
        words = "FACTURA " * 8 + "NUMERO 12"
        transfer, debit = self.movements(norma43(
            movement(500, "04"), "2301VIAJES SOLDEMAR", "2302E2E-7", "2303SUPP    " + words[:68], "2304" + words[68:],
            movement(-70, "03"), "2301CORENORVIA ENERGIA", "2302" + "ES00ZZZ1".ljust(35) + "MANDATO-9"))
        self.assertEqual((transfer["counterparty"], transfer["remittance"], transfer["details"]),
                         ("VIAJES SOLDEMAR", words, 4))
        self.assertIn(("RCN", "E2E-7", None), self.details(transfer))
        self.assertEqual(debit["counterparty"], "NORVIA ENERGIA")
        self.assertIn(("RUM", "MANDATO-9", None), self.details(debit))

    def test_free_text_is_not_taken_for_sepa(self):
        halves = "TRANSFERENCIA".ljust(38) + "HERRAJES OLMEDA"
        cases = [("04", ["TRANSFERENCIA", "OLMEDA", third, "OBRA NAVE 2"])
                 for third in ("FACTURAS 12 Y 13", "OBRA    NAVE", "RENTA DE MARZO", "CASHBACK", " " * 38 + "SEVILLA")]
        cases += [("04", [halves, "OLMEDA", " " * 8 + "FACTURA"]), ("03", ["COREMAIN SL", "RECIBO 12"]), ("03", ["B2B SOLUCIONES"])]
        read = self.movements(norma43(*(line for code, texts in cases for line in (
            movement(1, code), *(f"23{number:02d}{text}" for number, text in enumerate(texts, 1))))))
        self.assertEqual([(each["counterparty"], self.details(each)) for each in read],
                         [(None, [("LIB", " ".join(text.split()) if len(text) > 38 else text.strip(), None) for text in texts])
                          for _, texts in cases])

    def test_sepa_without_purpose(self):
        read = self.movements(norma43(
            movement(5, "04"), "2301VIAJES SOLDEMAR", "2302E2E-7", "2303" + " " * 8 + "FACTURA 12",
            movement(5, "04"), "2301VIAJES SOLDEMAR", "2302NOTPROVIDED", "2303",
            movement(-5, "04"), "2301Talleres Almoriz", "2302E2E-8", "2303SALASALANOMINA"))
        self.assertEqual([(each["counterparty"], each["remittance"]) for each in read],
                         [("VIAJES SOLDEMAR", "FACTURA 12"), ("VIAJES SOLDEMAR", None), (None, "NOMINA")])

    def test_controls(self):
        lines = norma43(movement(-5), movement(5))
        for changed, expected in [
            ([lines[0], *lines[3:]], [("control-totals", 2), ("record-count", 3)]),
            ([*lines[:3], put(lines[3], 25, "2"), lines[4]], [("control-totals", 4)]),
            ([*lines[:4], put(lines[4], 21, "000005")], []),
            (lines[:4], [("no-end-record", None)]),
        ]:
            with self.subTest(expected):
                self.assertEqual(self.warnings(changed), expected)
        self.assertFalse(self.read([lines[0], *lines[3:]])["statements"][0]["balanced"])

    def test_card_statement(self):
        lines = norma43(movement(-5), opening=0)
        lines[2] = put(lines[2], 59, "2" + "0" * 14)
        self.assertEqual(self.warnings(lines), [("unbalanced", 1), ("zero-balances", 3)])

    def test_errors(self):
        lines = norma43(movement(-5))
        for changed, pattern in [
            (lines[:2], "ends before .* line 1"), ([*lines[:2], lines[3]], "Line 3: .*line 1"),
            ([lines[0], put(lines[1], 28, "0"), *lines[2:]], "Line 2: .0. is neither"),
            ([lines[0], put(lines[1], 13, "13"), *lines[2:]], "Line 2: .*not a date"),
            ([lines[0], lines[1][:35], *lines[2:]], "Line 2: .*cut short"),
            ([lines[0], "2301X", *lines[1:]], "Line 2: .*no movement"), (lines[1:], "Line 1: .*outside"),
            (norma43(currency="001"), "Line 1: .*currency"),
        ]:
            with self.subTest(pattern):
                self.assert_refused(changed, pattern)
