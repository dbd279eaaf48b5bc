"""The users service, seen by an outside client."""

import base64
import datetime
import http.server
import io
import json
import subprocess
import unittest
import zipfile

from sandbox import PATIENCE, Sandbox

USERS = "/api/v1.1/users"
HELENE = USERS + "/hdur00112"
TODAY = datetime.date.today()
ADDRESS = {"Street": "3 rue des Lilas", "ZipCode": "35000", "City": "Rennes", "Country": "FR"}
TERMS = {"cardCgu": "true", "partnerCgu": "true", "accountCgu": "true"}


def new_user(user_id="new(§)001", **changes):
    return {"AppUserId": user_id, "CountryCode": "FR", "Profile": {
        "Civility": 1, "FirstName": "Maïté", "LastName": "Quéré", "Birthdate": "1990-04-12T00:00:00",
        "BirthCity": "Brest", "BirthCountry": "FR", "EconomicActivity": 38, "Address": ADDRESS,
        "Phonenumber": "0700000001", "Email": "maite@example.org", "Alias": "maite", **changes}}


def born(years_ago):
    return f"{TODAY.year - years_ago}-01-01T00:00:00"


class UsersCase(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 120, "--pace", -1))
        self.call = self.sandbox.call

    def assert_error(self, reply, status, code):
        self.assertEqual((reply.status, reply.json["Code"]), (status, code))
        self.assertTrue(reply.json["ErrorMessage"])

    def found(self, **query):
        return [user["AppUserId"] for user in self.call("GET", USERS, query=query).json["value"]]


class Reading(UsersCase):
    def test_pages_reach_everyone_once(self):
        self.call("POST", USERS, new_user())
        users, link = [], "?perPage=50"
        while link:
            page = self.call("GET", USERS + link).json
            users += page["value"]
            link = {link["relation"]: link["url"] for link in page["links"]}.get("next")
        self.assertEqual((len(users), len({user["AppUserId"] for user in users})), (121, 121))
        self.assertEqual([user["Profile"]["FirstName"] for user in users[:2]], ["Hélène", "Iñaki"])
        self.assertEqual({user["Status"] for user in users}, set(range(8)))
        self.assertEqual({user["KycStatus"] for user in users}, set(range(10)))
        self.assertEqual(self.found(page=2, perPage=7), [user["AppUserId"] for user in users[7:14]])
        for iban in (account["Iban"] for user in users for account in user["SubAccounts"]):
            self.assertEqual(int("".join(str(int(c, 36)) for c in iban[4:] + iban[:4])) % 97, 1)

    def test_filters(self):
        for query in [dict(firstname="helene"), dict(LastName="DURAND"), dict(Email="helene.durand@"),
                      dict(PhoneNumber="+33639980000"), dict(AppUserID="hdur00112"), dict(smoneyid="7,1001")]:
            self.assertEqual(self.found(**query), ["hdur00112"], query)
        self.assertEqual(self.found(Types=2), ["gdup00114", "amer00118"])
        self.assertEqual(self.found(kycStatus=2)[0], "rpen00116")
        self.assertEqual(self.found(hasDebtBalance="true")[0], "nlef00115")
        self.assertEqual(self.call("GET", USERS + "/nlef00115/balance").json["DebtBalance"], 4590)
        self.assert_error(self.call("GET", USERS + "?page=0"), 400, 177)
        self.assert_error(self.call("GET", USERS + "/nobody"), 404, 147)

    def test_tokens(self):
        def sign_in(secret):
            return self.call("POST", "/api/connect/token", "grant_type=client_credentials&scope=partner", headers={
                "Authorization": "Basic " + base64.b64encode(f"backoffice:{secret}".encode()).decode(),
                "Content-Type": "application/x-www-form-urlencoded"})

        self.assertEqual(sign_in("wrong").json, {"error": "invalid_client"})
        bearer = {"Authorization": "Bearer " + sign_in(self.sandbox.secrets["users-client-secret"]).json["access_token"]}
        self.assertEqual(self.call("GET", "/api/V1.1/users/hdur00112", headers=bearer).status, 200)
        self.sandbox.control("users/expire-tokens")
        self.assert_error(self.call("GET", HELENE, headers=bearer), 401, 569)
        self.assert_error(self.call("GET", HELENE, headers={"Authorization": "Bearer 1.2.3"}), 401, 570)

    def test_activity(self):
        span = {"StartDate": f"{TODAY - datetime.timedelta(31)}T00:00:00", "EndDate": f"{TODAY}T00:00:00"}
        for route, types in [("sct", {506, 507, 512, 513}), ("cardoperations", {504, 505, 510, 511, 516, 517})]:
            found = {operation["Type"] for operation in self.call("GET", f"{HELENE}/{route}", query=span).json}
            self.assertTrue(found and found <= types)
        self.assert_error(self.call("GET", HELENE + "/sct", query={**span, "StartDate": born(1)}), 400, 1)
        self.assert_error(self.call("GET", HELENE + "/sct"), 400, 704)
        self.assertEqual(self.call("GET", HELENE + "/bankaccounts").json[0]["DisplayName"], "Hélène Durand")

    def test_pdf(self):
        pdf = self.call("GET", HELENE + "/statement", query={"year": TODAY.year - 1, "month": 12}).body
        run = subprocess.run(["pdftotext", "-", "-"], input=pdf, capture_output=True, check=True)
        self.assertEqual(run.stderr, b"")
        self.assertIn("Hélène Durand", run.stdout.decode())

    def test_archive_named_by_its_callback(self):
        ready = self.call("GET", "/api/v2.0/webhooks?limit=1&remove=false").json[0]["payload"]
        archive = zipfile.ZipFile(io.BytesIO(self.call("GET", HELENE + "/statement", query=ready).body))
        self.assertTrue(archive.read("imun00113.pdf").startswith(b"%PDF"))
        for change, code in [({"year": 1}, 1100), ({"month": 13}, 1101), ({"filename": "x.zip"}, 1102)]:
            self.assert_error(self.call("GET", HELENE + "/statement", query={**ready, **change}), 401, code)
        self.assertEqual(len(self.call("GET", "/api/v2.0/webhooks?remove=true").json), 2)
        self.assertEqual(self.call("GET", "/api/v2.0/webhooks").json, [])


