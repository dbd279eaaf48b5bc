"""A team on a PostgreSQL of the tests' own: a database, its members, and a desk for each."""

import configparser
import itertools
import re
import tempfile
import unittest
from pathlib import Path

from cli import Cli
from postgresql import SUPERUSER, PostgreSQL, password_of

OWNER = "olivia"
MEMBERS = {"ana": "agent", "bruno": "agent", "sofia": "supervisor", "serge": "supervisor", "aude": "auditor"}
NUMBERS = itertools.count()


def set_aside_in_sql(payment):
    """What a member with psql would write to set a payment aside."""
    return (f"BEGIN; INSERT INTO reconciliation_decisions VALUES ('on-{payment}', 'set-aside', NULL, 'Vu', 'someone', '2001');"
            f"INSERT INTO decided_items VALUES ('payment/{payment}', 'on-{payment}', 'payment', '{payment}'); COMMIT;")


class Seat:
    """One login's way to the team and its services. Cli and Window take it in place of a sandbox."""

    def __init__(self, team, login, url=None, keys=None):
        self.login, self._services = login, team.services
        self.env = {**getattr(team.services, "env", {}), "COMPTOIR_TEAM_LOGIN": login, "COMPTOIR_TEAM_PASSWORD": password_of(login)}
        profile = configparser.ConfigParser(interpolation=None, delimiters="=")
        profile.optionxform = str
        if team.services:
            profile.read(team.services.profile_file, encoding="utf-8")
        else:
            profile["profile"] = {"name": "Team", "environment": "test"}
        profile["team"] = {"url": url or team.url, **(keys or {})}
        self.profile_file = str(team.folder / f"{next(NUMBERS)}.profile")
        with open(self.profile_file, "w", encoding="utf-8") as file:
            profile.write(file, space_around_delimiters=False)

    def __getattr__(self, name):
        return getattr(self._services, name)


class Team:
    """team = Team(self, server, sandbox); ana = team.desk("ana"); ana("notes", "add", ...)

    With members=None, the database is left empty. Each desk has its own home, unless it is given one.
    """

    def __init__(self, test, server, services=None, members=MEMBERS):
        self.test, self.server, self.services = test, server, services
        self.folder = Path(test.enterContext(tempfile.TemporaryDirectory()))
        self.database = f"team{next(NUMBERS)}"
        self.url = f"postgresql://127.0.0.1:{server.port}/{self.database}"
        server.add_logins(OWNER, *MEMBERS, *(members or {}))
        server.sql(f"CREATE DATABASE {self.database} OWNER {OWNER} STRATEGY file_copy;")
        self.owner = self.desk(OWNER)
        if members is not None:
            self.owner("team", "init")
            self.sql("".join(f"SELECT set_member ('{login}', '{role}');" for login, role in members.items()), OWNER)

    def seat(self, login, url=None, keys=None):
        return Seat(self, login, url, keys)

    def desk(self, login, home=None, url=None, keys=None):
        return Cli(self.test, self.seat(login, url, keys), home)

    def sql(self, script, login=SUPERUSER):
        return self.server.sql(script, login, self.database)

    def psql(self, script, login):
        return self.server.psql(script, login, self.database)

    def dump(self):
        """All that the database holds, as text."""
        dump = self.server.tool("pg_dump", "-h", self.server.folder, "-p", self.server.port, "-U", SUPERUSER, "--data-only", self.database)
        return re.sub(r"(?m)^\\(un)?restrict .*", "", dump)


class TeamCase(unittest.TestCase):
    """Its tests share self.server. One that stops it must start it again."""

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.server = cls.enterClassContext(PostgreSQL())
