"""The client against TM Forum's own OpenAPI files."""

import json
import os
import re
import unittest
from pathlib import Path

import jsonschema
from accounts import DIALECTS, KINDS, Driver, start_sandbox
from cli import Cli, settings
from stub import Stub

FILES = {"r17": "Account_Management.admin.swagger.json", "v4": "TMF666-Account-v4.0.0.swagger.json"}
TIME = "2017-05-03T08:30:00Z"
FORMATS = jsonschema.FormatChecker([])
FORMATS.checks("date-time")(
    lambda text: text is None or re.fullmatch(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)", text))


def without_nulls(value):
    return {name: without_nulls(item) for name, item in value.items() if item is not None} if isinstance(value, dict) else value


class Api:
    def __init__(self, test, dialect):
        path = Path(os.environ.get("COMPTOIR_REFERENCE_DATA", ""), "tmf666", FILES[dialect])
        if not path.is_file():
            test.skipTest("needs COMPTOIR_REFERENCE_DATA")
        self.file = json.loads(path.read_text(encoding="utf-8"))
        for definition in self.file["definitions"].values():
            definition["additionalProperties"] = False

    def operation(self, method, path):
        return self.file["paths"][re.sub(r"^(/\w+)/.+", r"\1/{id}", path)][method.lower()]

    def faults(self, schema, value):
        validator = jsonschema.Draft4Validator({**schema, "definitions": self.file["definitions"]}, format_checker=FORMATS)
        return list(validator.iter_errors(value))

    def request_faults(self, method, path, query, body):
        parameters = self.operation(method, path)["parameters"]
        # The files leave attribute filters to the design guidelines.
        allowed = {item["name"] for item in parameters if item["in"] == "query"} | {"relatedParty.id"}
        faults = [f"query {name}" for name in query if name not in allowed]
        for schema in (item["schema"] for item in parameters if item["in"] == "body"):
            faults += [fault.message for fault in self.faults(schema, without_nulls(body) if method == "PATCH" else body)]
            faults += [fault.message for fault in self.faults(schema, body) if fault.validator == "additionalProperties"]
        if "fields" in query:
            members = self.generate(self.operation(method, path)["responses"]["200"]["schema"])[0]
            faults += [f"field {name}" for name in query["fields"].split(",") if name not in members]
        return faults

    def generate(self, schema, name=""):
        """A reply with every member that the schema has."""
        if "$ref" in schema:
            return self.generate(self.file["definitions"][schema["$ref"].split("/")[-1]])
        if "properties" in schema:
            return {member: self.generate(item, member) for member, item in schema["properties"].items()}
        if schema["type"] == "array":
            return [self.generate(schema["items"])]
        if schema["type"] == "string":
            return TIME if schema.get("format") == "date-time" else "EUR" if name == "unit" else f"some {name}"
        return {"integer": 7, "number": 19.99, "boolean": True}[schema["type"]]


def empty_properties(record, path=""):
    for name, value in record.items():
        if value in (None, []) or name.endswith("-unreadable"):
            yield path + name
        for item in value if isinstance(value, list) else [value]:
            if isinstance(item, dict):
                yield from empty_properties(item, f"{path}{name}/")


class OpenApi(unittest.TestCase):
    def test_the_check_can_fail(self):
        api = Api(self, "v4")
        party = {"id": "1", "name": "n", "@referredType": "Party"}
        good = {"name": "n", "relatedParty": [party], "description": None}
        self.assertEqual(api.request_faults("PATCH", "/billingAccount/1", {}, good), [])
        for spoiled in ({"type": "x"}, {"type": None}, {"creditLimit": 5}, {"name": None}, {"lastModified": "2017-05-03T00:00"},
                        {"relatedParty": [{**party, "rank": 1}]}, {"accountBalance": []}):
            self.assertTrue(api.request_faults("PATCH", "/billingAccount/1", {}, {**good, **spoiled}), spoiled)

    def test_every_request_is_valid(self):
        for dialect, base in DIALECTS.items():
            api, sandbox = Api(self, dialect), start_sandbox(self, dialect)
            cli, operations = Cli(self, sandbox), set()
            for kind in KINDS:
                lines = Driver(self, sandbox, "fill", kind).finish()
                self.assertEqual([line.split()[0] for line in lines], ["saved"] * 3, lines)
                cli("accounts", "list", kind, as_json=False)
                cli("accounts", "delete", kind, lines[0].split()[1], "--yes")
            watcher = Driver(self, sandbox, "watch")
            watcher.line()
            watcher.finish()
            for request in sandbox.requests():
                path = request["path"].removeprefix(base)
                body = json.loads(request["body"] or "null")
                self.assertEqual(api.request_faults(request["method"], path, request["query"], body), [], request)
                operations.add(api.operation(request["method"], path)["operationId"])
            self.assertEqual(len(operations), 35 + 2)

    def test_the_sandbox_replies_as_the_files_say(self):
        for dialect, base in DIALECTS.items():
            api, sandbox = Api(self, dialect), start_sandbox(self)
            for resource in KINDS.values():
                rows = sandbox.call("GET", f"{base}/{resource}?limit=100").json
                self.assertTrue(rows)
                schema = api.operation("GET", "/" + resource)["responses"]["200"]["schema"]
                self.assertEqual([fault.message for fault in api.faults(schema, rows)], [])

    def test_generated_replies_are_read_whichever_dialect_is_set(self):
        # The generated party is no owner, and the schemas give references fewer members than the table reads.
        optional = re.compile(r"owner-.*|overdue-.*|(.*/)?(related-parties|party)/valid-.*|.*/(description|balance)")
        for dialect, other in (("r17", "v4"), ("v4", "r17")):
            api = Api(self, dialect)

            def answer(request, api=api):
                responses = api.operation(request.method, request.path.removeprefix("/accounts"))["responses"]
                status = min(responses)
                reply = api.generate(responses[status]["schema"]) if "schema" in responses[status] else b""
                return int(status), {**reply, "name": "n"} if request.method == "PATCH" else reply

            cli = Cli(self, self.enterContext(Stub(answer, {"accounts": {"dialect": other}})))
            for kind in KINDS:
                record = cli("accounts", "show", kind, "1").json
                self.assertEqual([name for name in empty_properties(record) if not optional.fullmatch(name)], [])
                self.assertEqual(cli("accounts", "list", kind).json, [record])
                self.assertEqual(cli("accounts", "update", kind, "1", *settings({"name": "n"})).json, {**record, "name": "n"})
                cli("accounts", "delete", kind, "1", "--yes")
            record = cli("accounts", "create", "billing", *settings({"name": "n", "owner-id": "1", "owner-name": "o"})).json
            self.assertEqual((record["credit-limit"], record["payment-plans"][0]["total-amount"]), ("19.99", "19.99"))