class Writing(UsersCase):
    def test_create(self):
        reply = self.call("POST", USERS, new_user())
        self.assertEqual(reply.status, 201)
        self.assertEqual(self.call("GET", reply.headers["Location"]).json["Profile"]["LastName"], "Quéré")
        self.assert_error(self.call("POST", USERS, new_user()), 400, 719)
        self.assert_error(self.call("POST", USERS, new_user("other0001")), 400, 350)

    def test_refused_creations(self):
        for changes, code in [
                (dict(LastName=None), 704), (dict(Civility=9), 177), (dict(Birthdate="1990-02-30T00:00:00"), 567),
                (dict(Birthdate=born(17)), 377), (dict(Birthdate=born(100)), 6001), (dict(BirthCountry="US"), 5977),
                (dict(Birthdate=born(19), BirthCountry="SG"), 6002), (dict(BirthCountry="ZZ"), 182),
                (dict(Email="maite"), 312), (dict(Email="Helene.Durand@example.org"), 350), (dict(Alias="1a"), 514),
                (dict(Alias="inaki.munoz"), 514), (dict(Phonenumber="0033639980000"), 515), (dict(BirthCity="12"), 6005),
                (dict(EconomicActivity=14), 6003), (dict(Address={**ADDRESS, "Country": "CH"}), 378),
                (dict(Address={**ADDRESS, "ZipCode": "350"}), 6004), (dict(user_id="short"), 177)]:
            with self.subTest(changes):
                self.assert_error(self.call("POST", USERS, new_user(**changes)), 400, code)
        self.assert_error(self.call("POST", USERS, "{", headers={"Content-Type": "application/json"}), 400, 178)
        self.assertEqual(self.found(LastName="Quéré"), [])

    def test_edit(self):
        self.call("PUT", HELENE, {"Profile": {"Email": "hd@example.org"}})
        self.assertEqual(self.found(Email="hd@example.org"), ["hdur00112"])
        self.assertEqual(self.call("POST", USERS, new_user(Email="helene.durand@example.org")).status, 201)
        self.assert_error(self.call("PUT", HELENE, {"Profile": {"Email": "inaki.munoz@example.org"}}), 400, 550)
        self.assert_error(self.call("PUT", HELENE, {"Profile": {"Address": {"City": "Nice"}}}), 400, 704)
        self.assert_error(self.call("PUT", HELENE, {"Profile": {"BirthCity": "Nice"}}), 401, 362)
        self.sandbox.control("users/kyc/hdur00112", {"status": 1})
        self.assertEqual(self.call("PUT", HELENE, {"Profile": {"BirthCity": "Nice"}}).status, 200)

    def test_close(self):
        for user_id, code in [("lleg00121", 302), ("biba00122", 703), ("jpre00123", 344)]:
            self.assert_error(self.call("PUT", f"{USERS}/{user_id}", {"Status": 5}), 400, code)
        self.assertEqual(self.call("PUT", HELENE, {"Status": 5}).json["Status"], 5)
        self.assertNotIn("Durand", self.call("GET", HELENE).body.decode())
        self.assert_error(self.call("PUT", HELENE, {"Status": 1}), 401, 362)
        self.assert_error(self.call("PUT", USERS + "/nobody", {"Status": 7}), 401, 147)


