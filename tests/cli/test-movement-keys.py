"""A movement's key is the same whatever the desk, the order of the imports, the format and the wording."""

import hashlib
import itertools
import unittest

from cfonb import movement, statement
from cli import Cli
from histories import Line, Stretch, as_camt053, as_cfonb, march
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

    def test_other_words_and_another_format(self):
        stretch = Stretch(march(2), march(2), 0, [Line(march(2), 900, "VIR INST")])
        reworded = Stretch(march(1), march(31), 0, [Line(march(2), 900, "Virement instantané de Mme García", "R-1", "Ana")])
        self.assertEqual(list(self.keys(as_cfonb(stretch))), list(self.keys(as_camt053(reworded))))

    def test_the_recipe_does_not_change(self):
        """Stored confirmations hold these."""
        [(key, (iban, *_))] = self.keys(statement("2025-03-01", "2025-03-04", 0, [LATER])).items()
        digest = hashlib.sha256(f"{iban}\nEUR\n5000\n2".encode()).hexdigest()
        self.assertEqual(key, f"20250304-{digest[:20]}-1")
