"""The tour of the Rules tab."""

from site_rules import add_march, add_rule
from tour import Tour


class SiteRules(Tour):
    def test_site_rules(self):
        add_march(self.cli)
        add_rule(self.cli, "Tenue de compte", words="frais", direction="out")
        self.cli("categories", "add", "Réceptions")
        window = self.start("reconciliation/rules")
        self.stop("site rules", "Your rules", "Tenue de compte")
        self.enter("rule", lambda: window.click(window.labelled("Tenue de compte", "Edit")), "FRAIS TENUE")
        self.leave()
        self.dialog("remove a rule", window.labelled("Tenue de compte", "Remove"))
        self.dialog("remove a category", window.labelled("Réceptions", "Remove"))
        self.dialog("category", "New category…")
        self.enter("accounting entries", window.labelled("…4567845", "Accounting entries…"), "FRAIS TENUE")
        self.dialog("account settings", "Give the number…")
        self.leave()