class StrongAuthentication(UsersCase):
    def ask(self, **profile):
        return self.call("PUT", "/api/sca/v1.1/users/hdur00112/", {"Profile": profile})

    def test_edit_waits_for_the_customer(self):
        self.sandbox.control("settings", {"agent-partner": True})
        self.assert_error(self.call("PUT", HELENE, {"Profile": {"LastName": "Roy"}}), 401, 362)
        self.assertEqual(self.ask(Email="x").json["Payload"]["Code"], 550)
        for answer, status, reason, name in [("refuse", "Failed", "CANCELED", "Durand"), ("expire", "Failed", "TIMEOUT", "Durand"),
                                             ("confirm", "Succeeded", None, "Roy")]:
            asked = self.ask(LastName="Roy").json["Header"]
            self.assertEqual((asked["Status"], self.found(LastName="Durand")), ("Pending", ["hdur00112"]))
            self.sandbox.control(f"users/authentications/{asked['AuthenticationId']}/{answer}")
            told = self.call("GET", "/api/v2.0/webhooks").json[-1]["payload"]["Header"]
            self.assertEqual((told["Type"], told["AuthenticationId"], told["Status"], told["Reason"]),
                             (36, asked["AuthenticationId"], status, reason))
            self.assertEqual(self.call("GET", HELENE).json["Profile"]["LastName"], name)

    def test_terms_are_confirmed_unaided_and_pushed(self):
        path, received = "/api/sca/v2.0/users/hdur00112/cgu", []

        class Listener(http.server.BaseHTTPRequestHandler):
            def do_POST(self):
                received.append(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
                self.send_response_only(200)
                self.end_headers()

        self.assertEqual(self.call("POST", path, TERMS).json, {"card": True, "partner": True, "account": True})
        self.assert_error(self.call("POST", path, {**TERMS, "cardCgu": True}), 400, 177)
        with http.server.HTTPServer(("127.0.0.1", 0), Listener) as listener:
            listener.timeout = PATIENCE
            self.sandbox.control("settings", {"agent-partner": True, "pace": 10,
                                              "callback-url": f"http://127.0.0.1:{listener.server_port}/"})
            self.assertEqual(self.call("POST", path, TERMS).status, 202)
            listener.handle_request()
        self.assertTrue(json.loads(received[0]["Payload"])["card"])
