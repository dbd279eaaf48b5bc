"""An account's history, and any stretch of it as a file of any format. Amounts are in cents."""

import dataclasses
import datetime

import cfonb

FRENCH, SPANISH = "FR7699901000110000000000151", "ES9121000418450200051332"
ONE_DAY = datetime.timedelta(1)


@dataclasses.dataclass(frozen=True)
class Line:
    day: datetime.date
    cents: int
    label: str
    reference: str = ""
    payer: str = ""


@dataclasses.dataclass
class Stretch:
    """The lines from the first day to the last. An end is interim when the day goes on beyond it."""

    first: datetime.date
    last: datetime.date
    opening: int
    lines: list
    opens_interim: bool = False
    closes_interim: bool = False
    iban: str = FRENCH

    @property
    def closing(self):
        return self.opening + sum(line.cents for line in self.lines)


def march(number):
    return datetime.date(2025, 2, 28) + number * ONE_DAY


def decimal(cents, mark="."):
    return f"{'-' * (cents < 0)}{abs(cents) // 100}{mark}{abs(cents) % 100:02}"


def as_cfonb(stretch):
    """It is dated from the day before, unless it starts within its day."""
    return cfonb.statement(str(stretch.first - ONE_DAY * (not stretch.opens_interim)), str(stretch.last), stretch.opening, [
        cfonb.movement(str(line.day), line.cents, line.label, **({"NPY": line.payer} if line.payer else {})) for line in stretch.lines])


def as_norma43(stretch):
    def figure(cents):
        return f"{1 if cents < 0 else 2}{abs(cents):014}"

    account = "210004180200051332"
    records = [f"11{account}{stretch.first:%y%m%d}{stretch.last:%y%m%d}{figure(stretch.opening)}9783TALLERES"]
    for line in stretch.lines:
        records += [f"22    0418{line.day:%y%m%d}{line.day:%y%m%d}04000{figure(line.cents)}0000000000", f"2301{line.label}"]
    sides = [[abs(line.cents) for line in stretch.lines if (line.cents < 0) == is_debit] for is_debit in (True, False)]
    records.append(f"33{account}{''.join(f'{len(side):05}{sum(side):014}' for side in sides)}{figure(stretch.closing)}978")
    return "".join(record.ljust(80) + "\n" for record in [*records, f"88{'9' * 18}{len(records):06}"])


def _camt(stretch, number, root, element, balances):
    def figure(cents):
        return f'<Amt Ccy="EUR">{decimal(abs(cents))}</Amt><CdtDbtInd>{"DBIT" if cents < 0 else "CRDT"}</CdtDbtInd>'

    def entry(line):
        party = "Dbtr" if line.cents > 0 else "Cdtr"
        return (f"<Ntry>{figure(line.cents)}<Sts>BOOK</Sts><BookgDt><Dt>{line.day}</Dt></BookgDt>"
                + f"<AcctSvcrRef>{line.reference}</AcctSvcrRef>" * bool(line.reference)
                + f"<NtryDtls><TxDtls><RltdPties><{party}><Nm>{line.payer}</Nm></{party}></RltdPties></TxDtls></NtryDtls>" * bool(line.payer)
                + f"<AddtlNtryInf>{line.label}</AddtlNtryInf></Ntry>")

    return (f'<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.{number}.001.02"><{root}><{element}>'
            f"<Acct><Id><IBAN>{stretch.iban}</IBAN></Id><Ccy>EUR</Ccy></Acct>"
            + "".join(f"<Bal><Tp><CdOrPrtry><Cd>{code}</Cd></CdOrPrtry></Tp>{figure(cents)}<Dt><Dt>{day}</Dt></Dt></Bal>"
                      for code, cents, day in balances)
            + "".join(map(entry, stretch.lines)) + f"</{element}></{root}></Document>")


def as_camt053(stretch):
    """Nothing shows an interim end."""
    return _camt(stretch, "053", "BkToCstmrStmt", "Stmt", [("OPBD", stretch.opening, stretch.first), ("CLBD", stretch.closing, stretch.last)])


def as_camt052(stretch):
    return _camt(stretch, "052", "BkToCstmrAcctRpt", "Rpt", [("OPBD", stretch.opening, stretch.first), ("ITBD", stretch.closing, stretch.last)])


def as_camt054(stretch):
    return _camt(stretch, "054", "BkToCstmrDbtCdtNtfctn", "Ntfctn", [])


def as_mt940(stretch):
    def figure(cents, between=""):
        return f"{'D' if cents < 0 else 'C'}{between}{decimal(abs(cents), ',')}"

    opened = stretch.first - ONE_DAY * (not stretch.opens_interim)
    return "\r\n".join([
        ":20:1", f":25:{stretch.iban}", f":60{'FM'[stretch.opens_interim]}:{figure(stretch.opening, f'{opened:%y%m%d}EUR')}",
        *(f":61:{line.day:%y%m%d%m%d}{figure(line.cents)}NTRFNONREF{f'//{line.reference}' * bool(line.reference)}\r\n:86:{line.label}"
          for line in stretch.lines),
        f":62{'FM'[stretch.closes_interim]}:{figure(stretch.closing, f'{stretch.last:%y%m%d}EUR')}", "-", ""])


def as_table(stretch, with_balances=True):
    rows, balance = [f"Compte;{stretch.iban}", "Date;Libellé;Montant" + ";Solde" * with_balances], stretch.opening
    for line in stretch.lines:
        balance += line.cents
        rows.append(f"{line.day:%d/%m/%Y};{line.label};{decimal(line.cents, ',')}" + f";{decimal(balance, ',')}" * with_balances)
    return "\n".join(rows) + "\n"


def as_listing(stretch):
    return as_table(stretch, with_balances=False)
