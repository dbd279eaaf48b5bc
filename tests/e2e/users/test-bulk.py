"""Importing, exporting and blocking many users in the real window."""

import csv
import unittest

import openpyxl

from cli import Cli
from sandbox import Sandbox
from user_files import FRENCH, USERS, as_csv, many, table, with_hidden_rows
from window import BUTTONS, Window, is_sensitive, labels_of, plain, walk


def left(node):
    return node.box()[0]


def top(node):
    return node.box()[1]


def waiting(window, seconds):
    return window.catalogue.ngettext("The service is receiving too many calls. Waiting %u second before going on…",
                                     "The service is receiving too many calls. Waiting %u seconds before going on…",
                                     seconds) % seconds


class Case(unittest.TestCase):
    def start(self, users=5, **options):
        self.sandbox = self.enterContext(Sandbox("--pace", "-1", "--users", users))
        self.sandbox.configure({"users": {"timeout": 3600}})
        self.window = Window(self, self.sandbox, "--open", "users", **options)
        return self.window

    def preview(self, content, name="clients.csv"):
        (self.window.home / name).write_bytes(content)
        self.window.click("More on the list of users")
        self.window.click("_Import users…")
        self.window.click("Choose a _file…")
        self.window.pick_file(self.window.home / name)

    def save(self, name, *buttons):
        for button in buttons:
            self.window.click(button)
        self.window.pick_file(self.window.home / name)
        self.window.wait((self.window.home / name).exists, name)
        return self.window.home / name

    def send(self):
        self.window.click("_Import")
        self.window.click("C_reate")


