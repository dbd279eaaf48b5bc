"""Reads statement files with comptoir-cli."""

import json
import os
import re
import unittest
from pathlib import Path

from cli import Cli


class StatementTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        self.cli = Cli(self)

    def save(self, content):
        """content: a path, bytes, text, or a list of lines."""
        if isinstance(content, Path):
            return content
        if isinstance(content, list):
            content = "\n".join(content) + "\n"
        path = self.cli.home / "statement"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def read(self, content, **options):
        return self.cli("statements", "read", self.save(content), **options).json

    def movements(self, content):
        return [each for statement in self.read(content)["statements"] for each in statement["transactions"]]

    def warnings(self, content):
        return [(warning["code"], warning.get("line")) for warning in self.read(content)["warnings"]]

    def details(self, movement):
        return [(each["qualifier"], each["text"], each["complement"]) for each in movement["detail_list"]]

    def assert_refused(self, content, pattern):
        for verb in "read", "check":
            result = self.cli("statements", verb, self.save(content), status=1)
            self.assertEqual(result.stdout, "")
            self.assertRegex(result.stderr, pattern)

    def outside(self, folder, pattern):
        if "COMPTOIR_REFERENCE_DATA" not in os.environ:
            self.skipTest("no outside data")
        paths = sorted((Path(os.environ["COMPTOIR_REFERENCE_DATA"]) / folder).glob(pattern))
        self.assertTrue(paths)
        return paths

    def assert_answers(self, answers):
        """Each FILE.json holds the right reading of FILE, or the right error."""
        def like(read, model):
            if isinstance(model, dict):
                return {name: like(read[name], value) for name, value in model.items()}
            return [like(*pair) for pair in zip(read, model, strict=True)] if isinstance(model, list) else read

        self.assertTrue(answers)
        for path in answers:
            with self.subTest(path.name):
                answer, file = json.loads(path.read_text()), path.with_suffix("")
                if "error" in answer:
                    lines = re.findall(r"line (\d+)", answer["error"])
                    self.assert_refused(file, "(?i)" + ".*".join(rf"line {line}\b" for line in lines))
                    continue
                expected = answer["statements"]
                self.assertEqual(like(self.read(file)["statements"], expected), expected)
                self.assertEqual(self.cli("statements", "check", file).json, {
                    "statements": len(expected), "transactions": sum(len(each["transactions"]) for each in expected),
                    "balanced": all(each["balanced"] for each in expected)})
