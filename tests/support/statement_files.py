"""Builds statement files from the standards' layouts."""

import io
import zipfile
from pathlib import Path

FORMATS = Path(__file__).parent.parent / "formats"


def signed(cents):
    return f"{abs(cents) // 10:013d}" + ("}JKLMNOPQR" if cents < 0 else "{ABCDEFGHI")[abs(cents) % 10]


def balance(kind, cents, day="030325", account="00012345678", unit="EUR2"):
    return f"{kind}99901    00011{unit} {account}  {day}".ljust(90) + signed(cents).ljust(30)


def movement(cents, label="VIR TEST", code="05", day="040325", reject="  ", reference="", account="00012345678",
             unit="EUR2"):
    return (f"0499901000100011{unit} {account}{code}{day}{reject}{day}{label:31}  000000000"
            f"{signed(cents)}{reference:16}")


def detail(text, start=46):
    return ("0599901000100011EUR2 0001234567805040325".ljust(start - 1) + text).ljust(120)


def cfonb(*records, opening=1000, day="040325", before="030325", **account):
    """The lines of one statement that balances."""
    def cents(record):
        last = record[103]
        value = int(record[90:103]) * 10 + "{ABCDEFGHI}JKLMNOPQR".index(last) % 10
        return -value if last in "}JKLMNOPQR" else value

    total = opening + sum(cents(record) for record in records if record.startswith("04"))
    return [balance("01", opening, before, **account), *records, balance("07", total, day, **account)]


def put(record, column, text):
    return record[:column - 1] + text + record[column - 1 + len(text):]


def archive(members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as out:
        for name, content in members.items():
            out.writestr(name, content)
    return packed.getvalue()
