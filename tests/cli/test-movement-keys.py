"""A movement's key comes from what it says, whatever the desk, the order of the imports and the format."""

import hashlib
import itertools
import unittest

from cfonb import movement, statement
from cli import Cli
from stub import Stub

FEE, LATER = movement("2025-03-02", -120, "FRAIS"), movement("2025-03-04", 5000, "VIR SALAIRE", reference="R-1")
ANA, BOB = (movement("2025-03-02", 900, "VIR REÇU", NPY=name) for name in ("ANA", "BOB"))
FIRST, SECOND = (movement("2025-03-02", -300, "PRLV", LIB=text) for text in ("UN", "DEUX"))
FILES = {
    "early": statement("2025-03-01", "2025-03-02", 0, [FEE, ANA, FIRST, FEE, BOB, SECOND]),
    "whole": statement("2025-03-01", "2025-03-04", 0, [SECOND, BOB, FEE, FEE, ANA, FIRST, LATER]),
    "other": statement("2025-03-01", "2025-03-02", 0, [FEE], account=2),
}


class Keys(unittest.TestCase):
    def keys(self, *files):
        """On a new desk: each key, with what its movement says."""
        cli = Cli(self, self.enterContext(Stub(lambda request: (500, {}))))
        for number, content in enumerate(files):
            (cli.home / str(number)).write_text(content, "utf-8")
            cli("library", "import", number)
        rows = cli("library", "search", "").json
        self.assertEqual(len({row["key"] for row in rows}), len(rows))
        return {row["key"]: [row[name] for name in ("account", "amount", "counterparty", "details")] for row in rows}

    def test_any_order(self):
        first, *others = (self.keys(*files) for files in itertools.permutations(FILES.values()))
        self.assertEqual((len(first), others), (8, [first] * 5))

    def test_a_later_import_moves_no_key(self):
        morning = statement("2025-03-02", "2025-03-02", 0, [BOB, FEE])
        evening = statement("2025-03-02", "2025-03-02", 780, [ANA, FEE])
        before, after = self.keys(morning), self.keys(morning, evening)
        self.assertEqual(({key: after[key] for key in before}, len(after)), (before, 4))

    def test_another_format(self):
        camt = """<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.02"><BkToCstmrStmt><Stmt>
          <Acct><Id><IBAN>%s</IBAN></Id><Ccy>EUR</Ccy></Acct>
          <Bal><Tp><CdOrPrtry><Cd>OPBD</Cd></CdOrPrtry></Tp><Amt Ccy="EUR">0</Amt><CdtDbtInd>CRDT</CdtDbtInd><Dt><Dt>2025-03-01</Dt></Dt></Bal>
          <Bal><Tp><CdOrPrtry><Cd>CLBD</Cd></CdOrPrtry></Tp><Amt Ccy="EUR">9</Amt><CdtDbtInd>CRDT</CdtDbtInd><Dt><Dt>2025-03-02</Dt></Dt></Bal>
          <Ntry><Amt Ccy="EUR">9.0</Amt><CdtDbtInd>CRDT</CdtDbtInd><Sts>BOOK</Sts><BookgDt><Dt>2025-03-02</Dt></BookgDt>
            <NtryDtls><TxDtls><RltdPties><Dbtr><Nm>Ana</Nm></Dbtr></RltdPties></TxDtls></NtryDtls>
            <AddtlNtryInf>Virement instantané reçu de Mme Ana García</AddtlNtryInf></Ntry></Stmt></BkToCstmrStmt></Document>"""
        [(key, (iban, *_))] = self.keys(statement("2025-03-01", "2025-03-02", 0, [
            movement("2025-03-02", 900, "VIREMENT INSTANTANE RECU DE MME", NPY="ANA")])).items()
        self.assertEqual(list(self.keys(camt % iban)), [key])

    def test_the_recipe_does_not_change(self):
        """Stored confirmations hold these."""
        [(key, (iban, *_))] = self.keys(statement("2025-03-01", "2025-03-04", 0, [LATER])).items()
        digest = hashlib.sha256(f"{iban}\nEUR\n5000\n2\nvirsalaire\nr1\n\n".encode()).hexdigest()
        self.assertEqual(key, f"20250304-{digest[:20]}-1")
