"""Runs comptoir-sandbox for a test. docs/sandbox.md describes its flags, faults and control routes."""

import configparser
import http.client
import json
import os
import shutil
import subprocess
import tempfile
import time
import urllib.parse
from pathlib import Path

# How long a test waits before it gives up. No passing test depends on it.
PATIENCE = int(os.environ.get("COMPTOIR_TEST_PATIENCE", 90))


def wait_until(condition, what):
    """Returns the first true value of condition()."""
    deadline = time.monotonic() + PATIENCE
    while not (found := condition()):
        assert time.monotonic() < deadline, f"waited in vain for {what}"
        time.sleep(0.02)
    return found


class Reply:
    def __init__(self, response):
        self.status, self.headers, self.body = response.status, response.headers, response.read()

    @property
    def json(self):
        return json.loads(self.body) if self.body else None


class Sandbox:
    """with Sandbox("--users", "20", profile={"users": {"timeout": "2"}}) as sandbox: ..."""

    def __init__(self, *flags, profile=None):
        self._folder = tempfile.TemporaryDirectory()
        self.process = subprocess.Popen(["comptoir-sandbox", "--exit-with-stdin", *map(str, flags)],
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        started = json.loads(self.process.stdout.readline())
        self.url, self.secret, self.secrets = started["url"], started["secret"], started["secrets"]
        self.env = {"COMPTOIR_" + name.upper().replace("-", "_"): value for name, value in self.secrets.items()}
        self.profile = configparser.ConfigParser(interpolation=None, delimiters="=")
        self.profile.optionxform = str
        self.profile.read_string(started["profile"])
        self._bases = {name: urllib.parse.urlsplit(group["url"]).path
                       for name, group in self.profile.items() if "url" in group}
        self.profile_file = str(Path(self._folder.name, "sandbox.profile"))
        self.configure(profile or {})

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def close(self):
        self.process.stdin.close()
        status = self.process.wait(PATIENCE)
        self.process.stdout.close()
        self._folder.cleanup()
        assert status == 0, f"the sandbox ended with {status}"

    def configure(self, groups):
        """Rewrites profile_file with {group: {key: value}}. None removes a key or a group."""
        for group, keys in groups.items():
            if keys is None:
                self.profile.remove_section(group)
                continue
            self.profile.read_dict({group: {key: value for key, value in keys.items() if value is not None}})
            for key in [key for key, value in keys.items() if value is None]:
                self.profile.remove_option(group, key)
        with open(self.profile_file, "w", encoding="utf-8") as file:
            self.profile.write(file, space_around_delimiters=False)

    def another_profile(self, number):
        """Turns profile_file into "Desk NUMBER", with local data of its own, and returns a copy that stays so."""
        self.configure({"profile": {"name": f"Desk {number}", "id": f"desk-{number}"}})
        return shutil.copy(self.profile_file, Path(self._folder.name, f"{number}.profile"))

    def call(self, method, path, body=None, *, query=None, headers=None, timeout=PATIENCE):
        """Calls a whole path as another client would, with the service's token. A header set to None is left out."""
        sent = {}
        for name, base in self._bases.items():
            if path.startswith(base) and f"{name}-token" in self.secrets:
                sent["Authorization"] = "Bearer " + self.secrets[f"{name}-token"]
        if isinstance(body, (dict, list)):
            body, sent["Content-Type"] = json.dumps(body), "application/json"
        sent = {name: value for name, value in {**sent, **(headers or {})}.items() if value is not None}
        connection = http.client.HTTPConnection(urllib.parse.urlsplit(self.url).netloc, timeout=timeout)
        try:
            connection.request(method, path + ("?" + urllib.parse.urlencode(query) if query else ""),
                               body.encode() if isinstance(body, str) else body, sent)
            return Reply(connection.getresponse())
        finally:
            connection.close()

    def control(self, path, body=None, *, method="POST"):
        """Calls /control/PATH and returns its JSON."""
        reply = self.call(method, "/control/" + path.lstrip("/"), body,
                          headers={"Authorization": "Bearer " + self.secret})
        assert reply.status < 300, f"{method} /control/{path}: {reply.status} {reply.body}"
        return reply.json

    def people(self):
        """The well-known customers: dicts of user_id, name, email, phone, iban, originator and cardholder_id."""
        return self.control("people", method="GET")

    def fault(self, kind, method=None, path=None, **options):
        """Spoils the next request whose path contains PATH. Options: count (-1: all), skip, status, seconds, body."""
        self.control("faults", {"kind": kind, "method": method, "path": path, **options})

    def clear_faults(self):
        self.control("faults", method="DELETE")

    def recover(self):
        """Spoils no more requests, and lets the stalled ones go on."""
        self.clear_faults()
        self.control("release")

    def requests(self, method=None, path=""):
        """Requests whose path contains PATH: dicts of method, path, query, headers (in lower case) and body."""
        return [request for request in self.control("requests", method="GET")
                if method in (None, request["method"]) and path in request["path"]]

    def bodies(self, method, path=""):
        return [json.loads(request["body"]) for request in self.requests(method, path)]

    def clear_requests(self):
        self.control("requests", method="DELETE")

    def wait_for_request(self, method=None, path="", count=1):
        wait_until(lambda: len(self.requests(method, path)) >= count, f"{method} {path}")
        return self.requests(method, path)
