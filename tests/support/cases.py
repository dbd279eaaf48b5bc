"""Cases from the command line, and what holds of them on either engine."""

import hashlib
import os
import re
import tempfile
from pathlib import Path
from types import SimpleNamespace

from cli import Cli, settings


def lone_desk(test, home=None, **institution):
    """A desk with no service. Keys have underscores for dashes."""
    profile = Path(test.enterContext(tempfile.TemporaryDirectory())) / "desk.profile"
    keys = "".join(f"{key.replace('_', '-')}={value}\n" for key, value in institution.items())
    profile.write_text(f"[profile]\nname=Desk\nenvironment=test\n[institution]\n{keys}", "utf-8")
    return Cli(test, SimpleNamespace(profile_file=str(profile), env={}), home)


def open_case(desk, kind="payment-complaint", status=0, language="en", **values):
    """The case, or with another status the result."""
    values = {"kind": kind, "user-id": "hdur00112", "title": "Virement non reçu", **{k.replace("_", "-"): v for k, v in values.items()}}
    result = desk("cases", "open", *settings(values), status=status, language=language)
    return result.json if status == 0 else result


def titles(desk, *options, **query):
    return [case["title"] for case in desk("cases", "list", *options, *settings(query)).json]


class CaseContract:
    """Needs self.desk, its self.agent, a self.colleague, and self.sql(). Today is 15 December 2026."""

    def change(self, verb, case, *arguments, **options):
        return self.desk("cases", verb, case["id"], *arguments, **options)

    def test_a_life_from_opening_to_reopening(self):
        case = open_case(self.desk)
        self.assertEqual([case[name] for name in ("kind", "state", "owner", "received", "due")],
                         ["payment-complaint", "open", self.agent, "2026-12-15", "2027-01-07"])
        self.assertEqual(self.change("assign", case, self.colleague).json["owner"], self.colleague)
        self.change("note", case, "Rappelée")
        self.assertEqual(self.change("extend", case, "--reason", "La banque tarde").json["due"], "2027-02-04")
        closed = self.change("close", case, "--reason", "Remboursée", "--outcome", "upheld").json
        self.assertEqual([closed[name] for name in ("state", "outcome", "closing-reason", "closed-on")],
                         ["closed", "upheld", "Remboursée", "2026-12-15"])
        self.assertEqual((titles(self.desk), titles(self.desk, "--all")), ([], [case["title"]]))

        reopened = self.change("reopen", case, "--reason", "Conteste").json
        self.assertEqual([reopened[name] for name in ("state", "outcome", "closed-on", "due")], ["open", None, None, "2027-02-04"])
        self.assertEqual([(event["action"], event["text"]) for event in reversed(reopened["history"])],
                         [("open", None), ("assign", None), ("note", "Rappelée"), ("extend", "La banque tarde"),
                          ("close", "Remboursée"), ("reopen", "Conteste")])
        entries = [entry for entry in self.desk.journal() if entry["target"] == case["id"]]
        self.assertEqual([entry["action"] for entry in entries], ["case-reopen", "case-close", "case-extend", "case-assign", "case-open"])
        self.assertEqual(entries[2]["changes"], [{"field": "due", "old": "2027-01-07", "new": "2027-02-04"}])
        self.assertNotIn("Remboursée", str(entries))
        self.desk("journal", "verify")

    def test_what_a_state_forbids_changes_nothing(self):
        case, fraud = open_case(self.desk), open_case(self.desk, "fraud")
        self.change("extend", case, "--reason", "Une fois")
        self.change("close", fraud, "--reason", "Fausse alerte")
        before = [self.change("show", each).json for each in (case, fraud)]
        for each, *words, message in [
                (case, "extend", "--reason", "Deux fois", "already extended"), (case, "close", "--reason", " ", "--reason"),
                (case, "reopen", "--reason", "Déjà", "not closed"), (case, "put-off", "2027-02-05", "past its deadline"),
                (case, "put-off", "2026-12-15", "after today"), (case, "note", "é" * 4001, "4000"), (case, "assign", " ", "login"),
                (fraud, "close", "--reason", "Encore", "is closed"), (fraud, "assign", self.colleague, "is closed"),
                ({"id": "C26-000-000-000"}, "show", "no case")]:
            self.assertIn(message, self.change(words[0], each, *words[1:], status=1).stderr.replace("4,000", "4000"))
        self.assertEqual([self.change("show", each).json for each in (case, fraud)], before)

    def test_a_reference_is_found_as_it_is_said(self):
        case = open_case(self.desk)
        self.assertRegex(case["id"], r"^C26(-\d{3}){3}$")
        for said in case["id"].lower(), case["id"].replace("-", " "), re.sub(r"\D", "", case["id"]):
            self.assertEqual(self.desk("cases", "show", said).json["id"], case["id"])
            self.assertEqual(titles(self.desk, text=said), [case["title"]])

    def test_views_and_filters(self):
        open_case(self.desk, title="late", received="2026-11-02")
        open_case(self.desk, "follow-up", title="undated", user_id="imun00113", description="Clôture demandée")
        open_case(self.desk, "unauthorised-payment", title="soon")
        self.change("assign", open_case(self.desk, "data-access", title="later", received="2026-12-10"), self.colleague)
        self.change("close", open_case(self.desk, title="closed", received="2026-10-01"), "--reason", "Fait")
        self.assertEqual(titles(self.desk), ["late", "soon", "later", "undated"])
        for query, expected in [
                ({"view": "overdue"}, ["late"]), ({"view": "due"}, ["late", "soon"]), ({"view": "closed"}, ["closed"]),
                ({"view": "mine"}, ["late", "soon", "undated"]), ({"view": "unowned"}, []), ({"kind": "data-access"}, ["later"]),
                ({"text": "CLOTURE"}, ["undated"]), ({"text": "%"}, []), ({"user-id": "IMUN00113"}, ["undated"]),
                ({"view": "all", "from": "2026-10-01", "to": "2026-12-10"}, ["later", "late", "closed"])]:
            self.assertEqual(titles(self.desk, **query), expected, query)

    def test_a_long_list_has_each_case_once(self):
        open_case(self.desk)
        self.sql("""INSERT INTO cases (uid, id, version, kind, state, title, country, received, extended, next_day, words, agent, created_at)
                    WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 250)
                    SELECT 'u' || i, 'C' || i, 1, 'follow-up', 'open', 't' || i, 'fr', '2026-01-01', 0, '9999-12-31', '', 'a', '2026' FROM n;""")
        for options in [], ["--all"]:
            self.assertEqual(sorted(titles(self.desk, *options)), sorted(["Virement non reçu", *(f"t{i}" for i in range(1, 251))]))

    def test_an_edit_counts_the_deadline_again(self):
        case = open_case(self.desk)
        self.change("extend", case, "--reason", "Attente")
        self.assertEqual(self.change("edit", case, "--set", "title=Autre").json["due"], "2027-02-04")
        self.assertEqual(self.change("edit", case, "--set", "received=14/12/2026").json["due"], "2027-02-03")
        other = self.change("edit", case, "--set", "kind=complaint").json
        self.assertEqual((other["due"], other["extended"], other["acknowledge-by"]), ("2027-02-14", False, "2026-12-29"))

    def test_a_case_is_put_off_without_moving_its_deadline(self):
        case = self.change("put-off", open_case(self.desk), "18/12/2026").json
        self.assertEqual((case["standing"], case["put-off-until"], case["due"]), ("put-off", "2026-12-18", "2027-01-07"))
        self.assertEqual(self.change("assign", case, self.colleague).json["standing"], "open")

    def test_attachments_come_back_whole(self):
        case, content = open_case(self.desk), os.urandom(2_000_000)
        (self.desk.home / "reçu <1>.pdf").write_bytes(content)
        (file,), again = (self.change("attach", case, "reçu <1>.pdf").json["files"] for _ in range(2))
        self.assertEqual((file["name"], file["size"], again), ("reçu <1>.pdf", len(content), [file]))
        self.desk("cases", "save", file["id"], "--output", "copy")
        self.assertEqual(hashlib.md5((self.desk.home / "copy").read_bytes()).digest(), hashlib.md5(content).digest())

        for size, message in (0, "empty"), (25 * 2**20 + 1, "25 MiB"):
            os.truncate(self.desk.home / "copy", size)
            self.assertIn(message, self.change("attach", case, "copy", status=1).stderr)
        self.sql("DELETE FROM case_file_parts WHERE ordinal = 1;")
        self.assertIn("no longer as it was", self.desk("cases", "save", file["id"], "--output", "cut", status=1).stderr)
        self.assertFalse((self.desk.home / "cut").exists())

    def test_no_card_number_is_kept(self):
        number = "4111 1111 1111 1111"
        case = open_case(self.desk, title=f"Carte {number}", description=number)
        self.change("note", case, number)
        shown = self.change("close", case, "--reason", number).stdout
        self.assertEqual((shown.count("4111"), titles(self.desk, "--all", text="4111")), (0, []))
        open_case(self.desk, user_id=number.replace(" ", ""), status=1)
