"""Every error code of the service, with the HTTP status that misleads most."""

import unittest

from cli import Cli, settings
from stub import Stub
from users import TYPED, wire_user

FIELDS = {147: None, 177: None, 178: None, 182: "country-code", 302: None, 312: "email", 344: None, 350: "email",
          362: None, 377: "birth-date", 378: "country", 514: "alias", 515: "phone", 550: "email", 567: "birth-date",
          703: None, 704: None, 719: "app-user-id", 1100: None, 1101: None, 1102: "filename", 5977: "birth-country",
          6001: "birth-date", 6002: "birth-date", 6003: "economic-activity", 6004: "street", 6005: "birth-city"}


class Errors(unittest.TestCase):
    def setUp(self):
        self.reply = None
        self.stub = self.enterContext(Stub(self.answer))
        self.stub.configure({"users": {"token-url": self.stub.url + "/token", "client-id": "desk"}})
        self.stub.env["COMPTOIR_USERS_CLIENT_SECRET"] = "secret"
        self.cli = Cli(self, self.stub)

    def answer(self, request):
        if request.path == "/token":
            return 200, {"access_token": "t", "expires_in": 3600}
        return (200, {"value": []}) if "page" in request.query else self.reply

    def posts(self):
        return [request.path.split("/")[-1] for request in self.stub.requests if request.method == "POST"]

    def create(self, status=1, **options):
        self.stub.requests.clear()
        return self.cli("users", "create", *settings(TYPED), status=status, **options).stderr

    def test_each_code_has_its_own_message_and_is_no_failed_sign_in(self):
        messages = []
        for code, field in FIELDS.items():
            self.reply = (401, {"Code": code, "ErrorMessage": "texte du service", "OperationId": "op-1"})
            for language in ("en", "fr", "es"):
                with self.subTest(code=code, language=language):
                    stderr = self.create(language=language)
                    messages.append(stderr.splitlines()[0])
                    self.assertTrue(field is None or stderr.startswith(field + ": "), stderr)
                    self.assertIn("op-1", stderr)
                    self.assertEqual(self.posts(), ["token", "users"])
        self.assertEqual(len(set(messages)), 3 * len(FIELDS))

    def test_a_bad_token_is_renewed_once(self):
        for body in ({"Code": 569}, {"Code": 570}, ""):
            self.reply = (401, body)
            self.assertEqual(len({self.create(language=language).splitlines()[0] for language in ("en", "fr", "es")}), 3)
            self.assertEqual(self.posts(), ["token", "users"] * 2)

    def test_an_unknown_code_is_no_failed_sign_in(self):
        self.reply = (401, {"Code": 9999})
        self.assertIn("9999", self.create())
        self.assertEqual(self.posts(), ["token", "users"])

    def test_a_refusal_inside_a_success(self):
        self.reply = (200, {"Header": {"Status": "Failed"}, "Payload": '{"code": 350}'})
        self.assertIn("email: ", self.create())

    def test_a_server_error_proves_nothing_whatever_its_code(self):
        self.reply = (500, {"Code": 350})
        self.create(status=3)

    def test_a_reply_about_someone_else_proves_nothing(self):
        self.reply = (201, wire_user("other0001"))
        self.create(status=3)
