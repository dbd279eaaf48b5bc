/* The typed tables of the shared store: stale writes, constraints and paging. */

#include "store/shared/cases/cpt-note-search.h"
#include "store/shared/cpt-address-table.h"
#include "store/shared/cpt-link-table.h"
#include "store/shared/cpt-note-table.h"
#include "store/shared/cpt-payment-table.h"
#include "store/shared/cpt-user-event-table.h"
#include "store/shared/reconciliation/cpt-decision-table.h"
#include "support/cpt-test-store.h"

#define LINK(user, holder, version) ((CptLinkRow){ (char *) (user), (char *) (holder), NULL, (version) })

#define assert_done(call)                                                                                    \
  G_STMT_START                                                                                               \
  {                                                                                                          \
    g_autoptr (GError) error = NULL;                                                                         \
    gboolean is_done = (call);                                                                               \
    g_assert_no_error (error);                                                                               \
    g_assert_true (is_done);                                                                                 \
  }                                                                                                          \
  G_STMT_END

#define assert_fails(call, code)                                                                             \
  G_STMT_START                                                                                               \
  {                                                                                                          \
    g_autoptr (GError) error = NULL;                                                                         \
    g_assert_false (call);                                                                                   \
    g_assert_error (error, CPT_ERROR, code);                                                                 \
  }                                                                                                          \
  G_STMT_END

/* On a server, a statement that fails takes the transaction with it. */
static void
assert_breaks_constraint (CptTxn *txn, const char *sql)
{
  assert_done (cpt_sql_exec (txn, "SAVEPOINT trial", &error));
  assert_fails (cpt_sql_exec (txn, sql, &error), CPT_ERROR_STORAGE);
  assert_done (cpt_sql_exec (txn, "ROLLBACK TO trial", &error));
}

static guint
count_notes (CptTxn *txn, const char *words)
{
  g_autoptr (GListModel) found = cpt_note_search (txn, words, 5, NULL);

  return g_list_model_get_n_items (found);
}

static void
test_notes (CptTxn *txn)
{
  g_autoptr (CptCustomerNote) first = cpt_note_table_add (txn, "Ana", "Carte 4111 1111 1111 1111", NULL);
  g_autoptr (CptCustomerNote) second = cpt_note_table_add (txn, "ana", "l’a « rappelée » \\ '", NULL);
  g_autoptr (GListModel) both = cpt_note_table_list (txn, "ANA", NULL);
  g_autoptr (CptCustomerNote) latest = g_list_model_get_item (both, 0);

  g_assert_null (strstr (cpt_record_get_text (first, "text"), "4111 1111"));
  g_assert_cmpuint (g_list_model_get_n_items (both), ==, 2);
  g_assert_cmpstr (cpt_record_get_text (latest, "text"), ==, "l’a « rappelée » \\ '");
  g_assert_cmpstr (cpt_record_get_text (latest, "agent"), ==, cpt_txn_get_agent (txn));
  g_assert_cmpuint (count_notes (txn, "RAPPELEE l'a \\"), ==, 1);
  g_assert_cmpuint (count_notes (txn, "rappel carte") + count_notes (txn, "c%e") + count_notes (txn, "c_rte"),
                    ==, 0);
  g_assert_cmpuint (count_notes (txn, "41111111"), ==, 0);
  g_object_unref (cpt_note_table_delete (txn, cpt_record_get_text (second, "id"), NULL));
  g_assert_null (cpt_note_table_delete (txn, cpt_record_get_text (second, "id"), NULL));
}

static void
test_callbacks (CptTxn *txn)
{
  g_autoptr (JsonNode) content = cpt_test_json ("{'id':'1'}");

  for (int i = 0; i < 2; i++)
    assert_done (cpt_user_event_table_add (txn, "1", "ana", content, &error));
  assert_done (cpt_user_event_table_add (txn, "2", "bob", content, &error));
  assert_done (cpt_user_event_table_add_archive (txn, 20250301, "march.zip", &error));
  assert_done (cpt_user_event_table_erase_customer (txn, "ANA", &error));

  g_autoptr (CptUserEventRows) rows = cpt_user_event_table_load (txn, NULL);
  g_assert_cmpstrv (rows->seen_ids, ((const char *[]){ "1", "2", NULL }));
  g_assert_cmpuint (rows->open->len, ==, 1);
  g_assert_cmpstr (g_hash_table_lookup (rows->archives, GUINT_TO_POINTER (20250301)), ==, "march.zip");
}

