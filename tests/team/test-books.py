"""The books on a team's server."""

from arrival import ArrivalCase
from book_files import A, ACCOUNT, B, C, HEADER, BooksContract, add, add_march, entries, many
from team import Team, TeamCase


def close_march(team, desk):
    team.sql("UPDATE policy SET value = 'false' WHERE name LIKE 'approve-%';")
    desk("reconciliation", "close", "--account", ACCOUNT, "--to", "2025-03-31", "--yes")


class InATeam(BooksContract, TeamCase):
    def setUp(self):
        self.team = Team(self, self.server)
        self.desk = self.team.desk("ana")

    def sql(self, script):
        return self.team.sql(f"{script};")

    def close_march(self):
        close_march(self.team, self.desk)

    def test_colleagues_share_them_by_their_roles(self):
        report, auditor = add(self.desk, HEADER, A), self.team.desk("aude")
        self.assertEqual([file["added-by"] for file in auditor("books", "files").json], ["ana"])
        self.assertIn("auditor", add(auditor, HEADER, B, status=1))
        auditor("books", "remove", report["id"], "--yes", status=1)
        self.assertEqual(entries(auditor), ["A"])

    def test_only_one_of_two_gives_an_id_its_amount(self):
        desks = [self.desk, self.team.desk("bruno")]
        for n, desk in enumerate(desks):
            (desk.home / "books.csv").write_text(f"{HEADER}\nA,2025-03-03,{n + 1},,\n")
        running = [desk.start("books", "import", "books.csv", "--account", ACCOUNT) for desk in desks]
        self.assertEqual((sorted(self.desk.finish(process).status for process in running), entries(self.desk)), ([0, 1], ["A"]))

    def test_what_the_server_holds_against_psql(self):
        add_march(self.desk)
        add(self.desk, HEADER, A, B, opening_balance="100.00")
        self.close_march()
        forge = ("INSERT INTO book_parts VALUES ('f', 0, 0, '', E'Z\\t20250310\\t1\\t\\t\\t\\t\\n') ON CONFLICT DO NOTHING; INSERT INTO book_files SELECT 9, 'f', "
                 "name, account_key, account, currency, NULL, '{0}', '{0}', {1}, agent, imported_at FROM book_files;").format
        for script, reason in [("UPDATE book_files SET removed_at = '2025';", "period is closed"), (forge("2025-03-10", 1), "period is closed"),
                               (forge("2025-04-10", 1), "not whole"), (forge("2025-03-10", 2), "not whole"),
                               ("UPDATE book_files SET opening = '0';", "permission denied"), ("DELETE FROM book_files;", "permission denied"),
                               ("UPDATE book_parts SET entries = '';", "permission denied")]:
            self.assertIn(reason, self.team.psql(script, "bruno")[1])
        self.team.sql("DELETE FROM book_parts;", "bruno")
        self.assertEqual(entries(self.desk), ["A", "B"])


class Joining(ArrivalCase):
    def test_books_come_along_once_and_lose_no_entry(self):
        alone, joined = self.desks("ana")
        add(bruno := self.team.desk("bruno"), HEADER, A.replace("1250", "7"), name="bruno.csv")
        alone("books", "remove", add(alone, HEADER, B, name="mistake.csv")["id"], "--yes")
        add(alone, HEADER, A, name="a.csv", opening_balance="5")
        add(alone, HEADER, *many(15000), name="many.csv")
        files = joined("books", "files").json
        self.assertEqual([(file["name"], file["added-by"], file["opening-balance"]) for file in files],
                         [("bruno.csv", "bruno", None), ("a.csv", "ana", "5.00"), ("many.csv", "ana", None)])
        bruno("books", "remove", files[2]["id"], "--yes")
        add(alone, HEADER, C)
        self.assertEqual(entries(joined), ["A", "A@20250303/125000", "C"])
        self.assertEqual(len(self.team.sql("SELECT place FROM book_parts;")), 3)

    def test_a_closed_period_keeps_a_file_out(self):
        alone, joined = self.desks("ana")
        add_march(bruno := self.team.desk("bruno"))
        add(bruno, HEADER, A, B, opening_balance="100.00")
        close_march(self.team, bruno)
        add(alone, HEADER, "D,2025-03-31,5.00,,Late", name="late.csv")
        add(alone, HEADER, B, C)
        self.assertIn("“late.csv” was left out", joined("books", "files").stderr)
        self.assertEqual(entries(bruno), ["A", "B", "C"])
        self.assertIn("books-overruled", bruno.journal("action"))
