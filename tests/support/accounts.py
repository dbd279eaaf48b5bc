"""What the tests of the accounts service share."""

import os
import subprocess
import tempfile

from sandbox import PATIENCE, Sandbox
from timers import timers_for

BASE = "/accountManagement"
KINDS = {"party": "partyAccount", "billing": "billingAccount", "settlement": "settlementAccount",
         "financial": "financialAccount", "cycle": "billingCycleSpecification", "format": "billFormat",
         "media": "billPresentationMedia"}
DIALECTS = {"r17": BASE, "v4": BASE + "/v4"}


def start_sandbox(test, dialect="r17", users=0):
    sandbox = test.enterContext(Sandbox("--users", users))
    sandbox.configure({"accounts": {"url": sandbox.url + DIALECTS[dialect], "dialect": dialect, "hub": "true"},
                       "listener": {"enabled": "true"}})
    return sandbox


def first_id(sandbox, kind):
    return sandbox.call("GET", f"{BASE}/{KINDS[kind]}").json[0]["id"]


class Driver:
    """Runs accounts-driver, whose source lists its verbs."""

    def __init__(self, test, server, *arguments, home=None):
        self.home = home or test.enterContext(tempfile.TemporaryDirectory())
        environment = {**os.environ, **timers_for(test, server).env, **server.env, "XDG_DATA_HOME": self.home,
                       "G_DEBUG": "fatal-warnings"}
        self.process = test.enterContext(subprocess.Popen(
            ["accounts-driver", server.profile_file, *arguments], env=environment, encoding="utf-8",
            stdin=subprocess.PIPE, stdout=subprocess.PIPE))
        test.addCleanup(self.process.kill)

    def line(self):
        return self.process.stdout.readline().strip()

    def finish(self):
        """Lets it end, and returns the lines that were not read yet."""
        self.process.stdin.close()
        lines = self.process.stdout.read().splitlines()
        assert self.process.wait(PATIENCE) == 0, lines
        return lines
