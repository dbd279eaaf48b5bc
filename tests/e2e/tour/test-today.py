"""The tour of Today's actions and its queue."""

from tour import Tour


class Today(Tour):
    def test_lines_and_the_queue(self):
        self.typed += ["Rappeler"]
        self.cli("cases", "open", "--set", "kind=unauthorised-payment", "--set", "user-id=hdur00112", "--set", "title=Rappeler")
        window = self.start("today")
        window.see("Rappeler", "Noémie Lefèvre")
        self.stop("lines")
        self.dialog("close a case from Today", ("line", "Done…"))
        window.point(window.wait(lambda: [node for node, role in window.widgets() if role == "list item" and "Rappeler" in node.name][0]))
        window.click("Next line")
        self.stop("queue", "lord00125")
        self.enter("mark a line done", ("line", "Done…"))
        self.answer("_Mark done")
        window.click("Back to Today")
        self.switch(("lines", "Done"))
        self.stop("lines that are done", ("outcome of a line", "Dealt with"))
