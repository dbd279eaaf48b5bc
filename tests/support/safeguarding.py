"""Accounts with known balances and books, and a users service with known customers."""

import datetime
import tempfile
from pathlib import Path

from cfonb import movement, statement
from stub import Stub


def iban(account):
    key = 97 - (89 * 99901 + 15 * 11 + 3 * account) % 97
    return f"FR769990100011{account:011}{key:02}"


def days_ago(count):
    return str(datetime.date.today() - datetime.timedelta(count))


def add_file(desk, name, content, *verb):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, name).write_text(content, "utf-8")
        desk(*verb, Path(folder, name))


def state_balance(desk, account, cents, age=0, currency="EUR"):
    text = statement(days_ago(age + 1), days_ago(age), cents, [], account)
    add_file(desk, f"{account}.txt", text.replace("EUR", currency), "library", "import")


def plant_states(desk, account=7):
    """Two matched movements, one proposed, one open for a month, and one open since today."""
    lines = [movement(days_ago(30), 12000, "VIR FA-2026-0417"), movement(days_ago(30), 13000, "VIR FA-2026-0418"),
             movement(days_ago(30), 7550, "VIR DUPONT"), movement(days_ago(30), -900, "FRAIS DE TENUE"),
             movement(days_ago(0), -4100, "CB PAPETERIE")]
    add_file(desk, "month.txt", statement(days_ago(31), days_ago(0), 0, lines, account), "library", "import")
    entries = (("120.00", "FA-2026-0417"), ("130.00", "FA-2026-0418"), ("75.50", ""))
    add_file(desk, "books.csv", "date,amount,reference\n" + "".join(f"{days_ago(31)},{a},{r}\n" for a, r in entries),
             "books", "import", "--account", iban(account))


def user(number, cents, **members):
    return {"AppUserId": f"user{number:05}", "Status": 1, "Amount": cents, "AccountingBalanceAmount": cents, **members}


class Customers(Stub):
    """Serves `pages`, each a list of users or a whole reply, and `balances` by id."""

    def __init__(self, *pages):
        self.pages, self.balances = list(pages), {}
        super().__init__(self.reply)

    def reply(self, request):
        if request.path.endswith("/balance"):
            balance = self.balances.get(request.path.split("/")[-2])
            return (200, balance) if balance else (404, {"Code": 147})
        number = int(request.query["page"])
        page = self.pages[number - 1]
        links = [{"url": f"?page={number + 1}", "relation": "next"}] if number < len(self.pages) else None
        return (200, {"value": page, "links": links}) if isinstance(page, list) else page
