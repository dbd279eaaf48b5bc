"""What the server holds against a member who has psql."""

import json

from team import OWNER, Team, TeamCase

# What members write by themselves. Every other table is the server's.
OPEN_TABLES = {"notes", "cardholder_links", "user_events", "user_archives", "pending_closures", "followed_payments",
               "erased_payments", "reconciliation_decisions", "decided_items", "item_notes", "erased_customers", "line_marks",
               "cases", "case_events", "case_links", "case_files", "case_file_parts"}
OPEN_TABLES |= {"account_settings", "categories", "site_rules"}
OPEN_TABLES |= {"periods", "period_lines", "carried_items"}
OPEN_TABLES |= {"book_files", "book_parts"}


def begin(action, target, amount="NULL", process="desk", service="payments", changes=(), **request):
    currency = "NULL" if amount == "NULL" else "'EUR'"
    return (f"SELECT verdict, about, (e).id FROM journal_begin ('{service}', '{action}', '{target}', 'hdur00112', {amount}, {currency}, "
            f"NULL, NULL, NULL, NULL, '{json.dumps(changes)}', '[]', '{process}', 'here', '{json.dumps({'decimals': 2, **request})}');")


def end(entry, outcome, settler="NULL", process="desk"):
    return (f"SELECT verdict FROM journal_end ({entry}, '{process}', '{outcome}', NULL, NULL, NULL, NULL, NULL, NULL, {settler}, "
            "NULL, NULL, 1, NULL);")