class Importing(Case):
    def test_two_bad_rows_one_mended_then_exported(self):
        window = self.start()
        self.preview(as_csv(table(header=FRENCH, civility=["Mme", "M.", "M."], zip_code=["1000", "8001", "750"],
                                  birth_date=["29/09/1985", "31/02/1990", "01/12/2001"]), ";", "cp1252"))
        window.see("1 ligne prête · 2 lignes à corriger", "Lemaître", "01000")
        self.assertIn("31/02/1990", window.problem("Date of birth"))
        window.type("Date of birth", "04/03/1990")
        window.see("2 lignes prêtes · 1 ligne à corriger")
        self.assertEqual(self.sandbox.requests("POST", "/v1.1/users"), [])

        self.send()
        window.see("2 clients créés · 1 ligne à corriger")
        header, failed = openpyxl.load_workbook(self.save("failed.xlsx", "Save the failed rows…")).active.values
        self.assertEqual(failed[0], "001230003")
        self.assertIn("Code postal", failed[-1])

        window.click("_Close")
        with open(self.save("all.csv", "Export", "Plain CSV…"), encoding="utf-8", newline="") as file:
            exported = {row["app-user-id"]: row for row in csv.DictReader(file)}
        for user in USERS[:2]:
            self.assertEqual({name: exported[user["app-user-id"]][name] or None for name in user}, user)
        self.assertNotIn("001230003", exported)

    def test_a_column_chosen_by_hand_survives_a_crash(self):
        window = self.start()
        self.preview(as_csv(table(header=[*FRENCH[:-1], "Autre"])))
        window.see("(alias)")
        window.choose("Colonne P", "Alias")
        window.see("3 lignes prêtes")
        self.send()
        window.see("3 clients créés")
        window.kill()

        window = self.window = Window(self, self.sandbox, "--open", "users/import", home=window.home)
        window.click("_Resume the unfinished import")
        self.send()
        window.see("3 clients déjà créés")
        self.assertEqual(len(self.sandbox.requests("POST", "/v1.1/users")), 3)

    def test_a_long_import_can_be_stopped_and_goes_on_where_it_was(self):
        window = self.start()
        self.preview(as_csv(table(many(2000))))
        for _ in range(2):
            before = len(self.sandbox.requests("POST", "/v1.1/users"))
            self.sandbox.fault("stall-before", "POST", "/v1.1/users", skip=7, count=-1)
            self.send()
            self.sandbox.wait_for_request("POST", "/v1.1/users", before + 8)
            window.click("_Stop")
            self.sandbox.recover()
            window.see("The import was stopped. Import again to send the remaining rows.")
        sent = len(self.sandbox.requests("POST", "/v1.1/users"))
        self.assertEqual(sum(user["id"].startswith("u0") for user in Cli(self, self.sandbox)("users", "list").json), sent)
        window.see(f"{2000 - sent:,} lignes prêtes · {sent:,} clients créés".replace(",", " "))

    def test_hidden_rows_and_namesakes_are_pointed_out_twice(self):
        window = self.start()
        born = Cli(self, self.sandbox)("users", "show", "hdur00112").json["birth-date"]
        users = [{**USERS[0], "last-name": "Durand", "birth-date": born}, USERS[1], {**USERS[2], "first-name": "Hélène", "birth-date": born}]
        self.preview(with_hidden_rows(table(users), 3), "clients.xlsx")
        hidden = window.catalogue.ngettext("%u row is hidden in the spreadsheet, and is imported all the same: line %s.",
                                           "%u rows are hidden in the spreadsheet, and are imported all the same: lines %s.", 1)
        window.see(hidden % (1, 3), "hdur00112", ("import row", "To check"), " 2.")
        window.click("_Import")
        window.find("C_reate", BUTTONS)
        question = " ".join(labels_of(window.frames()[0]))
        self.assertIn(plain(hidden % (1, 3)), question)
        self.assertIn(" 2.", question)
        window.click("_Cancel")

        window.select("Benali")
        window.type("Last name", "Durand")
        window.click("_Import")
        window.see(" 2, 4.")
        self.assertEqual(self.sandbox.requests("POST", "/v1.1/users"), [])

    def test_a_ban_is_waited_out_and_the_wait_can_be_stopped(self):
        window = self.start()
        self.preview(as_csv(table(many(12))))
        for stops in True, False:
            self.sandbox.fault("throttle", "POST", "/v1.1/users", seconds=47, count=-1)
            self.send()
            window.see(waiting(window, 47), "12 lignes prêtes")
            self.sandbox.clear_faults()
            if stops:
                window.click("_Stop")
                window.see("The import was stopped. Import again to send the remaining rows.")
        self.assertLessEqual(len(self.sandbox.requests("POST", "/v1.1/users")), 8)
        window.wait(lambda: window.timers.let_pass(10) or window.shows("12 clients créés"), "the end of the import")
        self.assertFalse(window.shows(waiting(window, 47)))

    def test_a_long_file_opens_on_its_first_error(self):
        window = self.start()
        users = many(300)
        users[250]["zip-code"] = "7"
        self.preview(as_csv(table(users)))
        window.see("Ligne 252")
        self.assertEqual(window.read("Postcode"), "7")
        grid = window.find("Rows of the file", ("table", "tree table"))
        window.wait(lambda: any(node.name == "u00000250" and 0 < top(node) - top(grid) < grid.box()[3]
                                for node, _ in walk(grid)), "the row in view")

    def test_the_order_of_dates_is_chosen_and_a_far_cell_comes_into_view(self):
        window = self.start(language="es")
        self.preview(as_csv(table(birth_date=["09/29/1985", "03/04/1990", "12/01/2001"], alias=["h.lemaitre", "i.munoz", "3!"])))
        window.see("The dates of birth seem to put the month before the day. Choose their order.", "3 filas")
        window.choose("Order of the dates", "Month first (09/29/1985)")
        window.see("2 filas listas")
        window.click("Rows")
        cell, grid = window.find("3!", ("label",)), window.find("Rows of the file", ("table", "tree table"))
        window.wait(lambda: 0 < left(cell) - left(grid) < grid.width, "the bad cell in view")
        self.sandbox.fault("stall-before", "POST", "/v1.1/users", count=-1)
        self.send()
        window.see("2 filas en envío")
        state = window.find(("import row", "Sending"), ("label",))
        window.wait(lambda: 0 < left(state) - left(grid) < grid.width, "the statuses in view")
        self.sandbox.recover()
        window.see("2 clientes creados")
        for user in USERS[:2]:
            self.assertEqual(Cli(self, self.sandbox)("users", "show", user["app-user-id"]).json["birth-date"], user["birth-date"])


