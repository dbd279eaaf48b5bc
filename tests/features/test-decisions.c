/* Reconciliation's decisions, with their journal entries. */

#include "features/cpt-desk-fixture.h"
#include "features/customer/cpt-payment-customers.h"
#include "features/reconciliation/cpt-act.h"
#include "features/reconciliation/cpt-reconciliation.h"
#include "services/statements/cpt-library-changes.h"
#include "services/statements/cpt-sync.h"

/* Returns: (transfer full): the match of the payment @id. */
static CptMatch *
reconcile (Fixture *self, const char *id)
{
  cpt_reconciliation_run_async (self->desk, NULL, NULL, cpt_wait_cb, &self->wait);

  g_autoptr (GListModel) matches = cpt_test_finish (cpt_reconciliation_run_finish, cpt_wait (&self->wait));

  for (guint i = 0;; i++)
    {
      g_autoptr (CptMatch) match = g_list_model_get_item (matches, i);

      g_assert_nonnull (match);
      if (cpt_record_is (match, "payment", id))
        return g_steal_pointer (&match);
    }
}

static CptBoard *
load_board (Fixture *self)
{
  cpt_board_load_async (self->desk, NULL, NULL, cpt_wait_cb, &self->wait);
  return cpt_test_finish (cpt_board_load_finish, cpt_wait (&self->wait));
}

/* @movement: (nullable). Returns: the error's code, or -1. */
static int
act (Fixture *self, CptBoard *board, CptActKind kind, const char *payment, CptLibraryMovement *movement)
{
  const guint32 items[] = {
    cpt_board_find_entry (board, payment, NULL, NULL),
    movement != NULL ? cpt_board_find_movement (board, cpt_record_get_text (movement, "key"), NULL, NULL) : 0
  };
  g_autoptr (GError) error = NULL;

  cpt_board_act_async (self->desk, board, &(CptAct){ kind, items, movement != NULL ? 2 : 1, NULL, "Why" }, 1,
                       cpt_wait_cb, &self->wait);

  g_autoptr (CptBoard) next = cpt_board_act_finish (cpt_wait (&self->wait), &error);
  return next != NULL ? -1 : error->code;
}

/* The same on a board that is up to date. */
static int
decide (Fixture *self, CptActKind kind, const char *payment, CptLibraryMovement *movement)
{
  g_autoptr (CptBoard) board = load_board (self);

  return act (self, board, kind, payment, movement);
}

/* Returns: (transfer full) */
static CptLibraryMovement *
dup_candidate (Fixture *self, const char *payment, guint n_expected)
{
  g_autoptr (CptMatch) match = reconcile (self, payment);

  g_assert_cmpuint (g_list_model_get_n_items (cpt_record_get_list (match, "candidates")), ==, n_expected);
  return g_list_model_get_item (cpt_record_get_list (match, "candidates"), n_expected - 1);
}

static void
assert_reason (Fixture *self, const char *payment, const char *reason)
{
  g_autoptr (CptMatch) match = reconcile (self, payment);

  g_assert_cmpstr (cpt_record_get_text (match, "reason"), ==, reason);
}

static void
sync_statements (Fixture *self)
{
  g_autoptr (CptBankStatementQuery) query =
      cpt_bank_statement_query_new (cpt_date_add_days (cpt_date_today (), -20), cpt_date_today ());
  g_autoptr (CptSyncReport) report = g_object_new (CPT_TYPE_SYNC_REPORT, NULL);

  cpt_sync_run_async (self->desk, query, report, NULL, cpt_wait_cb, &self->wait);
  g_assert_true (cpt_sync_run_finish (cpt_wait (&self->wait), NULL));
}

/* Two payments and two movements are alike in all. */
static void
test_erased_payment_keeps_its_movement (Fixture *self, gconstpointer data)
{
  sync_statements (self);
  follow (self, SEEDED ("06"), INAKI);

  g_autoptr (CptLibraryMovement) movement = dup_candidate (self, SEEDED ("06"), 2);
  g_assert_cmpint (decide (self, CPT_ACT_MATCH, SEEDED ("06"), movement), ==, -1);
  age (self);
  apply_retention (self, 30);
  follow (self, SEEDED ("07"), INAKI);

  g_autoptr (CptLibraryMovement) twin = dup_candidate (self, SEEDED ("07"), 1);
  g_assert_cmpint (decide (self, CPT_ACT_MATCH, SEEDED ("07"), movement), ==, CPT_ERROR_INVALID);
  g_assert_cmpint (decide (self, CPT_ACT_MATCH, SEEDED ("07"), twin), ==, -1);
}

