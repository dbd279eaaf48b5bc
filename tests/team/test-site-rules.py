"""A team shares its settings, rules and categories, and takes in those of a desk that worked alone."""

from arrival import ArrivalCase
from site_rules import OTHER, add_march, add_rule, add_statement, set_account
from statement_files import movement


class SiteRules(ArrivalCase):
    def tearDown(self):
        self.team.owner("journal", "verify")

    def test_what_a_desk_set_alone_comes_after_the_teams(self):
        alone, ana = self.desks("ana")
        bruno, aude = self.team.desk("bruno"), self.team.desk("aude")
        add_march(alone)
        set_account(alone, days_after=9, takes_fundings="true")
        alone("categories", "add", "Market")
        alone("categories", "edit", "fees", "--set", "ledger-account=626")
        for name in "Gone", "Second", "First":
            add_rule(alone, name, "market", words="fraises")
        alone("rules", "remove", 1)
        alone("rules", "move", 3, 1)
        add_statement(bruno, movement(100, account="00012345686"), account="00012345686")
        set_account(bruno, OTHER, takes_fundings="true")
        bruno("categories", "edit", "fees", "--set", "ledger-account=627")
        add_rule(bruno, "Ours", words="frais", max_amount="20")

        ana.journal()
        self.assertEqual([(rule["id"], rule["name"], rule["category"]) for rule in aude("rules", "list").json],
                         [(1, "Ours", "fees"), (3, "First", "market"), (2, "Second", "market")])
        self.assertEqual({category["id"]: category["ledger-account"] for category in aude("categories", "list").json}["fees"], "627")
        arrived = set_account(aude).json
        self.assertEqual((arrived["days-after"], arrived["takes-fundings"]), (9, False))

        bruno("rules", "remove", 3)
        bruno("rules", "move", 2, 1)
        bruno("rules", "edit", 1, "--set", "max-amount=30")
        add_rule(alone, "Later", words="agios")
        self.assertEqual([(rule["id"], rule["name"]) for rule in ana("rules", "list").json], [(2, "Second"), (1, "Ours"), (4, "Later")])

        dump = self.team.dump()
        for refused in (add_rule(aude, "No", words="x", status=1), set_account(aude, days_after=1, status=1),
                        aude("categories", "add", "No", status=1), aude("rules", "remove", 1, status=1)):
            self.assertIn("auditor", refused.stderr)
        self.assertEqual(self.team.dump(), dump)
