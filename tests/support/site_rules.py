"""A small March on one account, for the tests of the site's rules."""

from cli import settings
from statement_files import cfonb, movement

IBAN, OTHER = "FR7699901000110001234567845", "FR7699901000110001234568621"
MOVEMENTS = [movement(-1250, "FRAIS TENUE DE COMPTE FEV 2025", "62"), movement(-1300, "FRAIS TENUE DE COMPTE 03/25", "62", "100325"),
             movement(-4000, "CB FRAISES DU MARCHE", "11", "110325"), movement(315, "INTERETS CREDITEURS", "63", "200325"),
             movement(9998, "VIR DURAND FA-2025-001", day="120325"), movement(19500, "VIR MARTIN FA-2025-002", day="130325")]
BOOKS = "date,amount,id,reference\n2025-03-11,100.00,A,FA-2025-001\n2025-03-12,200.00,B,FA-2025-002\n"


def add_statement(cli, *records, **options):
    (cli.home / "statement.txt").write_text("\n".join(cfonb(*records, **{"day": "310325", **options})) + "\n")
    cli("library", "import", "statement.txt")


def add_books(cli, text, *options, account=IBAN):
    (cli.home / "books.csv").write_text(text, "utf-8")
    cli("books", "import", "books.csv", "--account", account, *options)


def add_march(cli):
    add_statement(cli, *MOVEMENTS)
    add_books(cli, BOOKS, "--set", "opening-balance=10.00")


def add_rule(cli, name, category="fees", status=0, **criteria):
    values = {key.replace("_", "-"): value for key, value in criteria.items()}
    return cli("rules", "add", *settings({"name": name, "category": category, **values}), status=status)


def set_account(cli, account=IBAN, status=0, **values):
    values = {key.replace("_", "-"): value for key, value in values.items()}
    return cli("reconciliation", "settings", "--account", account, *settings(values), status=status)
