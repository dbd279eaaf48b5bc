"""Text on the command line is in the locale's encoding; a file's name is any bytes."""

import os

from statement_case import StatementTest
from statement_files import cfonb, movement


class Arguments(StatementTest):
    def test_text_in_another_encoding_is_refused(self):
        word = os.fsdecode("Hélène".encode("latin-1"))
        for command in ("library", "search", word), ("users", "create", "--set", "first-name=" + word):
            with self.subTest(command[0]):
                said = self.cli(*command, status=2).stderr
                self.assertIn("not in UTF-8, the encoding of the locale", said)

    def test_a_file_may_have_any_name(self):
        source, target = (self.cli.home / os.fsdecode(name) for name in (b"relev\xe9", b"\xe9t\xe9.csv"))
        source.write_text("\n".join(cfonb(movement(125))))
        self.cli("statements", "convert", source, "--output", target)
        self.assertIn("1.25", target.read_text("utf-8"))
