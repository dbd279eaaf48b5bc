#include "core/cpt-wait.h"
#include "formats/cpt-movement-list.h"
#include "formats/cpt-movement-selection.h"
#include "support/cpt-test.h"

static GFile *
get_case (const char *name)
{
  g_autofree char *folder = cpt_test_source_path ("formats/data/cfonb");

  return g_file_new_build_filename (folder, name, NULL);
}

static CptStatementFile *
load_case (const char *name)
{
  g_autoptr (GFile) file = get_case (name);
  g_autoptr (GError) error = NULL;
  CptStatementFile *loaded = cpt_statement_file_load (file, NULL, NULL, &error);

  g_assert_no_error (error);
  return loaded;
}

static void
test_reader (void)
{
  g_autoptr (CptStatementFile) file = load_case ("lcc-lc2.cfonb");
  g_autoptr (CptMovementReader) reader = cpt_movement_reader_new (file);
  const CptMovementData *movement = cpt_movement_reader_get (reader, 0);

  g_assert_cmpint (movement->amount.minor, ==, 7500);
  g_assert_cmpuint (movement->booking_date, ==, 20250304);
  g_assert_cmpuint (movement->n_details, ==, 2);
  g_assert_cmpstr (movement->remittance, ==,
                   "FACTURES 2025-0012 ET 2025-0013 POUR LE CHANTIER DE LA RUE DES TILLEULS A ORSANNE");
}

static void
test_advice_beside_statement (void)
{
  g_autoptr (GString) both = g_string_new ("<Envelope>");

  for (guint kind = 54; kind >= 53; kind--)
    {
      g_autofree char *name = g_strdup_printf ("../data/samples/camt0%u.xml", kind);
      g_autofree char *path = cpt_test_source_path (name);
      g_autofree char *text = NULL;

      g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
      g_string_append (both, strstr (text, "<Document"));
    }
  g_string_append (both, "</Envelope>");

  g_autoptr (GBytes) bytes = g_bytes_new (both->str, both->len);
  g_autoptr (CptStatementFile) file = cpt_statement_file_parse (bytes, NULL, NULL, NULL);
  const CptStatementAccount *account = cpt_statement_file_get_account (file, 0);

  g_assert_cmpuint (account->statements->len, ==, 2);
  g_assert_cmpuint (account->summary.n_movements, ==, 4);
  g_assert_cmpint (account->summary.credits.minor, ==, 42000);
  g_assert_cmpint (account->summary.closing.minor, ==, 402660);
  g_assert_true (account->summary.is_balanced);
}

static void
test_list (void)
{
  g_autoptr (CptStatementFile) file = load_case ("crlf.cfonb");
  GListModel *list = G_LIST_MODEL (cpt_movement_list_new (file, NULL));
  g_autoptr (CptMovement) last = g_list_model_get_item (list, 1);
  g_autoptr (CptMovement) again = g_list_model_get_item (list, 1);
  CptMovement *first = g_list_model_get_item (list, 0);

  g_assert_cmpuint (g_list_model_get_n_items (list), ==, 2);
  g_assert_null (g_list_model_get_item (list, 2));
  g_assert_true (last == again);
  g_assert_cmpint (cpt_record_get_money (last, "amount")->minor, ==, -4137);
  g_assert_cmpstr (cpt_record_get_text (first, "counterparty"), ==, "ATELIER BRUMELLE");
  cpt_assert_text (cpt_record_format (first, "type"), "Transfer received");

  /* The list keeps no record alive, and a record may outlive it. */
  g_assert_finalize_object (first);
  g_object_unref (g_list_model_get_item (list, 0));
  g_assert_finalize_object (list);
}

static void
test_original_amount (void)
{
  g_autoptr (CptStatementFile) file = load_case ("mmo-without-rate.cfonb");
  g_autoptr (CptMovementList) list = cpt_movement_list_new (file, NULL);
  g_autoptr (CptMovement) movement = g_list_model_get_item (G_LIST_MODEL (list), 0);
  g_autoptr (CptMovementDetail) detail = g_list_model_get_item (cpt_record_get_list (movement, "details"), 0);

  g_assert_cmpstr (cpt_record_get_text (detail, "text"), ==, "108.25 USD");
  g_assert_false (cpt_record_has (detail, "complement"));
  g_assert_cmpint (cpt_record_get_money (movement, "amount")->minor, ==, -10000);
}