class Lists(Case):
    def test_an_export_goes_past_the_loaded_pages(self):
        self.start(users=900)
        header, *rows = openpyxl.load_workbook(self.save("all.xlsx", "Export", "Excel workbook (XLSX)…")).active.values
        self.assertEqual(sorted(row[header.index(self.window._("User id"))] for row in rows),
                         sorted(user["id"] for user in Cli(self, self.sandbox)("users", "list").json))

    def test_blocking_a_selection_lists_what_failed(self):
        window = self.start()
        cli = Cli(self, self.sandbox, window.home)
        users = cli("users", "list").json
        open_ids = {user["id"] for user in users if user["status"] not in ("blocked", "closed", "closing")}
        window.select(users[0]["name"])
        window.key("ctrl+a")
        self.sandbox.fault("error-before", "PUT", "/v1.1/users/", status=403)
        window.click("Block all…")
        window.type("Reason", "Fraude")
        window.click("_Block")
        window.see(f"{len(open_ids) - 1} clients bloqués sur {len(open_ids)}")
        (failed, *_), = window.wait(lambda: [row for row in window.rows() if row[0] in open_ids], "the failure")

        blocked = {user["id"] for user in cli("users", "list").json if user["status"] == "blocked"}
        self.assertEqual(open_ids - blocked, {failed})
        self.assertEqual({entry["reason"] for entry in cli.journal()}, {"Fraude"})

    def test_blocking_a_selection_waits_out_a_ban_and_says_when_it_gives_up(self):
        window = self.start(users=20)
        window.select("Hélène Durand")
        window.key("ctrl+a")
        self.sandbox.fault("throttle", "PUT", "/v1.1/users/", seconds=47, count=4)
        self.sandbox.fault("throttle", "PUT", "/v1.1/users/", seconds=3600, skip=1, count=-1)
        window.click("Block all…")
        window.type("Reason", "Fraude")
        window.click("_Block")
        window.see(waiting(window, 47))
        window.wait(lambda: Cli(self, self.sandbox, window.home).journal("outcome") == ["refused"] * 4, "each lane's 429")
        window.wait(lambda: window.timers.let_pass(47) or window.shows("60 minutes"), "the end of the batch")
        window.see("1 client bloqué sur")
        self.assertFalse(window.shows("Why it failed"))
        self.assertLessEqual(len(self.sandbox.requests("PUT", "/v1.1/users/")), 9)

    def test_unblocking_a_selection_can_be_stopped_and_leaves_the_others_alone(self):
        window = self.start(users=20)
        cli = Cli(self, self.sandbox, window.home)

        def blocked():
            return {user["id"] for user in cli("users", "list").json if user["status"] == "blocked"}

        def unblock_all():
            window.key("F5")
            window.wait(lambda: sum(window._(("user status", "Blocked")) in row for row in window.rows()) == len(blocked()))
            window.select(users[0]["name"])
            window.key("ctrl+a")
            window.click("Unblock all…")
            window.type("Reason", "Fraude")
            window.click("_Unblock")

        users = [user for user in cli("users", "list").json if user["status"] == "active"]
        for user in users[:6]:
            cli("users", "block", user["id"])
        count = len(blocked())
        self.sandbox.clear_requests()
        self.sandbox.fault("stall-before", "PUT", "/v1.1/users/", count=4)
        unblock_all()
        self.sandbox.wait_for_request("PUT", "/v1.1/users/", 4)
        stop = window.find("_Stop", ("push button",))
        window.click("_Stop")
        window.wait(lambda: not is_sensitive(stop), "the stop to be taken")
        self.sandbox.control("release")
        window.see(f"4 clients débloqués sur {count}")
        self.assertEqual(len(blocked()), count - 4)

        unblock_all()
        window.wait(lambda: not blocked(), "the rest")
        self.assertEqual(len(self.sandbox.requests("PUT", "/v1.1/users/")), count)
