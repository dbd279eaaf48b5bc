"""Between them, the parts of the tour show every template and every question. This runs after them all."""

import html
import json
import re
import unittest
from pathlib import Path

import pseudo
from tour import SOURCE, TEMPLATES, record_path


def expected_records():
    """One for each case in the sources, so that a part which never ran is missed."""
    parts = {path: text for path in Path(__file__).parent.glob("*.py") if re.search(r"(?m)^class \w+\(Tour\)", text := path.read_text())}
    return [record_path(path, case) for path, text in parts.items() for case in re.findall(r"def (test\w+)", text)]


class NothingLeftOut(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        self.assertEqual([path.stem for path in expected_records() if not path.exists()], [], "these parts of the tour did not run")
        records = [json.loads(path.read_text()) for path in expected_records()]
        self.seen = {text.replace("_", "") for record in records for text in record["texts"]}
        self.loaded = {template for record in records for template in record["templates"]}

    def was_seen(self, message):
        pattern = re.compile(".*".join(re.escape(f"⟦{part}⟧") for part in pseudo.FORMAT.split(message.replace("_", ""))))
        return any(map(pattern.search, self.seen))

    def test_each_template_was_loaded_and_shown(self):
        messages = {path: set(re.findall(r'name="(?!empty-)[^>]*translatable="yes"[^>]*>([^<]+)<', path.read_text())) for path in TEMPLATES}
        self.assertEqual([path for path in messages if str(path) not in self.loaded], [])
        for path, own in messages.items():
            own = own.difference(*(texts for other, texts in messages.items() if other != path))
            with self.subTest(path.name):
                self.assertTrue(not own or any(self.was_seen(html.unescape(message)) for message in own), own)

    def test_each_question_was_asked(self):
        """Dialogs that have no template are questions."""
        sources = "".join(path.read_text() for path in SOURCE.glob("src/app/**/*.c"))
        questions = re.findall(r'\b(?:_|ngettext) \(\s*"([^"]+\?)"(?:,\s*"([^"]+)")?', sources)
        self.assertGreater(len(questions), 15)
        self.assertEqual([forms for forms in questions if not any(form and self.was_seen(form) for form in forms)], [])
