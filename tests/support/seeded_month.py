"""A month of two accounts, made with its truth, and written in each statement format. Amounts are in cents."""

import dataclasses
import datetime
import itertools
import random
import re
import string

from batch_files import figure, signed as camt_signed
from statement_files import signed

ACCOUNTS = ["ES9121000418450200051332", "ES7921000813610123456789"]
FRENCH_ACCOUNTS = ["FR7699901000110001234567845", "FR7699901000110001234568621"]
FIRST, LAST = datetime.date(2025, 3, 1), datetime.date(2025, 3, 31)


@dataclasses.dataclass
class Movement:
    tag: str  # five letters at the start of its label, by which a test finds it again
    account: int
    day: datetime.date
    cents: int
    label: str = ""
    zone: str = ""  # the bank's reference
    end_to_end: str = ""
    message: str = ""
    parts: tuple = ()  # of (cents, reference)


@dataclasses.dataclass
class Case:
    """Items that belong together. `state` is what the evidence allows for them; None is anything but matched."""
    kind: str
    state: str | None
    names: frozenset


class Month:
    def __init__(self, seed, rounds, *, has_parts=False):
        self.random = random.Random(seed)
        self.movements, self.entries, self.cases = [], [], []
        self.tags = ("Q" + "".join(letters) for letters in itertools.product(string.ascii_uppercase, repeat=4))
        self.numbers = iter(self.random.sample(range(10000, 100000), 90000))
        for _ in range(rounds):
            self.plant_proved()
            self.plant_unproved()
            self.plant_batches(has_parts)
            self.plant_mirrors()
        self.random.shuffle(self.entries)
        self.random.shuffle(self.movements)

    def begin(self):
        """A third of the amounts are among ten prices, so that unrelated items often have the same."""
        self.account, self.day = self.random.randrange(2), FIRST + datetime.timedelta(self.random.randint(1, 22))
        cents = self.random.randrange(1990, 11990, 1000) if self.random.random() < 1 / 3 else self.random.randint(500, 900000)
        return cents * self.random.choice((1, -1)), self.reference()

    def reference(self):
        return self.random.choice(("FA-25-{}", "2025/{}-A", "cmd_{}", "Réf.{}", "{}7301")).format(next(self.numbers))

    def mangle(self, reference):
        changed = re.sub(r"[-/_.]", self.random.choice((r"\g<0>", "", " ", "-", "/", ".")), reference.replace("é", "e"))
        return self.random.choice((str.upper, str.lower, str))(changed)

    def entry(self, cents, reference="", batch=""):
        self.entries.append((f"e{len(self.entries)}", self.account, self.day, cents, reference, batch))
        return self.entries[-1][0]

    def move(self, cents, reference="", *, days=None, elsewhere=False, parts=()):
        """The reference goes in any zone, and in a text among other words."""
        delay = self.random.randint(0, 5) if days is None else days
        movement = Movement(next(self.tags), self.account ^ elsewhere, self.day + datetime.timedelta(delay), cents, parts=parts)
        zone, forms = self.random.choice((("label", ("{}", "VIR {}", "{} 05/03", "REF:{}")), ("zone", ("{}",)), ("end_to_end", ("{}",)),
                                          ("message", ("PAGO {} GRACIAS", "FACTURE {} DU 05/03/2025", "{} 123,45 EUR", "({})"))))
        setattr(movement, zone, self.random.choice(forms).format(reference).strip())
        self.movements.append(movement)
        return movement.tag

    def expect(self, kind, state, *names):
        self.cases.append(Case(kind, state, frozenset(names)))

    def plant_proved(self):
        for _ in range(12):
            cents, reference = self.begin()
            self.expect("one to one", "matched", self.entry(cents, reference), self.move(cents, self.mangle(reference)))
        cents, reference = self.begin()
        for each in (reference, self.reference()):
            self.expect("twins with references", "matched", self.entry(cents, each), self.move(cents, self.mangle(each), days=1))
        cents, reference = self.begin()
        shares = [cents // 3, cents // 3, cents - 2 * (cents // 3)]
        self.expect("instalments", "matched", self.entry(cents, reference), *(self.move(each, self.mangle(reference)) for each in shares))

    def plant_unproved(self):
        cents, reference = self.begin()
        self.expect("double payment", "proposed", self.entry(cents, reference), *(self.move(cents, self.mangle(reference)) for _ in "12"))
        cents, reference = self.begin()
        self.expect("twin entries", "proposed", self.entry(cents, reference), self.entry(cents, reference), self.move(cents, self.mangle(reference)))
        cents, reference = self.begin()
        self.expect("twins without references", "proposed", *(name for _ in "12" for name in (self.entry(cents), self.move(cents))))
        for kind, change in (("a cent off", lambda cents: cents - 1), ("other sign", lambda cents: -cents)):
            cents, reference = self.begin()
            self.expect(kind, "proposed", self.entry(cents, reference), self.move(change(cents), self.mangle(reference)))
        for form in ("{}4", "X{}", "{}-B"):
            cents, reference = self.begin()
            self.expect("longer reference", "proposed", self.entry(cents, reference), self.move(cents, form.format(self.mangle(reference))))
        for idle in ("03", "A-123", "05/03/25", "20250305"):
            cents, _ = self.begin()
            self.expect("short reference or date", "proposed", self.entry(cents, idle), self.move(cents, idle))
        for miss in ({"days": 6}, {"days": -1}, {"elsewhere": True}):
            cents, reference = self.begin()
            self.expect("other days or account", None, self.entry(cents, reference), self.move(cents, self.mangle(reference), **miss))

    def plant_batches(self, has_parts):
        for kind, state in [("batch", "matched"), ("short batch", "proposed"), ("batch less its fee", "proposed")] + [("parts", "matched")] * has_parts:
            _, key = self.begin()
            parts = [(self.random.randint(500, 90000), self.reference()) for _ in range(self.random.randint(3, 8))]
            total = sum(cents for cents, _ in parts) - {"short batch": parts[0][0], "batch less its fee": 150}.get(kind, 0)
            if kind == "parts":
                movement, key = self.move(total, parts=[(cents, self.mangle(reference)) for cents, reference in parts]), ""
            else:
                movement = self.move(total, self.mangle(key))
            self.expect(kind, state, movement, *(self.entry(cents, reference, key) for cents, reference in parts))

    def plant_mirrors(self):
        for kind, elsewhere in (("reversal", False), ("transfer", True)):
            cents, reference = self.begin()
            self.expect(kind, "matched", self.move(cents, reference.replace("é", "e"), days=0),
                        self.move(-cents, self.mangle(reference), elsewhere=elsewhere))
            cents, reference = self.begin()
            self.expect(f"{kind} without a reference", None, self.move(cents, days=0), self.move(-cents, elsewhere=elsewhere))

    def books(self, account):
        return "id,date,amount,reference,batch\n" + "".join(
            f"{name},{day},{decimal(cents)},{reference},{batch}\n" for name, own, day, cents, reference, batch in self.entries if own == account)

    def statement(self, write, iban, account):
        return write(iban, sorted((each for each in self.movements if each.account == account), key=lambda each: each.day))


def decimal(cents, mark="."):
    return f"{'-' * (cents < 0)}{abs(cents) // 100}{mark}{abs(cents) % 100:02}"


def total(movements):
    return sum(each.cents for each in movements)


def cfonb(iban, movements):
    def head(kind, day, code=""):
        return f"{kind}{iban[4:9]}    {iban[9:14]}EUR2 {iban[14:25]}{code:2}{day:%d%m%y}"

    lines = [head("01", FIRST - datetime.timedelta(1)).ljust(90) + signed(0)]
    for each in movements:
        lines.append(f"{head('04', each.day, '05')}  {each.day:%d%m%y}{each.tag + ' ' + each.label:31}  000000000{signed(each.cents)}{each.zone}")
        lines += [f"{head('05', each.day, '05')}     {code}{text}" for code, text in (("RCN", each.end_to_end), ("LCC", each.message)) if text]
    return "".join(line.ljust(120) + "\n" for line in [*lines, head("07", LAST).ljust(90) + signed(total(movements))])


def norma43(iban, movements):
    def amount(cents):
        return f"{1 if cents < 0 else 2}{abs(cents):014d}"

    account = iban[4:12] + iban[14:]
    lines = [f"11{account}{FIRST:%y%m%d}{LAST:%y%m%d}{amount(0)}9783EXEMPLE"]
    for each in movements:
        lines += [f"22    {iban[8:12]}{each.day:%y%m%d}{each.day:%y%m%d}99000{amount(each.cents)}{'0' * 10}{len(lines):012}{each.zone}",
                  f"2301{each.tag + ' ' + each.label:38}{each.end_to_end}", *[f"2302{each.message}"] * bool(each.message)]
    sides = [[each for each in movements if (each.cents < 0) == is_debit] for is_debit in (True, False)]
    lines.append(f"33{account}{''.join(f'{len(side):05d}{abs(total(side)):014d}' for side in sides)}{amount(total(movements))}978")
    return "".join(line.ljust(80) + "\n" for line in [*lines, f"88{'9' * 18}{len(lines):06d}"])


def camt(iban, movements):
    def transaction(cents, end_to_end, message):
        return (f"<TxDtls><Refs><EndToEndId>{end_to_end or 'NOTPROVIDED'}</EndToEndId></Refs><AmtDtls><TxAmt>{figure(cents)}</TxAmt></AmtDtls>"
                f"<RmtInf><Ustrd>{message}</Ustrd></RmtInf></TxDtls>")

    def entry(each):
        parts = [transaction(cents, *(("", reference) if cents % 2 else (reference, ""))) for cents, reference in each.parts]
        return (f"<Ntry>{camt_signed(each.cents)}<Sts>BOOK</Sts><BookgDt><Dt>{each.day}</Dt></BookgDt><AcctSvcrRef>{each.zone}</AcctSvcrRef>"
                f"<NtryDtls>{''.join(parts) or transaction(each.cents, each.end_to_end, each.message)}</NtryDtls>"
                f"<AddtlNtryInf>{each.tag} {each.label}</AddtlNtryInf></Ntry>")

    balances = "".join(f"<Bal><Tp><CdOrPrtry><Cd>{kind}</Cd></CdOrPrtry></Tp>{camt_signed(cents)}<Dt><Dt>{day}</Dt></Dt></Bal>"
                       for kind, cents, day in (("OPBD", 0, FIRST), ("CLBD", total(movements), LAST)))
    return ('<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.02"><BkToCstmrStmt><Stmt>'
            f"<Acct><Id><IBAN>{iban}</IBAN></Id><Ccy>EUR</Ccy></Acct>{balances}{''.join(map(entry, movements))}</Stmt></BkToCstmrStmt></Document>")


def mt940(iban, movements):
    def amount(cents, between=""):
        return f"{'D' if cents < 0 else 'C'}{between}{decimal(abs(cents), ',')}"

    def entry(each):
        narrative = f"/TRTP/{each.tag} {each.label}" + "".join(f"/{code}/{text}" for code, text in (("EREF", each.end_to_end), ("REMI", each.message)) if text)
        return f":61:{each.day:%y%m%d%m%d}{amount(each.cents)}NTRF{each.zone or 'NONREF'}\n:86:" + "\n".join(re.findall(".{1,65}", narrative))

    return "\n".join([":20:MARS", f":25:{iban}", ":28C:1/1", f":60F:{amount(0, '250228EUR')}", *map(entry, movements),
                      f":62F:{amount(total(movements), '250331EUR')}", "-\n"])


def table(iban, movements):
    return "Date;Libellé;Référence;Montant\n" + "".join(
        f"{each.day:%d/%m/%Y};{each.tag} {each.label}{each.message};{each.zone}{each.end_to_end};{decimal(each.cents, ',')}\n" for each in movements)
