import io
import itertools
import zipfile

from statement_case import StatementTest
from statement_files import FORMATS

OURS, THEIRS = "FR1420041010050500013M02606", "FR7699901000110005550001718"
ELEMENTS = {52: ("BkToCstmrAcctRpt", "Rpt"), 53: ("BkToCstmrStmt", "Stmt"), 54: ("BkToCstmrDbtCdtNtfctn", "Ntfctn")}


def amount(value, currency="EUR"):
    return f'<Amt Ccy="{currency}">{value.lstrip("-")}</Amt><CdtDbtInd>{"DBIT" if "-" in value else "CRDT"}</CdtDbtInd>'


def balance(kind, value, day="2025-03-04", interim=False):
    date = f"<DtTm>{day}</DtTm>" if "T" in day else f"<Dt>{day}</Dt>"
    return (f"<Bal><Tp><CdOrPrtry><Cd>{kind}</Cd></CdOrPrtry>{'<SubTp><Cd>INTM</Cd></SubTp>' * interim}</Tp>"
            f"{amount(value)}<Dt>{date}</Dt></Bal>")


def tag(path, *content):
    for name in reversed(path.split("/")):
        content = f"<{name}>", *content, f"</{name}>"
    return "".join(content)


def money(value, currency="EUR"):
    return f'<Amt Ccy="{currency}">{value}</Amt>'


def booked(value, *transactions, extra="", currency="EUR", day="2025-03-04"):
    group = tag("NtryDtls", *(tag("TxDtls", each) for each in transactions)) if transactions else ""
    return tag("Ntry", amount(value, currency), tag("BookgDt/Dt", day), extra, group)


def party(role, name, account=None):
    return (tag(f"{role}/Nm", name) if name else "") + (tag(f"{role}Acct/Id/IBAN", account) if account else "")


def page(element, number, is_last):
    return tag(element, tag("PgNb", str(number)), tag("LastPgInd", str(is_last).lower()))


def archive(*members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as out:
        for number, member in enumerate(members, 1):
            out.writestr(f"{number}.xml", member)
    return packed.getvalue()


def entry(value, version=2, status="BOOK", currency="EUR"):
    def party(name):
        return f"<Pty><Nm>{name}</Nm></Pty>" if version >= 7 else f"<Nm>{name}</Nm>"

    return (f"<Ntry>{amount(value, currency)}<Sts>{f'<Cd>{status}</Cd>' if version >= 7 else status}</Sts>"
            "<BookgDt><DtTm>2025-03-04T23:30:00-05:00</DtTm></BookgDt><ValDt><Dt>2025-03-05</Dt></ValDt>"
            "<AcctSvcrRef>B-1</AcctSvcrRef><BkTxCd><Domn><Cd>PMNT</Cd><Fmly><Cd>RCDT</Cd><SubFmlyCd>ESCT</SubFmlyCd>"
            "</Fmly></Domn></BkTxCd><NtryDtls><TxDtls><Refs><EndToEndId>E2E-1</EndToEndId></Refs><RltdPties>"
            f"<Dbtr>{party('Muñoz &amp; Fils')}</Dbtr><Cdtr>{party('Us')}</Cdtr></RltdPties>"
            "<RmtInf><Ustrd>Facture</Ustrd><Ustrd>12</Ustrd></RmtInf></TxDtls></NtryDtls></Ntry>")


def camt(*parts, version=2, encoding="UTF-8", kind=53, header="", account="", iban=OURS):
    """The parts start on line 3."""
    message, statement = ELEMENTS[kind]
    return "\n".join([
        f'<?xml version="1.0" encoding="{encoding}"?>',
        f'<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.0{kind}.001.{version:02d}"><{message}>'
        f"<GrpHdr><MsgId>M</MsgId><CreDtTm>2025-03-09T06:00:00</CreDtTm>{header}</GrpHdr><{statement}>"
        f"<Acct><Id><IBAN>{iban}</IBAN></Id>{account}</Acct>", *parts, f"</{statement}></{message}></Document>"])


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

    def test_own_cases(self):
        self.assert_answers(sorted((FORMATS / "data/camt").glob("*.json")))

    def test_samples_for_users(self):
        statement, advice = (self.read(FORMATS / f"../../data/samples/{name}.xml") for name in ("camt053", "camt054"))
        self.assertEqual((statement["warnings"], statement["statements"][0]["balanced"]), ([], True))
        self.assertEqual(len(advice["statements"][0]["transactions"][0]["parts"]), 3)

    def test_first_version(self):
        text = camt(*BALANCES, booked("12.5", money("10"), money("2.5")), version=1)
        for name in "CdOrPrtry", "NtryDtls":
            text = text.replace(f"<{name}>", "").replace(f"</{name}>", "")
        statement, = self.read(text.replace("BkToCstmrStmt", "BkToCstmrStmtV01"))["statements"]
        self.assertEqual((statement["balanced"], len(statement["transactions"][0]["parts"])), (True, 2))

    def test_versions(self):
        for version in range(2, 14):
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
            (camt(*BALANCES, entry("1", currency="USD")), "Line 5: .*USD"), (camt(), "Line 2: .*no currency"),
            (camt(entry("1", currency="USD"), kind=54, account=tag("Ccy", "EUR")), "Line 3: .*USD"),
            (whole.replace("2025-03-05", "2025-02-30"), "Line 5: .*not a date"),
            (whole.replace("<CdtDbtInd>DBIT</CdtDbtInd>", ""), "Line 3: .*CRDT or DBIT"),
            (whole.replace("?>", '?><!DOCTYPE d [<!ENTITY e "x">]>'), "DTD"),
        ]:
            with self.subTest(pattern):
                self.assert_refused(text, pattern)


