"""A bank's CSV or XLSX export, read as a statement."""

import datetime
import itertools
import random
from decimal import Decimal

from statement_case import StatementTest
from statement_files import FORMATS, archive, cfonb, movement
from user_files import as_csv, as_xlsx, table, with_hidden_rows

FRENCH = "FR7699901000110001234567845"
SPANISH = "ES8199910001780000012345"
PLAIN = ["Date;Libellé;Montant", "03/03/2026;VIR LUCIE;1250,00", "04/03/2026;PRLV NORVIA;-41,37"]
AMOUNTS = ["1250.00", "-41.37"]
UNCHECKED = None, None, False
BALANCED = "1000.00", "2208.63", True
ONE_BALANCE = "1000.00", "2208.63", False


class BankTables(StatementTest):
    def statements(self, content, *options):
        return self.cli("statements", "read", self.save(content), *options).json["statements"]

    def assert_read(self, content, amounts=AMOUNTS, balances=UNCHECKED, options=(), **members):
        statement, = self.statements(content, *options)
        self.assertEqual([each["amount"] for each in statement["transactions"]], amounts)
        self.assertEqual((statement["opening"], statement["closing"], statement["balanced"]), balances)
        self.assertEqual({name: statement[name] for name in members}, members)
        return statement["transactions"]

    def assert_asked(self, content, question, answer, *expected, **members):
        self.assert_refused(content, rf"(?s){question}.*--set {answer.split('=')[0]}=")
        return self.assert_read(content, *expected, options=("--set", answer), **members)

    def test_answers(self):
        self.assert_answers(sorted((FORMATS / "data/bank-tables").glob("*.json")))

    def test_french_layouts(self):
        self.assert_read(["0001100012345678;01/03/2026;05/03/2026;2;04/03/2026;2208.63 EUR", "",
                          "Date de l'opération;Libellé;Détail de l'écriture;Montant de l'opération;Devise",
                          "04/03/2026;PRLV;PRLV NORVIA;-41,37;EUR", "03/03/2026;VIR;VIR LUCIE;1250,00;EUR"],
                         balances=ONE_BALANCE, options=("--account", FRENCH), iban=FRENCH, opening_date="2026-03-01",
                         closing_date="2026-03-05")
        self.assert_read(["Numéro Compte ;1234567A020", "Type ;CCP", "Compte tenu en ;euros", "Date ;04/03/2026",
                          "Solde (EUROS) ;2208,63", "Solde (FRANCS) ;14487,66", "", "Date;Libellé;Montant(EUROS);Montant(FRANCS)",
                          "04/03/2026;PRLV;-41,37;-271,37", "03/03/2026;VIR;1250,00;8199,46"],
                         balances=ONE_BALANCE, account="1234567A020")
        self.assert_read(['"Compte de chèques";"Compte de chèques";****5678;04/03/2026;;2 208,63',
                          "Date operation;Libelle court;Type operation;Libelle operation;Montant operation en euro",
                          "03/03/2026;VIREMENT;VIR;LUCIE;1 250,00", "04/03/2026;PRELEVEMENT;PRLV;NORVIA;-41,37"],
                         balances=ONE_BALANCE, account="")
        first, second = self.assert_read([
            "Date de comptabilisation;Libelle simplifie;Libelle operation;Reference;Type operation;Debit;Credit;Date operation;Date de valeur",
            "04/03/2026;NORVIA;PRLV NORVIA;2606300K1;Prelevement;-41,37;;02/03/2026;05/03/2026",
            "03/03/2026;LUCIE;VIR LUCIE;;Virement recu;;+1250,00;01/03/2026;03/03/2026"])
        self.assertEqual((second["booking_date"], second["value_date"], second["label"], second["reference"], second["code"], first["code"]),
                         ("2026-03-04", "2026-03-05", "PRLV NORVIA", "2606300K1", "B1", "05"))

    def test_online_banks(self):
        revolut = ["Type,Product,Started Date,Completed Date,Description,Amount,Fee,Currency,State,Balance",
                   "TOPUP,Current,2026-03-02 09:00:00,2026-03-03 09:00:00,Lucie,1250,0,USD,COMPLETED,2250",
                   "CARD_PAYMENT,Current,2026-03-03 10:00:00,2026-03-04 10:00:00,Norvia,-41,0.37,USD,COMPLETED,2208.63",
                   "CARD_PAYMENT,Current,2026-03-05 10:00:00,,Olmeda,-5,0,USD,PENDING,"]
        self.assert_read(revolut, balances=BALANCED, currency="USD", account="")
        self.assertEqual(self.warnings(revolut), [("unbooked", 4)])
        self.assert_read(["TransferWise ID,Date,Amount,Currency,Description,Running Balance,Payee Account Number,Total fees",
                          "TRANSFER-123457,14-03-2026,-41.37,EUR,Sent,2208.63,00099912345,0.37",
                          "TRANSFER-123456,03-03-2026,1250.00,EUR,Received,2250.00,,0.00"], balances=BALANCED, account="")
        self.assert_read(["Date de valeur;Avant commission;Commission;Net", "03/03/2026;1 260,00;-10,00;1 250,00", "04/03/2026;-41,37;0,00;-41,37"])
        self.assert_read(["Date,Payee,Account number,Transaction type,Amount (EUR),Amount (Foreign Currency),Type Foreign Currency",
                          f"2026-03-03,Lucie,{SPANISH},Income,1250.0,,", f"2026-03-04,Norvia,{SPANISH},Direct Debit,-41.37,-45.0,USD"],
                         account="", currency="EUR")
        self.assert_read(["Statut;Date de la valeur (UTC);Date de la valeur (local);Date de l'opération (UTC);Date de l'opération (local);"
                          "Montant total (TTC);Débit;Crédit;Solde;Devise;Montant total (TTC) (local);Devise (local);IBAN du compte",
                          f"Exécuté;{'02-03-2026 23:30:00;03-03-2026 00:30:00;' * 2}1250,00;;1250,00;2250,00;EUR;1250,00;EUR;{FRENCH}",
                          f"Exécuté;{'04-03-2026 10:00:00;' * 4}-41,37;41,37;;2208,63;EUR;-45,00;USD;{FRENCH}"],
                         balances=BALANCED, iban=FRENCH, opening_date="2026-03-03")

    def test_amounts(self):
        for credit, debit in [("1.250,00", "41,37-"), ("1,250.00", "(41.37)"), ("1\u202f250,00 €", "\u221241,37 €"), ("+1250", "-€41.37"),
                              ("1'250.00 CR", "41.37 DR"), ("1.250", "EUR -41,37"), ("1250.0", "-41.370000000000005")]:
            with self.subTest(debit):
                self.assert_read([PLAIN[0], f"03/03/2026;A;{credit}", f"04/03/2026;B;{debit}"], currency="EUR")
        self.assert_read(["Fecha;Concepto;Importe;D/H", "03/03/26;A;1.250,00;H", "4 mar 2026;B;41,37;D"])
        self.assert_read(["Date;Debit;Credit", "2026-03-03;0.00;1250.00", "2026-03-04;41.37;-"])
        for amount in "12,3,4", "1.25,00", "douze", "--5", "(5", "5 12":
            self.assert_refused([*PLAIN, f"05/03/2026;C;{amount}"], "Line 4: .* is not an amount")
        self.assert_refused([*PLAIN, "05/03/2026;C;1,2345"], "Line 4: .* too many decimals")

    def test_no_row_is_lost_silently(self):
        self.assert_refused([*PLAIN, "31/02/2026;C;5,00"], "Line 4: “31/02/2026” is not a date")
        self.assert_refused([*PLAIN, ";TOTAL ENERGIES;-5,00", PLAIN[2]], "Line 4: .* no date")
        self.assert_refused(["Date,Libellé,Montant", "03/03/2026,A,-41,37"], "Line 2: .* more cells")
        self.assert_refused(["Date;Débit;Crédit", "03/03/2026;1,00;2,00"], "Line 2: .* both")
        self.assert_refused([*PLAIN, "Date;Montant;Libellé", "05/03/2026;1,00;C"], "Line 4: Another table")
        self.assert_refused([*PLAIN, "05/03/2026,C,-5.00"], "Line 4: .* not in the columns")
        self.assertEqual(self.warnings(["05/03/2026;-5,00", *PLAIN]), [("skipped-row", 1)])
        self.assertEqual(self.warnings([*PLAIN, "05/03/2026;CUT"]), [("skipped-row", 4)])
        self.assertEqual(self.warnings([*PLAIN, "Opérations à venir", PLAIN[0], "09/03/2026;C;-5,00"]), [("unbooked", 6)])
        self.assert_read([PLAIN[0], "03/03/2026;SOLDE FACTURE 12;1250,00", "04/03/2026;TOTAL ENERGIES;-41,37"])

    def test_pages_totals_and_long_labels(self):
        lines = ["Date;Libellé;Débit;Crédit", "01/03/2026;Solde initial;;1 000,00", "03/03/2026;VIR;;1250,00", ";LUCIE  ORSANNE;;",
                 "Page 2", "Date;Libellé;Débit;Crédit", "04/03/2026;FRAIS TENUE;41,37;", ";Total des opérations;41,37;1250,00",
                 "Solde au 04/03/2026;;;2 208,63"]
        first, second = self.assert_read(lines, balances=BALANCED)
        self.assertEqual((first["label"], second["code"], self.warnings(lines)), ("VIR LUCIE ORSANNE", "62", []))

    def test_no_balance_is_invented(self):
        period = "Du 01/03/2026 au 05/03/2026"
        for heading, balances in [(["Solde au 20/03/2026 : 2 208,63", period], UNCHECKED), (["Solde au 05/03/2026 : 2 208,63"], UNCHECKED),
                                  (["Solde : 2 208,63", period], UNCHECKED), (["Solde au 03/03/2026;2208,63", period], UNCHECKED),
                                  (["Solde disponible au 05/03/2026;2208,63", period], UNCHECKED),
                                  (["Solde au 05/03/2026;2208,63", period], ONE_BALANCE), (["Solde au 28/02/2026;1000,00", period], ONE_BALANCE),
                                  (["Saldo inicial;1.000,00;Saldo final;2.208,63"], BALANCED),
                                  (["Solde débiteur au 04/03/2026 : 10,00"], ("-1218.63", "-10.00", False))]:
            with self.subTest(heading):
                self.assert_read(heading + PLAIN, balances=balances)
        self.assert_read(["dateOp;label;amount;accountNum;accountbalance", "2026-03-04;B;-41,37;00012345678;900.5",
                          "2026-03-03;A;1 250,00;00012345678;900.5"], account="00012345678")

    def test_running_balance(self):
        header = "Fecha;Concepto;Importe;Saldo"
        broken = [header, "03/03/2026;A;10,00;110,00", "04/03/2026;B;-1,00;108,00", "05/03/2026;C;-1,00;108,00"]
        self.assert_read(broken, ["10.00", "-1.00", "-1.00"], ("100.00", "108.00", False))
        self.assertEqual(self.warnings(broken), [("balance-break", 3), ("balance-break", 4)])
        for morning in "", "108,00":
            self.assert_read([header, "04/03/2026;C;-1,50;108,00", f"04/03/2026;B;-0,50;{morning}", "03/03/2026;A;10,00;110,00"],
                             ["10.00", "-0.50", "-1.50"], ("100.00", "108.00", True))
        self.assert_read([header, "04/03/2026;B;-41,37;2.208,63", "04/03/2026;A;1.250,00;2.250,00"], balances=BALANCED)
        self.assert_read(["Saldo inicial: 1.000,00", header, "03/03/2026;A;1.250,00;2.250,00", "04/03/2026;B;41,37;2.208,63"], balances=BALANCED)

    def test_decimal_commas_do_not_part_the_cells(self):
        self.assert_read(["Relevé", "Date;Libellé;Débit;Crédit", "03/03/2026;A;;1250,00", "04/03/2026;B;41,37;", "Total des débits;41,37",
                          "Total des crédits;1250,00", "Total des mouvements;1208,63"])

    def test_signs_in_a_column_of_their_own(self):
        for header, credit, debit in ("Code", "C", "D"), ("Tipo mov.", "Abono", "Cargo"), ("+/-", "+", "-"), ("", "H", "D"):
            with self.subTest(header):
                self.assert_read([f"{PLAIN[0]};{header}", f"03/03/2026;A;1250,00;{credit}", f"04/03/2026;B;41,37;{debit}"])
        self.assert_read([f"{PLAIN[0]};Code", f"{PLAIN[1]};D", f"{PLAIN[2]};C"])

    def test_overdrawn_balances(self):
        for lines in (["Fecha;Importe;D/H;Saldo;D/H", "03/03/2026;1250,00;H;20,00;H", "04/03/2026;41,37;D;21,37;D"],
                      ["Date;Montant;Solde débiteur;Solde créditeur", "03/03/2026;1250,00;0,00;20,00", "04/03/2026;-41,37;21,37;0,00"],
                      ["Date;Montant;Solde", "03/03/2026;1250,00;20,00", "04/03/2026;-41,37;21,37 OD"]):
            with self.subTest(lines[0]):
                self.assert_read(lines, balances=("-1230.00", "-21.37", True))
        read = self.assert_read(["F. Operación;Ingreso (+);Gasto (-);Saldo (+);Saldo (-);Concepto común;Concepto complementario 1",
                                 "04/03/2026;;41,37;;21,37;03;NORVIA", "03/03/2026;1.250,00;;20,00;;02;LUCIE"], balances=("-1230.00", "-21.37", True))
        self.assertEqual([each["label"] for each in read], ["LUCIE", "NORVIA"])

    def test_the_currency_of_a_purchase_is_not_the_accounts(self):
        self.assert_read(["Date;Montant d'origine;Devise;Montant", "03/03/2026;1250,00;EUR;1250,00", "04/03/2026;-45,00;USD;-41,37"], currency="EUR")
        self.assert_read(["Date;Montant d'origine;Devise;Montant;Devise", "03/03/2026;1250,00;CHF;1250,00;CHF", "04/03/2026;-45,00;USD;-41,37;CHF"],
                         currency="CHF")
        self.assert_read(["Date;Montant;Devise;Montant d'origine", "03/03/2026;1250,00;CHF;", "04/03/2026;-41,37;CHF;-45,00 USD"], currency="CHF")

    def test_a_balance_or_a_total_is_no_movement(self):
        for label in "À nouveau", "Report à nouveau", "Brought forward", "Balance b/f", "Solde veille", "Solde initial EUR":
            with self.subTest(label):
                self.assert_read([PLAIN[0], f"02/03/2026;{label};1000,00", *PLAIN[1:]], balances=ONE_BALANCE)
        for row in "31/03/2026;Solde arrêté au 31/03/2026", "31/03/2026;Solde au 31 mars", ";Total (2 opérations)", ";Total mars 2026", ";Cumul":
            with self.subTest(row):
                self.assert_read([*PLAIN, f"{row};1208,63"])
        self.assert_read([PLAIN[0], ";Solde à nouveau;1000,00", *PLAIN[1:]])
        for label in "Report", "Solde du compte", "Total mars 2026":
            self.assertEqual(self.warnings([*PLAIN, f"31/03/2026;{label};1208,63"]), [("doubtful-row", 4)])
        self.assertEqual(self.assert_read([*PLAIN, ";SOLDE MARS 2026;"])[1]["label"], "PRLV NORVIA SOLDE MARS 2026")
        self.assert_read(["03/03/2026;1250;Virement;LUCIE", "04/03/2026;-41,37;Carte;NORVIA", "04/03/2026;2208,63;;00011 345678X"], balances=ONE_BALANCE,
                         options=("--set", "date-column=A", "--set", "amount-column=B", "--set", "date-order=day-first"))

    def test_no_movement_is_taken_for_a_header(self):
        answers = "--set", "date-column=A", "--set", "amount-column=B", "--set", "date-order=day-first"
        self.assert_read(["03/03/2026;1250;A", "04/03/2026;-41,37;B"], options=answers)
        self.assert_read(["03/03/2026;1250;A", "04/03/2026;-41;B;C"], ["1250.00", "-41.00"], options=answers)

    def test_our_own_export(self):
        source = self.save(["Fecha;Importe;Saldo", "03/03/2026;1250,00;2250,00", "04/03/2026;-41,37;2208,63"])
        for language, (name, *options) in itertools.product(("en", "fr", "es"), [("a.csv",), ("b.csv", "--spreadsheet"), ("c.xlsx",)]):
            with self.subTest((language, name)):
                (self.cli.home / name).unlink(missing_ok=True)
                self.cli("statements", "convert", source, "--account", FRENCH, "--output", self.cli.home / name, *options, language=language)
                self.assert_read(self.cli.home / name, balances=BALANCED, iban=FRENCH, closing_date="2026-03-04")

    def test_headings(self):
        self.assert_read(["Solde au;04/03/2026", "Solde;2 208,63;EUR", *PLAIN], balances=ONE_BALANCE)
        self.assert_read(["Date de début de téléchargement : 01/03/2026;Date de fin de téléchargement : 20/03/2026", *PLAIN],
                         opening_date="2026-03-01", closing_date="2026-03-20")
        self.assert_read(["R.I.B. : 99901 00011 00012345678", *PLAIN], iban=FRENCH)

    def test_what_is_not_booked_yet(self):
        self.assert_read([*PLAIN, "Encours sur 1 carte(s) débité(s) en mars", "Carte n° 4970 XXXX XXXX 1234", PLAIN[0], "10/03/2026;CARTE;-12,00"])
        self.assert_read(["Encours carte : 12,00", *PLAIN])
        self.assert_read(["Fecha de finalización,Importe,Estado", "2026-03-03,1250.00,COMPLETADO", ",-4.37,DEVUELTO", "2026-03-04,-41.37,COMPLETADO"])

    def test_a_card_issuers_signs(self):
        self.assert_asked(["Date,Description,Amount", "2026-03-03,PAYMENT RECEIVED - THANK YOU,-1250.00", "2026-03-04,CAFE,41.37"],
                          "Line 2: .*seems to be money in", "debits=positive")
        self.assert_read([PLAIN[0], "03/03/2026;VIR RECU LUCIE;1250,00", "04/03/2026;VIR RECU ANNULE;-41,37"])

    def test_dates(self):
        for written in "04MAR2026", "4Mar26", "Wed, 4 Mar 2026", "Wednesday, March 4, 2026", "04/03/2026 à 10h15", "04/03/2026 | 10:15:00", "46085,75":
            with self.subTest(written):
                self.assert_read([*PLAIN[:2], f"{written};B;-41,37"], closing_date="2026-03-04")
        self.assert_read(["Fecha;Valor", "03/03/2026;+1,00", "04/03/2026;45000,50"], ["1.00", "45000.50"])
        self.assert_refused([PLAIN[0], "26/03/03;A;1,00", "26/03/16;B;-1,00"], "Line 3: .*may start with its year")
        for day, warnings in (3, [("doubtful-date", 2)]), (13, []):
            self.assertEqual(self.warnings(as_xlsx([["Date", "Montant"], [datetime.date(2026, 4, day), -1], ["16/03/2026", -2]])), warnings)

    def test_any_order_within_a_day(self):
        for seed in range(12):
            chance, balance, rows = random.Random(seed), 1000, []
            for day in range(13, 18):
                amounts = [chance.choice([-5, 5, 10, -10]) for _ in range(chance.randint(1, 6))] + [-1] * (day == 15) + [1000] * (day == 16)
                rows += chance.sample([f"{day}/03/2026;{amount:+};{(balance := balance + amount)}" for amount in amounts], len(amounts))
            with self.subTest(seed):
                statement, = self.statements(["Date;Amount;Balance", *rows[::chance.choice([1, -1])]])
                self.assertEqual((statement["opening"], statement["closing"], statement["balanced"]), ("1000.00", f"{balance}.00", True))
                self.assertEqual(sum(Decimal(each["amount"]) for each in statement["transactions"]), balance - 1000)

    def test_questions(self):
        english = ["Date,Description,Amount", "03/03/2026,A,1250.00", "03/04/2026,B,-41.37"]
        self.assert_asked(english, "Line 3: .*day or the month", "date-order=month-first", closing_date="2026-03-04")
        self.assert_read([*english[:2], "03/14/2026,B,-41.37"], closing_date="2026-03-14")
        self.assert_asked([PLAIN[0], "03/03/2026;A;-1.250"], "comma or a point", "decimal-mark=comma", ["-1250.00"])
        self.assert_asked(["Date;Montant;Montant", "03/03/2026;-1,00;-2,00"], "Two columns", "amount-column=C", ["-2.00"])
        self.assert_asked([PLAIN[0], "03/03/2026;PRLV EAU;5,00"], "No amount has a sign", "debits=positive", ["-5.00"])
        self.assertEqual(self.warnings([PLAIN[0], "03/03/2026;VIR CLIENT;5,00"]), [("unsigned-amount", 2)])
        self.assert_asked(["Date;Débit;Crédit", "03/03/2026;-1250,00;", "04/03/2026;41,37;"], "refunds", "debits=positive")
        self.assert_asked(["Date;Montant;Frais", "03/03/2026;-41,00;0,37"], "has a fee", "fees=separate", ["-41.37"])
        self.assert_asked(["Date;Montant;Solde", "03/03/2026;5,00;15,00", "03/03/2026;-5,00;10,00"], "oldest or the newest",
                          "order=newest-first", ["-5.00", "5.00"], ("15.00", "15.00", True))
        for header in ["Buchungstag;Zweck;Betrag"], []:
            self.assert_refused(header + PLAIN[1:], "(?s)Booking date, Amount.*--set date-column=")
            self.assert_read(header + PLAIN[1:], options=("--set", "date-column=A", "--set", "amount-column=c", "--set", "date-order=day-first"))
        for wrong in ("--set", "date-order=often"), ("--set", "colour=red"), ("--account", FRENCH[:-1]), ("--set", "currency=EURO"):
            self.cli("statements", "check", self.save(PLAIN), *wrong, status=2)

    def test_cents(self):
        self.assert_read(["Date;Montant (centimes);Solde (€)", "03/03/2026;125000;2250,00", "04/03/2026;-4137;2208,63"], balances=BALANCED)
        self.assert_read(["Fecha;Cargo (céntimos);Abono (céntimos)", "03/03/2026;;125.000", "04/03/2026;4.137;"])
        self.assert_read(["date,amount_cents", "2026-03-03,125000", "2026-03-04,-4137"], options=("--set", "amount-column=B"))

    def test_a_header_on_two_rows(self):
        read = self.assert_read([";Libellé;Montant;", "Date;;Débit;Crédit", "03/03/2026;VIR LUCIE;;1250,00", "04/03/2026;PRLV EAU;41,37;"])
        self.assertEqual([each["label"] for each in read], ["VIR LUCIE", "PRLV EAU"])

    def test_another_table(self):
        self.assert_refused(as_csv(table()), "CSV table. No column was found for: Booking date, Amount. Comptoir reads")
        self.assert_refused(["03/03/2026;12;A"], "No column was found")
        self.assert_refused(PLAIN[:1], "no booked movement")

    def test_accounts(self):
        self.assert_read(["Cuenta: ;9991-0001-78-0000012345", "Desde 01 / 03 / 2026 hasta 05 / 03 / 2026.", *PLAIN], iban=SPANISH,
                         closing_date="2026-03-05")
        self.assert_read(["Compte n° 00012345678", "Du 01/03/2026 au 05/03/2026", PLAIN[0]], [], account="00012345678")
        self.assert_read(PLAIN, options=("--account", SPANISH.lower()), iban=SPANISH, account="0000012345")
        result = self.cli("statements", "read", self.save([f"IBAN : {FRENCH}", *PLAIN]), "--account", SPANISH).json
        self.assertEqual((result["statements"][0]["iban"], result["warnings"][0]["code"]), (FRENCH, "other-account"))
        self.assert_read([f"IBAN : {FRENCH[:-2]}00", *PLAIN], options=("--account", SPANISH), iban=None, account=FRENCH[:-2] + "00")
        for lines in (["N° de compte;Date;Montant;Devise", f"{FRENCH};03/03/2026;-1,00;EUR", f"{SPANISH};03/03/2026;-2,00;EUR", f"{FRENCH};04/03/2026;-3,00;USD"],
                      [f"Compte {FRENCH}", PLAIN[0], "03/03/2026;A;-1,00", "", f"Compte {SPANISH}", PLAIN[0], "03/03/2026;B;-2,00",
                       f"Compte {FRENCH}", "Devise : USD", PLAIN[0], "04/03/2026;C;-3,00"]):
            self.assertEqual([(each["iban"], each["currency"], each["debits"]) for each in self.statements(lines)],
                             [(FRENCH, "EUR", "-1.00"), (SPANISH, "EUR", "-2.00"), (FRENCH, "USD", "-3.00")])

    def test_workbooks_and_archives(self):
        rows = [["F. VALOR", "DESCRIPCIÓN", "IMPORTE (€)", "SALDO (€)"], [datetime.date(2026, 3, 4), "B", -41.37, 2208.6299999999901],
                [datetime.date(2026, 3, 3), "A", 1250, 2250]]
        self.assert_read(with_hidden_rows(rows, 2), balances=BALANCED, closing_date="2026-03-04")
        self.assertEqual(self.warnings(with_hidden_rows(rows, 2)), [("hidden-rows", 2)])
        tables = {"a.csv": "\n".join(PLAIN), "b.xlsx": as_xlsx(rows), "users.csv": as_csv(table())}
        self.assertEqual([each["format"] for each in self.statements(archive(tables))], ["table", "table"])
        self.assertEqual([each["format"] for each in self.statements(archive({**tables, "c": "\n".join(cfonb(movement(1)))}))], ["cfonb120"])
        self.assert_refused(archive({**tables, "d.csv": "\n".join([*PLAIN, "05/03/2026;C;x"])}), "d.csv.*Line 4")
