/* A shared store for each test case: in a file, or under tests/support/with-team on PostgreSQL. There, ana is
 * an agent and sofia a supervisor, and at first nothing but large amounts waits for one. */

#pragma once

#include "db/cpt-sqlite.h"
#include "store/cpt-desk-schema.h"
#include "store/cpt-team-schema.h"
#include "support/cpt-test.h"

/* Returns: (nullable) */
static inline const char *
cpt_test_get_team_url (void)
{
  return g_getenv ("COMPTOIR_TEST_TEAM");
}

/* Returns: (transfer full) */
static inline CptDb *
cpt_test_connect (const char *login)
{
  g_autofree char *folder = cpt_test_scratch_path (login);
  CptServerOptions options = { cpt_test_get_team_url (), .timeout_seconds = 3600, .environment = "test",
                               .folder = folder };

  cpt_team_schema_describe (&options);

  g_autoptr (CptServer) server = cpt_server_new (&options);
  CptDb *db = cpt_db_new_for_server (server);
  cpt_server_set_login (server, login, NULL);
  cpt_db_resume (db);
  return db;
}

static inline gpointer
cpt_test_exec_job (CptTxn *txn, gpointer sql, GError **error)
{
  cpt_sql_exec (txn, sql, error);
  return NULL;
}

static inline gpointer
cpt_test_reset_job (CptTxn *txn, gpointer data, GError **error)
{
  if (cpt_sql_exec (txn,
                    "SELECT pg_advisory_xact_lock (1129337938, 1); DROP SCHEMA IF EXISTS comptoir CASCADE",
                    error) &&
      cpt_team_schema_set_up (txn, "test", error))
    cpt_sql_exec (
        txn,
        "ALTER TABLE members DISABLE TRIGGER USER; ALTER TABLE policy DISABLE TRIGGER USER;"
        "INSERT INTO members VALUES ('ana', 'agent', ''), ('sofia', 'supervisor', ''), ('olivia', 'agent', '');"
        "GRANT USAGE ON SCHEMA comptoir TO ana, sofia;"
        "UPDATE policy SET value = 'false' WHERE name LIKE 'approve-%'",
        error);
  return NULL;
}

/* The first call of a test case empties the team's database. */
static inline void
cpt_test_prepare_team (void)
{
  g_autofree char *mark = cpt_test_scratch_path ("team-is-ready");
  g_autoptr (CptDb) db = cpt_test_connect ("olivia");
  g_autoptr (GError) error = NULL;

  if (!g_file_test (mark, G_FILE_TEST_EXISTS) && g_file_set_contents (mark, "", 0, &error))
    cpt_db_run (db, &(CptDbJob){ CPT_DB_SET_UP, cpt_test_reset_job }, NULL, &error);
  g_assert_no_error (error);
}

/* Each is as another process of one desk would have it. Returns: (transfer full) */
static inline CptDb *
cpt_test_open_store_as (const char *login)
{
  g_autofree char *path = cpt_test_scratch_path ("desk.db");

  if (cpt_test_get_team_url () == NULL)
    return cpt_db_new (path, cpt_desk_schema ());
  cpt_test_prepare_team ();
  return cpt_test_connect (login);
}

/* Runs @sql behind the store's back, as the database's owner. */
static inline void
cpt_test_run_sql (const char *sql)
{
  g_autoptr (CptDb) db = cpt_test_open_store_as ("olivia");
  g_autoptr (GError) error = NULL;

  cpt_db_run (db, &(CptDbJob){ CPT_DB_WRITE, cpt_test_exec_job }, (gpointer) sql, &error);
  g_assert_no_error (error);
}