class WithPsql(TeamCase):
    def setUp(self):
        self.team = Team(self, self.server)
        self.entry = self.begun("ana", "user-update", "hdur00112", changes=[{"field": "city", "old_value": "Lyon", "new_value": "Nice"}])
        self.team.sql(end(self.entry, "done"), "ana")
        self.team.desk("ana")("notes", "add", "hdur00112", "Rappelée")
        self.team.sql(begin("payment-approve", "large", 950000, fingerprint="a"), "ana")

    def tearDown(self):
        self.team.owner("journal", "verify")

    def begun(self, login, *arguments, **options):
        return self.team.sql(begin(*arguments, **options), login)[0].split("|")[2]

    def assert_refused(self, login, script, reason):
        self.assertIn(reason, self.team.psql(script, login)[1])

    def first_columns(self):
        return dict(row.split("|") for row in self.team.sql(
            "SELECT DISTINCT ON (table_name) table_name, column_name FROM information_schema.columns "
            "WHERE table_schema = 'comptoir' AND is_identity = 'NO' ORDER BY table_name, ordinal_position;"))

    def try_every_write(self, login, tables):
        before = self.team.dump()
        for table, column in tables.items():
            script = [f"INSERT INTO {table} ({column}) VALUES (NULL);", f"UPDATE {table} SET {column} = {column};", f"DELETE FROM {table};",
                      f"TRUNCATE {table} CASCADE;", f"ALTER TABLE {table} DISABLE TRIGGER USER;", f"DROP TABLE {table} CASCADE;"]
            errors = self.team.psql("".join(script), login)[1]
            self.assertEqual(sum(errors.count(word) for word in ("permission denied", "must be owner", "an auditor")), len(script), errors)
        self.assertEqual(self.team.dump(), before)

    def test_no_member_writes_the_servers_tables(self):
        closed = {table: column for table, column in self.first_columns().items() if table not in OPEN_TABLES}
        self.assertLessEqual({"journal", "journal_events", "open_claims", "approvals", "members", "policy"}, set(closed))
        self.try_every_write("sofia", closed)

    def test_an_auditor_writes_nothing(self):
        self.try_every_write("aude", self.first_columns())
        doors = self.team.sql("""SELECT proname || ' (' || coalesce ((SELECT string_agg ('NULL::' || type::REGTYPE, ', ')
            FROM unnest (proargtypes) AS type), '') || ')' FROM pg_proc WHERE pronamespace = 'comptoir'::REGNAMESPACE AND prosecdef
            AND prorettype <> 'trigger'::REGTYPE AND proname NOT IN ('flush', 'journal_record_view');""")
        self.assertGreater(len(doors), 5)
        for door in doors:
            self.assert_refused("aude", f"SELECT {door};", "an auditor changes nothing")

    def test_no_door_can_be_led_astray(self):
        self.assertEqual(self.team.sql("SELECT proname FROM pg_proc WHERE pronamespace = 'comptoir'::REGNAMESPACE AND prosecdef "
                                       "AND prosqlbody IS NULL AND NOT coalesce ('search_path=comptoir, pg_temp' = ANY (proconfig), FALSE);"), [])
        self.assert_refused("aude", "CREATE TEMP TABLE members AS SELECT 'aude' AS login, 'supervisor' AS role;"
                            "SELECT approval_decide (1, 'granted', NULL);", "an auditor")
        for call in "append_event ('export', NULL, NULL, NULL)", "record_team_entry ('member-add', 'ana')", "lapse_approval (1, 'time')":
            self.assert_refused("ana", f"SELECT {call};", "permission denied")
        self.assert_refused("ana", "SELECT set_member ('ana', 'supervisor');", "only the owner")
        self.assert_refused("ana", begin("approval-grant", "1", service="team"), "the server alone")

    def test_someone_outside_the_team_reads_nothing(self):
        self.team.owner("team", "remove", "bruno")
        self.assert_refused("bruno", "SELECT * FROM comptoir.notes;", "permission denied")

    def test_nobody_signs_as_someone_else(self):
        self.assert_refused("bruno", "SET SESSION AUTHORIZATION ana;", "permission denied")
        self.team.sql("INSERT INTO notes (id, user_id, ordinal, agent, created_at, body) VALUES ('n', 'a', 1, 'ana', '2001', 'Faux');", "bruno")
        self.assertEqual(self.team.sql("SELECT agent, created_at > '2020' FROM notes WHERE id = 'n';"), ["bruno|t"])
        self.assert_refused("bruno", "UPDATE notes SET body = 'Autre';", "permission denied")

        sending = self.begun("ana", "user-block", "hdur00112")
        self.assertEqual(self.team.sql(end(sending, "done"), "bruno"), ["unchanged"])
        self.team.sql("SELECT lease_renew ('desk', '', 0);", "bruno")
        self.assertEqual(self.team.sql(end(sending, "refused", "'read-back'"), "bruno"), ["sending"])

    def test_an_ended_entry_stays_as_it_is(self):
        self.assertEqual(self.team.sql(end(self.entry, "refused") + end(self.entry, "refused", "'read-back'"), "ana"), ["unchanged", "settled"])
        self.assert_refused("ana", "SELECT journal_erase_customer ('hdur00112');", "only a closed customer")
        self.assert_refused("ana", "INSERT INTO erased_customers VALUES ('hdur00112', '');", "only a closed customer")

        lost = self.begun("ana", "user-block", "hdur00112")
        self.assertEqual(self.team.sql(end(lost, "unknown") + end(lost, "refused") + end(lost, "refused", "'agent'"), "ana"),
                         ["", "unchanged", "held"])

    def test_a_deleted_note_leaves_its_trace(self):
        self.team.sql("DELETE FROM notes;", "bruno")
        view = self.team.owner("journal", "views").json[0]
        self.assertEqual((view["action"], view["agent"]), ("note-delete", "bruno"))

    def test_nobody_grants_their_own_request(self):
        self.assertEqual(self.team.sql(begin("payment-approve", "own", 100000), "sofia"), ["held|2|"])
        self.assert_refused("sofia", "SELECT approval_decide (2, 'granted', NULL);", "their own request")
        self.assert_refused("bruno", "SELECT approval_decide (2, 'granted', NULL);", "only a supervisor")
        self.assertEqual(self.team.sql(begin("payment-approve", "own", 100000, grant=2), "sofia"), ["held|2|"])

    def test_a_grant_is_for_that_change_once(self):
        self.team.sql("SELECT approval_decide (1, 'granted', NULL);", "sofia")
        self.assert_refused("bruno", begin("payment-approve", "large", 950000, fingerprint="a", grant=1), "only a supervisor")
        self.assertEqual(self.team.sql(begin("payment-approve", "large", 950001, fingerprint="a"), "ana"), ["held|2|"])
        entry = self.begun("sofia", "payment-approve", "large", 950000, process="hers", fingerprint="a", grant=1)
        self.assertEqual(self.team.sql(f"SELECT agent, approved_by FROM journal WHERE id = {entry};"), ["ana|sofia"])
        self.assertEqual(self.team.sql(begin("payment-approve", "large", 950000, fingerprint="a", grant=1), "ana"), ["closed|1|"])

    def test_what_the_owner_alters_shows(self):
        self.team.sql("UPDATE journal_changes SET old_value = 'Paris' WHERE field = 'city';", OWNER)
        self.assertIn(f"entry {self.entry} is not as it was", self.team.desk("aude")("journal", "verify", status=1).stderr)
        self.team.sql("UPDATE journal_changes SET old_value = 'Lyon' WHERE field = 'city';", OWNER)

    def test_the_owners_own_updates_are_journalled(self):
        self.team.sql("UPDATE policy SET value = '99999.00' WHERE name = 'payment-threshold'; UPDATE members SET role = 'supervisor' WHERE login = 'ana';", OWNER)
        self.assertEqual([(entry["action"], entry["agent"], entry["changes"][0]["new"]) for entry in self.team.owner.journal()[:2]],
                         [("member-change", OWNER, "supervisor"), ("policy-change", OWNER, "99999.00")])

    def test_a_restored_copy_gets_its_rights_back(self):
        digest, copy = self.team.owner("journal", "verify").json, Team(self, self.server, members=None)
        where = ["-h", self.server.folder, "-p", self.server.port, "-U", OWNER]
        self.server.tool("pg_dump", *where, "--format=custom", "--file=team.dump", self.team.database)
        copy.sql(f"REVOKE ALL ON DATABASE {copy.database} FROM PUBLIC;", OWNER)
        copy.sql("ALTER DEFAULT PRIVILEGES GRANT ALL ON TABLES TO ana;", OWNER)
        self.server.tool("pg_restore", *where, "--no-owner", "--no-privileges", "--exit-on-error", "-d", copy.database, "team.dump")
        copy.owner("team", "init")
        self.assertEqual(copy.desk("ana")("journal", "verify").json, digest)
        self.assertIn("permission denied", copy.psql("DELETE FROM journal_events;", "ana")[1])
        copy.desk("ana")("notes", "add", "hdur00112", "Après la restauration")
