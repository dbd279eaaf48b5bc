"""Files of the books, and what must hold of them on a lone desk and in a team alike."""

from cfonb import movement, statement
from cli import settings

ACCOUNT = "FR7699901000110000000000151"  # That of cfonb.statement().
OTHER = "ES8199910001780000012345"
HEADER = "id,date,amount,reference,label"
A, B, C = "A,2025-03-03,1250.00,FA-2025-001,Lucie", "B,2025-03-14,-41.37,PR-77881,Norvia", "C,2025-04-02,-9.90,,Frais"


def add(desk, *lines, name="books.csv", account=ACCOUNT, status=0, options=(), **values):
    """The report, or with another status what was said. One line of bytes is the whole file. Keys have underscores for dashes."""
    (desk.home / name).write_bytes(lines[0] if isinstance(lines[0], bytes) else "".join(f"{line}\n" for line in lines).encode())
    result = desk("books", "import", name, "--account", account, *options, *settings({k.replace("_", "-"): v for k, v in values.items()}),
                  status=status)
    return result.json if status == 0 else result.stderr


def without_ids(*lines):
    return [line.split(",", 1)[1] for line in lines]


def entries(desk):
    return sorted(entry for group in desk("reconciliation", "list").json for entry in group["entries"])


def counts(report):
    return report["outcome"], report["added"], report["known"]


def many(count, start=0):
    """About 80 bytes each."""
    return [f"E{n},2025-03-{n % 28 + 1:02},{n + 1}.25,FA-{n:08},Règlement de la facture du client numéro {n}" for n in range(start, start + count)]


def add_march(desk):
    """The statement that A and B match."""
    (desk.home / "march.txt").write_text(statement("2025-02-28", "2025-03-31", 10000, [
        movement("2025-03-03", 125000, "VIR LUCIE FA-2025-001"), movement("2025-03-14", -4137, "PRLV NORVIA PR-77881")]))
    desk("library", "import", "march.txt")


class BooksContract:
    """For a test case with a desk, sql(statement) and close_march()."""

    def remove(self, report, status=0):
        return self.desk("books", "remove", report["id"], "--yes", status=status).stderr

    def test_overlap_adds_nothing_twice_and_a_file_goes_as_if_it_had_never_come(self):
        first, again, second = add(self.desk, HEADER, A, B), add(self.desk, HEADER, A, B), add(self.desk, HEADER, C, B, name="april.csv")
        self.assertEqual([counts(each) for each in (first, again, second)], [("added", 2, 0), ("known", 0, 2), ("added", 1, 1)])
        self.assertEqual((again["id"], entries(self.desk)), (first["id"], ["A", "B", "C"]))
        self.desk("books", "remove", first["id"], status=2)
        self.remove(first)
        self.assertEqual(entries(self.desk), ["B", "C"])
        self.assertEqual([file["name"] for file in self.desk("books", "files").json], ["april.csv"])
        self.assertIn("no such file", self.remove(first, status=1))
        self.remove(second)
        self.assertEqual(self.sql("SELECT digest FROM book_parts"), [])
        self.assertEqual([(entry["action"], entry["target"]) for entry in self.desk.journal() if entry["action"].startswith("books")],
                         [("books-remove", "april.csv"), ("books-remove", "books.csv"), ("books-import", "april.csv"), ("books-import", "books.csv")])
        self.assertNotIn(add(self.desk, HEADER, A, B)["id"], (first["id"], second["id"]))

    def test_a_file_of_several_parts(self):
        self.assertEqual(counts(add(self.desk, HEADER, *many(30000))), ("added", 30000, 0))
        self.assertEqual(len(self.sql("SELECT place FROM book_parts")), 3)
        self.assertEqual(counts(add(self.desk, HEADER, *many(20, 29990))), ("added", 10, 10))

    def test_a_closed_period_keeps_its_entries_and_its_opening_balance(self):
        add_march(self.desk)
        march = add(self.desk, HEADER, A, B, opening_balance="100.00")
        self.close_march()
        for lines, values in [((A, "D,2025-03-31,5.00,,Late"), {}), ((A.replace("001", "0001"),), {}), ((A, B), {"opening_balance": "99.00"})]:
            self.assertRegex(add(self.desk, HEADER, *lines, status=1, **values), "closed up to|gives another balance")
        self.assertIn("closed up to", self.remove(march, status=1))
        both = add(self.desk, HEADER, B, A, C)
        self.assertEqual(counts(both), ("added", 1, 2))
        self.assertIn("change the opening balance", self.remove(march, status=1))
        self.assertEqual(counts(add(self.desk, *without_ids(HEADER, A, B))), ("known", 0, 2))
        self.remove(both)
        self.assertEqual(entries(self.desk), ["A", "B"])
