"""Each day below was counted on a calendar, from the day after receipt. The comments name the holidays on the way."""

import unittest

from cases import lone_desk, open_case

# Received, due, and due once extended.
PAYMENT_COMPLAINTS = {
    "FR": [("2026-03-25", "2026-04-16", "2026-05-19"),  # Easter Monday on 6 April; 1, 8 and 14 May
           ("2026-04-29", "2026-05-26", "2026-06-23"),  # 1 and 8 May, Ascension on the 14th, Whit Monday on the 25th
           ("2026-12-04", "2026-12-28", "2027-01-26"),  # 25 December; 1 January
           ("2026-12-17", "2027-01-11", "2027-02-08"),
           ("2027-03-20", "2027-04-12", "2027-05-11")],  # from a Saturday; Easter Monday on 29 March; Ascension on 6 May
    "ES": [("2026-03-25", "2026-04-16", "2026-04-25"),  # Good Friday on 3 April; a month may end on a Saturday
           ("2026-04-29", "2026-05-21", "2026-05-29"),  # 1 May alone
           ("2026-12-04", "2026-12-29", "2027-01-04"),  # 8 and 25 December
           ("2026-12-17", "2027-01-12", "2027-01-17"),  # 25 December, 1 and 6 January
           ("2027-01-31", "2027-02-19", "2027-02-28")],
}


class Deadlines(unittest.TestCase):
    def due(self, kind, received, **institution):
        return open_case(lone_desk(self, **institution), kind, received=received)["due"]

    def test_payment_complaints(self):
        for country, rows in PAYMENT_COMPLAINTS.items():
            desk = lone_desk(self, country=country)
            for received, due, extended in rows:
                case = open_case(desk, received=received)
                self.assertEqual((case["due"], desk("cases", "extend", case["id"], "--reason", "Attente").json["due"]), (due, extended))
            self.assertIn({"FR": "L133-45", "ES": "19/2018, artículo 69"}[country], case["article"])

    def test_a_refund_is_due_on_the_next_business_day(self):
        for received, french, spanish in [("2026-04-02", "2026-04-03", "2026-04-06"), ("2026-04-03", "2026-04-07", "2026-04-06"),
                                          ("2026-05-07", "2026-05-11", "2026-05-08"), ("2026-12-24", "2026-12-28", "2026-12-28"),
                                          ("2027-01-05", "2027-01-06", "2027-01-07"), ("2026-07-13", "2026-07-15", "2026-07-14"),
                                          ("2026-10-09", "2026-10-12", "2026-10-13"), ("2026-11-10", "2026-11-12", "2026-11-11")]:
            self.assertEqual([self.due("unauthorised-payment", received, country=country) for country in ("FR", "ES")], [french, spanish])

    def test_other_complaints(self):
        french, spanish = (open_case(lone_desk(self, country=country), "complaint", received="2026-12-31") for country in ("FR", "ES"))
        self.assertEqual((french["acknowledge-by"], french["due"]), ("2027-01-15", "2027-02-28"))
        self.assertEqual((spanish["acknowledge-by"], spanish["due"]), (None, "2027-01-31"))

    def test_data_access_is_a_month_and_not_thirty_days(self):
        desk = lone_desk(self, country="ES")
        case = open_case(desk, "data-access", received="2024-01-31")
        self.assertEqual((case["due"], desk("cases", "extend", case["id"], "--reason", "Volume").json["due"]), ("2024-02-29", "2024-04-30"))

    def test_what_has_no_deadline_or_no_extension(self):
        desk = lone_desk(self)
        for kind in "fraud", "death", "follow-up", "complaint", "unauthorised-payment":
            case = open_case(desk, kind)
            self.assertEqual(case["due"] is None, kind in ("fraud", "death", "follow-up"))
            self.assertIn("no extension", desk("cases", "extend", case["id"], "--reason", "Attente", status=1).stderr)

    def test_the_sites_own_days(self):
        self.assertEqual(self.due("payment-complaint", "2027-04-30"), "2027-05-25")
        for days in "2027-05-07;2027-12-24", "24/12/2027, 07/05/2027;":
            self.assertEqual(self.due("payment-complaint", "2027-04-30", closed_days=days), "2027-05-26")
        self.assertEqual(self.due("payment-complaint", "2026-04-29", open_saturdays="true"), "2026-05-20")

    def test_an_extension_never_brings_a_deadline_forward(self):
        desk = lone_desk(self, country="ES", closed_days=";".join(f"2026-08-{day:02}" for day in range(1, 32)))
        case = open_case(desk, received="2026-07-24")
        self.assertEqual(case["due"], "2026-09-14")
        desk("cases", "extend", case["id"], "--reason", "Attente", status=1)

    def test_the_language_stands_for_a_country_that_is_not_given(self):
        desk = lone_desk(self)
        cases = [open_case(desk, received="2026-04-29", language=language) for language in ("es", "fr", "en")]
        self.assertEqual([case["due"] for case in cases], ["2026-05-21", "2026-05-26", "2026-05-26"])
        self.assertEqual(desk("cases", "extend", cases[0]["id"], "--reason", "Attente", language="fr").json["due"], "2026-05-29")
        self.assertEqual(open_case(lone_desk(self, country="FR"), received="2026-04-29", language="es")["due"], "2026-05-26")

    def test_a_wrong_key_gives_no_wrong_deadline(self):
        self.assertIn("2027-02-30", open_case(lone_desk(self, closed_days="2027-05-07;2027-02-30"), status=1).stderr)
        self.assertIn("institution/country", open_case(lone_desk(self, country="BE"), status=1).stderr)
