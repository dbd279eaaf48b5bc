/* The typed tables of the shared store: stale writes, constraints and paging. */

#include "db/cpt-sql.h"
#include "store/cpt-desk-schema.h"
#include "store/shared/cpt-address-table.h"
#include "store/shared/cpt-decision-table.h"
#include "store/shared/cpt-link-table.h"
#include "store/shared/cpt-payment-table.h"
#include "support/cpt-test.h"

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
  assert_fails (
      cpt_sql_exec (txn, "INSERT INTO cardholder_links VALUES ('bob', '00687', NULL, 'a', '', 1)", &error),
      CPT_ERROR_STORAGE);
  assert_done (cpt_link_table_delete (txn, &LINK ("ana", "687", 2), &error));
}

static void
test_decisions (CptTxn *txn)
{
  const CptDecisionRow confirmed = { CPT_DECIDED_CONFIRMED, (char *) "key" },
                       undone = { CPT_DECIDED_NOTHING, NULL, 1 };

  assert_done (cpt_decision_table_put (txn, "a", &confirmed, &error));
  assert_fails (cpt_decision_table_put (txn, "b", &confirmed, &error), CPT_ERROR_CONFLICT);
  assert_fails (cpt_decision_table_put (txn, "a", &(CptDecisionRow){ CPT_DECIDED_SET_ASIDE }, &error),
                CPT_ERROR_CONFLICT);
  assert_fails (cpt_sql_exec (txn,
                              "INSERT INTO reconciliation_decisions VALUES ('b', 1, 'confirmed', 'key', '')",
                              &error),
                CPT_ERROR_STORAGE);
  assert_done (cpt_decision_table_put (txn, "a", &undone, &error));
  assert_done (
      cpt_decision_table_put (txn, "a", &(CptDecisionRow){ CPT_DECIDED_SET_ASIDE, NULL, 2 }, &error));
  assert_fails (cpt_decision_table_put (txn, "a", &undone, &error), CPT_ERROR_CONFLICT);
  assert_done (cpt_decision_table_put (txn, "b", &confirmed, &error));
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
  g_autofree char *path = cpt_test_scratch_path ("desk.db");
  g_autoptr (CptDb) db = cpt_db_new (path, cpt_desk_schema ());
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
  g_test_add_data_func ("/tables/addresses", test_addresses, in_new_store);
  g_test_add_data_func ("/tables/payments", test_payments, in_new_store);
  g_test_add_data_func ("/tables/erasure-never-lessens", test_erasure_never_lessens, in_new_store);
  return g_test_run ();
}
