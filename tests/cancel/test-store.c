/* The calls of formats/, store/ and net/. */

#include "cancel/cpt-trial.h"
#include "db/cpt-sql.h"
#include "formats/cpt-file-io.h"
#include "formats/cpt-movement-selection.h"
#include "net/cpt-exchange.h"
#include "net/cpt-keyring.h"
#include "net/cpt-token-source.h"
#include "services/statements/cpt-library-files.h"
#include "services/users/cpt-users-descriptor.h"
#include "store/library/cpt-library-export.h"
#include "store/library/cpt-movement-lookup.h"
#include "store/local/cpt-documents.h"
#include "store/local/cpt-drafts.h"
#include "store/shared/cpt-journal-verify.h"
#include "store/shared/cpt-journal-views.h"

#define STORE cpt_desk_get_db (t->desk)
#define LIBRARY cpt_desk_get_library (t->desk)
#define PROFILE cpt_desk_get_profile (t->desk)

static const CptKeyringKey key = { "profile", "name", "origin" };
static const CptEnding refused = { .outcome = CPT_OUTCOME_REFUSED };

static CptStatementFile *
load_statement (CptTrial *t)
{
  return cpt_trial_keep (t, cpt_statement_file_load (cpt_trial_get_statement (t), NULL, NULL, NULL));
}

static CptLibraryImport
make_import (CptTrial *t, CptStatementFile *file)
{
  return (CptLibraryImport){ file, cpt_trial_keep (t, cpt_attachment_new (
                                                          "a", NULL, cpt_statement_file_get_bytes (file))) };
}

static CptLibrary *
fill_library (CptTrial *t)
{
  const CptLibraryImport import = make_import (t, load_statement (t));

  cpt_library_import_async (LIBRARY, &import, 1, NULL, FIRST);
  cpt_trial_take (t);
  return LIBRARY;
}

/* One of its own, since a desk does not close while its journal has an entry that is being sent. */
static CptJournal *
open_journal (CptTrial *t)
{
  return cpt_trial_keep (t, cpt_journal_new (STORE, NULL, NULL));
}

static const char *
begin_entry (CptTrial *t, CptJournal *journal)
{
  g_autoptr (CptIntent) intent = cpt_intent_new ("user-block", CUSTOMER);

  cpt_journal_begin_async (journal, "users", intent, NULL, FIRST);
  return cpt_record_get_text (cpt_trial_take (t), "id");
}

static CptTransport *
make_transport (CptTrial *t)
{
  return cpt_trial_keep (t, cpt_transport_new (PROFILE, CPT_SERVICE_USERS, NULL));
}

static gpointer
count_job (CptTxn *txn, gpointer data, GError **error)
{
  cpt_sql_run (txn, error,
               "WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count (*) FROM n",
               "");
  return NULL;
}

static void
never_answer_cb (CptSecrets *secrets, guint id, gboolean was_refused, gpointer user_data)
{
}

CALL (cpt_file_write_async, PLAIN)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static ("text", 4);

  cpt_file_write_async (cpt_trial_file (t, "written", NULL), bytes, 0600, CANCELLABLE);
}

CALL (cpt_statement_file_load_async, PLAIN)
{
  cpt_statement_file_load_async (cpt_trial_get_statement (t), NULL, CANCELLABLE);
}

CALL (cpt_statement_file_select_async, PLAIN)
{
  CptStatementFile *file = load_statement (t);
  const CptMovementCriteria criteria = { cpt_statement_file_get_account (file, 0)->statements, "a",
                                         "amount" };

  cpt_statement_file_select_async (file, &criteria, CANCELLABLE);
}

CALL (cpt_db_run_async, NEVER_ENDS)
{
  static const CptDbJob job = { CPT_DB_WRITE, count_job };

  cpt_db_run_async (STORE, &job, NULL, CANCELLABLE);
}

CALL (cpt_db_drain_async, PLAIN) { cpt_db_drain_async (STORE, UNCANCELLABLE); }

CALL (cpt_addresses_check_async, PLAIN)
{
  cpt_addresses_check_async (cpt_desk_get_addresses (t->desk), CANCELLABLE);
}

CALL (cpt_addresses_answer_async, PLAIN)
{
  cpt_addresses_answer_async (cpt_desk_get_addresses (t->desk), G_MAXUINT, CPT_SERVICE_MOVED, UNCANCELLABLE);
}

