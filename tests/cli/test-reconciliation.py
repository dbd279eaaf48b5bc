"""Reconciliation, on payments whose right answer was planted."""

import datetime
import random
import unittest
import uuid

from cli import Cli
from statement_files import cfonb, detail, movement
from stub import Stub

ACCOUNT, OTHER = "00012345678", "00012345686"
DAY = datetime.date(2025, 3, 30)  # The clocks go forward in Paris.


def iban(account):
    key = 97 - (89 * 99901 + 15 * 11 + 3 * int(account)) % 97
    return f"FR769990100011{account}{key:02}"


class Plan:
    """Payments and movements. Each case has an amount of its own, so that cases never meet."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.payments, self.expected, self.lines = {}, {}, {ACCOUNT: [], OTHER: []}
        self.amounts = iter(self.random.sample(range(100, 900000, 7), 200))

    def pay(self, cents, state, reference=None, at="2025-03-30T10:00:00Z", viewer="Payer"):
        key = str(uuid.UUID(int=self.random.getrandbits(128), version=4))
        reference = reference or f"REF-{self.random.randrange(10**6, 10**7)}"
        self.payments[key] = {
            "id": key, "amount": f"{cents // 100}.{cents % 100:02}", "currency": "EUR", "created_at": at,
            "updated_at": at, "payment_reference": reference, "viewer_type": viewer, "viewer_iban": iban(ACCOUNT),
            "status": {"value": "Settled"}, "counterparty_contact": {"display_name": "A B"}}
        self.expected[key] = state
        return reference

    def book(self, cents, text="", days=None, account=ACCOUNT):
        day = DAY + datetime.timedelta(self.random.randint(0, 5) if days is None else days)
        place = self.random.choice(("label", "reference", "detail"))
        self.lines[account].append(movement(cents, "VIR " + text * (place == "label"), day=f"{day:%d%m%y}",
                                            reference=text * (place == "reference"), account=account))
        if place == "detail":
            self.lines[account].append(detail(f"LIBPAYE/{text.lower()}, MERCI"))

    def plant_each_kind(self):
        new = self.amounts
        self.book(-(c := next(new)), self.pay(c, "matched"))
        self.book(c := next(new), self.pay(c, "matched", viewer="Payee"))
        self.book(-(c := next(new)), self.pay(c, "matched"), days=5)
        # Half past midnight in Paris is still the day before in UTC.
        self.book(-(c := next(new)), self.pay(c, "matched", at="2025-03-29T23:30:00Z"), days=5)
        self.book(-(c := next(new)), self.pay(c, "unmatched", at="2025-03-29T23:30:00Z"), days=-1)
        for miss in (lambda c, r: self.book(-c - 1, r), lambda c, r: self.book(c, r), lambda c, r: self.book(-c, r, 6),
                     lambda c, r: self.book(-c, r, account=OTHER), lambda c, r: None):
            miss(c := next(new), self.pay(c, "unmatched"))
        for form in ("", "{}7", "X{}", "{}-B"):
            self.book(-(c := next(new)), form.format(self.pay(c, "proposed")))

        reference = self.pay(c := next(new), "proposed")  # twin movements
        self.book(-c, reference), self.book(-c, reference)
        self.book(-(c := next(new)), self.pay(c, "proposed", self.pay(c, "proposed")))  # twin payments
        self.pay(c := next(new), "unmatched")  # a reference is served first
        self.book(-c, self.pay(c, "matched"))
        self.book(-(c := next(new)), self.pay(c, "matched")), self.book(-c)


class Reconciliation(unittest.TestCase):
    def test_planted_twins_and_near_misses(self):
        plan = Plan(seed=9)
        for _ in range(3):
            plan.plant_each_kind()

        def answer(request):
            key = request.path.split("/")[3]
            return 200, {"value": "Settled"} if request.path.endswith("/status") else plan.payments[key]

        cli = Cli(self, self.enterContext(Stub(answer)))
        for key in plan.random.sample(sorted(plan.payments), len(plan.payments)):
            cli("payments", "show", key)
        self.assertEqual({row["state"] for row in cli("reconciliation", "run").json}, {"unmatched"})

        lines = [line for account, records in plan.lines.items()
                 for line in cfonb(*records, before="280325", day="060425", account=account)]
        (cli.home / "bank.cfonb").write_text("\n".join(lines))
        cli("library", "import", "bank.cfonb")
        for zone in ("Europe/Paris", "America/Mexico_City"):
            rows = cli("reconciliation", "run", env={"TZ": zone}).json
            self.assertEqual({row["payment"]: row["state"] for row in rows}, plan.expected)
        served = [row["movement"]["id"] for row in rows if row["state"] == "matched"]
        self.assertEqual(len(served), len(set(served)))

    def test_sandbox_with_its_deleted_movement(self):
        cli = Cli(self)
        today = datetime.date.today()
        cli("--sandbox", "statements", "sync", "--from", today - datetime.timedelta(60), "--to", today)
        rows = {int(row["payment"][-2:]): (row["state"], row["reason"]) for row in cli("--sandbox", "reconciliation", "run").json}
        self.assertEqual({number: rows[number] for number in range(1, 11)}, {
            **dict.fromkeys((1, 2, 3), ("matched", "reference")), **dict.fromkeys((4, 5), ("proposed", "no-reference")),
            **dict.fromkeys((6, 7), ("proposed", "several-movements")), 8: ("unmatched", "no-movement"),
            9: ("unmatched", "deleted"), 10: ("unmatched", "no-movement")})
