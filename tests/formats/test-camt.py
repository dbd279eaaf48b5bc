from statement_case import StatementTest


def amount(value, currency="EUR"):
    return f'<Amt Ccy="{currency}">{value.lstrip("-")}</Amt><CdtDbtInd>{"DBIT" if "-" in value else "CRDT"}</CdtDbtInd>'


def balance(kind, value):
    return f"<Bal><Tp><CdOrPrtry><Cd>{kind}</Cd></CdOrPrtry></Tp>{amount(value)}<Dt><Dt>2025-03-04</Dt></Dt></Bal>"


def entry(value, version=2, status="BOOK", currency="EUR"):
    def party(name):
        return f"<Pty><Nm>{name}</Nm></Pty>" if version >= 7 else f"<Nm>{name}</Nm>"

    return (f"<Ntry>{amount(value, currency)}<Sts>{f'<Cd>{status}</Cd>' if version >= 7 else status}</Sts>"
            "<BookgDt><DtTm>2025-03-04T23:30:00-05:00</DtTm></BookgDt><ValDt><Dt>2025-03-05</Dt></ValDt>"
            "<AcctSvcrRef>B-1</AcctSvcrRef><BkTxCd><Domn><Cd>PMNT</Cd><Fmly><Cd>RCDT</Cd><SubFmlyCd>ESCT</SubFmlyCd>"
            "</Fmly></Domn></BkTxCd><NtryDtls><TxDtls><Refs><EndToEndId>E2E-1</EndToEndId></Refs><RltdPties>"
            f"<Dbtr>{party('Muñoz &amp; Fils')}</Dbtr><Cdtr>{party('Us')}</Cdtr></RltdPties>"
            "<RmtInf><Ustrd>Facture</Ustrd><Ustrd>12</Ustrd></RmtInf></TxDtls></NtryDtls></Ntry>")


def camt(*parts, version=2, encoding="UTF-8"):
    """The parts start on line 3."""
    return "\n".join([
        f'<?xml version="1.0" encoding="{encoding}"?>',
        f'<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.{version:02d}"><BkToCstmrStmt><Stmt>'
        "<Acct><Id><IBAN>FR1420041010050500013M02606</IBAN></Id></Acct>", *parts, "</Stmt></BkToCstmrStmt></Document>"])


BALANCES = balance("OPBD", "-1.00"), balance("CLBD", "11.50")


class Camt(StatementTest):
    def test_public_samples(self):
        # The others state a closing balance in another currency, or one that their entries do not reach.
        balanced = {"OCA--test-camt053-no-ntry.xml", "genkgo--camt053.v2.multi.statement.xml"}
        for path in self.outside("camt053", "*.xml"):
            with self.subTest(path.name):
                checked = self.cli("statements", "check", path).json
                self.assertEqual(checked["transactions"], path.read_text().count("<Ntry>"))
                self.assertEqual(checked["balanced"], path.name in balanced)

    def test_versions(self):
        for version in range(2, 9):
            with self.subTest(version):
                statement, = self.read(camt(*BALANCES, entry("12.50000", version), version=version))["statements"]
                self.assertEqual([statement[name] for name in ("bank", "branch", "account", "opening", "balanced")],
                                 ["20041", "01005", "0500013M026", "-1.00", True])
                read, = statement["transactions"]
                self.assertEqual(
                    [read[name] for name in ("booking_date", "amount", "label", "counterparty", "type-name", "reference")],
                    ["2025-03-04", "12.50", "Facture 12", "Muñoz & Fils", "Transfer received", "B-1"])
                self.assertIn(("RCN", "E2E-1", None), self.details(read))

    def test_encodings(self):
        for declared, real in [("UTF-8", "utf-8-sig"), ("UTF-8", "utf-16"), ("UTF-8", "cp1252"), ("UTF-16", "utf-16"),
                               ("ISO-8859-15", "iso8859-15"), ("ISO-8859-1", "utf-8"), ("UTF-16", "utf-8"),
                               ("UTF-16", "utf-16-be"), ("windows-1252", "cp1252")]:
            with self.subTest(declared=declared, real=real):
                text = camt(*BALANCES, entry("12.5"), encoding=declared)
                self.assertEqual(self.movements(text.encode(real))[0]["counterparty"], "Muñoz & Fils")

    def test_latin_1_stands_for_windows_1252(self):
        text = camt(*BALANCES, entry("12.5"), encoding="ISO-8859-1").replace("Muñoz &amp; Fils", "Cœur €")
        self.assertEqual(self.movements(text.encode("cp1252"))[0]["counterparty"], "Cœur €")

    def test_an_encoding_that_cannot_be_read_is_named(self):
        text = camt(*BALANCES, entry("12.5"))
        self.assert_refused(text.encode().replace(b"Facture", b"Re\xe7u"), r"not valid UTF-8 \(line 5\)")
        self.assert_refused(text.replace("UTF-8", "x-none").encode("cp1252"), "encoding that is not known")

    def test_a_declared_code_page_is_believed(self):
        for encoding, name in ("ISO-8859-15", "Cœur €"), ("windows-1250", "Łódź"), ("windows-1251", "София"):
            text = camt(*BALANCES, entry("12.5"), encoding=encoding).replace("Muñoz &amp; Fils", name)
            self.assertEqual(self.movements(text.encode(encoding))[0]["counterparty"], name)

    def test_choice_of_balances(self):
        for balances in [(balance("CLAV", "9"), *BALANCES, balance("OPAV", "9"), balance("ITBD", "9")),
                         (balance("PRCD", "-1"), balance("ITBD", "11.5")), (balance("ITBD", "-1"), BALANCES[1])]:
            self.assertEqual(self.warnings(camt(*balances, entry("12.5"))), [])

    def test_one_balance(self):
        read = self.read(camt(BALANCES[1], entry("12.5")))
        self.assertEqual((read["statements"][0]["opening"], read["statements"][0]["balanced"]), ("-1.00", False))
        self.assertEqual(read["warnings"][0]["code"], "missing-balance")

    def test_pending(self):
        for version in 2, 8:
            self.assertEqual(self.warnings(camt(*BALANCES, entry("12.5"), entry("3", version, "PDNG"))), [("unbooked", 2)])

    def test_errors(self):
        whole = camt(*BALANCES, entry("12.5"))
        for text, pattern in [
            (whole[:-30], "not well formed"), (camt(*BALANCES, entry("12.505")), "Line 5: .*decimals"),
            (camt(*BALANCES, entry("1", currency="USD")), "Line 5: .*USD"), (camt(entry("1")), "Line 3: .*balance"),
            (whole.replace("2025-03-05", "2025-02-30"), "Line 5: .*not a date"),
            (whole.replace("<CdtDbtInd>DBIT</CdtDbtInd>", ""), "Line 3: .*CRDT or DBIT"),
            (whole.replace("?>", '?><!DOCTYPE d [<!ENTITY e "x">]>'), "DTD"),
        ]:
            with self.subTest(pattern):
                self.assert_refused(text, pattern)
