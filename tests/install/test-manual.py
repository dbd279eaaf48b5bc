"""The manual against the product: its links, the labels that the agent's guide quotes, and the help made from it."""

import gettext
import html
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

    def test_the_help_has_the_whole_guide_and_needs_no_other_file(self):
        for folder, name in ("C", "guide.md"), ("fr", "guide.fr.md"), ("es", "guide.es.md"):
            with self.subTest(folder):
                page = Path(os.environ["COMPTOIR_HELPDIR"], folder, "comptoir/index.html").read_text("utf-8")
                contents, guide, *reference = page.split("<article")
                headings = re.findall(r"^## (.*)", (SOURCE / "docs" / name).read_text("utf-8"), re.M)
                listed = [html.unescape(text) for text in re.findall(r"<a [^>]*>(.*?)</a>", contents)]
                self.assertEqual(listed[:len(headings)], headings)
                self.assertEqual(len(listed), len(headings) + len(reference))
                self.assertEqual([html.unescape(text) for text in re.findall(r"(?s)<strong>(.*?)</strong>", guide)], labels(name))
                self.assertNotIn("<span", guide, "a link was dropped")

                ids = re.findall(r' id="(.*?)"', page)
                self.assertEqual(set(re.findall(r' (?:href|src)="(.*?)"', page)) - {f"#{each}" for each in ids}, set())
                self.assertEqual(re.findall(r".*(?:\|---|```|<code>(?:sh|ini|text)\n|\]\(|\n\d\. ).*", page), [], "Markdown was left as it is")
