"""The tour of the books."""

from book_files import OTHER
from tour import Tour


class Books(Tour):
    def test_books(self):
        path = self.file("512.csv", "Id;Date;Libellé;Débit;Crédit\n1;03/03/2025;Loyer;1 250,00;\n2;14/03/2025;Norvia;;41,37\n")
        self.typed += ["Id Date Libellé Débit Crédit Loyer Norvia csv"]
        window = self.start("reconciliation/books")
        self.stop("books")
        window.click("Add a file…")
        self.enter(None, lambda: window.pick_file(path))
        self.stop("books, a question", "A debit is")
        window.choose("A debit is", "Money in, as in a ledger")
        self.stop("books, no account", "Choose the account that these entries belong to.")
        self.type("IBAN", OTHER)
        self.answer("_Add")
        window.select("512.csv")
        self.stop("books, files")
        self.dialog("take a file out of the books", "Take out…")
