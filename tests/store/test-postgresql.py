"""The shared store's SQL, which a lone desk runs on SQLite, is also PostgreSQL's."""

import datetime
import json
import os
import re
import shlex
import subprocess
import unittest
from pathlib import Path

from postgresql import PostgreSQL

STORE = Path(os.environ["COMPTOIR_SOURCE"]) / "src/store"
BUILD = Path(os.environ["COMPTOIR_BUILD"])
LITERAL = r'"(?:[^"\\\n]|\\.)*"'


def read_statements():
    """As the compiler sees them, with their macros put together."""
    for unit in json.loads((BUILD / "compile_commands.json").read_text("utf-8")):
        if "/src/store/shared/" in unit["file"]:
            flags = [word for word in shlex.split(unit["command"]) if word.startswith(("-I", "-D"))]
            code = subprocess.run(["cc", "-E", "-P", *flags, unit["file"]], cwd=BUILD, check=True, capture_output=True, encoding="utf-8").stdout
            for literals in re.findall(rf"'(?:[^'\\]|\\.)'|((?:{LITERAL}\s*)+)", code):
                text = "".join(part[1:-1] for part in re.findall(LITERAL, literals)).replace('\\"', '"')
                if re.match(r"(SELECT|INSERT|UPDATE|DELETE|WITH|REPLACE) ", text):
                    yield text


class SharedStore(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.server = PostgreSQL(cls)
        scripts = [STORE / "schema/postgresql.sql", *sorted(STORE.glob("schema/shared-*.sql"))]
        cls.schema_errors = cls.server.run("".join(path.read_text("utf-8") for path in scripts))[1]

    def test_the_schema_loads(self):
        self.assertEqual(self.schema_errors, "")

    def test_every_statement_is_understood(self):
        statements = list(read_statements())
        self.assertTrue(any("INTO open_claims" in statement for statement in statements))
        errors = self.server.run("".join(f"PREPARE s{number} AS {text};\n" for number, text in enumerate(statements)))[1]
        self.assertEqual(errors, "", errors)

    def test_what_only_sqlite_runs_is_noticed(self):
        for statement in "SELECT iif (TRUE, 1, 2) FROM journal", "SELECT rowid FROM journal", "SELECT 1 FROM journal WHERE id = ?1":
            self.assertIn("ERROR", self.server.run(f"PREPARE s AS {statement};")[1])

    def test_the_functions_do_as_they_promise(self):
        (time, *rest), errors = self.server.run("""SELECT utc_now (-3600);
            SELECT has_words ('helenedurand fa001', 'durand  fa0'), has_words ('helene', 'helene %');
            SELECT value FROM json_each ('["a", "é"]');""")
        self.assertEqual((rest, errors), (["t|f", "a", "é"], ""))
        self.assertRegex(time, r"^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$")
        age = self.server.run(f"SELECT now () - '{time}' BETWEEN '59 min' AND '70 min';")[0]
        self.assertEqual((age, datetime.datetime.fromisoformat(time).utcoffset()), (["t"], datetime.timedelta()))

    def test_a_claim_is_open_once(self):
        errors = self.server.run("""BEGIN;
            INSERT INTO journal (id, created_at, updated_at, agent, service, action, outcome)
              SELECT id, '', '', 'ana', 'payments', 'payment-approve', 'sending' FROM generate_series (1, 2) AS id;
            INSERT INTO open_claims VALUES ('payment', 1);
            INSERT INTO open_claims VALUES ('payment', 2);""")[1]
        self.assertIn('violates unique constraint "open_claims_pkey"', errors)