class Entries(StatementTest):
    def one(self, text, **options):
        movement, = self.movements(camt(text, **options))
        return movement

    def amounts(self, text):
        return [part["amount"] for part in self.one(text)["parts"]]

    def test_the_amount_of_each_payment(self):
        self.assertEqual(self.amounts(booked(
            "-100", money("0001.5"), tag("AmtDtls/TxAmt", money("2")), tag("AmtDtls/InstdAmt", money("3")),
            money("5", "USD") + tag("AmtDtls/CntrValAmt", money("4")), amount("5"), money("6", "USD"), money("x"), "")),
            ["-1.50", "-2.00", "-3.00", "-4.00", "5.00", None, None, None])

    def test_payments_that_repeat_the_total(self):
        self.assertEqual(self.amounts(booked("9", money("9") + tag("AmtDtls/InstdAmt", money("4")), money("9"))),
                         ["4.00", None])
        self.assertEqual(self.amounts(booked("9", money("9"), money("9"), amount("-9"))), ["9.00", "9.00", "-9.00"])

    def test_what_makes_a_batch(self):
        payment = money("4") + tag("RltdPties", party("Dbtr", "Ana", THEIRS)) + tag("RmtInf/Ustrd", "F-1")
        three = tag("Btch", tag("PmtInfId", "MARS"), tag("NbOfTxs", "3"))
        for groups, label, amounts in [
            (tag("NtryDtls/TxDtls", payment), "F-1", []),
            (tag("NtryDtls/TxDtls", payment) * 2, "LOT × 2", ["4.00", "4.00"]),
            (tag("NtryDtls", three, tag("TxDtls", payment)), "LOT × 3 · MARS", ["4.00"]),
            (tag("NtryDtls", three, tag("TxDtls", money("8"))), "LOT × 3 · MARS", []),
            (tag("NtryDtls", three), "LOT × 3 · MARS", []),
        ]:
            with self.subTest(groups):
                read = self.one(booked("8", extra=groups))
                self.assertEqual((read["label"], [part["amount"] for part in read["parts"]]), (label, amounts))
                self.assertEqual((read["counterparty"], read["remittance"]),
                                 ("Ana", "F-1") if label == "F-1" else (None, None))
                self.assertEqual(("LOT", "3", None) in self.details(read), "3" in label)
                for part in read["parts"]:
                    self.assertEqual((part["counterparty"], part["remittance"], part["account"]), ("Ana", "F-1", THEIRS))

    def test_charges(self):
        old = tag("Chrgs", money("9")) * 2
        new = tag("Chrgs", '<TtlChrgsAndTaxAmt Ccy="EUR">18</TtlChrgsAndTaxAmt>',
                  tag("Rcrd", money("9"), tag("ChrgInclInd", "true")) * 2)
        fees, paid = [("FEE", "9.00 EUR", None)] * 2, [("MMO", "800.00 EUR", None)]
        for text, expected in [
            (booked("-818", old), fees), (booked("-818", extra=old), fees), (booked("-818", old, extra=old), fees),
            (booked("-818", money("800") + old), paid + fees), (booked("-818", new, extra=new), paid + fees),
            (booked("782", extra=new), paid + fees), (booked("-918", money("800") + new, money("100")), fees),
            (booked("-818", tag("Chrgs", '<TtlChrgsAndTaxAmt Ccy="EUR">18</TtlChrgsAndTaxAmt>')),
             [("FEE", "18.00 EUR", None)]),
        ]:
            with self.subTest(text):
                self.assertEqual(self.details(self.one(text)), expected)

    def test_foreign_amounts(self):
        rate, dollars = tag("CcyXchg/XchgRate", "1.25"), money("125", "USD")
        for stated in (tag("InstdAmt", dollars, rate), tag("TxAmt", dollars) + tag("CntrValAmt", money("100"), rate),
                       tag("InstdAmt", dollars) + tag("TxAmt", dollars, rate)):
            stated = tag("AmtDtls", stated)
            for text in booked("100", stated), booked("100", extra=stated), booked("100", stated, extra=stated):
                with self.subTest(text):
                    self.assertEqual(self.details(self.one(text)), [("MMO", "125.00 USD", "1.25")])

    def test_structured_remittance(self):
        read = self.one(booked("1", tag("RmtInf", tag("Strd/CdtrRefInf/Ref", "RF18"),
                                        tag("Strd", tag("RfrdDocInf/Nb", "F-1"), tag("RfrdDocInf/Nb", "F-2")))))
        self.assertEqual((read["remittance"], read["label"]), ("RF18 F-1 F-2",) * 2)

    def test_the_holder_is_not_its_own_counterparty(self):
        owner, returned = tag("Ownr/Nm", "Atelier Brumelle"), tag("RtrInf/Rsn/Cd", "AM04")
        us = ("ATELIER  BRUMÈLLE", None), ("A. B.", OURS), ("Atelier Brumelle SARL", None)
        cases = [(value, party(ours, *holder) + party(theirs, "Lucie"), returned, "Lucie")
                 for value in ("1", "-1") for ours, theirs in itertools.permutations(("Dbtr", "Cdtr")) for holder in us]
        cases += [("-1", party(role, *holder), mark, None)
                  for role in ("Dbtr", "Cdtr") for mark in ("", returned) for holder in us[:2]]
        cases += [("-1", party("Dbtr", *us[2]), "", None), ("-1", party("Cdtr", "Lucie"), returned, "Lucie"),
                  ("-1", party("Dbtr", "Lucie") + party("Cdtr", *us[0]), "", "Lucie"),
                  ("1", party("Dbtr", "Lucie Brumelle"), "", "Lucie Brumelle")]
        read = self.movements(camt(*(booked(value, tag("RltdPties", parties) + mark) for value, parties, mark, _ in cases),
                                   account=owner))
        self.assertEqual([(*case[:3], each["counterparty"]) for case, each in zip(cases, read, strict=True)], cases)

    def test_parties_keep_their_roles_on_a_reversal(self):
        parties = tag("RltdPties", party("Dbtr", "Lucie"), party("Cdtr", "Us"))
        self.assertEqual(self.one(booked("-1", parties, extra=tag("RvslInd", "true")))["counterparty"], "Lucie")


