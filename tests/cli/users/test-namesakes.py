"""A creation warns of the customers who have the same name and date of birth."""

import unittest

from cli import Cli, settings
from stub import Stub
from users import TYPED, wire_user

CROWD = [wire_user(f"user{n:05}", {"FirstName": "Paul", "LastName": f"Noël{n}"}) for n in range(400)]


def literal_service(users):
    """Its filters want the whole name, accents included."""
    def answer(request):
        if request.method == "POST":
            return 201, wire_user()
        found = [user for user in users if all(request.query.get(name, user["Profile"][name]).lower()
                                               == user["Profile"][name].lower() for name in ("FirstName", "LastName"))]
        page = int(request.query["page"])
        return 200, {"value": found[page * 50 - 50:page * 50],
                     "links": [{"relation": "next", "url": f"?page={page + 1}"}] if len(found) > page * 50 else None}
    return answer


class Namesakes(unittest.TestCase):
    def create(self, answer, first="Camille", last="Marchal"):
        with Stub(answer) as stub:
            result = Cli(self, stub)("users", "create", *settings({**TYPED, "first-name": first, "last-name": last}))
            self.assertEqual([request.method for request in stub.requests].count("POST"), 1)
        return result.stderr

    def test_spelling_does_not_count(self):
        for known, typed in ((("Hélène", "Lefèvre"), ("HELENE", "lefevre")), (("Jose", "Nunez"), ("José", "Núñez")),
                             (("Jean-Luc", "Le Gall"), ("Jean Luc", "Le-Gall"))):
            blocked = wire_user("old-00001", {"FirstName": known[0], "LastName": known[1]}, Status=7)
            for others in ([], CROWD):
                with self.subTest(typed=typed, others=len(others)):
                    self.assertIn(f"{known[0]} {known[1]} (Blocked, old-00001)",
                                  self.create(literal_service([*others, blocked]), *typed))

    def test_another_birth_date_or_first_name_is_someone_else(self):
        others = [wire_user("old-00001", {"Birthdate": "1985-09-30"}), wire_user("old-00002", {"FirstName": "Luc"})]
        self.assertEqual(self.create(literal_service(others)), "")

    def test_a_failed_look_up_is_said_and_stops_nothing(self):
        self.assertIn("could not be looked for", self.create(lambda r: (201, wire_user()) if r.method == "POST" else (403, {})))
