"""With services that take 100 ms to answer."""

import json
from statistics import median

from probed import Probed
from sandbox import Sandbox

ROUND_TRIP = 0.1


def time_to_see(window, location, *texts):
    """From a window at rest, until a frame is painted with each text."""
    window.ask("settle")
    start = window.ask("activate", f"win.open {location}")
    return max(window.ask("see", text) for text in texts) - start


def visit(bench, sandbox):
    with Probed(bench, bench.window(sandbox.profile_file, "journal"), sandbox.env) as window:
        window.ask("frame")
        first = time_to_see(window, "users", "Durand")
        time_to_see(window, "users/search:nobody", "No match")
        again = time_to_see(window, "users/search:Durand", "Hélène Durand")
        # The customer is opened by id, with no row in the list to start from.
        time_to_see(window, "users/search:nobody", "No match")
        time_to_see(window, "users/imun00113", "History")
        window.ask("press", "Accounts")
        return first, again, time_to_see(window, "users/hdur00112", "Hélène Durand", "Facturation Durand", "Valid")


def run(bench):
    with Sandbox("--latency", 100) as sandbox:
        first, again, customer = map(median, zip(*(visit(bench, sandbox) for _ in range(5))))
    bench.report("First rows of a list", again, ROUND_TRIP, most=1.5)
    bench.report("the same, when its section is first built", first, ROUND_TRIP, most=1.5)
    bench.report("A whole customer", customer, ROUND_TRIP, most=2.5)

    with Sandbox("--latency", 100, "--statements", 200) as sandbox:
        usage = bench.run([bench.build / "src/cli/comptoir-cli", "--json", "--profile-file", sandbox.profile_file, "statements",
                           "sync", "--from", "2000-01-01", "--to", "2100-01-01"], sandbox.env)
        assert json.loads(usage.output)["downloaded"] == 200, usage.output
        bench.report("Sync of 200 statements, to its requests one at a time", usage.wall,
                     len(sandbox.requests()) * ROUND_TRIP, most=1 / 3.5)