CALL (cpt_documents_put_async, PLAIN)
{
  g_autoptr (JsonNode) content = cpt_test_json ("{'a':1}");

  cpt_documents_put_async (STORE, CPT_COLLECTION_DRAFTS, "1", CUSTOMER, content, UNCANCELLABLE);
}

CALL (cpt_documents_get_async, PLAIN)
{
  cpt_documents_get_async (STORE, CPT_COLLECTION_DRAFTS, "1", CANCELLABLE);
}

CALL (cpt_drafts_put_async, PLAIN) { cpt_drafts_put_async (STORE, "1", NULL, NULL, UNCANCELLABLE); }

CALL (cpt_drafts_get_async, PLAIN) { cpt_drafts_get_async (STORE, "1", CANCELLABLE); }

CALL (cpt_journal_begin_async, PLAIN)
{
  g_autoptr (CptIntent) intent = cpt_intent_new ("user-block", CUSTOMER);

  cpt_journal_begin_async (open_journal (t), "users", intent, NULL, UNCANCELLABLE);
}

CALL (cpt_journal_check_async, PLAIN)
{
  g_autoptr (CptIntent) intent = cpt_intent_new ("user-block", CUSTOMER);

  cpt_journal_check_async (open_journal (t), intent, UNCANCELLABLE);
}

CALL (cpt_journal_record_async, PLAIN)
{
  g_autoptr (CptIntent) intent = cpt_intent_new ("card-reveal", "686");

  cpt_journal_record_async (open_journal (t), "cardholders", intent, UNCANCELLABLE);
}

CALL (cpt_journal_end_async, PLAIN)
{
  CptJournal *journal = open_journal (t);
  const char *id = begin_entry (t, journal);

  cpt_journal_end_async (journal, id, &refused, UNCANCELLABLE);
}

CALL (cpt_journal_settle_async, PLAIN)
{
  CptJournal *journal = open_journal (t);
  const char *id = begin_entry (t, journal);

  cpt_journal_end_async (journal, id, &(CptEnding){ .outcome = CPT_OUTCOME_UNKNOWN }, FIRST);
  cpt_trial_take (t);
  cpt_journal_settle_async (journal, id, &(CptEnding){ CPT_OUTCOME_REFUSED, .settled_by = CPT_SETTLER_AGENT },
                            UNCANCELLABLE);
}

CALL (cpt_journal_verify_async, PLAIN)
{
  CptJournal *journal = open_journal (t);

  cpt_journal_end_async (journal, begin_entry (t, journal), &refused, FIRST);
  cpt_trial_take (t);
  cpt_journal_verify_async (journal, NULL, CANCELLABLE);
}

CALL (cpt_journal_add_view_async, PLAIN)
{
  cpt_journal_add_view_async (open_journal (t), CPT_VIEW_OPEN, CUSTOMER, NULL, UNCANCELLABLE);
}

CALL (cpt_library_import_async, PLAIN)
{
  const CptLibraryImport import = make_import (t, load_statement (t));

  cpt_library_import_async (LIBRARY, &import, 1, CANCELLABLE);
}

CALL (cpt_library_search_async, PLAIN)
{
  CptLibrary *library = fill_library (t);

  cpt_library_search_async (library, cpt_trial_keep (t, g_object_new (CPT_TYPE_MOVEMENT_QUERY, NULL)), 10,
                            CANCELLABLE);
}

CALL (cpt_library_get_movements_async, PLAIN)
{
  CptLibrary *library = fill_library (t);

  cpt_library_get_movements_async (library, &(gint64){ 1 }, 1, CANCELLABLE);
}

CALL (cpt_library_find_by_key_async, PLAIN)
{
  CptLibrary *library = fill_library (t);

  cpt_library_get_movements_async (library, &(gint64){ 1 }, 1, NULL, FIRST);

  gpointer movement = cpt_trial_keep (t, g_list_model_get_item (cpt_trial_take (t), 0));
  cpt_library_find_by_key_async (library, cpt_record_get_text (movement, "key"), CANCELLABLE);
}

CALL (cpt_library_list_accounts_async, PLAIN)
{
  CptLibrary *library = fill_library (t);

  cpt_library_list_accounts_async (library, CANCELLABLE);
}

