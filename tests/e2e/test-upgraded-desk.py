"""The window on the data of an earlier release: store/data/every-collection."""

import unittest
from pathlib import Path

from cli import Cli
from disk import run_sql
from payments import SAMPLE_ID
from sandbox import Sandbox
from window import Window

DATA = Path(__file__).parent.parent / "store/data/every-collection"


class Upgraded(unittest.TestCase):
    def test_what_only_the_window_shows(self):
        sandbox = self.enterContext(Sandbox("--users", 20, profile={"profile": {"id": "stored"}}))
        cli = Cli(self, sandbox)
        (folder := cli.home / "data/comptoir/stored").mkdir(parents=True)
        run_sql(folder / "desk.db", (DATA / "desk.sql").read_text("utf-8"))
        # The same statements, imported the other way round: the confirmed rows are other movements.
        (folder / "desk.db").rename(kept := cli.home / "kept")
        cli("library", "import", DATA / "second.cfonb", DATA / "first.cfonb")
        kept.rename(folder / "desk.db")

        window = Window(self, sandbox, "--open", "reconciliation/" + SAMPLE_ID % 4, home=cli.home)
        window.see("A decision about it no longer holds, because one of its items is gone.")
        window.key("ctrl+s")
        window.see_toast("2 éléments rapprochés")

        window.key("ctrl+k")
        window.write("RAPPELEE")
        window.see("Rappelée lundi")
        window.key("Escape")

        window.open("users/imun00113")
        window.see("inaki.munoz@example.org")
        window.key("ctrl+m")
        window.see("What you typed here earlier has been brought back.")
        window.key("ctrl+s")
        window.see("Nota a medias", "Prefiere el correo")
        window.close()