static void
test_links (CptTxn *txn)
{
  const CptLinkRow first = LINK ("ana", "686", 0), second = LINK ("ANA", "687", 1);

  assert_done (cpt_link_table_put (txn, &first, &error));
  assert_fails (cpt_link_table_put (txn, &LINK ("bob", "0686", 0), &error), CPT_ERROR_CONFLICT);
  assert_fails (cpt_link_table_put (txn, &LINK ("ana", "687", 0), &error), CPT_ERROR_CONFLICT);
  assert_done (cpt_link_table_put (txn, &second, &error));
  assert_fails (cpt_link_table_put (txn, &second, &error), CPT_ERROR_CONFLICT);
  assert_fails (cpt_link_table_delete (txn, &second, &error), CPT_ERROR_CONFLICT);
  assert_breaks_constraint (txn, "INSERT INTO cardholder_links VALUES ('bob', '00687', NULL, 'a', '', 1)");
  assert_done (cpt_link_table_delete (txn, &LINK ("ana", "687", 2), &error));
}

static CptStoredDecision *
make_match (const char *movement, const char *entry)
{
  CptStoredDecision *decision = cpt_stored_decision_new (CPT_DECIDED_MATCHED, "fees", "Why");
  const CptItemRef items[] = {
    { CPT_SOURCE_MOVEMENT, g_strdup (movement), g_strdup ("key"), 20260302, { -12345, "EUR", 3 } },
    { CPT_SOURCE_BOOKS, g_strdup (entry), g_strdup ("key"), 20260301, { -1200, "EUR", 2 } }
  };

  g_array_append_vals (decision->items, items, G_N_ELEMENTS (items));
  return decision;
}

static void
test_decisions (CptTxn *txn)
{
  g_autoptr (CptStoredDecision) first = make_match ("m1", "e1"), rival = make_match ("m1", "e2"),
                                later = make_match ("m1", "e3");

  assert_done (cpt_decision_table_add (txn, first, &error));
  assert_fails (cpt_decision_table_add (txn, rival, &error), CPT_ERROR_CONFLICT);
  assert_done (cpt_decision_table_remove (txn, first->id, &error));
  assert_fails (cpt_decision_table_remove (txn, first->id, &error), CPT_ERROR_CONFLICT);
  assert_done (cpt_decision_table_add (txn, later, &error));

  g_autoptr (GPtrArray) stored = cpt_decision_table_load (txn, NULL);
  g_assert_cmpuint (stored->len, ==, 1);

  const CptStoredDecision *read = stored->pdata[0];
  const CptItemRef *items = (const CptItemRef *) (gpointer) read->items->data;
  g_assert_cmpstr (read->agent, ==, cpt_txn_get_agent (txn));
  g_assert_cmpuint (read->items->len, ==, 2);
  g_assert_true (cpt_money_equal (&items[items[0].source != CPT_SOURCE_MOVEMENT].amount,
                                  &(CptMoney){ -12345, "EUR", 3 }));
}

static void
test_addresses (CptTxn *txn)
{
  assert_done (cpt_address_table_put (txn, "users", "https://a.example", 0, &error));
  assert_fails (cpt_address_table_put (txn, "users", "https://b.example", 0, &error), CPT_ERROR_CONFLICT);
  assert_done (cpt_address_table_put (txn, "users", "https://b.example", 1, &error));
}

/* Returns: (transfer full): the ids, read two at a time. */
static char *
list_payments (CptTxn *txn, const CptPaymentFilter *filter)
{
  GString *ids = g_string_new (NULL);
  g_autofree char *cursor = NULL;

  do
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (GPtrArray) rows = cpt_payment_table_list (txn, filter, 2, &cursor, &error);

      g_assert_no_error (error);
      for (guint i = 0; i < rows->len; i++)
        g_string_append (ids, ((CptPaymentRow *) rows->pdata[i])->id);
    }
  while (cursor != NULL);
  return g_string_free (ids, FALSE);
}

