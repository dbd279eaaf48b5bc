"""Writes small CFONB 120 statements. Dates are ISO, amounts in cents."""

from statement_files import signed


def _head(kind, account, day, code=""):
    return f"{kind}99901    00011EUR2 {account:011}{code:2}{_day(day)}"


def _day(day):
    return day[8:10] + day[5:7] + day[2:4]


def movement(day, cents, label, code="11", reference="", **details):
    """Details are given by qualifier: NPY="Payer"."""
    return day, cents, label, code, reference, details


def statement(opened, closed, opening, movements, account=1, closing=None):
    records = [_head("01", account, opened).ljust(90) + signed(opening)]
    for day, cents, label, code, reference, details in movements:
        records.append(f"{_head('04', account, day, code)}  {_day(day)}{label:31}  000000000{signed(cents)}{reference}")
        records += [f"{_head('05', account, day, code)}     {qualifier}{text}" for qualifier, text in details.items()]
    closing = opening + sum(line[1] for line in movements) if closing is None else closing
    records.append(_head("07", account, closed).ljust(90) + signed(closing))
    return "".join(record.ljust(120) + "\n" for record in records)
