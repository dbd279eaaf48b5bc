"""The longest pause of the main loop over a million movements, against a bare column view's refill."""

from statistics import median

from probed import Probed
from sandbox import Sandbox
from user_files import as_csv, many, table

COLUMNS = ["Date", "Label", "Counterparty", "Type", "Account", "Amount"]


def stalls(window, order, arguments):
    window.ask("settle")
    for argument in arguments:
        window.ask(order, argument)
        yield window.ask("settle")


def choose_file(window, action, path, button, ending):
    window.ask("activate", action)
    window.ask("settle")
    window.ask("pick", path)
    window.ask("settle")
    window.ask("press", button)
    window.ask("see", ending)
    return window.ask("settle")


def run(bench):
    file = bench.statement_file(1_000_000)
    with Probed(bench, [bench.build / "tests/bench/bare", *COLUMNS]) as bare:
        bare.ask("see", "Amount 0")
        refill = median(stalls(bare, "refill", [""] * 5))

    def report(title, stall):
        bench.report(f"Stall while {title}", stall, refill, most=1.5)

    with Probed(bench, bench.window(bench.profile, "statements")) as window:
        window.ask("frame")
        report("importing", choose_file(window, "library.add", file, "Open", "1,000,000 movements were added"))
        window.ask("activate", "win.open statements/search/e")
        report("searching", median(stalls(window, "search", ["vir", "brumelle", "recu", "e", ""])))
        report("scrolling", median(stalls(window, "scroll", [0.2, 0.9, 0.5, 0.1, 0.7])))
        report("sorting", median(stalls(window, "sort", [1, 6, 2, 3, 0])))
        for form in "csv", "xlsx":
            report(f"exporting as {form.upper()}", choose_file(window, f"list.export {form}", bench.scratch / f"out.{form}", "Save",
                                                              "1,000,000 rows exported"))

    (users := bench.scratch / "users.csv").write_bytes(as_csv(table(many(20000))))
    with Sandbox("--users", 5) as sandbox, Probed(bench, bench.window(sandbox.profile_file, "users/import"), sandbox.env) as window:
        window.ask("see", "Choose a file")
        window.ask("settle")
        report("previewing 20,000 users", choose_file(window, "import.open", users, "Open", "20,000 rows ready"))
