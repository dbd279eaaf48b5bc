"""How a desk reaches its team's server: its address, TLS, and its login."""

import os
import shutil
import socket

from certificates import Certificates
from postgresql import free_port
from team import Team, TeamCase


class Connection(TeamCase):
    def setUp(self):
        self.team = Team(self, self.server)

    def members(self, url=None, status=0, env=None, **keys):
        desk = self.team.desk("ana", url=url, keys={name.replace("_", "-"): value for name, value in keys.items()})
        return desk("team", "members", status=status, env=env).stderr

    def test_a_wrong_address_is_named_and_never_called(self):
        database = f"127.0.0.1:{self.server.port}/{self.team.database}"
        for url, cause in [(f"postgresql://ana@{database}", "login or a password"), (f"postgresql://{database}?password=a", "login or a password"),
                           (f"https://{database}", "must look like"), ("host=127.0.0.1 dbname=a", "must look like"),
                           (f"postgresql://127.0.0.1:{self.server.port}", "name of the database"), ("postgresql://127.0.0.1:70000/a", "port"),
                           (f"postgresql://{database}?options=-crole%3Dsofia", "“options”"), (f"postgresql://{database}?service=a", "“service”"),
                           ("postgresql://db.invalid/a?sslmode=disable", "always reached over TLS"),
                           ("postgresql://127.0.0.1,db.invalid/a?sslmode=prefer", "always reached over TLS")]:
            with self.subTest(url):
                self.assertIn(cause, self.members(url, status=1))
        self.assertIn("no database “other”", self.members(f"postgresql://127.0.0.1:{self.server.port}/other", status=1))

    def test_a_team_without_an_address_does_not_work_alone(self):
        self.assertIn("needs a url", self.members(" ", status=1))

    def test_a_refused_password_is_tried_once(self):
        log = self.server.folder / "server.log"
        before = log.read_text().count("password authentication failed")
        refusal = self.members(status=1, env={"COMPTOIR_TEAM_PASSWORD": "not-hers"})
        self.assertIn("refused the login or the password", refusal)
        self.assertNotIn("not-hers", refusal)
        self.assertEqual(log.read_text().count("password authentication failed"), before + 1)
        self.assertIn("COMPTOIR_TEAM_LOGIN", self.members(status=1, env={"COMPTOIR_TEAM_LOGIN": ""}))

    def test_the_environment_of_libpq_changes_nothing(self):
        self.members(env={"PGHOSTADDR": "127.0.0.2", "PGPORT": "1", "PGUSER": "sofia", "PGDATABASE": "postgres", "PGSSLMODE": "require",
                          "PGOPTIONS": "-c search_path=public", "PGCLIENTENCODING": "LATIN1"})

    def test_the_first_host_that_answers_serves(self):
        self.members(f"postgresql://127.0.0.1:{free_port()},127.0.0.1:{self.server.port}/{self.team.database}")

    def test_a_silent_server_is_given_up(self):
        with socket.create_server(("127.0.0.1", 0)) as silent:
            self.assertIn("cannot be reached", self.members(f"postgresql://127.0.0.1:{silent.getsockname()[1]}/a", status=4, timeout="1"))

    def serve_with(self, certificates, name):
        for source, target in (f"{name}.crt", "server.crt"), (f"{name}.key", "server.key"), ("ca.crt", "root.crt"):
            shutil.copy(certificates.folder / source, self.server.data / target)
            os.chown(self.server.data / target, self.server.user or -1, -1)
        self.server.stop()
        self.server.settings.update(ssl="on", ssl_ca_file="root.crt")
        self.server.start()

    def test_tls_checks_the_authority_and_the_name(self):
        certificates = self.enterContext(Certificates())
        ca = str(certificates.folder / "ca.crt")
        self.assertIn("offers no TLS", self.members(status=4, ca_file=ca, env={"PGSSLMODE": "disable"}))

        self.serve_with(certificates, "other")
        self.assertIn("not trusted", self.members(status=4, ca_file=ca))
        self.members(f"postgresql://other.example:{self.server.port}/{self.team.database}?hostaddr=127.0.0.1", ca_file=ca)

        self.serve_with(certificates, "server")
        self.members(ca_file=ca)
        self.assertIn("not trusted", self.members(self.team.url + "?sslmode=require", status=4))
        self.assertIn("not trusted", self.members(status=4, ca_file=str(certificates.folder / "stranger.crt")))
        self.assertIn("missing.pem", self.members(status=1, ca_file="missing.pem"))

        rules = self.server.data / "pg_hba.conf"
        rules.write_text("hostssl all client 127.0.0.1/32 cert\n" + rules.read_text())
        self.serve_with(certificates, "server")
        self.server.add_logins("client")
        self.team.owner("team", "add", "client", "--role", "auditor")
        by_certificate = {"COMPTOIR_TEAM_LOGIN": "client", "COMPTOIR_TEAM_PASSWORD": ""}
        self.members(status=1, env=by_certificate, ca_file=ca)
        self.members(env=by_certificate, ca_file=ca, client_certificate=str(certificates.folder / "client.pem"))