static void
test_running_balance (void)
{
  g_autoptr (CptStatementFile) file = load_case ("daily-statements.cfonb");
  g_autoptr (CptMovementBalances) balances = cpt_movement_balances_new (file, NULL);
  const guint backwards[] = { cpt_statement_file_get_n_movements (file) - 1, 1 };
  g_autoptr (GArray) positions =
      g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (guint)), backwards, 2);
  g_autoptr (CptMovementList) list = cpt_movement_list_new (file, positions);
  g_autoptr (CptMovement) last = g_list_model_get_item (G_LIST_MODEL (list), 0);

  g_assert_false (cpt_record_has (last, "balance"));
  cpt_movement_list_set_balances (list, balances);

  g_autoptr (CptMovement) second = g_list_model_get_item (G_LIST_MODEL (list), 1);
  g_assert_cmpint (cpt_record_get_money (last, "balance")->minor, ==, -9700);
  g_assert_cmpint (cpt_record_get_money (second, "balance")->minor, ==, 10300);
}

#define NORVIA "-387.15\tNORVIA ÉNERGIE\tFACTURE 7731\tLOT-1\t\n"
#define DORVAL "\tDORVAL\t\tLOT-2\tFR7699901000110001234567845\n"

static void
test_batch (void)
{
  const CptMovementData data = { CPT_FORMAT_CAMT053,
                                 "",
                                 20260304,
                                 .amount = cpt_money_make (-51240, "EUR"),
                                 .code = "",
                                 .reject_code = "",
                                 .label = "FOURNISSEURS",
                                 .details = "NBE\tNORVIA\t\nNBE\tDORVAL\t\n",
                                 .parts = NORVIA DORVAL };
  CptMovement *forms[] = { cpt_movement_new (CPT_TYPE_MOVEMENT, &data),
                           cpt_movement_new_row (CPT_TYPE_MOVEMENT, &data) };

  for (guint i = 0; i < G_N_ELEMENTS (forms); i++)
    {
      g_autoptr (CptMovement) batch = forms[i];
      g_autoptr (GPtrArray) details = cpt_movement_dup_details (batch, 1);

      g_assert_cmpstr (cpt_record_get_text (batch, "label-name"), ==, "2 payments · FOURNISSEURS");
      cpt_assert_text (cpt_movement_dup_parts (batch), NORVIA DORVAL);
      g_assert_cmpuint (details->len, ==, 1);
      g_assert_cmpstr (cpt_record_get_text (details->pdata[0], "text"), ==, "NORVIA");
    }
  cpt_assert_text (cpt_movement_parts_select (data.parts, "EUR", "energie 387,15 €"), NORVIA);
  cpt_assert_text (cpt_movement_parts_select (data.parts, "EUR", "lot2"), DORVAL);
  cpt_assert_text (cpt_movement_parts_select (data.parts, "EUR", "dorval 387,15"), "");
}

/* The tables are searched by halves, which misses rows that are out of order. */
static void
test_code_tables (void)
{
  for (const CptChoice *type = cpt_operation_types; type[1].word != NULL; type++)
    g_assert_true (cpt_operation_type_look_up ("", type->word) == type);
  for (const CptChoice *kind = cpt_detail_kinds; kind->word != NULL; kind++)
    g_assert_true (cpt_detail_kind_find (kind->word) == kind);
  g_assert_cmpstr (cpt_operation_type_find (CPT_FORMAT_CFONB120, "")->word, ==, "other");
  g_assert_cmpstr (cpt_untranslated (cpt_reject_reason_find ("B3", "20")->label), ==,
                   "Payer’s funds insufficient");
  g_assert_cmpstr (cpt_untranslated (cpt_reject_reason_find ("03", "20")->label), ==, "Cheque out of date");
}

static CptStatementFile *
load_async (GFile *file, GCancellable *cancellable, GError **error)
{
  g_auto (CptWait) wait = { 0 };

  cpt_statement_file_load_async (file, NULL, cancellable, cpt_wait_cb, &wait);
  return cpt_statement_file_load_finish (cpt_wait (&wait), error);
}

