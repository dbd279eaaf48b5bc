#include "core/cpt-wait.h"
#include "store/library/cpt-movement-results.h"
#include "support/cpt-test.h"

#define IBAN "FR76999010001100000000001"

/* From 100.00: 10,000 credits of 0.10 on 31 January, then a debit of 0.50 on 2 February. */
static GBytes *
make_file (void)
{
  GString *text = g_string_new (NULL);

  g_string_append_printf (text, "%-90s%-30s\n", "0199901    00011EUR2 00000000001  300125", "0000000001000{");
  for (guint i = 0; i < 10000; i++)
    g_string_append_printf (text, "0499901    00011EUR2 0000000000105310125  310125%-42u%-30s\n", i,
                            "0000000000001{");
  g_string_append_printf (text, "%-90s%-30s\n", "0499901    00011EUR2 0000000000106020225  020225OUT",
                          "0000000000005}");
  g_string_append_printf (text, "%-90s%-30s\n", "0799901    00011EUR2 00000000001  030225", "0000000010995{");
  return g_string_free_to_bytes (text);
}

static CptLibrary *
make_library (void)
{
  g_autofree char *path = cpt_test_scratch_path ("library.db");
  g_autoptr (GBytes) bytes = make_file ();
  g_autoptr (CptStatementFile) file = cpt_statement_file_parse (bytes, NULL, NULL, NULL);
  g_autoptr (CptAttachment) original = cpt_attachment_new ("january.cfonb", NULL, bytes);
  CptLibrary *library = cpt_library_new (path);
  g_auto (CptWait) wait = { 0 };

  cpt_library_import_async (library, &(CptLibraryImport){ file, original }, 1, NULL, cpt_wait_cb, &wait);
  g_object_unref (cpt_test_finish (cpt_library_import_finish, cpt_wait (&wait)));
  return library;
}

static char *
describe (GListModel *records, const char *amount)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < g_list_model_get_n_items (records); i++)
    {
      g_autoptr (CptRecord) record = g_list_model_get_item (records, i);

      g_string_append_printf (text, "%u:%" G_GINT64_FORMAT " ", cpt_record_get_date (record, "date"),
                              cpt_record_get_money (record, amount)->minor);
    }
  return g_string_free (text, FALSE);
}

static void
test_history_and_original (void)
{
  g_autoptr (CptLibrary) library = make_library ();
  g_autoptr (GBytes) bytes = make_file ();
  g_auto (CptWait) wait = { 0 };

  cpt_library_list_accounts_async (library, NULL, cpt_wait_cb, &wait);
  g_autoptr (GListModel) accounts = cpt_test_finish (cpt_library_list_accounts_finish, cpt_wait (&wait));
  g_autoptr (CptLibraryAccount) account = g_list_model_get_item (accounts, 0);
  g_assert_true (g_str_has_prefix (cpt_record_get_text (account, "account"), IBAN));

  cpt_library_get_history_async (library, account, NULL, cpt_wait_cb, &wait);
  g_autoptr (CptAccountHistory) history = cpt_test_finish (cpt_library_get_history_finish, cpt_wait (&wait));
  cpt_assert_text (describe (cpt_record_get_list (history, "balances"), "balance"),
                   "20250130:10000 20250131:110000 20250202:109950 20250203:109950 ");
  cpt_assert_text (describe (cpt_record_get_list (history, "months"), "net"),
                   "20250201:-50 20250101:100000 ");

  g_autoptr (CptLibraryStatement) statement =
      g_list_model_get_item (cpt_record_get_list (account, "statements"), 0);
  cpt_library_get_file_async (library, cpt_record_get_int (statement, "file-id"), NULL, cpt_wait_cb, &wait);
  g_autoptr (CptAttachment) original = cpt_test_finish (cpt_library_get_file_finish, cpt_wait (&wait));
  g_assert_true (g_bytes_equal (cpt_attachment_get_bytes (original), bytes));
  g_assert_cmpstr (cpt_record_get_text (original, "name"), ==, "january.cfonb");
}

static void
test_results_are_lazy (void)
{
  g_autoptr (CptLibrary) library = make_library ();
  g_autoptr (CptMovementQuery) query = g_object_new (CPT_TYPE_MOVEMENT_QUERY, "sort", "booking-date", NULL);
  g_auto (CptWait) wait = { 0 };

  cpt_library_search_async (library, query, 10, NULL, cpt_wait_cb, &wait);
  g_autoptr (GListModel) results =
      G_LIST_MODEL (cpt_test_finish (cpt_library_search_finish, cpt_wait (&wait)));
  g_assert_cmpuint (g_list_model_get_n_items (results), ==, 10001);

  CptLibraryMovement *far = g_list_model_get_item (results, 4321);
  g_assert_false (cpt_record_has (far, "label"));
  cpt_test_wait_until (cpt_record_has (far, "label"));
  g_assert_cmpstr (cpt_record_get_text (far, "label"), ==, "4321");

  g_object_add_weak_pointer (G_OBJECT (far), (gpointer *) &far);
  g_object_unref (far);
  for (guint position = 5000; position < 10000; position += 100)
    {
      g_autoptr (CptLibraryMovement) row = g_list_model_get_item (results, position);

      cpt_test_wait_until (cpt_record_has (row, "label"));
    }
  g_assert_null (far);
}

static gpointer
find_debit (CptTxn *txn, gpointer data, GError **error)
{
  g_autoptr (CptLibraryReader) reader = cpt_library_reader_new (txn, error);
  g_autoptr (GPtrArray) credits =
      cpt_library_reader_find (reader, NULL, &(CptMoney){ 50, "EUR", 2 }, 20250130, 20250204, error);
  g_autoptr (GPtrArray) later =
      cpt_library_reader_find (reader, NULL, &(CptMoney){ -50, "EUR", 2 }, 20250203, 20250204, error);
  g_autoptr (GPtrArray) elsewhere =
      cpt_library_reader_find (reader, "FR00", &(CptMoney){ -50, "EUR", 2 }, 20250130, 20250204, error);
  g_autoptr (GPtrArray) found =
      cpt_library_reader_find (reader, NULL, &(CptMoney){ -5, "EUR", 1 }, 20250130, 20250202, error);

  g_assert_cmpuint (credits->len + later->len + elsewhere->len, ==, 0);
  g_assert_cmpuint (found->len, ==, 1);
  return g_ptr_array_steal_index (found, 0);
}

static void
test_find_by_amount (void)
{
  static const CptDbJob job = { CPT_DB_READ_CONCURRENT, find_debit, NULL, g_object_unref };
  g_autoptr (CptLibrary) library = make_library ();
  g_auto (CptWait) wait = { 0 };

  cpt_db_run_async (cpt_library_get_db (library), &job, NULL, NULL, cpt_wait_cb, &wait);
  g_autoptr (CptLibraryMovement) debit = cpt_test_finish (cpt_db_finish_job, &job, cpt_wait (&wait));
  g_assert_cmpstr (cpt_record_get_text (debit, "label"), ==, "OUT");
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/library/history-and-original", test_history_and_original);
  g_test_add_func ("/library/results-are-lazy", test_results_are_lazy);
  g_test_add_func ("/library/find-by-amount", test_find_by_amount);
  return g_test_run ();
}