static void
test_payments (CptTxn *txn)
{
  g_autoptr (JsonNode) content = cpt_json_new_object ();
  g_autoptr (GDateTime) midnight = g_date_time_new_local (2025, 3, 30, 0, 0, 0);
  const gint64 day = g_date_time_to_unix (midnight) * G_USEC_PER_SEC;
  const char *const ibans[] = { "FR1", NULL }, *const contacts[] = { "ana@example.org", NULL };
  const CptPaymentColumns payments[] = {
    { "a", 0, content, .made_at = day - 1, .words = "Café", .own_iban = "FR1", .status = "settled" },
    { "b", 0, content, .made_at = day, .words = "", .is_open = TRUE, .user_id = "7" },
    { "c", 0, content, .made_at = day, .words = "", .counterparty_proxy = "Ana@Example.org" },
    { "d", 0, content, .made_at = day, .words = "", .is_erased = TRUE, .status = "settled" },
    { "e", 0, content, .made_at = day + 1, .words = "", .creditor_iban = "FR1", .direction = "sent" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (payments); i++)
    assert_done (cpt_payment_table_put (txn, &payments[i], &error));
  assert_fails (cpt_payment_table_put (txn, &payments[0], &error), CPT_ERROR_CONFLICT);
  g_strfreev (cpt_payment_table_name (txn, "FR1", "hdur00112", "Hélène", NULL));
  cpt_assert_text (list_payments (txn, &(CptPaymentFilter){ 0 }), "edcba");
  cpt_assert_text (list_payments (txn, &(CptPaymentFilter){ .from = 20250330 }), "edcb");
  cpt_assert_text (list_payments (txn, &(CptPaymentFilter){ .to = 20250329 }), "a");
  cpt_assert_text (list_payments (txn, &(CptPaymentFilter){ .text = "helene CAFE" }), "a");
  cpt_assert_text (list_payments (txn, &(CptPaymentFilter){ .status = "settled", .only_whole = TRUE }), "a");
  cpt_assert_text (list_payments (txn, &(CptPaymentFilter){ .only_open = TRUE }), "b");
  cpt_assert_text (list_payments (txn, &(CptPaymentFilter){ .user_id = "7" }), "b");
  cpt_assert_text (list_payments (txn, &(CptPaymentFilter){ .direction = "sent" }), "e");
  cpt_assert_text (list_payments (txn, &(CptPaymentFilter){ .ibans = ibans, .contacts = contacts }), "eca");
}

static void
test_erasure_never_lessens (CptTxn *txn)
{
  g_assert_cmpint (cpt_erased_payments_get (txn, "a", NULL), ==, CPT_PAYMENT_NOT_ERASED);
  assert_done (cpt_erased_payments_add (txn, "a", CPT_PAYMENT_OTHER_SIDE_ERASED, &error));
  g_assert_cmpint (cpt_erased_payments_get (txn, "a", NULL), ==, CPT_PAYMENT_OTHER_SIDE_ERASED);
  assert_done (cpt_erased_payments_add (txn, "a", CPT_PAYMENT_ALL_ERASED, &error));
  assert_done (cpt_erased_payments_add (txn, "a", CPT_PAYMENT_OTHER_SIDE_ERASED, &error));
  g_assert_cmpint (cpt_erased_payments_get (txn, "a", NULL), ==, CPT_PAYMENT_ALL_ERASED);
}

static gpointer
run_case (CptTxn *txn, gpointer test, GError **error)
{
  ((void (*) (CptTxn *)) test) (txn);
  return NULL;
}

static void
in_new_store (gconstpointer test)
{
  static const CptDbJob job = { CPT_DB_WRITE, run_case };
  g_autoptr (CptDb) db = cpt_test_open_store_as ("ana");
  g_autoptr (GError) error = NULL;

  cpt_db_run (db, &job, (gpointer) test, &error);
  g_assert_no_error (error);
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_data_func ("/tables/links", test_links, in_new_store);
  g_test_add_data_func ("/tables/decisions", test_decisions, in_new_store);
  g_test_add_data_func ("/tables/notes", test_notes, in_new_store);
  g_test_add_data_func ("/tables/callbacks", test_callbacks, in_new_store);
  /* Addresses are each desk's own. */
  if (cpt_test_get_team_url () == NULL)
    g_test_add_data_func ("/tables/addresses", test_addresses, in_new_store);
  g_test_add_data_func ("/tables/payments", test_payments, in_new_store);
  g_test_add_data_func ("/tables/erasure-never-lessens", test_erasure_never_lessens, in_new_store);
  return g_test_run ();
}
