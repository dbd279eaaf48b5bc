"""The tour of a record's cases, and of the report."""

from cases import open_case
from tour import Tour


class CaseReach(Tour):
    def test_related_cases_and_report(self):
        self.typed.append("Virement non reçu")
        payment = self.order_payment()
        closed, kept = open_case(self.cli), open_case(self.cli)
        for case in closed, kept:
            self.cli("cases", "link", case["id"], "payment", payment)
        self.cli("cases", "close", closed["id"], "--reason", "1", "--outcome", "mistake")
        window = self.start("payments/" + payment)
        self.stop("cases of a payment", kept["id"], closed["id"])
        self.dialog("add to a case", "Add to a case…")
        window.open("cases")
        self.enter("report on cases", ("cases", "Report"), "By outcome")
        self.leave()