CALL (cpt_library_get_history_async, PLAIN)
{
  cpt_library_list_accounts_async (fill_library (t), NULL, FIRST);

  CptLibraryAccount *account = cpt_trial_keep (t, g_list_model_get_item (cpt_trial_take (t), 0));
  cpt_library_get_history_async (LIBRARY, account, CANCELLABLE);
}

CALL (cpt_library_get_file_async, PLAIN)
{
  CptLibrary *library = fill_library (t);

  cpt_library_get_file_async (library, 1, CANCELLABLE);
}

CALL (cpt_library_find_missing_async, PLAIN)
{
  cpt_library_find_missing_async (LIBRARY, cpt_trial_keep (t, g_list_store_new (CPT_TYPE_BANK_STATEMENT)),
                                  CANCELLABLE);
}

CALL (cpt_client_fetch_async, PLAIN)
{
  g_autoptr (CptRequest) request = cpt_request_new ("GET", "/v1.1/users/%s", CUSTOMER);

  cpt_client_fetch_async (cpt_desk_get_client (t->desk, CPT_SERVICE_USERS), request, cpt_client_fetch_async,
                          CANCELLABLE);
}

CALL (cpt_client_probe_async, PLAIN)
{
  cpt_client_probe_async (cpt_desk_get_client (t->desk, CPT_SERVICE_USERS), 0, CANCELLABLE);
}

CALL (cpt_client_read_back_async, PLAIN)
{
  g_autoptr (CptRequest) request = cpt_request_new ("GET", "/v1.1/users/%s", CUSTOMER);

  cpt_client_read_back_async (cpt_desk_get_client (t->desk, CPT_SERVICE_USERS), request, CANCELLABLE);
}

CALL (cpt_exchange_async, PLAIN)
{
  CptTransport *transport = make_transport (t);
  SoupMessage *message =
      cpt_trial_keep (t, cpt_transport_new_message (transport, "GET",
                                                    cpt_record_get_text (PROFILE, "users-url"), TRUE, NULL));

  cpt_exchange_async (transport, message, 1000, FALSE, CANCELLABLE);
}

CALL (cpt_token_source_get_async, PLAIN)
{
  CptTokenSource *tokens = cpt_trial_keep (
      t, cpt_token_source_new (make_transport (t), cpt_record_get_text (PROFILE, "users-token-url"),
                               cpt_record_get_text (PROFILE, "users-client-id"), "partner"));

  cpt_token_source_get_async (
      tokens, cpt_secrets_peek (cpt_desk_get_secrets (t->desk), CPT_SECRET_USERS_CLIENT_SECRET), CANCELLABLE);
}

CALL (cpt_secrets_load_async, NEVER_ENDS)
{
  CptSecrets *secrets = cpt_desk_get_secrets (t->desk);

  cpt_secrets_provide (secrets, CPT_SECRET_USERS_TOKEN, NULL);
  g_signal_connect (secrets, "needed", G_CALLBACK (never_answer_cb), NULL);
  cpt_secrets_load_async (secrets, CPT_SECRET_USERS_TOKEN, CPT_SECRET_REQUIRED, CANCELLABLE);
}

CALL (cpt_secrets_remember_async, FAILS)
{
  cpt_secrets_remember_async (cpt_desk_get_secrets (t->desk), CPT_SECRET_USERS_TOKEN, UNCANCELLABLE);
}

CALL (cpt_keyring_lookup_async, FAILS) { cpt_keyring_lookup_async (&key, 1, UNCANCELLABLE); }

CALL (cpt_keyring_store_async, FAILS) { cpt_keyring_store_async (&key, "label", "secret", 1, UNCANCELLABLE); }

CALL (cpt_sandbox_process_start_async, PLAIN)
{
  cpt_sandbox_process_start_async (CPT_TYPE_SERVICES_PROFILE, CANCELLABLE);
}

CALL (cpt_library_export_async, PLAIN)
{
  static int n_done;

  cpt_library_search_async (fill_library (t),
                            cpt_trial_keep (t, g_object_new (CPT_TYPE_MOVEMENT_QUERY, NULL)), 0, NULL, FIRST);

  CptMovementResults *results = cpt_trial_take (t);
  cpt_library_export_async (results, cpt_trial_file (t, "all.csv", NULL), CPT_EXPORT_CSV, &n_done,
                            CANCELLABLE);
}
