#!/usr/bin/env python3
"""generate-mt940.py N > file : a valid MT940 file with exactly N movements.

Three invented accounts, each with a statement a day in pages of 50 movements. One bank writes free text, one
German subfields and one keywords. The same N always gives the same bytes.
"""
import datetime
import random
import sys

PAGE = 50
FIRMS = ["ATELIER BRUMELLE", "TRANSPORTS VALDORIN", "NORVIA ENERGIE", "CABINET ORSANNE", "VIAJES SOLDEMAR"]
BANKS = {
    "FR7699901000110001234567845": "VIR SEPA {firm} FACTURE {serial}",
    "99990000/0012345678": "166?00GUTSCHRIFT?20EREF+E2E-{serial}?21SVWZ+RECHNUNG {serial}?30XMPLDEFF?32{firm}",
    "NL91ABNA0417164300EUR": "/EREF/E2E-{serial}//CNTP/FR7699901000110001234567845/XMPLFRPP/{firm}///REMI/USTD//{serial}/",
}


def amount(cents, middle=""):
    return f"{'D' if cents < 0 else 'C'}{middle}{abs(cents) // 100},{abs(cents) % 100:02d}"


def main():
    total, chance = int(sys.argv[1]), random.Random(940)
    balances, day, serial = dict.fromkeys(BANKS, 100_000), datetime.date(2025, 1, 1), 0
    while serial < total:
        before, day = day, day + datetime.timedelta(1)
        date, lines = f"{day:%y%m%d}", []
        for account, narrative in BANKS.items():
            count = min(chance.randrange(2 * total // 1000 + 4), total - serial)
            for first in range(0, max(count, 1), PAGE):
                lines += [f":20:{date}", f":25:{account}", f":28C:{day:%j}/{first // PAGE + 1}",
                          ":60M:" + amount(balances[account], f"{date}EUR") if first else
                          ":60F:" + amount(balances[account], f"{before:%y%m%d}EUR")]
                for _ in range(min(PAGE, count - first)):
                    serial, cents = serial + 1, chance.randrange(-500_000, 500_000)
                    balances[account] += cents
                    text = narrative.format(firm=chance.choice(FIRMS), serial=serial)
                    lines += [f":61:{date}{date[2:]}{amount(cents)}NTRFNONREF//B{serial}",
                              ":86:" + "\r\n".join(text[i:i + 65] for i in range(0, len(text), 65))]
                lines += [f":62{'M' if first + PAGE < count else 'F'}:{amount(balances[account], f'{date}EUR')}", "-"]
        sys.stdout.buffer.write("\r\n".join(lines).encode() + b"\r\n")


if __name__ == "__main__":
    main()
