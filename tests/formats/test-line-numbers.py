"""An error names the line that an editor shows, however the file's lines end."""

import itertools

from statement_case import StatementTest
from statement_files import FORMATS, cfonb, movement, put

NORMA43 = (FORMATS / "data/norma43/utf8-bom.n43").read_text("utf-8-sig").splitlines()
CAMT = ['<?xml version="1.0" encoding="UTF-8"?>', "<Document><BkToCstmrStmt><Stmt>"]

# The lines before the broken one, that line, and what follows it.
BROKEN = {
    "CFONB 120": (cfonb()[:1], put(movement(1), 37, "13"), cfonb()[1:]),
    "Norma 43": (NORMA43[:1], put(NORMA43[1], 13, "13"), NORMA43[2:]),
    "camt.053 entry": (CAMT, '<Ntry><Amt Ccy="EUR">x</Amt></Ntry>', ["</Stmt></BkToCstmrStmt></Document>"]),
    "camt.053 syntax": (CAMT, "<Ntry></Bal>", ["</Stmt></BkToCstmrStmt></Document>"]),
}


class LineNumbers(StatementTest):
    def test_every_line_end_and_empty_lines(self):
        # The long gap crosses the blocks that a reader takes at a time.
        for (name, (before, broken, after)), end, (lead, gap), encoding in itertools.product(
                BROKEN.items(), ("\n", "\r\n", "\r", "\r\r\n"), ((0, 0), (2, 3), (1, 70000)), ("utf-8", "utf-16")):
            with self.subTest(name, end=end, lead=lead, gap=gap, encoding=encoding):
                lines = [""] * lead + before + [""] * gap + [broken, *after]
                path = self.save(end.join(lines).encode(encoding))
                self.assertRegex(self.cli("statements", "check", path, status=1).stderr,
                                 rf"(?i)line {lines.index(broken) + 1}\b")
