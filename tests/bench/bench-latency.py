"""With services that take 100 ms to answer."""

import json
from statistics import median

from probed import Probed
from sandbox import Sandbox

ROUND_TRIP = 0.1


def time_to_see(bench, sandbox, before, location, text, tab=None):
    """From a window at rest on one location to a text of another."""
    with Probed(bench, bench.window(sandbox.profile_file, before), sandbox.env) as window:
        window.ask("frame")
        window.ask("settle")
        start = window.ask("activate", f"win.open {location}")
        if tab:
            window.ask("see", "helene.durand@example.org")
            window.ask("press", tab)
        return window.ask("see", text) - start


def run(bench):
    for title, most, *where in [("First rows of a list", 1.5, "journal", "users", "Durand"),
                                ("A whole customer", 2.5, "users", "users/hdur00112", "Facturation Durand", "Accounts")]:
        with Sandbox("--latency", 100) as slow, Sandbox() as quick:
            late, soon = (median(time_to_see(bench, sandbox, *where) for _ in range(3)) for sandbox in (slow, quick))
        bench.report(title, late, ROUND_TRIP, most=most)
        bench.report("of which waiting for the service", late - soon, ROUND_TRIP)

    with Sandbox("--latency", 100, "--statements", 200) as sandbox:
        usage = bench.run([bench.build / "src/cli/comptoir-cli", "--json", "--profile-file", sandbox.profile_file, "statements",
                           "sync", "--from", "2000-01-01", "--to", "2100-01-01"], sandbox.env)
        assert json.loads(usage.output)["downloaded"] == 200, usage.output
        bench.report("Sync of 200 statements, to its requests one at a time", usage.wall,
                     len(sandbox.requests()) * ROUND_TRIP, most=1 / 3.5)
