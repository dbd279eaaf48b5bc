import json
import unittest

from accounts import BASE, Driver, first_id, start_sandbox


class Saving(unittest.TestCase):
    def begin(self, name, value, dialect="r17", before=None):
        self.sandbox = start_sandbox(self, dialect)
        self.path = f"{BASE}/billingAccount/{first_id(self.sandbox, 'billing')}"
        if before:
            self.assertEqual(self.sandbox.call("PATCH", self.path, before).status, 201)
        self.driver = Driver(self, self.sandbox, "edit", "billing", self.path.split("/")[-1], name, value)
        self.assertEqual(self.driver.line(), "read -")

    def end(self, meanwhile=None):
        """Returns the outcome, and the patches that were sent."""
        if meanwhile:
            self.assertEqual(self.sandbox.call("PATCH", self.path, meanwhile).status, 201)
        self.sandbox.clear_requests()
        outcome = self.driver.finish()[0].split()[0]
        return outcome, [json.loads(request["body"]) for request in self.sandbox.requests("PATCH")]

    def test_a_change_to_another_field_is_kept(self):
        self.begin("description", "mine")
        self.assertEqual(self.end({"name": "theirs"}), ("saved", [{"description": "mine"}]))

    def test_what_v4_requires_comes_from_the_fresh_read(self):
        self.begin("description", "mine", "v4")
        party = {"id": "p", "name": "P", "role": "OWNER", "@referredType": "Individual", "x-rank": 2}
        self.assertEqual(self.end({"name": "theirs", "relatedParty": [party]}),
                         ("saved", [{"description": "mine", "name": "theirs", "relatedParty": [party]}]))

    def test_the_same_field_is_a_conflict(self):
        self.begin("description", "mine")
        self.assertEqual(self.end({"description": "theirs"}), ("conflict", []))

    def test_the_same_list_is_a_conflict(self):
        self.begin("contacts/name", "mine")
        self.assertEqual(self.end({"contact": []}), ("conflict", []))

    def test_the_same_value_needs_no_request(self):
        self.begin("description", "same")
        self.assertEqual(self.end({"description": "same"}), ("saved", []))

    def test_a_list_goes_whole_with_its_unknown_members(self):
        period = {"startDateTime": "2020-01-02T03:04:05+01:00", "x-zone": "CET"}
        contacts = [{"contactName": "A", "contactType": "Primary", "validFor": period, "x-vip": {"level": 1.25}},
                    {"contactType": "night", "validFor": period,
                     "contactMedium": [{"type": "pigeon", "characteristic": {"loft": "7"}}]}]
        self.begin("contacts/name", "B", before={"contact": contacts})
        contacts[0]["contactName"] = "B"
        self.assertEqual(self.end(), ("saved", [{"contact": contacts}]))


class ByParty(unittest.TestCase):
    def test_every_kind_is_searched_even_when_filters_are_ignored(self):
        sandbox = start_sandbox(self)
        for ignores in (False, True):
            sandbox.control("accounts/settings", {"ignore-filters": ignores})
            self.assertEqual(Driver(self, sandbox, "party", "hdur00112").finish(),
                             ["party hdur00112", "billing hdur00112", "financial hdur00112"])
