"""A long day: memory after much use against memory once everything has been used, and the processor at rest."""

import itertools
import json
import re
import time
from pathlib import Path

from probed import Probed
from sandbox import Sandbox

FLAT = 1.05
REST_SECONDS = 5


def list_records(bench, sandbox):
    """The location of each record, and a text of its page."""
    def listed(*verb):
        command = [bench.build / "src/cli/comptoir-cli", "--json", "--profile-file", sandbox.profile_file, *verb]
        return json.loads(bench.run(command, sandbox.env).output)

    users = [(f"users/{user['id']}", user["email"]) for user in listed("users", "list") if user.get("email")]
    accounts = [(f"accounts/billing/{account['id']}", account["id"]) for account in listed("accounts", "list", "billing")]
    # From the far end: opening them in order would also scroll the list, and so load its pages.
    return [record for pair in zip(reversed(users), itertools.cycle(accounts)) for record in pair]


def compare(bench, title, window, steps, warming, count):
    def memory_after(n_steps):
        for order, *texts in itertools.islice(steps, n_steps):
            window.ask("activate", order)
            for text in texts:
                window.ask("see", text)
        return window.memory()

    before = memory_after(warming)
    bench.report(title, memory_after(count), before, most=FLAT, unit="MiB")


def run(bench):
    with Sandbox() as sandbox:
        records = list_records(bench, sandbox)
        other = bench.scratch / "other.profile"
        other.write_text(re.sub(r"(?m)^(name|id) ?=.*", r"\1=other", Path(sandbox.profile_file).read_text()))
        with Probed(bench, bench.window(sandbox.profile_file, "users"), sandbox.env) as window:
            window.ask("see", "Durand")
            openings = itertools.cycle((f"win.open {location}", text) for location, text in records)
            compare(bench, "Memory after 1,000 record openings", window, openings, 200, 1000)

            window.ask("activate", "win.open users/hdur00112")
            window.ask("settle")
            busy = window.processor_time()
            time.sleep(REST_SECONDS)
            bench.report("Processor time at rest on a user", window.processor_time() - busy, REST_SECONDS, most=0.01)

            switches = itertools.cycle(step for profile in (other, sandbox.profile_file) for step in [
                (f"win.switch-profile file:{profile}", "Durand"), ("win.open users/hdur00112", "helene.durand@example.org")])
            compare(bench, "Memory after 100 profile switches", window, switches, 2 * 10, 2 * 100)
