"""The tour of letters."""

import re

from cases import open_case
from tour import Tour


class Letters(Tour):
    def test_letters(self):
        case = open_case(self.cli, user_id="imun00113")
        # A letter is in the customer's language, not in the window's.
        self.typed += [re.sub(r"\d", " ", self.cli("cases", "letter", case["id"], "final-reply", "--outcome", "upheld", "--reason", "Sí",
                                                   "--preview").json["text"])]
        self.cli("cases", "letter", case["id"], "acknowledgement")
        window = self.start(f"cases/{case['id']}")
        self.enter(None, "Write a letter…")
        self.stop("letter", "Language of the letter")
        self.type("Text", "Le médiateur d’Exemple Paiements")
        self.dialog("replace a letter", lambda: window.choose("Language of the letter", ("language", "English")))
        window.click("Cop_y the text")
        self.stop("letter, copied", "The text is copied. Paste it into your message.")
        self.leave()
        self.stop("close after a final reply", "Close the case too?")
        self.leave()