static void
test_truncated_after_loading (void)
{
  g_autoptr (GFile) original = get_case ("crlf.cfonb");
  g_autofree char *path = cpt_test_scratch_path ("statement");
  g_autoptr (GFile) copy = g_file_new_for_path (path);

  g_assert_true (g_file_copy (original, copy, G_FILE_COPY_TARGET_DEFAULT_PERMS, NULL, NULL, NULL, NULL));
  g_autoptr (CptStatementFile) file = load_async (copy, NULL, NULL);
  g_assert_no_errno (truncate (path, 0));

  g_autoptr (CptMovementReader) reader = cpt_movement_reader_new (file);
  g_assert_cmpstr (cpt_movement_reader_get (reader, 1)->label, ==, "PRLV NORVIA ENERGIE");
}

static void
test_cancelled (void)
{
  g_autoptr (GFile) file = get_case ("crlf.cfonb");
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  g_cancellable_cancel (cancellable);
  g_assert_null (load_async (file, cancellable, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

/* Returns: (transfer full): the positions that match, as digits. */
static char *
select_movements (const char *name, const char *words, const char *sort, gboolean is_descending)
{
  g_autoptr (CptStatementFile) file = load_case (name);
  const CptMovementCriteria criteria = { cpt_statement_file_get_account (file, 0)->statements, words, sort,
                                         is_descending };
  g_auto (CptWait) wait = { 0 };
  GString *digits = g_string_new (NULL);

  cpt_statement_file_select_async (file, &criteria, NULL, cpt_wait_cb, &wait);

  g_autoptr (GArray) positions = cpt_statement_file_select_finish (file, cpt_wait (&wait), NULL);
  for (guint i = 0; i < positions->len; i++)
    g_string_append_printf (digits, "%u", g_array_index (positions, guint, i));
  return g_string_free (digits, FALSE);
}

static void
test_selection (void)
{
  cpt_assert_text (select_movements ("crlf.cfonb", NULL, NULL, FALSE), "01");
  cpt_assert_text (select_movements ("crlf.cfonb", "énergie prlv", NULL, FALSE), "1");
  cpt_assert_text (select_movements ("crlf.cfonb", "41,37 €", NULL, FALSE), "1");
  cpt_assert_text (select_movements ("crlf.cfonb", "received", NULL, FALSE), "0");
  cpt_assert_text (select_movements ("crlf.cfonb", "norvia brumelle", NULL, FALSE), "");
  cpt_assert_text (select_movements ("latin1-accents.cfonb", "cafe dejeuner", NULL, FALSE), "0");
  cpt_assert_text (select_movements ("crlf.cfonb", NULL, "amount", FALSE), "10");
  cpt_assert_text (select_movements ("crlf.cfonb", NULL, "label", FALSE), "10");
  cpt_assert_text (select_movements ("crlf.cfonb", NULL, "label", TRUE), "01");
}

static void
test_account_summary (void)
{
  g_autoptr (CptStatementFile) file = load_case ("daily-statements.cfonb");
  const CptStatementAccount *account = cpt_statement_file_get_account (file, 0);

  g_assert_cmpuint (cpt_statement_file_get_n_accounts (file), ==, 1);
  g_assert_cmpuint (account->statements->len, ==, 3);
  g_assert_cmpint (account->summary.opening.minor, ==, 10000);
  g_assert_cmpint (account->summary.closing.minor, ==, -9700);
  g_assert_cmpint (account->summary.credits.minor + account->summary.debits.minor, ==, -19700);
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/statement-file/reader", test_reader);
  g_test_add_func ("/statement-file/advice-beside-statement", test_advice_beside_statement);
  g_test_add_func ("/statement-file/list", test_list);
  g_test_add_func ("/statement-file/original-amount", test_original_amount);
  g_test_add_func ("/statement-file/running-balance", test_running_balance);
  g_test_add_func ("/statement-file/batch", test_batch);
  g_test_add_func ("/statement-file/code-tables", test_code_tables);
  g_test_add_func ("/statement-file/truncated-after-loading", test_truncated_after_loading);
  g_test_add_func ("/statement-file/cancelled", test_cancelled);
  g_test_add_func ("/statement-file/selection", test_selection);
  g_test_add_func ("/statement-file/account-summary", test_account_summary);
  return g_test_run ();
}
