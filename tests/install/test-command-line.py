"""The manual page and the bash completion cover everything that comptoir-cli --help lists."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(os.environ["COMPTOIR_SOURCE"])
PAGE = Path(os.environ["COMPTOIR_BUILD"], "data/comptoir-cli.1")
ENGLISH = {**os.environ, "LC_ALL": "C.UTF-8", "LANGUAGE": "en"}
HELP = subprocess.check_output(["comptoir-cli", "--help"], env=ENGLISH, encoding="utf-8")
USAGES = [line.strip() for line in HELP.splitlines() if re.match(r"  \S", line)]


def options_in(text):
    return set(re.findall(r"--[a-z0-9-]+", text))


COMMON_OPTIONS = options_in(HELP.splitlines()[0]) | {"--yes", "--help", "--version"}


class ManualPage(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.groff = subprocess.run(["groff", "-man", "-ww", "-Tutf8", "-P-cbou", "-rLL=500n", PAGE], check=True,
                                   capture_output=True, encoding="utf-8")
        cls.text = " ".join(cls.groff.stdout.split())

    def test_is_typeset_without_a_warning(self):
        self.assertEqual(self.groff.stderr, "")
        self.assertNotIn("@", self.text)

    def test_has_every_verb_with_its_options_and_summary(self):
        self.assertIn("statements read FILE [--account=IBAN] [--set=NAME=VALUE]", USAGES)
        for line in HELP.splitlines():
            if line.startswith("  "):
                self.assertIn(" ".join(line.split()), self.text)

    def test_explains_the_common_options_and_no_unknown_one(self):
        explained = options_in(self.text.split(" OPTIONS ")[1].split(" VERBS ")[0])
        self.assertLessEqual(COMMON_OPTIONS, explained)
        self.assertLessEqual(options_in(self.text), COMMON_OPTIONS | options_in(HELP))


class Completion(unittest.TestCase):
    def setUp(self):
        self.home = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.home / "october 1.cfonb").touch()
        (self.home / "comptoir/profiles").mkdir(parents=True)
        (self.home / "comptoir/profiles/a.ini").write_text("[profile]\nname=Recette Lyon\n")

    def complete(self, line, locale="C.UTF-8"):
        """What Tab offers at the end of the line, which is cut into words as bash does."""
        words = re.findall(r"=|[^ =]+", line) + [""] * (line == "" or line.endswith(" "))
        script = '''source "$0"; COMP_WORDS=(comptoir-cli "$@"); COMP_CWORD=$#
                    read -r _ _ function _ < <(complete -p comptoir-cli)
                    $function comptoir-cli "${COMP_WORDS[-1]#=}"; printf '%s\\n' "${COMPREPLY[@]}"'''
        done = subprocess.run(["bash", "-c", script, SOURCE / "data/cli/completion.bash", *words], cwd=self.home,
                              env={**os.environ, "LC_ALL": locale, "XDG_CONFIG_HOME": str(self.home)},
                              capture_output=True, encoding="utf-8", check=True)
        self.assertEqual(done.stderr, "")
        return set(done.stdout.splitlines()) - {""}

    def test_every_area_and_verb(self):
        verbs = [usage.split()[:2] for usage in USAGES]
        areas = {area for area, _ in verbs}
        self.assertEqual(self.complete(""), areas)
        self.assertEqual(self.complete("", "fr_FR.UTF-8"), areas)
        for wanted in areas:
            self.assertEqual(self.complete(f"{wanted} "), {verb for area, verb in verbs if area == wanted})

    def test_the_options_of_each_verb(self):
        self.assertEqual(self.complete("--"), COMMON_OPTIONS)
        for usage in USAGES:
            self.assertEqual(self.complete(" ".join(usage.split()[:2]) + " --"), COMMON_OPTIONS | options_in(usage))

    def test_the_value_of_an_option_is_not_taken_for_a_verb(self):
        for options in ("--profile users", "--profile=users", "--sandbox --json", "--set a=b", "--set=a=b"):
            self.assertEqual(self.complete(f"{options} journal rec"), {"recover"}, options)

    def test_values(self):
        for line, expected in {
            "statements read oct": {"october 1.cfonb"},
            "statements read a oct": set(),
            "statements convert a --output oct": {"october 1.cfonb"},
            "--profile-file=oct": {"october 1.cfonb"},
            "--profile Rec": {"Recette Lyon"},
            "--profile=": {"Recette Lyon"},
            "accounts list ": {"party", "billing", "settlement", "financial", "cycle", "format", "media"},
            "journal settle 12 ": {"done", "refused"},
            "service moved a": {"accounts"},
            "users show ": set(),
            "no such ": set(),
        }.items():
            self.assertEqual(self.complete(line), expected, line)