static void
test_decisions (Fixture *self, gconstpointer data)
{
  sync_statements (self);
  follow (self, SEEDED ("06"), INAKI);
  follow (self, SEEDED ("07"), INAKI);
  follow (self, SEEDED ("08"), HELENE);

  g_autoptr (CptLibraryMovement) movement = dup_candidate (self, SEEDED ("06"), 2);
  g_autoptr (CptBoard) earlier = load_board (self);
  cpt_payments_name_customers_async (self->desk, NULL, cpt_wait_cb, &self->wait);
  cpt_wait (&self->wait);
  g_assert_cmpint (act (self, earlier, CPT_ACT_MATCH, SEEDED ("08"), movement), ==, CPT_ERROR_INVALID);
  g_assert_cmpint (act (self, earlier, CPT_ACT_UNDO, SEEDED ("08"), NULL), ==, CPT_ERROR_INVALID);
  g_assert_cmpuint (
      count_rows (self, self->desk, "SELECT 1 FROM journal UNION ALL SELECT 1 FROM reconciliation_decisions"),
      ==, 0);

  /* The board that two people saw is the same, and the second comes too late. */
  g_assert_cmpint (act (self, earlier, CPT_ACT_MATCH, SEEDED ("06"), movement), ==, -1);
  g_assert_cmpint (act (self, earlier, CPT_ACT_MATCH, SEEDED ("07"), movement), ==, CPT_ERROR_CONFLICT);
  g_assert_cmpint (act (self, earlier, CPT_ACT_SET_ASIDE, SEEDED ("06"), NULL), ==, CPT_ERROR_CONFLICT);
  g_assert_cmpuint (count_rows (self, self->desk, "SELECT 1 FROM journal WHERE customer = 'imun00113'"), ==,
                    1);

  g_autoptr (CptMatch) confirmed = reconcile (self, SEEDED ("06"));
  g_assert_cmpstr (cpt_record_get_text (confirmed, "state"), ==, "matched");
  g_assert_true (cpt_record_field_equal (cpt_record_get_record (confirmed, "movement"), movement, "key"));
  g_assert_cmpint (decide (self, CPT_ACT_SET_ASIDE, SEEDED ("06"), NULL), ==, CPT_ERROR_INVALID);
  g_assert_cmpint (decide (self, CPT_ACT_UNDO, SEEDED ("06"), NULL), ==, -1);
  assert_reason (self, SEEDED ("06"), "several-movements");
  assert_journal_is_whole (self);

  /* Without its entry, there is no decision. */
  count_rows (self, self->desk, "DELETE FROM journal_head");
  g_assert_cmpint (decide (self, CPT_ACT_SET_ASIDE, SEEDED ("08"), NULL), !=, -1);
  g_assert_cmpuint (count_rows (self, self->desk, "SELECT 1 FROM reconciliation_decisions"), ==, 0);
}

/* Adds a statement of @match's account and day, with a movement of its amount for each of @labels.
 * Returns: the file's id. */
static gint64
add_statement (Fixture *self, CptMatch *match, const char *labels)
{
  const CptMoney *amount = cpt_record_get_money (match, "amount");
  g_autofree char *day = cpt_date_to_iso (cpt_record_get_date (match, "date"));
  g_autofree char *decimal = cpt_money_to_decimal (amount);
  g_autoptr (GString) text = g_string_new (NULL);
  g_auto (GStrv) words = g_strsplit (labels, ",", -1);

  g_string_printf (text, "Compte;%s\nDate;Libellé;Montant\n", cpt_record_get_text (match, "account"));
  for (char **word = words; *word != NULL; word++)
    g_string_append_printf (text, "%s;%s;%s\n", day, *word, decimal);

  g_autoptr (GBytes) bytes = g_bytes_new (text->str, text->len);
  g_autoptr (GPtrArray) files = g_ptr_array_new_with_free_func (g_object_unref);
  g_autoptr (GListStore) reports = g_list_store_new (CPT_TYPE_IMPORT_REPORT);
  g_ptr_array_add (files, cpt_attachment_new (labels, NULL, bytes));
  cpt_library_add_files_async (self->desk, files, NULL, CPT_ADD_PLAINLY, reports, NULL, cpt_wait_cb,
                               &self->wait);
  g_assert_true (cpt_library_add_files_finish (cpt_wait (&self->wait), NULL));

  g_autoptr (CptImportReport) report = g_list_model_get_item (G_LIST_MODEL (reports), 0);
  g_assert_null (cpt_record_get_text (report, "message"));
  return cpt_record_get_int (report, "id");
}

static void
remove_file (Fixture *self, gint64 id)
{
  cpt_library_change_async (self->desk, CPT_LIBRARY_REMOVE_FILE, id, cpt_wait_cb, &self->wait);
  g_assert_true (cpt_library_change_finish (cpt_wait (&self->wait), NULL));
}

/* @label: (nullable): NULL for a confirmation that has come undone. */
static void
assert_confirmed (Fixture *self, const char *label)
{
  g_autoptr (CptMatch) match = reconcile (self, SEEDED ("08"));

  g_assert_cmpstr (cpt_record_get_text (match, "reason"), ==, label != NULL ? "confirmed" : "lapsed");
  if (label != NULL)
    g_assert_cmpstr (cpt_record_get_text (cpt_record_get_record (match, "movement"), "label"), ==, label);
}

static void
test_confirmation_follows_its_movement (Fixture *self, gconstpointer data)
{
  follow (self, SEEDED ("08"), HELENE);

  g_autoptr (CptMatch) alone = reconcile (self, SEEDED ("08"));
  gint64 first = add_statement (self, alone, "ANA");
  g_autoptr (CptLibraryMovement) proposed = dup_candidate (self, SEEDED ("08"), 1);
  g_assert_cmpint (decide (self, CPT_ACT_MATCH, SEEDED ("08"), proposed), ==, -1);

  /* A twin comes before it, and takes its rank. */
  gint64 longer = add_statement (self, alone, "BOB,VIR ANA");
  assert_confirmed (self, "VIR ANA");
  remove_file (self, longer);
  remove_file (self, first);
  assert_confirmed (self, NULL);
  gint64 reworded = add_statement (self, alone, "SEPA");
  assert_confirmed (self, "SEPA");
  remove_file (self, reworded);
  add_statement (self, alone, "BOB,EVA");
  assert_confirmed (self, NULL);
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  ADD_TEST ("/decisions/decisions", test_decisions);
  ADD_TEST ("/decisions/erased-payment-keeps-its-movement", test_erased_payment_keeps_its_movement);
  ADD_TEST ("/decisions/confirmation-follows-its-movement", test_confirmation_follows_its_movement);
  return g_test_run ();
}
