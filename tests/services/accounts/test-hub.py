import json
import unittest

from accounts import BASE, DIALECTS, KINDS, Driver, first_id, start_sandbox
from cli import desk_sql
from sandbox import wait_until
from stub import Stub


def listeners(sandbox):
    return sandbox.control("accounts/listeners", method="GET")


class Hub(unittest.TestCase):
    def watch(self, server, home=None):
        driver = Driver(self, server, "watch", home=home)
        self.assertEqual(driver.line(), "hub registered")
        return driver

    def cause_all_ten(self, sandbox):
        """Yields the kind and id of each notification's resource."""
        for kind in ("party", "billing", "settlement", "financial"):
            identifier = first_id(sandbox, kind)
            for change in ({"description": "x"}, {"state": "Suspended"}):
                sandbox.call("PATCH", f"{BASE}/{KINDS[kind]}/{identifier}", change)
                yield f"{kind} {identifier}"
        identifier = sandbox.call("POST", f"{BASE}/financialAccount", {"name": "n"}).json["id"]
        yield f"financial {identifier}"
        sandbox.call("DELETE", f"{BASE}/financialAccount/{identifier}")
        yield f"financial {identifier}"

    def test_ten_notifications_arrive_in_both_dialects_and_the_seat_is_given_back(self):
        for dialect in DIALECTS:
            with self.subTest(dialect):
                sandbox = start_sandbox(self, dialect)
                driver = self.watch(sandbox)
                for expected in self.cause_all_ten(sandbox):
                    self.assertEqual(driver.line(), expected)
                self.assertEqual(driver.finish(), [])
                self.assertEqual(listeners(sandbox), [])

    def test_the_sandbox_names_its_notifications_as_the_api_does(self):
        changes = [kind + change for kind in ("PartyAccount", "BillingAccount", "SettlementAccount", "FinancialAccount")
                   for change in ("AttributeValueChange", "StateChange")]
        names = {"r17": [name + "Notification" for name in changes + ["FinancialAccountCreation", "FinancialAccountRemove"]],
                 "v4": [name + "Event" for name in changes + ["FinancialAccountCreate", "FinancialAccountDelete"]]}
        for dialect, base in DIALECTS.items():
            sandbox = start_sandbox(self)
            stub = self.enterContext(Stub(lambda request: (201, {})))
            sandbox.call("POST", base + "/hub", {"callback": stub.url, "query": ";".join("eventType=" + name for name in names[dialect])})
            for count, _ in enumerate(self.cause_all_ten(sandbox), 1):
                wait_until(lambda: len(stub.requests) >= count, "the notification")
            self.assertEqual([json.loads(request.body)["eventType"] for request in stub.requests], names[dialect])

    def crash(self, driver, sandbox):
        """Ends the driver once its seat is on disk."""
        wait_until(lambda: desk_sql(driver.home, "SELECT 1 FROM documents WHERE collection = 'accounts-hub'"), "the seat")
        driver.process.kill()
        driver.process.wait()
        self.assertTrue(listeners(sandbox))

    def test_a_seat_left_by_a_crash_is_cleaned_up(self):
        sandbox = start_sandbox(self)
        sandbox.control("accounts/settings", {"one-seat": True})
        crashed = self.watch(sandbox)
        self.crash(crashed, sandbox)
        self.watch(sandbox, crashed.home).finish()
        self.assertEqual(listeners(sandbox), [])

    def test_the_same_id_at_another_hub_is_left_alone(self):
        first, second = start_sandbox(self), start_sandbox(self)
        crashed = self.watch(first)
        self.crash(crashed, first)
        desk_sql(crashed.home, "DELETE FROM service_addresses")  # or the desk would ask
        other = self.watch(second)
        self.watch(second, crashed.home).finish()
        self.assertEqual([seat["id"] for seat in listeners(second)], ["1"])
        other.finish()

    def test_a_living_window_of_the_same_desk_keeps_its_seat_and_409_is_explained(self):
        sandbox = start_sandbox(self)
        sandbox.control("accounts/settings", {"one-seat": True})
        first = self.watch(sandbox)
        second = Driver(self, sandbox, "watch", home=first.home)
        self.assertIn("another program holds the place", second.line())
        second.finish()
        self.assertEqual(sandbox.requests("DELETE"), [])
        first.finish()

    def test_it_is_off_unless_the_profile_asks(self):
        sandbox = start_sandbox(self)
        sandbox.configure({"accounts": {"hub": None}})
        self.assertEqual(Driver(self, sandbox, "watch").finish(), [])
        self.assertEqual(sandbox.requests(), [])

    def test_a_hub_at_another_path_that_answers_204(self):
        stub = self.start_stub(lambda request: (204, b"", {"Location": "/api/hub/42"}), **{"hub-path": "/api/hub"})
        self.watch(stub).finish()
        self.assertEqual([(request.method, request.path) for request in stub.requests],
                         [("POST", "/accounts/api/hub"), ("DELETE", "/accounts/api/hub/42")])

    def test_the_sandbox_leaves_billing_accounts_out_unless_they_are_named(self):
        sandbox = start_sandbox(self)
        stub = self.enterContext(Stub(lambda request: (201, {})))
        sandbox.call("POST", BASE + "/hub", {"callback": stub.url})
        for kind in "billing", "party":
            sandbox.call("PATCH", f"{BASE}/{KINDS[kind]}/{first_id(sandbox, kind)}", {"description": "x"})
        wait_until(lambda: stub.requests, "the notification")
        self.assertEqual(json.loads(stub.requests[0].body)["eventType"], "PartyAccountAttributeValueChangeNotification")

    def start_stub(self, answer, **keys):
        stub = self.enterContext(Stub(answer, {"accounts": {"hub": "true", **keys}}))
        with open(stub.profile_file, "a", encoding="utf-8") as profile:
            profile.write("[listener]\nenabled=true\n")
        return stub

    def test_a_hub_that_refuses_the_names_is_asked_for_its_default(self):
        stub = self.start_stub(lambda request: (400, {}) if b"query" in request.body else (201, {"id": "42"}), dialect="v4")
        self.watch(stub).finish()
        named, plain = (json.loads(request.body) for request in stub.requests if request.method == "POST")
        self.assertLessEqual({f"eventType={kind[0].upper()}{kind[1:]}CreateEvent" for kind in KINDS.values()}, set(named["query"].split(";")))
        self.assertEqual(list(plain), ["callback"])
