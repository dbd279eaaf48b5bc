"""The catalogues hold every message of the sources, translated, and the check sees each kind of fault."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(os.environ["COMPTOIR_SOURCE"])
# Wider than what po/update looks for, so that a way of marking that it overlooks is noticed.
MARKED = re.compile(r'\b(_|[A-Z_]*[NCQ]_|\w*gettext2?) ?\([^;)]*"|translatable=')


def run(*command, **options):
    return subprocess.run(command, capture_output=True, encoding="utf-8", env={**os.environ, "LC_ALL": "C.UTF-8"}, **options)


def select(catalogue, *options):
    """The messages that msgattrib picks, each as its context and English text."""
    entries = run("msgattrib", "--no-wrap", *options, input=catalogue, check=True).stdout.split("\n\n")[1:]
    return {" ".join(re.findall(r'"(.+)"', re.sub(r"(?m)^#.*", "", entry).split("\nmsgstr")[0])) for entry in entries}


def find_unlisted_files(root, fresh_list):
    marked = {str(path.relative_to(root)) for pattern in ("src/**/*.[ch]", "ui/**/*.ui") for path in root.glob(pattern)
              if MARKED.search(path.read_text())}
    return (marked | set(fresh_list.split())) - set((root / "po/POTFILES").read_text().split())


def find_catalogue_faults(path, template):
    catalogue = path.read_text()
    missing = select(template.read_text()) - select(catalogue, "--no-obsolete")
    yield from (("missing", message) for message in missing)
    yield from (("fuzzy", message) for message in select(catalogue, "--only-fuzzy"))
    yield from (("untranslated", message) for message in select(catalogue, "--untranslated"))
    yield from (("untranslated", form) for form in re.findall(r'(?m)^msgstr\[[1-9]\] ""\n(?!")', catalogue))
    # The template says which messages are formats. Merging marks a mismatch fuzzy if the catalogue did not say so.
    merged = run("msgmerge", "--quiet", "--no-fuzzy-matching", path, template, check=True).stdout
    check = run("msgfmt", "--check", "--use-fuzzy", "--output-file=/dev/null", "-", input=merged)
    if check.returncode != 0:
        yield "format", check.stderr


def find_faults(root):
    """(kind, where, what) for each fault, against a template made afresh."""
    with tempfile.TemporaryDirectory() as folder:
        run(root / "po/update", folder, check=True)
        faults = [("unlisted", "POTFILES", name) for name in find_unlisted_files(root, Path(folder, "POTFILES").read_text())]
        for language in (root / "po/LINGUAS").read_text().split():
            found = find_catalogue_faults(root / f"po/{language}.po", Path(folder, "comptoir.pot"))
            faults += [(kind, language, what) for kind, what in found]
    return sorted(faults)


class Project(unittest.TestCase):
    maxDiff = None

    def test_french_and_spanish_are_complete(self):
        self.assertLessEqual({"es", "fr"}, set((SOURCE / "po/LINGUAS").read_text().split()))
        self.assertEqual(find_faults(SOURCE), [], "run ./dev translations, then translate")

    def test_no_message_is_cut_by_a_macro(self):
        """xgettext stops at G_GINT64_FORMAT and the like, so the message would never be found."""
        cut = re.compile(r'\b(?:_|N_|ngettext) ?\(\s*(?:"(?:[^"\\]|\\.)*"\s*)+[A-Z]\w+')
        self.assertTrue(cut.search('_("%" G_GINT64_FORMAT " rows")'))
        self.assertEqual([found for path in SOURCE.glob("src/**/*.c") for found in cut.findall(path.read_text())], [])

    def test_no_plural_is_put_in_brackets(self):
        for language in ("es", "fr"):
            self.assertEqual(re.findall(r"\w+\((?:e?s|x)\)", (SOURCE / f"po/{language}.po").read_text()), [])


class PlantedFaults(unittest.TestCase):
    PROGRAM = '_("Save"); C_("outcome", "Done"); _("Paid %s"); ngettext ("%u row", "%u rows", n);\n'
    MESSAGES = '''
msgid "Save"
msgstr "Enregistrer"

msgctxt "outcome"
msgid "Done"
msgstr "Fait"

#, c-format
msgid "Paid %s"
msgstr "Payé %s"

#, c-format
msgid "%u row"
msgid_plural "%u rows"
msgstr[0] "%u ligne"
msgstr[1] "%u lignes"
'''

    def setUp(self):
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory()))
        header = (SOURCE / "po/fr.po").read_text().split("\n\n")[0]
        for folder in ("po", "src", "ui"):
            (self.root / folder).mkdir()
        for name, text in {"po/LINGUAS": "fr\n", "po/POTFILES": "src/a.c\n", "src/a.c": self.PROGRAM,
                           "po/fr.po": f"{header}\n{self.MESSAGES}"}.items():
            (self.root / name).write_text(text)
        shutil.copy(SOURCE / "po/update", self.root / "po")

    def kinds(self):
        return {kind for kind, _, _ in find_faults(self.root)}

    def plant(self, name, old, new):
        """The kinds of fault that are found once a text is replaced."""
        path = self.root / name
        text = path.read_text()
        self.assertIn(old, text)
        path.write_text(text.replace(old, new))
        kinds = self.kinds()
        path.write_text(text)
        return kinds

    def test_a_sound_project_has_none(self):
        self.assertEqual(self.kinds(), set())

    def test_missing(self):
        for old, new in [('_("Save");', '_("Save"); _("Open");'), ('"outcome"', '"step"'), ("%u rows", "%u lines")]:
            self.assertEqual(self.plant("src/a.c", old, new), {"missing"}, new)

    def test_fuzzy(self):
        self.assertEqual(self.plant("po/fr.po", 'msgid "Save"', '#, fuzzy\nmsgid "Save"'), {"fuzzy"})

    def test_untranslated(self):
        self.assertEqual(self.plant("po/fr.po", "Enregistrer", ""), {"untranslated"})
        self.assertIn("untranslated", self.plant("po/fr.po", "%u lignes", ""))

    def test_mismatched_format(self):
        for old, new in [("Payé %s", "Payé %d"), ("Payé %s", "Payé"), ("%u lignes", "%s lignes"),
                         ('#, c-format\nmsgid "Paid %s"\nmsgstr "Payé %s"', 'msgid "Paid %s"\nmsgstr "Payé %d"')]:
            self.assertEqual(self.plant("po/fr.po", old, new), {"format"}, new)

    def test_file_missing_from_potfiles(self):
        for name, text in [("src/b.c", '_("Save");'), ("src/c.c", 'g_dpgettext2 (NULL, "step", "Done");'),
                           ("ui/a.ui", '<interface><property translatable="yes">Save</property></interface>')]:
            (self.root / name).write_text(text)
            self.assertEqual(find_faults(self.root), [("unlisted", "POTFILES", name)])
            (self.root / name).unlink()
