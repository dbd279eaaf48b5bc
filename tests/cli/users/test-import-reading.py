"""users import --dry-run, on files as French and Spanish spreadsheets save them."""

import datetime
import io
import unittest

import openpyxl

from cli import Cli
from user_files import FRENCH, NAMES, SPANISH, USERS, as_csv, as_xlsx, many, table


class Reading(unittest.TestCase):
    def setUp(self):
        self.cli = Cli(self)

    def run_on(self, content, *options, status=0, **more):
        (self.cli.home / "users").write_bytes(as_csv(content) if isinstance(content, list) else content)
        return self.cli("users", "import", "users", "--dry-run", *options, status=status, **more)

    def expect(self, content, *options, users=USERS, **more):
        result = self.run_on(content, *options, **more)
        self.assertEqual([{name: user[name] for name in NAMES} for user in result.json], users)
        return result

    def refused(self, content, *messages):
        result = self.run_on(content, status=1)
        for message in messages:
            self.assertRegex(result.stderr, message)
        return result

    def test_a_clean_file(self):
        self.assertEqual([user["country-code"] for user in self.expect(table()).json], ["FR", "ES", "FR"])

    def test_encodings_separators_and_line_ends(self):
        for options in ((";", "cp1252"), (";", "utf-8-sig", "\n"), ("\t", "utf-16"), (",", "utf-16-be", "\r"),
                        (";", "utf-8", "\r\n", "sep=;\r\n")):
            with self.subTest(options):
                self.expect(as_csv(table(header=FRENCH), *options))

    def test_the_csv_of_ms_dos_and_of_the_macintosh(self):
        users = [{**USERS[0], "birth-name": None}, *USERS[1:]]
        for encoding in "cp850", "mac-roman":
            for header in FRENCH, SPANISH, NAMES:
                with self.subTest(encoding=encoding, header=header):
                    self.expect(as_csv(table(users, header), ";", encoding), users=users)

    def test_rare_signs_stay_windows_1252(self):
        for city in "Özil", "Šibenik", "L’Isle", "Saint–Denis", "Zone ‡", "Ñ", "ÉVRY", "São Tomé", "McÉwen":
            with self.subTest(city):
                users = [{**USERS[2], "birth-city": city, "first-name": "Karim" if city[0] not in "ZM" else "Noël Rémi"}]
                self.expect(as_csv(table(users), ";", "cp1252"), users=users)

    def test_the_sheet_of_users_is_found_and_the_others_are_named(self):
        book, data = openpyxl.load_workbook(io.BytesIO(as_xlsx(table(header=FRENCH)))), io.BytesIO()
        book.active.title = "Janvier"
        book.create_sheet("Notice", 0).append(["Nom", "Le nom de famille"])
        book.copy_worksheet(book["Janvier"]).title = "Février"
        book.save(data)
        self.assertIn("Only the sheet “Janvier” is read, and not: Notice, Février.", self.expect(data.getvalue()).stderr)

    def test_only_a_closed_user_may_lack_details(self):
        rows = [[*row, status] for row, status in zip(table(), ["Statut", "Actif", "Clôturé", ""])]
        erased = ["gone-0004", *[""] * (len(NAMES) - 1)]
        self.assertIn("1 closed user is passed over", self.expect([*rows, [*erased, "De baja"]]).stderr)
        self.refused([*rows, [*erased, "Actif"]], "Line 5: first-name")

    def test_the_failed_rows_never_replace_the_file(self):
        (self.cli.home / "a.csv").write_bytes(content := as_csv(table(alias=["", "", ""])))
        self.cli("users", "import", "a.csv", "--dry-run", "--failed", "./a.csv", status=2)
        self.assertEqual((self.cli.home / "a.csv").read_bytes(), content)

    def test_title_gaps_spaces_and_any_order(self):
        rows = [["", *(f" {cell}\u00a0" for cell in reversed(row)), ""] for row in table(header=SPANISH)]
        self.expect([["Clientes", "2026"], [], *rows[:2], [""] * 5, rows[0], *rows[2:], []])

    def test_a_title_that_starts_as_another_format_does(self):
        for title in "<Confidentiel> Clients", "03122026 12345 export", "11122026103000 export":
            with self.subTest(title):
                self.expect(as_csv(table(header=FRENCH), ";", "cp1252", start=title + "\r\n"))

    def test_headers(self):
        for header in (SPANISH, ["Identifiant de l’utilisateur", *FRENCH[1:]], ["Identificador del usuario", *SPANISH[1:]],
                       [name.upper() for name in FRENCH], [name.title().replace("-", "") for name in NAMES],
                       [name.replace("-", "_") + " *" for name in NAMES],
                       [name.replace("é", "e").replace(" de ", " ") + " (obligatoire)" for name in FRENCH]):
            with self.subTest(header):
                self.expect(table(header=header))

    def test_values(self):
        for column in ({"civility": ["Mme", "M.", "Monsieur"]}, {"civility": ["Sra.", "Sr.", "D."]},
                       {"civility": ["1", "0", "0"]}, {"country": ["FRANCE", "España", "Francia"]},
                       {"birth_country": ["fra", "724", "Marruecos"]}, {"zip_code": ["1000", "8.001", "75011,00"]},
                       {"phone": ["755530001", "655 53 00 02", "+33 (0)7 55 53 00 03"]},
                       {"phone": ["'07.55.53.00.01", "655530002.0", "0033 755 530 003"]},
                       {"economic_activity": ["38 - Ingénieurs", "Empleado administrativo", "Pupil or student"]},
                       {"economic_activity": ["3,8E+01", "54.0", "8.400E+01"]},
                       {"birth_date": ["29/09/1985", "4-3-1990", "01.12.2001 00:00"]},
                       {"birth_date": ["29/09/85", "04/03/90", "01/12/01"]},
                       {"birth_date": ["29-sept.-85", "4 de marzo de 1990", "samedi 1er décembre 2001"]},
                       {"birth_date": ["19850929", "4031990", "2001-12-01T00:00:00+01:00"]},
                       {"street": ["4, rue de\nl'Église", USERS[1]["street"], "'=12 avenue Foch"]}):
            with self.subTest(column):
                self.expect(table(**column))

    def test_workbook_with_numbers_and_date_cells(self):
        result = self.expect(as_xlsx([["Import"], [], *table(
            header=FRENCH, birth_date=[datetime.date(1985, 9, 29), datetime.datetime(1990, 3, 4, 12), 37226],
            zip_code=[1000, 8001, 75011], phone=[755530001, 655530002, 33755530003], economic_activity=[38, 54, 84])]))
        self.assertRegex(result.stderr, "Line 6: birth-date: warning: .*01/12/2001")

    def test_two_surnames_are_joined(self):
        rows = table(header=SPANISH, last_name=["Lemaître", "Muñoz", "Benali"])
        rows[0][3] = "Primer apellido"
        self.expect([[second, *row] for second, row in zip(["Segundo apellido", "", "Peña", ""], rows)])

    def test_a_mobile_wins_over_a_landline_and_the_rest_is_named(self):
        rows = [[*row, *more] for row, more in zip(table(header=SPANISH), [["Teléfono", "Notas"]] + [["912345678", "x"]] * 3)]
        self.assertIn("ignored: Q “Teléfono”, R “Notas”", self.expect(rows).stderr)

    def test_month_first_dates_are_never_guessed(self):
        rows = table(birth_date=["09/29/1985", "03/04/1990", "12/01/2001"])
        self.assertEqual(self.refused(rows, "Line 2: birth-date: .*--date-order month",
                                      "Line 3: birth-date: .*month before the day.*--date-order month").json, [])
        self.expect(rows, "--date-order", "month")
        rows = table(USERS[1:], birth_date=["03/04/1990", "12/01/2001"])
        rows[0][5] = "Birth date (MM/DD/YYYY)"
        self.refused(rows, "Line 2: birth-date: .*MM/DD/YYYY")

    def test_ambiguous_civilities(self):
        self.refused(table(civility=["2", "1", "1"]), "Line 2: civility", "Line 3: civility")
        self.refused(table(civility=["M", "H", "H"]), "Line 2: civility")
        self.refused(table(civility=["M", "V", "V"]), "Line 2: civility")

    def test_missing_and_disputed_columns(self):
        self.refused([row[:-1] for row in table()], r"Line 1: No column .*\(alias\)")
        self.refused(table(header=[name.replace("Lieu de naissance", "Ville") for name in FRENCH]), r"\(city\).*G “Ville”, L “Ville”")

    def test_damaged_cells(self):
        self.refused(table(phone=["7,55530E+08", "x", ""], city=["#N/A", "CÃ³rdoba", "Paris"]), "Line 2: phone: .*rounded",
                     "Line 3: phone", "Line 4: phone: .*required", "Line 2: city", "Line 3: city: .*accents")
        self.refused(as_csv(table()).replace(b"Benali,", b"Ben,Ali,"), "Line 4: alias: .*more cells")

    def test_duplicates_name_the_earlier_line(self):
        result = self.refused(table(app_user_id=["hlem-0001", "HLEM-0001", "kben-0003"],
                                    email=["a@example.net", "b@example.net", "A@example.net"]),
                              "Line 3: app-user-id: Duplicate: line 2", "Line 4: email: Duplicate: line 2")
        self.assertEqual([user["id"] for user in result.json], ["hlem-0001"])

    def test_messages_keep_the_property_in_french(self):
        result = self.run_on(table(zip_code=["01000", "99999", "75011"]), status=1, language="fr")
        self.assertRegex(result.stderr, r"Ligne 3\s: zip-code")

    def test_templates_can_be_filled_in(self):
        for language in ("en", "fr", "es"):
            self.cli("users", "template", "--output", "template.csv", "--spreadsheet", language=language)
            order = [*NAMES[:9], "email", "phone", "street", "zip-code", "city", "country", "alias"]
            self.expect((self.cli.home / "template.csv").read_bytes()
                        + as_csv([[user[name] for name in order] for user in USERS], ";"))

    def test_many_rows(self):
        self.expect(table(many(20000)), users=many(20000))
