"""A March and an April on one account, with their figures worked out by hand."""

import subprocess

from cfonb import movement, statement
from cli import settings

IBAN = "FR7699901000110000000000151"
MARCH = [movement("2025-03-05", 25000, "VIR DUPONT FA-2025-001"), movement("2025-03-10", -1250, "FRAIS TENUE DE COMPTE", "62"),
         movement("2025-03-13", 9998, "VIR DURAND FA-2025-002"), movement("2025-03-20", 4000, "VIR INCONNU <&>")]
APRIL = [movement("2025-04-02", -30000, "CHEQUE CHQ-778899"), movement("2025-04-15", -1250, "FRAIS TENUE DE COMPTE", "62")]
BOOKS = ("date,amount,id,reference,label\n2025-03-03,250.00,E1,FA-2025-001,Dupont\n2025-03-12,100.00,E2,FA-2025-002,Durand\n"
         "2025-03-29,-300.00,E3,CHQ-778899,=Loyer\n")
# 1000 + 250 - 12.50 + 99.98 + 40 at the bank; 1000 + 250 + 100 - 300 in the books. The bank alone has the fee, the
# unknown transfer and the two cents.
MARCH_FIGURES = ["1377.48", "1050.00", "27.48", "-300.00", "0.00"]


def add_statement(cli, name, *arguments, status=0, **options):
    (cli.home / name).write_text(statement(*arguments, **options))
    return cli("library", "import", name, status=status)


def add_books(cli, text, opening=None, name="books.csv"):
    (cli.home / name).write_text(text, "utf-8")
    return cli("books", "import", name, "--account", IBAN, *settings({"opening-balance": opening} if opening else {}))


def key_of(cli, words):
    return cli("library", "search", words).json[-1]["key"]


def add_march(cli, opening="1000.00", more=()):
    add_statement(cli, "march.txt", "2025-02-28", "2025-03-31", 100000, [*MARCH, *more])
    add_books(cli, BOOKS, opening)
    cli("rules", "add", *settings({"name": "Tenue de compte", "category": "fees", "words": "frais"}))
    cli("reconciliation", "match", *settings({"movement": key_of(cli, "durand"), "entry": "E2", "category": "rounding"}))


def report(cli, day="2025-03-31", *options, **keys):
    return cli("reconciliation", "report", "--account", IBAN, "--to", day, *options, **keys)


def figures(cli, day="2025-03-31"):
    found = report(cli, day).json
    return [found[name] for name in ("bank-balance", "books-balance", "bank-only", "books-only", "difference")]


def close(cli, day="2025-03-31", status=0):
    return cli("reconciliation", "close", "--account", IBAN, "--to", day, "--yes", status=status)


def reopen(cli, reason="Relevé corrigé", status=0):
    return cli("reconciliation", "reopen", "--account", IBAN, "--reason", reason, status=status)


def read_pdf(path):
    """Its lines, with each run of spaces as one."""
    text = subprocess.run(["pdftotext", "-layout", str(path), "-"], check=True, capture_output=True, text=True).stdout
    return [" ".join(line.split()) for line in text.splitlines() if line.strip()]
