"""No async call escapes its trials."""

import re
import unittest
from pathlib import Path

HERE = Path(__file__).parent
SOURCES = HERE.parent.parent / "src"


class Table(unittest.TestCase):
    def test_every_public_async_call_has_a_row(self):
        """Those of app/ need a window: e2e/test-interruptions and e2e/test-open-dialogs take it from them."""
        declared = {name for header in SOURCES.rglob("*.h") if header.relative_to(SOURCES).parts[0] != "app"
                    for name in re.findall(r"\b(cpt_\w+_async) \((?!\))", re.sub(r"(?s)/\*.*?\*/", "", header.read_text("utf-8")))}
        tried = {name for source in HERE.glob("test-*.c")
                 for name in re.findall(r"(?s)\bCALL \((\w+),.*?\b\1 \(", source.read_text("utf-8"))}
        self.assertIn("cpt_client_fetch_async", declared)
        self.assertEqual(declared, tried)
