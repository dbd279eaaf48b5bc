"""The tour of cases."""

from cases import open_case
from tour import Tour


class Cases(Tour):
    def test_cases(self):
        case, fraud = open_case(self.cli, "complaint", description="Frais"), open_case(self.cli, "fraud", title="Faux conseiller")
        self.cli("cases", "attach", fraud["id"], self.file("plainte.txt", b"Plainte"))
        self.cli.sql("INSERT INTO case_links SELECT uid, 'users/hdur00112', 'other', title FROM cases WHERE kind = 'fraud'")
        self.typed += [case["article"], "lun mar mer jeu ven sam dim"]  # the law’s words, and the calendar’s
        window = self.start("cases/" + fraud["id"])
        self.type("New note", "Rappeler")
        self.stop("fraud", "Checklist", "Linked records", "Add the note")
        self.dialog("remove an attachment", "Remove the attachment")
        window.open("cases/" + case["id"])
        self.stop("complaint", "Legal basis")
        self.menu("More actions")
        self.dialog("put off", "Put off…")
        self.dialog("hand over", "Hand over…")
        self.dialog("close", ("a case", "Close…"))
        self.dialog("edit", lambda: window.key("F2"))
        self.enter("new case", "_New")
        self.enter("choose a customer", "Customer", "Durand")
