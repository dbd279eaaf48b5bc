"""The manual against the product: its links, and the labels that the agent's guide quotes."""

import gettext
import os
import re
import unittest
from pathlib import Path

SOURCE = Path(os.environ["COMPTOIR_SOURCE"])


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def labels(name):
    """A guide sets the window's labels in bold, and nothing else."""
    return re.findall(r"\*\*(.+?)\*\*", (SOURCE / "docs" / name).read_text("utf-8"))


class Manual(unittest.TestCase):
    def test_links_lead_somewhere(self):
        for page in [SOURCE / "README.md", *SOURCE.glob("docs/*.md")]:
            for name, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text("utf-8")):
                with self.subTest(f"{page.name}: {name}#{anchor}"):
                    target = page.parent / name if name else page
                    self.assertTrue(target.exists())
                    self.assertTrue(not anchor or anchor in anchors(target))

    def test_guides_quote_the_window(self):
        english = labels("guide.md")
        self.assertTrue(english)
        for language in ("fr", "es"):
            catalogue = gettext.translation("comptoir", os.environ["COMPTOIR_LOCALEDIR"], [language])._catalog
            shown = {(key.split("\x04")[-1].replace("_", ""), text.replace("_", ""))
                     for key, text in catalogue.items() if isinstance(key, str)}
            quoted = zip(english, labels(f"guide.{language}.md"), strict=True)
            self.assertEqual([pair for pair in quoted if pair not in shown], [])
