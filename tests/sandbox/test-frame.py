"""What every service shares: start-up, state, latency, faults and the log."""

import http.client
import resource
import subprocess
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from sandbox import Sandbox

HELENE = "/api/v1.1/users/hdur00112"


class Start(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_profile(self):
        with Sandbox("--profile-output", self.folder / "profile") as sandbox:
            self.assertEqual(dict(sandbox.profile["profile"]), dict(name="Sandbox", id="sandbox", environment="test"))
            self.assertIn(f"url={sandbox.url}/api\n", (self.folder / "profile").read_text())
            self.assertEqual(sandbox.call("GET", "/control/requests").status, 401)

    def test_processes_share_a_state(self):
        with ThreadPoolExecutor() as pool:
            sandboxes = list(pool.map(lambda _: Sandbox("--state", self.folder / "state"), range(4)))
        for sandbox in sandboxes:
            self.enterContext(sandbox)
        self.assertEqual(len({sandbox.secret for sandbox in sandboxes}), 4)
        self.assertEqual(len({sandbox.secrets["payments-proxy-key"] for sandbox in sandboxes}), 1)
        sandboxes[0].call("PUT", HELENE, {"Status": 7})
        self.assertEqual([sandbox.call("GET", HELENE).json["Status"] for sandbox in sandboxes], [7] * 4)
        self.assertEqual((self.folder / "state").stat().st_mode & 0o777, 0o600)

    def test_outlasts_its_descriptors(self):
        with Sandbox() as sandbox:
            resource.prlimit(sandbox.process.pid, resource.RLIMIT_NOFILE, (64, 64))
            self.assertEqual({sandbox.call("GET", HELENE).status for _ in range(100)}, {200})

    def test_wrong_flags_and_files(self):
        (self.folder / "text").write_text("This is not a database, though it is long enough to be read as one.")
        for flags, status, cause in [(["--fault", "melt"], 2, "kind"), (["--fault", "cut,cont=1"], 2, "cont"),
                                     (["--users", "-1"], 2, "--users"), (["--state", self.folder / "text"], 1, "state")]:
            run = subprocess.run(["comptoir-sandbox", "--exit-with-stdin", *flags], input="", capture_output=True, text=True)
            self.assertEqual((run.returncode, run.stdout), (status, ""))
            self.assertIn(cause, run.stderr)


class Faults(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox())

    def block(self, **options):
        return self.sandbox.call("PUT", HELENE, {"Status": 7}, **options)

    def assert_acted(self, acted):
        self.assertEqual(self.sandbox.call("GET", HELENE).json["Status"], 7 if acted else 1)
        self.sandbox.call("PUT", HELENE, {"Status": 1})

    def test_lost_replies(self):
        for kind, error, acted in [("drop-before", ConnectionError, False), ("drop-after", ConnectionError, True),
                                   ("cut", http.client.IncompleteRead, True)]:
            self.sandbox.fault(kind, "PUT", "/users")
            self.assertRaises(error, self.block)
            self.assert_acted(acted)

    def test_wrong_replies(self):
        for kind, status, acted, header in [
                ("error-before", 500, False, None), ("error-after", 500, True, None), ("garble", 200, True, None),
                ("throttle", 429, False, "Retry-After"), ("html", 200, False, None),
                ("redirect", 302, False, "Location"), ("expire", 401, False, None)]:
            with self.subTest(kind):
                self.sandbox.fault(kind, "PUT")
                reply = self.block()
                self.assertEqual(reply.status, status)
                self.assertNotIn(b"hdur00112", reply.body)
                self.assertIn(header or "Date", reply.headers)
                self.assert_acted(acted)

    def test_stalls_hold_only_their_request(self):
        self.sandbox.fault("stall-after", "PUT")
        with ThreadPoolExecutor() as pool:
            stalled = pool.submit(self.block)
            self.sandbox.wait_for_request("PUT")
            self.assert_acted(True)
            self.assertFalse(stalled.done())
            self.sandbox.control("release")
            self.assertEqual(stalled.result().status, 200)

    def test_a_stalled_request_arrives_after_its_sender_left(self):
        self.sandbox.fault("stall-before", "PUT")
        self.assertRaises(TimeoutError, self.block, timeout=0.2)
        self.sandbox.wait_for_request("PUT")
        self.assert_acted(False)
        self.sandbox.control("release")
        self.assert_acted(True)

    def test_count_and_skip(self):
        with Sandbox("--latency", 5, "--fault", "error-before,path=/users,skip=1,count=2,status=503") as sandbox:
            self.assertEqual([sandbox.call("GET", HELENE).status for _ in range(4)], [200, 503, 503, 200])

    def test_log(self):
        self.sandbox.call("POST", "/nowhere", "é", query={"a": "b c"}, headers={"X-Desk": "3"})
        [request] = self.sandbox.requests()
        self.assertEqual((request["path"], request["query"], request["headers"]["x-desk"], request["body"]),
                         ("/nowhere", {"a": "b c"}, "3", "é"))
        self.sandbox.clear_requests()
        self.assertEqual(self.sandbox.requests(), [])