class Balances(StatementTest):
    def ends(self, text):
        statement, = self.read(text)["statements"]
        return tuple(statement[name] for name in ("opening", "closing", "opens_within_day", "closes_within_day"))

    def test_reports(self):
        noon, four = "2025-03-04T12:00:00", "2025-03-04T16:00:00"
        for balances, expected in [
            ([balance("PRCD", "1"), balance("CLBD", "3")], ("1.00", "3.00", False, False)),
            ([balance("OPBD", "1", "2025-03-03"), balance("ITBD", "3")], ("1.00", "3.00", False, True)),
            ([balance("CLBD", "1", "2025-03-03"), balance("ITBD", "3")], ("1.00", "3.00", False, True)),
            ([balance("ITBD", "3", four), balance("ITBD", "1", noon)], ("1.00", "3.00", True, True)),
            ([balance("PRCD", "0"), balance("ITBD", "1", noon), balance("ITBD", "3", four)], ("1.00", "3.00", True, True)),
            ([balance("ITBD", "3")], ("1.00", "3.00", True, True)),
            ([balance("OPBD", "1"), balance("ITAV", "9"), balance("CLAV", "9")], ("1.00", "3.00", True, True)),
            ([balance("ITAV", "9")], (None, None, True, True)),
        ]:
            with self.subTest(balances):
                self.assertEqual(self.ends(camt(*balances, booked("2"), kind=52)), expected)

    def test_available_is_not_mixed_with_booked(self):
        self.assertEqual(self.ends(camt(balance("OPAV", "9"), balance("CLBD", "3"), booked("2")))[:2], ("1.00", "3.00"))

    def test_no_balance(self):
        entries = booked("2", day="2025-03-05"), booked("1", day="2025-03-03")
        period = tag("FrToDt", tag("FrDtTm", "2025-03-01T00:00:00"), tag("ToDtTm", "2025-03-31T23:59:59"))
        for parts, dates in (entries, ["2025-03-03", "2025-03-05"]), ((period, *entries), ["2025-03-01", "2025-03-31"]):
            statement, = self.read(camt(*parts))["statements"]
            self.assertEqual([statement[name] for name in ("opening_date", "closing_date", "opening", "closing", "balanced")],
                             [*dates, None, None, False])

    def test_an_advice_in_several_currencies(self):
        read = self.read(camt(booked("1"), booked("200", currency="JPY"), booked("3"), kind=54))["statements"]
        self.assertEqual([(each["currency"], each["credits"], [line["amount"] for line in each["transactions"]]) for each in read],
                         [("EUR", "4.00", ["1.00", "3.00"]), ("JPY", "200", ["200"])])

    def test_an_advice_with_nothing_booked(self):
        read = self.read(camt(entry("3", status="PDNG", currency="USD"), kind=54))
        self.assertEqual([(each["currency"], each["transactions"]) for each in read["statements"]], [("USD", [])])
        self.assertEqual([each["code"] for each in read["warnings"]], ["unbooked"])


