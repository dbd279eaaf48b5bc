"""Builds camt files whose entries are batches."""

IBAN = "FR7699901000110001234567845"


def figure(cents):
    return f'<Amt Ccy="EUR">{abs(cents) // 100}.{abs(cents) % 100:02}</Amt>'


def signed(cents):
    return f"{figure(cents)}<CdtDbtInd>{'DBIT' if cents < 0 else 'CRDT'}</CdtDbtInd>"


def entry(label, *payments):
    """payments: (cents, name, remittance), all of one sign. Returns the total and the XML."""
    total = sum(cents for cents, _, _ in payments)
    party, family = ("Cdtr", "ICDT") if total < 0 else ("Dbtr", "RCDT")
    details = "".join(
        f"<TxDtls><Refs><EndToEndId>E2E-{number}</EndToEndId></Refs><AmtDtls><TxAmt>{figure(cents)}</TxAmt></AmtDtls>"
        f"<RltdPties><{party}><Nm>{name}</Nm></{party}></RltdPties><RmtInf><Ustrd>{remittance}</Ustrd></RmtInf></TxDtls>"
        for number, (cents, name, remittance) in enumerate(payments, 1))
    return total, (f"<Ntry>{signed(total)}<Sts>BOOK</Sts><BookgDt><Dt>2026-03-04</Dt></BookgDt><ValDt><Dt>2026-03-04</Dt></ValDt>"
                   f"<BkTxCd><Domn><Cd>PMNT</Cd><Fmly><Cd>{family}</Cd><SubFmlyCd>ESCT</SubFmlyCd></Fmly></Domn></BkTxCd>"
                   f"<NtryDtls>{details}</NtryDtls><AddtlNtryInf>{label}</AddtlNtryInf></Ntry>")


def camt(*entries, opening=None):
    """A camt.053 that balances; without an opening balance, a camt.054."""
    number, message, report = ("054", "BkToCstmrDbtCdtNtfctn", "Ntfctn") if opening is None else ("053", "BkToCstmrStmt", "Stmt")
    balances = "" if opening is None else "".join(
        f"<Bal><Tp><CdOrPrtry><Cd>{kind}</Cd></CdOrPrtry></Tp>{signed(cents)}<Dt><Dt>2026-03-04</Dt></Dt></Bal>"
        for kind, cents in [("OPBD", opening), ("CLBD", opening + sum(total for total, _ in entries))])
    return (f'<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.{number}.001.02"><{message}><{report}>'
            f"<Acct><Id><IBAN>{IBAN}</IBAN></Id><Ccy>EUR</Ccy></Acct>{balances}{''.join(text for _, text in entries)}"
            f"</{report}></{message}></Document>")


def payroll(count):
    """The payment of SALARIE 0007 is -1007.07."""
    return entry("SALAIRES MARS", *[(-100000 - 101 * n, f"SALARIE {n:04}", f"PAIE {n:04}") for n in range(1, count + 1)])


SUPPLIERS = entry("FOURNISSEURS", (-38715, "NORVIA ÉNERGIE", "FACTURE 7731"), (-12525, "=DORVAL", "FACTURE 88"))
RENT = entry("LOYER", (70000, "HÉLÈNE DURAND", "LOYER MARS"))