class SeveralFiles(StatementTest):
    def codes(self, *members):
        return [code for code, _ in self.warnings(archive(*members))]

    def part(self, opening, closing, *more, day="2025-03-04", types=("OPBD", "CLBD"), **options):
        return camt(*more, balance(types[0], str(opening), day), balance(types[1], str(closing), day),
                    booked(str(closing - opening), day=day), **options)

    def test_missing_pages(self):
        for kind, element in (53, "MsgPgntn"), (53, "StmtPgntn"), (52, "RptPgntn"), (54, "NtfctnPgntn"):
            def make(number):
                mark = page(element, number, number == 3)
                own, header = ("", mark) if element == "MsgPgntn" else (mark, "")
                if kind == 54:
                    return camt(own, booked("1"), kind=kind)
                return self.part(number, number + 1, tag("Id", f"S-{number}"), own, header=header, kind=kind,
                                 types=("OPBD" if number == 1 else "ITBD", "CLBD" if number == 3 else "ITBD"))

            for numbers, n_missing in ((3, 1, 2), 0), ((1, 2), 1), ((2, 3), 1), ((1, 3), 2):
                with self.subTest(element, numbers=numbers):
                    codes = self.codes(*map(make, numbers))
                    self.assertEqual(codes.count("missing-page") if n_missing else len(codes), n_missing)

    def test_pages_of_another_account(self):
        first, second = page("MsgPgntn", 1, False), page("MsgPgntn", 2, True)
        self.assertEqual(self.codes(self.part(1, 2, header=first), self.part(7, 8, header=second, iban=THEIRS)), [])
        self.assertEqual(self.codes(self.part(1, 2, header=first, types=("OPBD", "ITBD")),
                                    self.part(2, 3, header=second, types=("ITBD", "CLBD"), iban=THEIRS)), ["missing-page"] * 2)

    def test_a_page_that_repeats_the_outer_balances(self):
        read = self.read(camt(page("StmtPgntn", 2, False), balance("OPBD", "0"), balance("OPBD", "1", interim=True),
                              balance("CLBD", "3", interim=True), balance("CLBD", "9"), booked("2")))
        self.assertEqual([read["statements"][0][name] for name in ("opening", "closing", "opens_within_day", "closes_within_day")],
                         ["1.00", "3.00", True, True])

    def test_a_warning_names_its_member(self):
        path = self.save(archive(self.part(1, 2), self.part(5, 6, day="2025-03-05")))
        self.assertRegex(self.cli("statements", "check", path).stderr, r"2\.xml.*Line 2: The statement opens at")

    def test_parts_of_a_day_in_any_order(self):
        for parts in itertools.permutations([self.part(1, 5), self.part(5, 1), self.part(1, 2), self.part(2, 7)]):
            self.assertEqual(self.codes(self.part(7, 8, day="2025-03-05"), *parts), [])
        self.assertEqual(self.codes(self.part(2, 7), self.part(1, 5)), ["gap"])
        self.assertEqual(self.codes(self.part(1, 5), self.part(1, 5)), ["gap"])

    def test_what_repeats_a_statement_counts_once(self):
        reports = [self.part(1, closing, kind=52, types=("OPBD", "ITBD")) for closing in (3, 4)]
        self.assertEqual(self.codes(*reports), [])
        path = self.save(archive(camt(booked("4"), kind=54), *reports, self.part(1, 5), self.part(5, 6, day="2025-03-05")))
        self.assertEqual(self.warnings(path), [])
        self.cli("statements", "convert", path, "--output", self.cli.home / "out.csv")
        self.assertEqual(len((self.cli.home / "out.csv").read_text().splitlines()), 1 + 2)

    def test_an_advice_of_a_later_day_is_exported(self):
        path = self.save(archive(camt(booked("4"), booked("9", day="2025-03-05"), kind=54), self.part(1, 5)))
        self.cli("statements", "convert", path, "--output", self.cli.home / "out.csv")
        self.assertIn("9.00", (self.cli.home / "out.csv").read_text())

    def test_a_statement_without_balances_between_two(self):
        for moved, codes in ("3", []), ("4", ["gap"]):
            self.assertEqual(self.codes(self.part(1, 2), camt(booked(moved, day="2025-03-05")),
                                        self.part(5, 6, day="2025-03-06")), codes)
